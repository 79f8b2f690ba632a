package view

// Zero is where on its log ordinate the view draws the value 0, or 0 if it never does.
func (f *Framing) Zero() float64 {
	row, _ := f.settled.(zeroRow)
	return float64(row)
}

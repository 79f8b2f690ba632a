package geom

// Thin returns a polyline without the corners that stray less than a tolerance from it, by
// keeping the one furthest from the chord and thinning both sides of it. The line must not be empty.
func Thin(line []Point, tolerance float64) []Point {
	out := append(make([]Point, 0, min(len(line), 8+len(line)/4)), line[0])
	var keep func(lo, hi int)
	keep = func(lo, hi int) {
		furthest, worst := 0, tolerance*tolerance
		a, chord := line[lo], line[hi].Sub(line[lo])
		inverse := 1 / chord.Dot(chord)
		for i := lo + 1; i < hi; i++ {
			p := line[i].Sub(a)
			d := p.Cross(chord) * inverse * p.Cross(chord) // beside the chord, as most are, this takes no division
			if along := p.Dot(chord) * inverse; !(0 < along && along < 1) {
				d = SquaredDistance(line[i], a, line[hi])
			}
			if d > worst {
				furthest, worst = i, d
			}
		}
		if furthest == 0 {
			out = append(out, line[hi])
			return
		}
		keep(lo, furthest)
		keep(furthest, hi)
	}
	keep(0, len(line)-1)
	return out
}

// SquaredDistance is that from p to the segment ab.
func SquaredDistance(p, a, b Point) float64 {
	dx, dy, px, py := b.X-a.X, b.Y-a.Y, p.X-a.X, p.Y-a.Y
	if along := px*dx + py*dy; along > 0 {
		t := min(along/(dx*dx+dy*dy), 1)
		px, py = px-t*dx, py-t*dy
	}
	return px*px + py*py
}

package page

import (
	"bytes"
	"math"
	"strconv"
)

// The decimal places that vector formats keep.
const (
	PointDigits = 2 // a position, in points: 1/7200 in
	DashDigits  = 4 // a stroke's lengths, whose error adds up from dash to dash
	EmDigits    = 4 // a position in a glyph, in ems
)

// AppendNumbers appends each value and a space. A value is rounded to the given
// decimal places and has no exponent, as both PDF and SVG read it.
func AppendNumbers(b []byte, digits int, values ...float64) []byte {
	unit := math.Pow10(digits)
	for _, v := range values {
		rounded := math.Round(v*unit) / unit
		if rounded == 0 {
			rounded = 0 // not −0
		}
		b = append(strconv.AppendFloat(b, rounded, 'f', -1, 64), ' ')
	}
	return b
}

// Numbers is AppendNumbers as a string, with no space at the end.
func Numbers(digits int, values ...float64) string {
	return string(bytes.TrimSpace(AppendNumbers(nil, digits, values...)))
}

// Matrix gives the [a b c d e f] that takes a point (x, y) of a glyph's outline
// to (ax + cy + e, bx + dy + f) on the page.
func (t Text) Matrix(g Placed) [6]float64 {
	origin, linear := t.Map(g.At), Text{Size: t.Size, Upward: t.Upward}
	x, y := linear.Map(Point{g.Scale.X, 0}), linear.Map(Point{0, g.Scale.Y})
	return [6]float64{x.X, x.Y, y.X, y.Y, origin.X, origin.Y}
}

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

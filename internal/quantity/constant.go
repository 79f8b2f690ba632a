package quantity

// A parameter holds a constant of formulas: a number as a float64, a pair as a Point,
// and a matrix as a geom.Matrix. Only this file tells them apart; results, captions and
// families go by their parts.

import (
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/geom"
)

// Operand returns a value as formulas take it, if it is a constant.
func Operand(value any) (expr.Value, bool) {
	switch v := value.(type) {
	case float64:
		return expr.FromNumber(v), true
	case Point:
		return expr.FromPair(geom.Pt(v.X, v.Y)), true
	case geom.Matrix:
		return expr.FromMatrix(v), true
	}
	return expr.Value{}, false
}

// Pack returns the value that has some numbers: one, the two or three of a Point, or the four of a matrix, by rows.
func Pack(numbers []float64) any {
	var n [4]float64
	switch copy(n[:], numbers) {
	case 1:
		return n[0]
	case 4:
		return geom.Matrix{{X: n[0], Y: n[1]}, {X: n[2], Y: n[3]}}
	}
	return Point{X: n[0], Y: n[1], Z: n[2], Size: len(numbers)}
}

// Unpack returns the numbers of a constant, and nil for any other value.
func Unpack(value any) []float64 {
	v, _ := Operand(value)
	return v.Numbers()
}

// Write writes a constant as TOML and JSON do: 1, [1, 2] or [[1, 2], [3, 4]].
func Write(v expr.Value, number func(float64) string) string {
	if v.Len() == 0 {
		return number(v.Number())
	}
	parts := make([]string, v.Len())
	for i := range parts {
		parts[i] = Write(v.Part(i), number)
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

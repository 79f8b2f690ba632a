package result

import (
	"fmt"
	"math"
	"strings"

	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
)

// The names of the fields that bound ∂εf(x̄).
const (
	Lower = "lower"
	Upper = "upper"
)

// Significant digits, as strconv takes them.
const (
	readable = 12 // enough for the paper's numbers, and few enough to hide rounding
	exact    = -1 // the fewest that read back as the same float64
)

// Field is a named value, most often a number.
type Field struct {
	Name  string
	Value float64   // NaN when there is none
	Empty bool      // there is none because it would bound an empty set
	List  []float64 // in place of Value, when not nil
	Other any       // likewise: a pair or a matrix (see quantity.Operand), a list of points, a bool or a string
}

// String gives the field's value for people to read.
func (f Field) String() string {
	if v, ok := quantity.Operand(f.Other); ok {
		return quantity.Write(v, func(x float64) string { return phrase.Datum(x, readable) })
	}
	switch other := f.Other.(type) {
	case []quantity.Point:
		return phrase.Count(len(other), "point")
	case bool, string:
		return fmt.Sprint(other)
	}
	switch {
	case f.List != nil:
		return join(f.List, func(v float64) string { return phrase.Datum(v, readable) })
	case !math.IsNaN(f.Value):
		return phrase.Datum(f.Value, readable)
	case f.Empty:
		return "empty"
	}
	return "none"
}

func join[T any](items []T, format func(T) string) string {
	return strings.Join(each(items, format), ", ")
}

func each[T any](items []T, format func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = format(item)
	}
	return texts
}

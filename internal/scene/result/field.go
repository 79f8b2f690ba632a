package result

import (
	"fmt"
	"math"
	"strings"

	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
	"figgen/internal/scene"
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

// Text gives a field's value for people to read.
func Text(f scene.Result) string {
	number := func(x float64) string { return phrase.Datum(x, readable) }
	switch v := f.Value.(type) {
	case float64:
		if math.IsNaN(v) {
			return "none"
		}
	case []float64:
		return join(v, number)
	case []quantity.Point:
		return phrase.Count(len(v), "point")
	case bool, string:
		return fmt.Sprint(v)
	case quantity.Empty:
		return "empty"
	}
	if v, ok := quantity.Operand(f.Value); ok {
		return quantity.Write(v, number)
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

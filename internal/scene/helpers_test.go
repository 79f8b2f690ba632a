package scene

import (
	"errors"
	"math"
	"testing"

	"figgen/internal/quantity"
)

// abs is the start of a scene whose function does not matter.
const abs = "[function]\nexpr = 'abs(x)'\n"

func load(t *testing.T, text string, set ...string) *Scene {
	t.Helper()
	s, err := Parse("mine.toml", []byte(text), Options{Set: set})
	if err != nil {
		t.Fatalf("refused:\n%v", err)
	}
	return s
}

func refusal(t *testing.T, text string, set ...string) Problems {
	t.Helper()
	_, err := Parse("mine.toml", []byte(text), Options{Set: set})
	var problems Problems
	if !errors.As(err, &problems) || len(problems) == 0 {
		t.Fatalf("got %v, want problems", err)
	}
	return problems
}

func checkInterval(t *testing.T, s *Scene, lower, upper float64) {
	t.Helper()
	const printed = 5e-5 // the expected values have four decimals
	got := query(s, 0).Support
	if !(math.Abs(got.Lower-lower) <= printed && math.Abs(got.Upper-upper) <= printed) {
		t.Errorf("got [%v, %v], want [%v, %v]", got.Lower, got.Upper, lower, upper)
	}
}

// query returns the scene's own ∂εf(x̄) in a frame.
func query(s *Scene, k int) quantity.Query { return quantity.Interval.In(s.Frame(k).Main) }

// named returns the value of a parameter or a key, or nil.
func named(v quantity.Values, name string) any {
	for i, source := range v.Sources {
		if p, ok := source.(*quantity.Param); ok && p.Name == name {
			return v.Entries[i].Value
		} else if k, ok := source.(*quantity.Key); ok && k.Name == name {
			return v.Entries[i].Value
		}
	}
	return nil
}

// itemOf returns the value of a key in an item of a list.
func itemOf(v quantity.Values, list string, i int, key string) any {
	return named(named(v, list).([]quantity.Item)[i].Values, key)
}

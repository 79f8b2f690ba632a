package scene

import (
	"errors"
	"math"
	"testing"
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
	got := s.Frame(0).Main.Support()
	if !(math.Abs(got.Lower-lower) <= printed && math.Abs(got.Upper-upper) <= printed) {
		t.Errorf("got [%v, %v], want [%v, %v]", got.Lower, got.Upper, lower, upper)
	}
}

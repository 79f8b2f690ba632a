package scene

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"

	"figgen/internal/quantity"
	"figgen/internal/tol"
)

// Each scene of the file gives its parameter result a value that is known in closed form: a number, a pair or "inf".
func TestClosedForms(t *testing.T) {
	var cases []struct {
		Formula, Scene string
		Value          json.RawMessage
	}
	text, err := os.ReadFile("testdata/values.json")
	if err == nil {
		err = json.Unmarshal(text, &cases)
	}
	if err != nil || len(cases) == 0 {
		t.Fatal(len(cases), err)
	}
	for _, c := range cases {
		want := []float64{math.Inf(1)}
		if string(c.Value) != `"inf"` && json.Unmarshal(c.Value, &want[0]) != nil && json.Unmarshal(c.Value, &want) != nil {
			t.Fatalf("%s: cannot read %s", c.Formula, c.Value)
		}
		got := quantity.Unpack(named(load(t, c.Scene).Frame(0).Main, "result"))
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return a == b || math.Abs(a-b)/max(1, math.Abs(b)) <= tol.Promised }) {
			t.Errorf("%s: got %v, want %v", c.Formula, got, want)
		}
	}
}

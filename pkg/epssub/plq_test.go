package epssub_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

var plqInf = math.Inf(1)

// caseNumber is a number in plq.json, where infinities are strings and null is NaN.
type caseNumber float64

func (n *caseNumber) UnmarshalJSON(text []byte) error {
	v, err := strconv.ParseFloat(strings.NewReplacer(`"`, "", "null", "NaN").Replace(string(text)), 64)
	*n = caseNumber(v)
	return err
}

func sameBound(got, want, tolerance float64) bool {
	return got == want || !math.IsInf(want, 0) && math.Abs(got-want) <= tolerance*max(1, math.Abs(want))
}

func sameSet(got, want epssub.Interval, tolerance float64) bool {
	return got.IsEmpty() && want.IsEmpty() || sameBound(got.Lower, want.Lower, tolerance) && sameBound(got.Upper, want.Upper, tolerance)
}

func mustPLQ[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestPLQReferenceCases(t *testing.T) {
	var cases []struct {
		Name    string
		PLQ     [][4]caseNumber
		Queries [][5]caseNumber
	}
	if err := json.Unmarshal(mustPLQ(os.ReadFile("testdata/plq.json")), &cases); err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		var m plq.Matrix
		for _, r := range c.PLQ {
			m = append(m, [4]float64{float64(r[0]), float64(r[1]), float64(r[2]), float64(r[3])})
		}
		f := mustPLQ(epssub.FromPLQ(mustPLQ(plq.New(m))))
		for _, q := range c.Queries {
			xbar, eps, tolerance := float64(q[0]), float64(q[1]), float64(q[4])
			want := epssub.Interval{Lower: float64(q[2]), Upper: float64(q[3])}
			if got := f.Support(xbar, eps).Interval; !sameSet(got, want, tolerance) {
				t.Errorf("%s: Support(%v, %v) = %v, want %v", c.Name, xbar, eps, got, want)
			}
			if eps < 0.001 {
				continue
			}
			steps, err := epssub.Algorithm2(m, xbar, eps)
			if want.IsEmpty() != errors.Is(err, epssub.ErrOutsideDomain) || !want.IsEmpty() && !sameSet(steps.Interval, want, tolerance) {
				t.Errorf("%s: Algorithm2(%v, %v) = %v, %v, want %v", c.Name, xbar, eps, steps.Interval, err, want)
			}
		}
	}
}

func TestPLQSupport(t *testing.T) {
	inf := plqInf
	well := plq.Matrix{{0, 1, 2, 1}, {inf, 1, -2, 1}}
	for _, c := range []struct {
		name      string
		m         plq.Matrix
		xbar, eps float64
		want      [4]float64 // Lower, Upper, Left, Right
	}{
		{"kinks", plq.Matrix{{-1, 0, -3, -3}, {1, 0, 0, 0}, {inf, 0, 3, -3}}, 0, 1, [4]float64{-1, 1, -1, 1}},
		{"parallel", plq.Matrix{{0, 0, -1, 0}, {inf, 0, 1, 0}}, 0, 1, [4]float64{-1, 1, -inf, inf}},
		{"first touch of a line", plq.Matrix{{0, 0, -1, 0}, {inf, 0, 1, 0}}, 1, 2, [4]float64{-1, 1, 0, inf}},
		{"vertical", plq.Matrix{{0, 0, 0, inf}, {inf, 1, 0, 0}}, 0, 1, [4]float64{-inf, 2, 0, 1}},
		{"no ε", plq.Matrix{{0, 0, -1, 0}, {inf, 0, 1, 0}}, 0, 0, [4]float64{-1, 1, 0, 0}},
		{"infinite ε", plq.Matrix{{0, 0, -1, 0}, {inf, 1, 0, 0}}, -1, inf, [4]float64{-1, inf, -inf, inf}},
		{"far parabola", plq.Matrix{{inf, 1, -2e6, 1e12}}, 1e6, 1e-12, [4]float64{-2e-6, 2e-6, 1e6 - 1e-6, 1e6 + 1e-6}},
		{"far kink", plq.Matrix{{1e9, 0, -1, 1e9}, {inf, 0, 1, -1e9}}, 1e9 + 0.5, 1e-3, [4]float64{0.998, 1, 1e9, inf}},
		{"large constant", plq.Matrix{{1, 0, 0, 1e15}, {inf, 0, 0.1, 1e15 - 0.1}}, 0, 0.01, [4]float64{0, 0.01, -inf, 1}},
		{"steep and flat", plq.Matrix{{0, 1e12, 0, 0}, {inf, 1e-12, 0, 0}}, 0, 1, [4]float64{-2e6, 2e-6, -1e-6, 1e6}},
		{"narrow domain", plq.Matrix{{1, 0, 0, inf}, {1 + 0x1p-52, 0, 0, 7}, {inf, 0, 0, inf}}, 1, 1, [4]float64{-inf, 0x1p52, 1, 1}},
		{"over a bridge", well, 0, 1, [4]float64{0, 0, -1, 1}},
		{"well", well, 0, 4, [4]float64{-2, 2, -2, 2}},
		{"above the hull", well, 0, 0.5, [4]float64{inf, -inf, 0, 0}},
		{"in a hole", plq.Matrix{{-1, 0, 0, 0}, {1, 0, 0, inf}, {inf, 0, 0, 0}}, 0, 9, [4]float64{inf, -inf, 0, 0}},
		{"no line below", plq.Matrix{{inf, -1, 0, 0}}, 2, 9, [4]float64{inf, -inf, 2, 2}},
		{"negative ε", plq.Matrix{{inf, 1, 0, 0}}, 2, -1, [4]float64{inf, -inf, 2, 2}},
	} {
		s := mustPLQ(epssub.FromNonconvex(mustPLQ(plq.New(c.m)))).Support(c.xbar, c.eps)
		for i, got := range [4]float64{s.Lower, s.Upper, s.Left, s.Right} {
			if !sameBound(got, c.want[i], 1e-14) {
				t.Errorf("%s: got %+v, want %v", c.name, s, c.want)
			}
		}
	}
}

func TestPLQConjugates(t *testing.T) {
	well := mustPLQ(epssub.FromNonconvex(mustPLQ(plq.New(plq.Matrix{{0, 1, 2, 1}, {plqInf, 1, -2, 1}}))))
	dual := well.Conjugate()
	if got := [3]float64{well.Eval(0), dual.Eval(2), dual.Conjugate().Eval(0)}; got != [3]float64{1, 3, 0} {
		t.Errorf("f(0), f*(2) and f**(0) are %v, want 1, 3 and 0", got)
	}
	if well.Conjugate() != dual || dual.Conjugate().Conjugate() != dual {
		t.Error("the conjugate was computed twice")
	}
	dual = mustPLQ(epssub.FromNonconvex(plq.Quadratic(-1, 0, 0))).Conjugate()
	if !dual.Domain().IsEmpty() || dual.Eval(0) != plqInf || dual.Conjugate().Eval(0) != -plqInf {
		t.Error("−x² must have the conjugate +∞ and the hull −∞")
	}
}

func TestFromPLQRefuses(t *testing.T) {
	for want, f := range map[error]plq.Func{
		epssub.ErrNotConvex: plq.Quadratic(-1, 0, 0),
		plq.ErrEmptyDomain:  {},
		plq.ErrOverflow:     plq.Quadratic(1e-200, 1e200, 0),
	} {
		if _, err := epssub.FromPLQ(f); !errors.Is(err, want) {
			t.Errorf("%v: got %v, want %v", f.Matrix(), err, want)
		}
	}
}

func TestAlgorithm2Refuses(t *testing.T) {
	for want, m := range map[error]plq.Matrix{
		epssub.ErrNotPLQ:        {{1, 1, 0, 0}, {0, 1, 0, 0}},
		epssub.ErrNotConvex:     {{0, 0, 1, 0}, {plqInf, 0, -1, 0}},
		epssub.ErrOutsideDomain: {{3, 0, 0, 0}},
	} {
		if _, err := epssub.Algorithm2(m, 0, 1); !errors.Is(err, want) {
			t.Errorf("%v: got %v, want %v", m, err, want)
		}
	}
	if _, err := epssub.Algorithm2(plq.Matrix{{plqInf, 1, 0, 0}}, 0, 0); err == nil {
		t.Error("ε = 0 was accepted")
	}
}

func TestAlgorithm2StopsEarly(t *testing.T) {
	for want, m := range map[string]plq.Matrix{
		"{{-Inf +Inf} [[1 0 0 5]] [] [] []}":        {{1, 0, 0, 5}},
		"{{3 3} [[+Inf 0 3 -2]] [[3 0 0 2]] [] []}": {{plqInf, 0, 3, -2}},
	} {
		if got := fmt.Sprint(mustPLQ(epssub.Algorithm2(m, 1, 1))); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

package plane_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"figgen/internal/geom"
)

// Each shape is built round a known point, where the pull of a centre is a subgradient.
func TestAComputedPointIsOnItsKinksAndEdges(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 19))
	tenths := func(lo, hi int) float64 { return float64(lo+random.IntN(hi-lo+1)) / 10 }
	for i := range 360 {
		size := [...]float64{0, 1, 1000, 1e5}[i/9%4]
		want := geom.Pt(size*tenths(-50, 50)/float64(1+2*random.IntN(2)), size*tenths(-2, 2))
		a, b, w := tenths(1, 60), tenths(1, 60), tenths(1, 9)
		shape := [...]struct {
			src  string
			pull geom.Point
		}{
			{fmt.Sprintf("indicator(V >= %v abs(U))", a), geom.Pt(a*(2*w-1), -1)},
			{fmt.Sprintf("indicator(V >= 0, %v x + y <= %v)", a, a*want.X+want.Y), geom.Pt(a*w, w-b)},
			{fmt.Sprintf("indicator(%v x + y <= %v, x - %v y <= %v)", a, a*want.X+want.Y, b, want.X-b*want.Y), geom.Pt(a*w+1, w-b)},
			{fmt.Sprintf("indicator(%v x + %v y <= %v)", a, b, a*want.X+b*want.Y), geom.Pt(a*w, b*w)},
			{fmt.Sprintf("indicator(norm(U + %v, V + %v) <= %v)", a, b, math.Hypot(a, b)), geom.Pt(a*w, b*w)},
			{fmt.Sprintf("abs(U + %v V) + abs(V)", a), geom.Pt(w, a*w-0.5)},
			{fmt.Sprintf("max(%v U + V, V - %v U, -V)", a, b), geom.Pt((a-b)/3, 1.0/3)},
			{fmt.Sprintf("%v norm(U + V, V)", a), geom.Pt(a*w, a*w)},
			{fmt.Sprintf("%v sqrt(U^2 + V^2)", a), geom.Pt(0.6*a*w, 0.7*a*w)},
		}[i%9]
		src, c := substitute(shape.src, fmt.Sprintf("(x - (%v))", want.X), fmt.Sprintf("(y - (%v))", want.Y)), want.Add(shape.pull)
		whole := fmt.Sprintf("((x - (%v))^2 + (y - (%v))^2)/2 + %s", c.X, c.Y, src)
		f := compile(t, whole)
		p, _, err := f.Minimum()
		if i/36%2 == 1 {
			p, err = compile(t, src).Prox(1, c)
		}
		if err != nil || p.Distance(want) > 1e-12*max(1, size) {
			t.Errorf("%s is least at %v, not at %v (%v)", whole, want, p, err)
		} else if set := f.Subdifferential(p, 0); at(f, p) == inf || set.Empty() {
			t.Errorf("%s: %v is outside the domain", whole, p)
		} else if s := set.Shortest(); s.Norm() > 1e-9 {
			t.Errorf("%s: the shortest subgradient at %v is %v", whole, p, s)
		}
	}
}

func TestAMinimiserBesideAnEdgeStaysOffIt(t *testing.T) {
	p, _, err := compile(t, "(x - 1e6)^2 + (y - 1e-7)^2 + indicator(y >= 0)").Minimum()
	if want := geom.Pt(1e6, 1e-7); p != want || err != nil {
		t.Errorf("got %v, %v, want %v", p, err, want)
	}
}

func TestAJumpKeepsItsValueOnASingularEdge(t *testing.T) {
	for src, want := range map[string]float64{
		"x log(x) + abs(sign(x)) + y^2": 0, "x log(x) + abs(sign(x + y)) + y^2": 0, "x log(x) + floor(1 - x - y)": 1, "(x + y) log(x + y) + abs(sign(x))": 0,
	} {
		if got := compile(t, src).Eval(0, 0); got != want {
			t.Errorf("%s is %v at 0, want %v", src, got, want)
		}
	}
}

package method

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/numeric"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// compile returns the problem of a formula, in the given number of variables.
func compile(variables int, formula string) *Convex {
	value, _, err := must(expr.Parse(formula)).Compile(nil)
	if must(value, err); variables == 2 {
		return newConvex(&quantity.Func{Plane: must(value.AsPlane())})
	}
	if f, ok := value.PLQ(); ok {
		return newConvex(&quantity.Func{Sub: must(epssub.FromPLQ(f))})
	}
	return newConvex(&quantity.Func{Sub: must(must(numeric.Analyse(value.Node())).Convex(0))})
}

func at(x float64, y ...float64) geom.Point {
	if len(y) == 0 {
		return geom.Point{X: x}
	}
	return geom.Point{X: x, Y: y[0]}
}

func constant(t float64) func(int) (float64, error) {
	return func(int) (float64, error) { return t, nil }
}

// boxOf returns [−r, r] in each variable.
func boxOf(variables int, r float64) *geom.Box {
	box := geom.Bounding(at(-r, -r*float64(variables-1)), at(r, r*float64(variables-1)))
	return &box
}

// keys stands for a [[method]] table, with the scene's ε.
type keys struct {
	Start               geom.Point
	Step                func(k int) (float64, error)
	Polyak, Accelerate  bool
	Eps, Descent, Level float64
	Parts               []*Convex
	Box                 *geom.Box
}

func begin(kind *Kind, f *Convex, o keys) (*Run, error) {
	all := map[quantity.Source]any{
		ConvexF: f, Start: quantity.Point{X: o.Start.X, Y: o.Start.Y, Size: f.Variables()}, quantity.Eps: o.Eps,
		accelerateKey: o.Accelerate, descentKey: cmp.Or(o.Descent, 0.1), levelKey: cmp.Or(o.Level, 0.3),
	}
	if o.Polyak {
		all[stepKey] = "polyak"
	} else if o.Step != nil {
		all[stepKey] = o.Step
	}
	if b := o.Box; b != nil {
		all[boxKey] = []quantity.Point{{X: b.X.Lo, Y: b.X.Hi}, {X: b.Y.Lo, Y: b.Y.Hi}}[:f.Variables()]
	}
	if o.Parts != nil {
		all[partsKey] = []quantity.Formula{{Func: o.Parts[0].Func}, {Func: o.Parts[1].Func}}
	}
	var v quantity.Values // a kind is given only what it declares
	for _, need := range kind.Needs {
		v.Sources, v.Entries = append(v.Sources, need.Declared()), append(v.Entries, quantity.Entry{Value: all[need]})
	}
	return kind.New(v)
}

func trace(kind *Kind, f *Convex, o keys, k int) Trace { return must(must(begin(kind, f, o)).After(k)) }

// sample is a random problem g + h whose minimiser lies in [−6, 6]².
type sample struct {
	name      string
	f, g, h   *Convex
	lipschitz float64 // of ∇g
	start     geom.Point
}

// samples returns seeded problems of one variable and of two, with kinks, edges and parts that are not PLQ.
func samples() (all []sample) {
	for seed := range uint64(24) {
		r := rand.New(rand.NewPCG(seed, 14))
		n := func(most float64) float64 { return math.Round(most*(2*r.Float64()-1)*10) / 10 }
		variables, a, b := 1+int(seed%2), 0.2+math.Abs(n(1)), 0.2+math.Abs(n(1))
		g := fmt.Sprintf("%g (x - (%g))^2", a, n(2))
		h := fmt.Sprintf("max(%g x, %g x + (%g)) + abs(x - (%g))", n(1), n(1), n(1), n(2))
		more := []string{"0", "indicator(-4, 4.5)", "exp(x/3)", "indicator(0.7, 5) + sqrt(1 + x^2)"}
		start := at(3 + n(1))
		if variables == 2 {
			g += fmt.Sprintf(" + %g (y - (%g))^2", b, n(2))
			h = fmt.Sprintf("max(%g x + (%g) y, %g x + (%g) y + (%g)) + abs(x + (%g) y - (%g))", n(1), n(1), n(1), n(1), n(1), n(1), n(2))
			more = []string{"0", "indicator(x + y >= 1, x <= 5)", "exp(x/3 - y/4)", "norm(x - 1, y)"}
			start.Y = n(1)
		}
		h += " + " + more[seed/2%4]
		all = append(all, sample{g + " + " + h, compile(variables, g+" + "+h), compile(variables, g), compile(variables, h), 2 * max(a, b), start})
	}
	return all
}

func TestAGapOfOnlyRoundingIsZero(t *testing.T) {
	for _, c := range []struct {
		formula string
		x       float64
		zero    bool
	}{
		{"abs(x - 1/3)", 1.0/3 + 1e-16, true},
		{"abs(x - 1/3)", 1.0/3 + 1e-13, false},
		{"(x - 0.7)^2 + 5", 0.7 + 1e-8, true},
		{"(x - 0.7)^2 + 5", 0.7 + 1e-6, false},
		{"exp(x) - x - 1", 3e-8, true},
		{"cosh(x) - 1", 2e-8, true},
		{"x^2", 1e-30, false},
	} {
		f := compile(1, c.formula)
		if gap := gapAt(f, State{Step: Step{X: at(c.x), F: f.Eval(at(c.x))}, first: f.Eval(at(c.x + 1e-4))}); (gap == 0) != c.zero {
			t.Errorf("%s at %v: the gap is %g", c.formula, c.x, gap)
		}
	}
}

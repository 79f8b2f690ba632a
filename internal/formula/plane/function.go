// Package plane solves formulas in two variables.
//
// Compile lays out a formula in x and y as a Function. That has two evaluators.
// One gives plain values quickly, for pictures. The other starts from a point,
// puts it on any kink or edge that it is within rounding of, and gives
// f(p + h) − f(p) with a gradient. It keeps its digits however small h is, and
// package convexset finds the ε-subdifferential from it.
package plane

import (
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"figgen/internal/formula/convexset"
	"figgen/internal/formula/graph"
	"figgen/internal/geom"
)

// fewSteps is how many intermediate values fit on the stack.
const fewSteps = 24

var inf = math.Inf(1)

// Set is an ε-subdifferential.
type Set = convexset.Set

// ErrTooLarge refuses a formula of too many steps.
var ErrTooLarge = fmt.Errorf("a formula of two variables may have at most %d operations, with those of the definitions that it calls", graph.MaxSteps)

// Function is a compiled formula. It is closed: on the edge of its domain it
// takes its limit. It is safe for concurrent use.
type Function struct {
	*graph.Program
	hazards []int // the steps at which the formula can be singular

	floats, duals sync.Pool // for more than fewSteps
	constraints   func() []Constraint
	proved        func() bool
	mayBreak      func() bool
	convexity     func() error
	minimum       func() minimum
	survey        func() survey
	unique        func() bool

	lastGrad atomic.Pointer[[2]geom.Point] // a point and its gradient, whose two parts are asked for in turn
}

// Compile prepares a formula for evaluation.
func Compile(e *graph.Node) (*Function, error) {
	if e.Uses>>2 != 0 {
		return nil, errBound
	}
	f := &Function{Program: graph.Lay(graph.Simplify(e), 2)}
	if f.TooLong() {
		return nil, ErrTooLarge
	}
	f.hazards = f.findHazards()
	f.floats.New = func() any { return new(make([]float64, len(f.Steps))) }
	f.duals.New = func() any { return new(make([]dual, len(f.Steps))) }
	f.constraints, f.convexity = sync.OnceValue(f.findConstraints), sync.OnceValue(f.checkConvex)
	f.proved, f.survey = sync.OnceValue(f.provedConvex), sync.OnceValue(f.scatter)
	f.minimum, f.unique = sync.OnceValue(f.findMinimum), sync.OnceValue(f.isUnique)
	f.mayBreak = sync.OnceValue(func() bool { return slices.ContainsFunc(f.Steps, graph.Step.MayBreak) })
	return f, nil
}

// IsProvedConvex reports whether the rules of composition show that f is convex.
func (f *Function) IsProvedConvex() bool { return f.proved() }

// Eval returns f(x, y), which is +∞ outside the domain. A point within rounding of its edge is on it.
func (f *Function) Eval(x, y float64) float64 {
	if len(f.Steps) <= fewSteps {
		var values [fewSteps]float64
		return f.run(x, y, values[:])
	}
	values := f.floats.Get().(*[]float64)
	defer f.floats.Put(values)
	return f.run(x, y, *values)
}

// run fills v with the values of the steps, NaN for those outside their domains, and returns f.
func (f *Function) run(x, y float64, v []float64) float64 {
	// A constraint that is broken by less than this may be so only by rounding.
	const doubtful = 1e-7
	broken := inf // the least amount by which one is broken, or 0 at a pole
	v[0], v[1] = x, y
	for i := 2; i < len(f.Steps); i++ {
		s := &f.Steps[i]
		a, b := v[s.A], v[s.B]
		switch s.Kind {
		case graph.Constant:
			if a = s.M; a == inf {
				a = math.NaN()
			}
		case graph.Scaling:
			a = s.K*a + s.M
		case graph.Sum:
			a += b
		case graph.Product:
			a *= b
		case graph.Quotient:
			if a /= b; b == 0 {
				a, broken = math.NaN(), 0
			}
		case graph.Magnitude:
			a = math.Abs(a)
		case graph.Greater:
			a = max(a, b)
		case graph.Lesser:
			if b < a || math.IsNaN(a) {
				a = b
			}
		case graph.Smooth:
			a = s.Op.Value(a, b)
		case graph.Call:
			if over := max(s.G.Domain.Lo-a, a-s.G.Domain.Hi); over > 0 {
				a, broken = math.NaN(), min(broken, over)
			} else if !math.IsNaN(a) {
				if a = s.G.Value(a); !geom.Finite(a) && over == 0 {
					a, broken = math.NaN(), 0
				}
			}
		case graph.Choice:
			c := v[s.C]
			if !(c <= 0) {
				a = b
			}
			if math.IsNaN(a) && math.Abs(c) < broken {
				broken = math.Abs(c)
			}
		}
		v[i] = a
	}
	value := v[f.Root]
	if !math.IsNaN(value) {
		return max(value, -math.MaxFloat64)
	}
	if broken <= doubtful*(1+x*x+y*y) && broken < inf {
		return f.near(geom.Pt(x, y)).value
	}
	return inf
}

// Branch returns f(x, y), and a number that is the same for all the points of
// one smooth branch of f. Only the choices that give f its value there count.
func (f *Function) Branch(x, y float64) (value float64, id uint64) {
	var few [fewSteps]float64
	var fewIDs [fewSteps]uint64
	v, ids := few[:], fewIDs[:]
	if len(f.Steps) > fewSteps {
		v, ids = make([]float64, len(f.Steps)), make([]uint64, len(f.Steps))
	}
	value = f.run(x, y, v)
	for i := 2; i < len(f.Steps); i++ {
		s := &f.Steps[i]
		a, b := v[s.A], v[s.B]
		var first bool
		switch s.Kind {
		case graph.Magnitude:
			if ids[i] = ids[s.A]; a < 0 {
				ids[i] = mixed(ids[s.A], 1)
			}
			continue
		case graph.Call:
			ids[i] = mixed(ids[s.A], branchOf(s.G, a, v[i]))
			continue
		case graph.Greater:
			first = a >= b
		case graph.Lesser:
			first = a <= b || math.IsNaN(b)
		case graph.Choice:
			first = v[s.C] <= 0 || math.IsNaN(b)
		case graph.Quotient: // the two sides of a pole
			ids[i] = mixed(mixed(ids[s.A], ids[s.B]), math.Float64bits(b+0)>>63)
			continue
		default:
			if ids[i] = mixed(ids[s.A], ids[s.B]); s.Op.Branch != nil {
				ids[i] = mixed(ids[i], s.Op.Branch(a, b))
			}
			continue
		}
		if ids[i] = mixed(ids[s.B], 2); first {
			ids[i] = mixed(ids[s.A], 1)
		}
	}
	return value, ids[f.Root]
}

// branchOf numbers the smooth stretch of g that holds u, where the value is v.
func branchOf(g *graph.Primitive, u, v float64) uint64 {
	if g.Stepped {
		return math.Float64bits(v + 0)
	}
	i, _ := slices.BinarySearch(g.Knots, u)
	return uint64(i)
}

// mixed hashes two numbers to one.
func mixed(u, v uint64) uint64 {
	h := (u*0x9e3779b97f4a7c15 + v + v>>32) * 0xbf58476d1ce4e5b9
	return h ^ h>>29
}

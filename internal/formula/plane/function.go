package plane

import (
	"fmt"
	"math"
	"sync"

	"figgen/internal/geom"
)

const (
	// maxSteps limits the operations in a formula, so that a frame takes seconds at most.
	maxSteps = 5_000
	// fewSteps is how many intermediate values fit on the stack.
	fewSteps = 24
)

var errTooLarge = fmt.Errorf("a formula of two variables may have at most %d operations, with those of the definitions that it calls", maxSteps)

// Function is a compiled formula. It is closed: on the edge of its domain it
// takes its limit. It is safe for concurrent use.
type Function struct {
	steps   []step // x, y, and then each operation after its arguments
	root    int
	hazards []int // the steps at which the formula can be singular

	floats, duals sync.Pool // for more than fewSteps
	constraints   func() []Constraint
	proved        func() bool
	convexity     func() error
	minimum       func() minimum
	survey        func() survey
	unique        func() bool
}

// step is a node with the positions of its arguments.
type step struct {
	op      op
	a, b, c int32
	k, m    float64
	curve   *Curve
	node    *node
}

// layOut orders the operations of e. Equal parts are computed once.
func layOut(e Expr) (steps []step, root int, err error) {
	steps = []step{{op: opX, node: x}, {op: opY, node: y}}
	position, equal := map[*node]int32{nil: 0}, map[step]int32{{op: opX}: 0, {op: opY}: 1}
	var place func(*node) int32
	place = func(n *node) int32 {
		if i, done := position[n]; done || len(steps) > maxSteps {
			return i
		}
		s := step{op: n.op, a: place(n.a), b: place(n.b), c: place(n.c), k: n.k, m: n.m, curve: n.curve}
		key := s
		if n.op == opCurve && n.curve.name == "^" {
			key.k, key.curve = n.curve.power, nil
		}
		i, ok := equal[key]
		if !ok {
			i, s.node = int32(len(steps)), n
			equal[key], steps = i, append(steps, s)
		}
		position[n] = i
		return i
	}
	if root = int(place(e.node)); len(steps) > maxSteps {
		return nil, 0, errTooLarge
	}
	return steps, root, nil
}

// Compile prepares a formula for evaluation.
func Compile(e Expr) (*Function, error) {
	steps, root, err := layOut(e)
	if err != nil {
		return nil, err
	}
	f := &Function{steps: steps, root: root}
	f.hazards = f.findHazards()
	f.floats.New = func() any { return new(make([]float64, len(steps))) }
	f.duals.New = func() any { return new(make([]dual, len(steps))) }
	f.constraints, f.convexity = sync.OnceValue(f.findConstraints), sync.OnceValue(f.checkConvex)
	f.proved, f.survey = sync.OnceValue(f.provedConvex), sync.OnceValue(f.scatter)
	f.minimum, f.unique = sync.OnceValue(f.findMinimum), sync.OnceValue(f.isUnique)
	return f, nil
}

// Expr returns the formula of f.
func (f *Function) Expr() Expr { return Expr{f.steps[f.root].node} }

// Eval returns f(x, y), which is +∞ outside the domain. A point within rounding of its edge is on it.
func (f *Function) Eval(x, y float64) float64 {
	if len(f.steps) <= fewSteps {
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
	for i := 2; i < len(f.steps); i++ {
		s := &f.steps[i]
		a, b := v[s.a], v[s.b]
		switch s.op {
		case opConst:
			if a = s.m; a == inf {
				a = math.NaN()
			}
		case opAffine:
			a = s.k*a + s.m
		case opAdd:
			a += b
		case opMul:
			a *= b
		case opDiv:
			if a /= b; b == 0 {
				a, broken = math.NaN(), 0
			}
		case opAbs:
			a = math.Abs(a)
		case opMax:
			a = max(a, b)
		case opMin:
			if b < a || math.IsNaN(a) {
				a = b
			}
		case opNorm:
			a = length(geom.Pt(a, b))
		case opSoftMax:
			a = max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b)))
		case opCurve:
			if over := max(s.curve.domain.Lower-a, a-s.curve.domain.Upper); over > 0 {
				a, broken = math.NaN(), min(broken, over)
			} else if !math.IsNaN(a) {
				if a = s.curve.value(a); !finite(a) && over == 0 {
					a, broken = math.NaN(), 0
				}
			}
		case opIf:
			c := v[s.c]
			if !(c <= 0) {
				a = b
			}
			if math.IsNaN(a) && math.Abs(c) < broken {
				broken = math.Abs(c)
			}
		}
		v[i] = a
	}
	value := v[f.root]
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
	if len(f.steps) > fewSteps {
		v, ids = make([]float64, len(f.steps)), make([]uint64, len(f.steps))
	}
	value = f.run(x, y, v)
	for i := 2; i < len(f.steps); i++ {
		s := &f.steps[i]
		a, b := v[s.a], v[s.b]
		var first bool
		switch s.op {
		case opAbs:
			if ids[i] = ids[s.a]; a < 0 {
				ids[i] = mixed(ids[s.a], 1)
			}
			continue
		case opCurve:
			ids[i] = mixed(ids[s.a], s.curve.branch(a, v[i]))
			continue
		case opMax:
			first = a >= b
		case opMin:
			first = a <= b || math.IsNaN(b)
		case opIf:
			first = v[s.c] <= 0 || math.IsNaN(b)
		case opDiv: // the two sides of a pole
			ids[i] = mixed(mixed(ids[s.a], ids[s.b]), math.Float64bits(b+0)>>63)
			continue
		default:
			ids[i] = mixed(ids[s.a], ids[s.b])
			continue
		}
		if ids[i] = mixed(ids[s.b], 2); first {
			ids[i] = mixed(ids[s.a], 1)
		}
	}
	return value, ids[f.root]
}

// mixed hashes two numbers to one.
func mixed(u, v uint64) uint64 {
	h := (u*0x9e3779b97f4a7c15 + v + v>>32) * 0xbf58476d1ce4e5b9
	return h ^ h>>29
}

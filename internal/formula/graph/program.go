package graph

import (
	"math"
	"math/bits"
	"slices"
	"sync"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	// MaxSteps limits the operations in a formula, so that a frame takes seconds at most.
	MaxSteps = 5_000
	// fewSteps is how many jets fit on the stack.
	fewSteps = 12
)

// Program is a formula laid out for evaluation. It is safe for concurrent use.
type Program struct {
	Steps []Step // the variables, and then each operation after its arguments
	Vars  int
	Root  int
	// Cost is the work of one evaluation, in operations. It is +∞ for a
	// formula of more than MaxSteps, which then has no value.
	Cost float64
	Open bool // whether any Primitive in it is

	spare sync.Pool // of *workspace
}

// Step is a node with the positions of its arguments. That of one that it lacks is 0.
type Step struct {
	Kind    Kind
	A, B, C int32
	K, M    float64
	G       *Primitive
	Op      *Op
	Node    *Node
}

// MayBreak reports whether a step can end, jump or have a kink.
func (s Step) MayBreak() bool {
	watched, _ := s.Node.Singular()
	return watched != nil || s.Node.IsNowhere() || s.Op.Branch != nil
}

// workspace holds the results of each step.
type workspace struct {
	jets   []jet.Jet
	bounds []interval.Bounds // along each variable
}

// layout is the scratch space of Lay. A small one is used again, since each member of a family lays out its own formulas.
type layout struct {
	steps    []Step
	position map[*Node]int32
	equal    map[stepKey]int32
}

// stepKey is the same for equal steps. It holds no float, so it is hashed as one run of bytes.
type stepKey struct {
	args [4]int32
	k, m uint64
	g    *Primitive
	op   *Op
}

const smallLayout = 64

var layouts = sync.Pool{New: func() any { return &layout{position: map[*Node]int32{}, equal: map[stepKey]int32{}} }}

// Lay orders the operations of a formula in at least so many variables. Equal parts are computed once.
func Lay(n *Node, vars int) *Program {
	p := &Program{Vars: max(vars, bits.Len64(n.Uses))}
	l := layouts.Get().(*layout)
	p.Steps = append(l.steps[:0], make([]Step, p.Vars)...)
	for i := range p.Vars {
		p.Steps[i] = Step{Op: &variable, K: float64(i), Node: Var(i)}
	}
	position, equal := l.position, l.equal
	var place func(*Node) int32
	place = func(n *Node) int32 {
		switch {
		case n == nil || len(p.Steps) > MaxSteps:
			return 0
		case n.Kind == Variable:
			return int32(n.K)
		}
		if i, done := position[n]; done {
			return i
		}
		s := Step{Kind: n.Kind, A: place(n.A), B: place(n.B), C: place(n.C), K: n.K, M: n.M, G: n.G, Op: n.Op}
		if s.Kind == Product {
			s.Op, s.K = p.productOf(s.A, s.B)
		}
		key := stepKey{[4]int32{s.A, s.B, s.C}, math.Float64bits(s.K + 0), math.Float64bits(s.M + 0), s.G, s.Op}
		if n.G != nil && n.G.Power != 0 {
			key.k, key.g = math.Float64bits(n.G.Power), nil
		}
		i, ok := equal[key]
		if !ok {
			i, s.Node = int32(len(p.Steps)), n
			equal[key], p.Steps, p.Cost = i, append(p.Steps, s), p.Cost+1
			if n.G != nil {
				p.Cost, p.Open = p.Cost+n.G.Cost, p.Open || n.G.Open
			} else if n.Oracle != nil {
				p.Cost += n.Oracle.Cost
			}
		}
		position[n] = i
		return i
	}
	p.Root = int(place(n))
	if l.steps, p.Steps = p.Steps, slices.Clone(p.Steps); len(position) <= smallLayout {
		clear(l.steps)
		clear(position)
		clear(equal)
		layouts.Put(l)
	}
	if len(p.Steps) > MaxSteps {
		p = Lay(Const(math.NaN()), p.Vars)
		p.Cost = inf
	}
	p.spare.New = func() any {
		return &workspace{make([]jet.Jet, len(p.Steps)), make([]interval.Bounds, p.Vars*len(p.Steps))}
	}
	return p
}

// productOf returns the row for a product of two steps, and its K. Factors that share their argument have tighter bounds.
func (p *Program) productOf(a, b int32) (*Op, float64) {
	switch first, second := &p.Steps[a], &p.Steps[b]; {
	case a == b:
		return &square, 0
	case second.G == Log && second.A == a:
		return &entropy, 1
	case second.G == Log && first.Kind == Scaling && first.M == 0 && second.A == first.A:
		return &entropy, first.K
	}
	return &product, 0
}

// TooLong reports whether the formula has more than MaxSteps.
func (p *Program) TooLong() bool { return p.Cost == inf }

// Node returns the formula.
func (p *Program) Node() *Node { return p.Steps[p.Root].Node }

// At evaluates a formula in x.
func (p *Program) At(x jet.Jet) jet.Jet {
	if len(p.Steps) <= fewSteps {
		var jets [fewSteps]jet.Jet
		jets[0] = x
		return p.run(jets[:])
	}
	w := p.spare.Get().(*workspace)
	defer p.spare.Put(w)
	w.jets[0] = x
	return p.run(w.jets)
}

// Plain evaluates a formula in x at a number, moving right, in plain floats.
func (p *Program) Plain(x float64) jet.Jet { return p.At(jet.Variable(x)).Scaled(0) }

// Holds reports whether a formula in x and y is at most 0 at a point, or is all but so.
func (p *Program) Holds(at geom.Point) bool {
	w := p.spare.Get().(*workspace)
	defer p.spare.Put(w)
	noise := tol.Search * max(1, at.Magnitude())
	w.jets[0], w.jets[1] = jet.Jet{V: at.X, Noise: noise}, jet.Jet{V: at.Y, Noise: noise}
	return p.run(w.jets).Sign() <= 0
}

// run fills in the jets of the steps, given those of the variables, and returns that of the formula.
func (p *Program) run(jets []jet.Jet) jet.Jet {
	for k := p.Vars; k < len(p.Steps); k++ {
		switch s := &p.Steps[k]; {
		case s.G != nil && s.G.Jet != nil: // the commonest step, without two calls on the way
			jets[k] = s.G.Jet(jets[s.A])
		case s.Op.jet != nil:
			jets[k] = s.Op.jet(s, jets[s.A], jets[s.B])
		case s.Kind == Smooth:
			jets[k] = smoothJet(s, jets[s.A], jets[s.B])
		case jets[s.C].Sign() <= 0:
			jets[k] = jets[s.A]
		default:
			jets[k] = jets[s.B]
		}
	}
	return jets[p.Root]
}

// Primitive returns a formula in x as a function of one number, for package numeric.
func (p *Program) Primitive() *Primitive {
	return &Primitive{
		Formula: p.Node(), Jet: p.At, Over: p.Over, Cost: p.Cost, Open: p.Open,
		Levels: func(find Finder, within geom.Span) ([]float64, error) { return find(p, within) },
	}
}

package function

import (
	"errors"
	"fmt"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/phrase"
	"figgen/internal/formula/solve"
	"figgen/internal/formula/transform"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// While a formula is being read, a name that will be minimised out is a further variable of its graph.

// marginalValues is about how many values of a marginal it takes to prepare and draw it.
const marginalValues = 1000

// Marginal is the infimum or the supremum of a function over some of its variables.
type Marginal struct {
	Work float64 // about the operations that it takes

	least *transform.Marginal
	free  []int // the other variables
	sign  float64
}

// NewMarginal takes the infimum of g over the variables of one index or two, times a sign: for −1 that is the supremum of −g.
func NewMarginal(g Value, names []int, sign float64) (m Marginal, err error) {
	n, err := g.lifted()
	if err != nil {
		return m, err
	}
	p := graph.Lay(n, 2)
	with := make([]*graph.Node, p.Vars)
	for i := range with {
		switch k := slices.Index(names, i); {
		case k >= 0:
			with[i] = graph.Var(transform.First + k)
		case n.Uses>>i&1 == 1:
			with[i], m.free = graph.Var(len(m.free)), append(m.free, i)
		}
	}
	if len(m.free) > 2 {
		return m, Fault{Predicate: fmt.Sprintf("is a function of %d variables, and the limit is 2", len(m.free)), Hint: "take two names at once, as in min_{u,v}(…)"}
	}
	var dent *transform.DentError
	if m.least, err = transform.NewMarginal(p.Substitute(with...), len(names)); errors.As(err, &dent) {
		return m, dented(dent, sign, len(m.free))
	} else if err != nil {
		return m, err
	}
	if m.sign, m.Work = sign, m.least.Cost; m.free != nil {
		m.Work *= marginalValues
	}
	return m, nil
}

func dented(dent *transform.DentError, sign float64, free int) Fault {
	shape, of, where := "convex", "the formula", ""
	if sign < 0 {
		shape, of = "concave", "its negative"
	}
	if free > 0 {
		where = " at " + [...]string{"x = " + phrase.Number(dent.Free.X), pair(dent.Free)}[free-1]
	}
	return Fault{Predicate: "needs a formula that is " + shape + " in its two names", Hint: "with f for " + of + where + ", " + dent.Error()}
}

// Value returns the infimum or the supremum.
func (m Marginal) Value() (Value, error) { return m.part(transform.Least, m.sign) }

// Doubt returns about how far Value may be off if it is a number with no sure digit, and otherwise 0.
func (m Marginal) Doubt() float64 {
	if m.free == nil {
		if v, noise := m.least.At(transform.Least, geom.Point{}); noise >= max(1, v, -v) && geom.Finite(v) {
			return noise
		}
	}
	return 0
}

// Place returns one name's part of the point that attains it, which of several is the one nearest 0.
func (m Marginal) Place(name int) (Value, error) {
	v, err := m.part(transform.Part(name), 1)
	if err == nil && v.Is(inf) {
		err = Fault{Predicate: "does not exist: no point attains the best value", Undefined: true}
	}
	return v, err
}

func (m Marginal) part(part transform.Part, sign float64) (Value, error) {
	switch len(m.free) {
	case 0:
		v, noise := m.least.At(part, geom.Point{})
		return Constant(sign*solve.Plain(v, min(noise, tol.Search)) + 0), nil
	case 2:
		return fromPlane(graph.Lay(m.least.Node(part, sign), 2).Substitute(graph.Var(m.free[0]), graph.Var(m.free[1]))), nil
	}
	v, err := sampled(func(x float64) jet.Jet {
		y := m.least.Jet(part, x)
		return jet.Jet{V: sign * y.V, D: sign * y.D, Noise: y.Noise}
	}, m.least.Cost)
	if err != nil || m.free[0] == 0 || v.form == constantForm {
		return v, err
	}
	return planeCompose(v, fromPlane(graph.Var(m.free[0])))
}

// sampled returns the function of one variable that has the given values and slopes.
func sampled(at func(x float64) jet.Jet, cost float64) (Value, error) {
	n, err := numeric.Sampled(at, cost)
	if err == nil && n.Kind == graph.Constant {
		return Constant(n.M), nil
	}
	return fromNode(n), err
}

// Renamed returns v with the variable of one index in place of that of another.
func (v Value) Renamed(from, to int) Value {
	if v.form != planeForm || v.node.Uses>>from&1 == 0 {
		return v
	}
	with := make([]*graph.Node, from+1)
	for i := range with {
		with[i] = graph.Var(i)
	}
	with[from] = graph.Var(to)
	return fromPlane(graph.Lay(v.node, 2).Substitute(with...))
}

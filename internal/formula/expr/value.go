package expr

import (
	"slices"

	"figgen/internal/formula/function"
	"figgen/internal/formula/set"
	"figgen/internal/formula/syntax"
	"figgen/internal/geom"
)

// Value is a value with its type. A number, a pair or a matrix takes no
// memory beyond it, so that formulas of those are cheap to evaluate again.
type Value struct {
	typ     Type
	defined bool // it is a definition, so a bracket after it composes even if it is constant
	numbers geom.Matrix
	doubt   float64                 // about how far a number may be off, until the compiler has warned of it
	work    float64                 // the operations of the search that found it, until the compiler has counted them
	graph   func() (set.Set, error) // of a definition whose heading makes an equation, as y = does
	held    any                     // any other type: a function.Value, the []Value of its parts, or what its own file says
}

// FromNumber returns the value that is x.
func FromNumber(x float64) Value { return Value{typ: Number, numbers: geom.Matrix{{X: x}}} }

// FromPair returns the value that is p.
func FromPair(p geom.Point) Value { return Value{typ: Pair, numbers: geom.Matrix{p}} }

// FromMatrix returns the value that is a.
func FromMatrix(a geom.Matrix) Value { return Value{typ: Matrix, numbers: a} }

// FromFunction returns the value of a definition that is g.
func FromFunction(g function.Value) Value {
	v := realOf(g)
	v.defined = true
	return v
}

// Variable returns x, as a value that a name may have. A bracket after that name multiplies.
func Variable() Value { return realOf(function.Variable(0, 1)) }

// PairOf returns the pair of two reals.
func PairOf(a, b Value) Value { return listOf(a, b) }

func realOf(g function.Value) Value {
	switch x, _ := g.Number(); g.Variables() {
	case 0:
		return FromNumber(x)
	case 1:
		return Value{typ: Function, held: g}
	}
	return Value{typ: PlaneFunction, held: g}
}

// checked passes on the result of an operation of package function.
func checked(g function.Value, err error) (Value, error) {
	if err == nil {
		err = g.Check()
	}
	return realOf(g), err
}

// listOf returns the value of a bracket: of reals, or of two rows.
func listOf(parts ...Value) Value {
	var all Type
	for _, part := range parts {
		all |= part.typ
	}
	typ := Map
	switch {
	case len(parts) > 2:
		typ = List
	case all == Number:
		return FromPair(geom.Pt(parts[0].Number(), parts[1].Number()))
	case all == Pair:
		return FromMatrix(geom.Matrix{parts[0].Pair(), parts[1].Pair()})
	case all&Planar != 0:
		typ = MatrixFunction
	}
	return Value{typ: typ, held: slices.Clone(parts)}
}

// Type returns the type of v.
func (v Value) Type() Type { return v.typ }

// Is reports whether v has one of some types.
func (v Value) Is(t Type) bool { return v.typ&t != 0 }

// standsFor reports whether v does for another type: a constant definition for a function of x, or comparisons or a graph for a set.
func (v Value) standsFor(want Type) bool {
	return v.defined && v.typ == Number && want&Function != 0 || want&Set != 0 && v.standsForSet()
}

// Number returns the value of a Number.
func (v Value) Number() float64 { return v.numbers[0].X }

// Pair returns the value of a Pair.
func (v Value) Pair() geom.Point { return v.numbers[0] }

// Matrix returns the value of a Matrix.
func (v Value) Matrix() geom.Matrix { return v.numbers }

// Function returns a Real as a function.
func (v Value) Function() function.Value {
	if g, ok := v.held.(function.Value); ok {
		return g
	}
	return function.Constant(v.Number())
}

// Len returns the number of parts, which are the rows of a matrix. It is 0 for a value that is not a list.
func (v Value) Len() int {
	if v.Is(Pair | Matrix) {
		return 2
	}
	parts, _ := v.held.([]Value)
	return len(parts)
}

// Part returns the part of an index, from 0.
func (v Value) Part(i int) Value {
	switch v.typ {
	case Pair:
		return FromNumber(v.Pair().Part(i))
	case Matrix:
		return FromPair(v.numbers[i])
	}
	return v.held.([]Value)[i]
}

// reals yields the reals that v is made of, row by row.
func (v Value) reals(yield func(Value) bool) { v.walk(yield) }

func (v Value) walk(yield func(Value) bool) bool {
	for i := range v.Len() {
		if !v.Part(i).walk(yield) {
			return false
		}
	}
	return !v.Is(Real) || yield(v)
}

// Numbers returns the numbers of a Constant, row by row.
func (v Value) Numbers() (numbers []float64) {
	for part := range v.reals {
		numbers = append(numbers, part.Number())
	}
	return numbers
}

// functions appends the reals that v is made of to a list.
func (v Value) functions(list []function.Value) []function.Value {
	for part := range v.reals {
		list = append(list, part.Function())
	}
	return list
}

// listBy returns the list of n parts.
func listBy(n int, part func(i int) (Value, error)) (Value, error) {
	parts, doubt := make([]Value, 0, 2), 0.0
	for i := range n {
		v, err := part(i)
		if err != nil {
			return Value{}, err
		}
		parts, doubt = append(parts, v), max(doubt, v.doubt)
	}
	list := listOf(parts...)
	list.doubt = doubt
	return list, nil
}

// eachReal returns v with each real in it changed.
func eachReal(v Value, change func(function.Value) (function.Value, error)) (Value, error) {
	switch {
	case v.Is(Real):
		return checked(change(v.Function()))
	case v.Len() == 0:
		return v, nil
	}
	return listBy(v.Len(), func(i int) (Value, error) { return eachReal(v.Part(i), change) })
}

// variables returns the most variables that a part of v has.
func (v Value) variables() (most int) {
	if v.Is(Set) {
		return syntax.OfSet
	}
	for part := range v.reals {
		most = max(most, part.Function().Variables())
	}
	return most
}

// size is the number of pieces, for the limit on work.
func (v Value) size() (size int) {
	if v.Is(Constant) {
		return 1
	} else if s, ok := v.held.(set.Set); ok {
		return s.Size()
	}
	for part := range v.reals {
		size += part.Function().Size()
	}
	return max(size, 1)
}

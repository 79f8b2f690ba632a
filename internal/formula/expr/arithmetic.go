package expr

// Lists are added and scaled part by part. Two numbers with a finite result are done
// here; package function knows the rules for infinities, and all else.

import (
	"math"

	"figgen/internal/formula/function"
	"figgen/internal/geom"
)

var errLengths = function.Fault{Predicate: "has lists of different lengths"}

func list(args []Value) (Value, error) { return listOf(args...), nil }

// onReals returns the result of an operation, which is plain if a and b are numbers and that is finite.
func onReals(a, b *Value, plain float64, general func(g, h function.Value) (function.Value, error)) (Value, error) {
	if a.typ|b.typ == Number && geom.Finite(plain) {
		return FromNumber(plain + 0), nil // adding 0 turns −0 into 0
	}
	return checked(general(a.Function(), b.Function()))
}

func add(a, b Value) (Value, error) {
	switch {
	case a.Is(Real):
		return onReals(&a, &b, a.Number()+b.Number(), function.Add)
	case a.Len() != b.Len():
		return Value{}, errLengths
	}
	return listBy(a.Len(), func(i int) (Value, error) { return add(a.Part(i), b.Part(i)) })
}

func negate(v Value) (Value, error) {
	switch {
	case v.Is(Number):
		return FromNumber(0 - v.Number()), nil
	case v.Is(Real):
		return checked(function.Negate(v.Function()))
	}
	return listBy(v.Len(), func(i int) (Value, error) { return negate(v.Part(i)) })
}

// multiply returns a b, where one of them is a real.
func multiply(a, b Value) (Value, error) {
	switch {
	case !a.Is(Real):
		return listBy(a.Len(), func(i int) (Value, error) { return multiply(a.Part(i), b) })
	case !b.Is(Real):
		return listBy(b.Len(), func(i int) (Value, error) { return multiply(a, b.Part(i)) })
	}
	return onReals(&a, &b, a.Number()*b.Number(), function.Multiply)
}

func divide(a, b Value) (Value, error) {
	if a.Is(Real) {
		return onReals(&a, &b, a.Number()/b.Number(), function.Divide)
	}
	return listBy(a.Len(), func(i int) (Value, error) { return divide(a.Part(i), b) })
}

func dot(a, b Value) (Value, error) {
	if a.Len() != b.Len() {
		return Value{}, errLengths
	}
	return balanced(0, a.Len(),
		func(i int) (Value, error) { return multiply(a.Part(i), b.Part(i)) },
		func(_, _, _ int, left, right Value) (Value, error) { return add(left, right) })
}

// balanced combines the items from one index up to another as a balanced tree, and tells combine where its two
// halves lie. If combining is linear in the pieces, the whole takes O(N log n) where a chain would take O(N n).
func balanced(from, to int, item func(int) (Value, error), combine func(from, middle, to int, left, right Value) (Value, error)) (Value, error) {
	if to-from == 1 {
		return item(from)
	}
	middle := (from + to + 1) / 2
	left, err := balanced(from, middle, item, combine)
	if err != nil {
		return Value{}, err
	}
	right, err := balanced(middle, to, item, combine)
	if err != nil {
		return Value{}, err
	}
	return combine(from, middle, to, left, right)
}

// euclidean is the norm of all the reals in its arguments.
func euclidean(args []Value) (Value, error) {
	parts := make([]function.Value, 0, 2)
	for _, v := range args {
		parts = v.functions(parts)
	}
	return checked(function.Norm(parts, 2))
}

func normOfOrder(args []Value) (Value, error) {
	return checked(function.Norm(args[0].functions(nil), args[1].Number()))
}

// compose returns outer at inner.
func compose(outer, inner Value) (Value, error) {
	g, doubt := outer.Function(), 0.0
	if a := inner.Number(); outer.Is(Function) && inner.Is(Number) && !math.IsInf(a, 0) {
		g = g.Remembering() // its value and its doubt share one analysis
		doubt = g.Doubt(a)
	} else if f, ok := g.Plane(); ok && inner.Is(Pair) && f.LacksLimit(inner.Pair()) {
		doubt = inf
	}
	v, err := checked(function.Compose(g, inner.functions(make([]function.Value, 0, 2))...))
	v.doubt = doubt
	return v, err
}

// composeParts returns a map at inner. A part in x alone takes the first of a pair.
func composeParts(outer, inner Value) (Value, error) {
	switch {
	case outer.Is(OneVariable) && inner.Is(Planar):
		return compose(outer, inner.Part(0))
	case outer.Is(Real):
		return compose(outer, inner)
	}
	return listBy(outer.Len(), func(i int) (Value, error) { return composeParts(outer.Part(i), inner) })
}

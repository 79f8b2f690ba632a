package expr

// A value of type Set holds a set.Set. Comparisons, and a definition headed y =, do wherever one does.

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"figgen/internal/formula/function"
	"figgen/internal/formula/set"
	"figgen/internal/formula/syntax"
	"figgen/internal/geom"
)

func ofSet(s set.Set, err error) (Value, error) { return Value{typ: Set, held: s}, err }

func (v Value) standsForSet() bool { return v.Is(Set|Comparisons) || v.graph != nil }

// asSet returns the set that v stands for.
func (v Value) asSet() (set.Set, error) {
	switch held := v.held.(type) {
	case set.Set:
		return held, nil
	case clause:
		return held.set()
	}
	return v.graph()
}

// graphOf returns the set y = g(x), which is made when it is first asked for.
func graphOf(g function.Value, text string) func() (set.Set, error) {
	return sync.OnceValues(func() (set.Set, error) {
		y := function.Variable(1, 2)
		return set.Where([]function.Constraint{{Low: y, High: g, Text: text}, {Low: g, High: y, Text: text, Equation: true}})
	})
}

// Set returns the set that a formula gives, and any warnings.
func (f *Formula) Set(env Env) (set.Set, []syntax.Error, error) {
	c := inPlane(f.Formula, env)
	v, err := c.condition(f.Root)
	if err != nil {
		return nil, nil, err
	}
	s, err := v.asSet()
	if err != nil {
		return nil, nil, c.explain(f.Root, err)
	}
	return s, c.warnings, nil
}

// withSet is the operation that takes a set first.
func withSet(do func(s set.Set, rest []Value) (Value, error)) operation {
	return func(args []Value) (Value, error) {
		s, err := args[0].asSet()
		if err != nil {
			return Value{}, err
		}
		return do(s, args[1:])
	}
}

// swapped is an operation on two values, taken in the other order.
func swapped(do operation) operation {
	return func(args []Value) (Value, error) { return do([]Value{args[1], args[0]}) }
}

func setToSet(do func(set.Set) (set.Set, error)) operation {
	return withSet(func(s set.Set, _ []Value) (Value, error) { return ofSet(do(s)) })
}

func setToFunction(do func(set.Set) (function.Value, error)) operation {
	return withSet(func(s set.Set, _ []Value) (Value, error) { return checked(do(s)) })
}

var (
	translate = withSet(func(s set.Set, p []Value) (Value, error) { return ofSet(set.Translate(s, p[0].Pair())) })
	addSets   = withSet(func(s set.Set, other []Value) (Value, error) {
		t, err := other[0].asSet()
		if err != nil {
			return Value{}, err
		}
		return ofSet(set.Sum(s, t))
	})
	negateSet = setToSet(func(s set.Set) (set.Set, error) { return set.Image(scaling(-1), s) })
	divideSet = withSet(func(s set.Set, t []Value) (Value, error) { return ofSet(set.Image(scaling(1/t[0].Number()), s)) })
	mapSet    = swapped(withSet(func(s set.Set, a []Value) (Value, error) { return ofSet(set.Image(a[0].Matrix(), s)) }))

	normalCone = withSet(func(s set.Set, at []Value) (Value, error) {
		return ofSet(set.Normal(s, at[0].Pair(), optional(at, 1, 0)))
	})
	tangentCone = withSet(func(s set.Set, at []Value) (Value, error) { return ofSet(set.Tangent(s, at[0].Pair())) })

	projection = withSet(func(s set.Set, _ []Value) (Value, error) {
		parts, err := set.Projection(s)
		if err != nil {
			return Value{}, err
		}
		return ofParts(parts)
	})
	projectionAt = withSet(func(s set.Set, at []Value) (Value, error) {
		p, err := set.Nearest(s, at[0].Pair())
		return FromPair(p), err
	})
)

// scaleSet refuses 2(x < 1), which is more likely meant as a number than as a set.
func scaleSet(args []Value) (Value, error) {
	if k, ok := args[0].held.(clause); ok && !k.isPlanar() {
		return Value{}, function.Fault{Predicate: "multiplies a condition, which is not a number", Hint: "give a function by cases with pieces = [...]"}
	}
	return mapSet([]Value{FromMatrix(scaling(args[1].Number())), args[0]})
}

func scaling(t float64) geom.Matrix { return geom.Matrix{{X: t}, {Y: t}} }

// optional returns the number of an index, if there is one.
func optional(args []Value, i int, otherwise float64) float64 {
	if i < len(args) {
		return args[i].Number()
	}
	return otherwise
}

func ball(args []Value) (Value, error) {
	return ofSet(set.Ball(args[0].Pair(), args[1].Number(), optional(args, 2, 2)))
}

func subdifferential(args []Value) (Value, error) {
	return ofSet(set.Subdifferential(args[0].Function(), args[1].Pair(), optional(args, 2, 0)))
}

// generated is the operation that spans pairs, sets and the rows of data.
func generated(span func([]geom.Point, ...set.Set) (set.Set, error)) operation {
	return func(args []Value) (Value, error) {
		var points []geom.Point
		var sets []set.Set
		for _, v := range args {
			switch rows := v.Function().Rows(); {
			case v.Is(Pair):
				points = append(points, v.Pair())
			case v.standsForSet():
				s, err := v.asSet()
				if sets = append(sets, s); err != nil {
					return Value{}, err
				}
			case rows == nil:
				return Value{}, function.Fault{Predicate: "needs pairs, sets or the rows of data, and is given a function",
					Hint: "the convex hull of a function is hull(g), and its epigraph is y >= g(x)"}
			default:
				points = append(points, rows...)
			}
		}
		return ofSet(span(points, sets...))
	}
}

// makesSet is the row of a built-in that gives a set.
func makesSet(arguments string, forms ...signature) *builtin {
	return &builtin{Word: word{Arguments: arguments, Sets: true, Gives: syntax.OfSet}, forms: forms, hints: hints{Number: "a point is a pair, such as (1, 2)"}}
}

// fromSet is the row of a function or a map that a set gives.
func fromSet(whole, at operation) *builtin {
	return &builtin{
		Word:  word{Arguments: "C", Operator: true, PointLast: true, Sets: true, Gives: 2},
		forms: forms{on(whole, Set)}, at: forms{on(at, Set, Pair)},
		hints: hints{Pair: "the set goes first; that of one point is conv(p)", Real: "a set is written as in x^2 + y^2 <= 1, ball(p, r) or conv(a, b, c)"},
	}
}

// measure is fromSet for a real function.
func measure(whole func(set.Set) (function.Value, error), at func(set.Set, geom.Point) (float64, error)) *builtin {
	return fromSet(setToFunction(whole), withSet(func(s set.Set, p []Value) (Value, error) {
		x, err := at(s, p[0].Pair())
		return FromNumber(x), err
	}))
}

// overSet returns the signature of a search such as min(g, C), for the sign 1, or max(g, C), for −1.
// Comparisons in x alone keep a function of one variable on its line.
func overSet(result func(search) operation, sign float64) forms {
	do := func(args []Value) (Value, error) {
		where := args[1]
		for _, v := range args[2:] {
			var err error
			if where, err = join(syntax.OpAnd, []Value{where, v}); err != nil {
				return Value{}, err
			}
		}
		g, find := args[0], func(g function.Value) (function.Extremum, error) {
			s, err := where.asSet()
			if err != nil {
				return function.Extremum{}, err
			}
			return set.Least(g, s)
		}
		if k, ok := where.held.(clause); ok && !g.Is(PlaneFunction) && !k.isPlanar() {
			find = func(g function.Value) (function.Extremum, error) {
				within, err := k.indicator()
				if err == nil {
					g, err = function.Add(g, within)
				}
				if err != nil {
					return function.Extremum{}, err
				}
				return function.Least(g)
			}
		} else if planar, err := checked(g.Function().InPlane()); err != nil {
			return Value{}, err
		} else {
			g = planar
		}
		if sign > 0 {
			return result(find)([]Value{g})
		}
		g, err := negate(g)
		if err != nil {
			return Value{}, err
		}
		return result(ofNegative(find))([]Value{g})
	}
	return forms{{takes: []Type{Real, Set}, repeats: true, do: do}}
}

// ofNegative turns a search for the minimum of −g into one for the maximum of g.
func ofNegative(find search) search {
	return func(negative function.Value) (function.Extremum, error) {
		m, err := find(negative)
		if f := function.FaultOf(cmp.Or(err, error(function.Fault{}))); err != nil && !f.Undefined {
			f.Predicate = "cannot be found: for its negative, " + strings.TrimPrefix(f.Predicate, "does not exist: ")
			if err = f; m.Value == -inf {
				err = function.Fault{Predicate: "does not exist: the function is not bounded above, so it has no maximum"}
			}
		}
		m.Value = 0 - m.Value
		return m, err
	}
}

// concave returns the value of max(g − h) or argmax(g − h) in the plane, if h is +∞ somewhere, as an indicator is.
// No function of two variables may be −∞, so it searches h − g.
func (c *compiler) concave(n *syntax.Node) (v Value, ok bool, err error) {
	result, sum := map[string]func(search) operation{"max": valueOf, "argmax": placeOf}[n.Name], n.Args[0]
	isWall := func(term *syntax.Node) bool {
		if term.Op != syntax.OpNegate {
			return false
		}
		h, _ := c.env.Lookup(term.Args[0].Name)
		return term.Args[0].Name == "indicator" || h.Is(PlaneFunction) && h.Function().Node().Infinite
	}
	if result == nil || c.variables != 2 || sum.Op != syntax.OpSum || !slices.ContainsFunc(sum.Args, isWall) {
		return v, false, nil
	}
	if v, err = c.typed(opposite(sum), Real); err == nil {
		v, err = c.do(&syntax.Node{Span: n.Span}, nil, result(ofNegative(function.Least)), []Value{v})
	}
	return v, true, err
}

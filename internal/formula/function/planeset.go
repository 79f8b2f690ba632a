package function

import (
	"fmt"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/phrase"
	"figgen/internal/formula/plane"
)

// Excesses returns low − high for each constraint.
func Excesses(all []Constraint) ([]*graph.Node, error) {
	each := make([]*graph.Node, len(all))
	for i, k := range all {
		if k.High.Is(-inf) {
			k.Low, k.High = Constant(1), Constant(0)
		}
		sides, err := liftAll([]Value{k.Low, k.High})
		if err != nil {
			return nil, err
		}
		each[i] = graph.Named(graph.Sub(sides[0], sides[1]), k.Text)
	}
	return each, nil
}

// planeIndicator returns the indicator of the closed set on which all the constraints hold.
func planeIndicator(all []Constraint) (Value, error) {
	each, err := Excesses(all)
	if err != nil {
		return Value{}, err
	}
	each = append(each, plane.Equations(each)...)
	indicators := make([]Value, len(each))
	for i, excess := range each {
		indicators[i] = fromPlane(graph.Indicator(excess))
	}
	return pairwise(len(each), func(i int) (Value, error) { return indicators[i], nil }, Add)
}

// isNegativeInPlane reports whether g falls below 0 with x between lo and hi, where some indicators are 0.
func isNegativeInPlane(g Value, lo, hi float64, indicators []Value) bool {
	all, err := liftAll(append(indicators, g))
	if err != nil || lo >= hi {
		return false
	}
	worst := all[0]
	for _, e := range all[1:] {
		worst = graph.Add(worst, e)
	}
	if lo > -inf {
		worst = graph.Max(worst, graph.Sub(graph.Const(lo), graph.X()))
	}
	if hi < inf {
		worst = graph.Max(worst, graph.Sub(graph.X(), graph.Const(hi)))
	}
	_, found := plane.PointIn(worst)
	return found
}

// planePiece is a piece that applies where its excess is at most 0.
type planePiece struct {
	index     int
	excess, f *graph.Node
}

// planePieces joins pieces of two variables. On an edge that two share, the first applies.
func planePieces(pieces []Piece) (Value, error) {
	whole := graph.Const(inf)
	var bounded []planePiece
	for i, p := range pieces {
		f, err := p.F.lifted()
		var each []*graph.Node
		if err == nil {
			each, err = Excesses(p.Where)
		}
		switch {
		case err != nil:
			return Value{}, part{p, i}.failure(err)
		case p.Otherwise:
			whole = f
		default:
			bounded = append(bounded, planePiece{i, graph.Greatest(each), f})
		}
	}
	for _, p := range slices.Backward(bounded) {
		whole = graph.If(p.excess, p.f, whole)
	}
	v := fromPlane(whole)
	if _, err := v.AsPlane(); err != nil {
		return Value{}, &PieceError{Msg: err.Error()}
	}
	return v, refuseOverlap(bounded)
}

// refuseOverlap searches for a point that is inside two pieces. Of many
// pieces it compares only those that are near each other in the list.
func refuseOverlap(pieces []planePiece) error {
	const enoughPairs = 300
	for apart, pairs := 1, 0; apart < len(pieces) && pairs < enoughPairs; apart++ {
		pairs += len(pieces) - apart
		for i, second := range pieces[apart:] {
			first := pieces[i]
			if p, found := plane.PointIn(graph.Max(first.excess, second.excess)); found {
				return &PieceError{
					second.index,
					fmt.Sprintf("two pieces cover (%s, %s): pieces %d and %d", phrase.Number(p.X), phrase.Number(p.Y), first.index+1, second.index+1),
					`pieces may share only an edge; "otherwise" covers what the others leave`,
				}
			}
		}
	}
	return nil
}

// OfPlane returns the function that a formula in x and y gives.
func OfPlane(n *graph.Node) Value { return fromPlane(n) }

package function

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/phrase"
	"figgen/internal/formula/syntax"
)

// end is a point at which a piece ends, with the pieces that reach it.
type end struct {
	x     float64
	parts []part
}

// endsOf returns the finite ends of ordered parts.
func endsOf(parts []part) []end {
	var ends []end
	for _, p := range parts {
		for _, x := range slices.Compact([]float64{p.Lo, p.Hi}) {
			if last := len(ends) - 1; last >= 0 && ends[last].x == x {
				ends[last].parts = append(ends[last].parts, p)
			} else if !math.IsInf(x, 0) {
				ends = append(ends, end{x, []part{p}})
			}
		}
	}
	return ends
}

// owners returns the pieces that give the value at the end, as they were typed.
func (e end) owners(otherwise *part) []part {
	if i := slices.IndexFunc(e.parts, part.isPoint); i >= 0 {
		return e.parts[i : i+1]
	}
	owners := slices.DeleteFunc(slices.Clone(e.parts), func(p part) bool {
		return p.Otherwise || p.OpenLo && p.Lo == e.x || p.OpenHi && p.Hi == e.x
	})
	if len(owners) == 0 && otherwise != nil {
		return []part{*otherwise}
	}
	return owners
}

// lowestAt returns the least value of some parts at x, and the part that has it.
// It gives NaN if one of them has a value only as a limit.
func lowestAt(parts []part, x float64) (lowest float64, which part) {
	lowest = inf
	for _, p := range parts {
		y := p.F.exactAt(x)
		if p.F.form == numericForm {
			y = graph.Lay(p.F.node, 1).Plain(x).V
		}
		if y < lowest {
			which = p
		}
		lowest = min(lowest, y)
	}
	return lowest, which
}

// visibleChange is the relative change in the value at an end beyond what rounded coefficients explain.
const visibleChange = 1e-3

// changedEnds tells of the finite values that closing the function changes.
func changedEnds(parts []part, otherwise *part) (warnings []PieceError) {
	for _, e := range endsOf(parts) {
		typed, owner := lowestAt(e.owners(otherwise), e.x)
		taken, _ := lowestAt(e.parts, e.x)
		gap := math.Abs(typed - taken)
		if gap < inf && gap > visibleChange*max(math.Abs(typed), math.Abs(taken), visibleChange) && len(warnings) < syntax.MaxWarnings {
			warnings = append(warnings, PieceError{
				owner.index,
				fmt.Sprintf("f(%s) is taken as %s, not %s: a function takes its lower limit at the end of a piece", phrase.Number(e.x), phrase.Number(taken), phrase.Number(typed)),
				"to keep the value as typed, write closed = false beside pieces",
			})
		}
	}
	return warnings
}

// asTyped joins the parts, and keeps the values that they give at their ends.
func asTyped(parts []part, otherwise *part) (Value, error) {
	var jumps []jump
	for _, e := range endsOf(parts) {
		value := inf
		for _, p := range e.owners(otherwise) {
			y, err := p.F.at(e.x)
			if err != nil {
				return Value{}, p.failure(err)
			}
			value = min(value, y)
		}
		jumps = append(jumps, jump{e.x, value})
	}
	v, err := glue(parts)
	if err != nil {
		return Value{}, err
	}
	f, exact := v.PLQ()
	if !exact {
		return fromNode(except(v.node, jumps)), nil
	}
	if v, err = withJumps(f, jumps); err != nil {
		return Value{}, parts[0].failure(err)
	}
	return v, nil
}

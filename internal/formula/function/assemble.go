package function

import (
	"cmp"
	"fmt"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/phrase"
)

// Piece is a function and the interval on which it applies.
type Piece struct {
	Lo, Hi    float64 // equal for a single point
	Otherwise bool    // it applies where no other piece does; Lo and Hi are ignored
	F         Value

	// These come from Condition.Piece.
	OpenLo, OpenHi bool         // the end is left out
	Planar         bool         // the condition has two variables
	Where          []Constraint // and these are its comparisons
}

// PieceError is a fault in a list of pieces.
type PieceError struct {
	Index     int // the piece at fault, from 0
	Msg, Hint string
}

func (e *PieceError) Error() string { return e.Msg }

// part is a piece, or a stretch of the "otherwise" piece, with its place in the list.
type part struct {
	Piece
	index int
}

func (p part) isPoint() bool { return p.Lo == p.Hi }

// scale is what the rounding of an end near 0 is relative to.
func (p part) scale() float64 { return min(1, cmp.Or(p.Hi-p.Lo, 1)) }

// Assemble is Join for a closed function, without the warnings.
func Assemble(pieces []Piece) (Value, error) {
	v, _, err := Join(pieces, true)
	return v, err
}

// Join joins pieces, given in any order, into one function, which is +∞ where no
// piece applies. Holes and jumps are kept. A closed function takes its lower limit
// at a shared or open end, with a warning if another value was typed there; any
// other keeps what was typed. Its error is a *PieceError.
func Join(pieces []Piece, closed bool) (v Value, warnings []PieceError, err error) {
	if slices.ContainsFunc(pieces, func(p Piece) bool { return p.Planar || p.F.form == planeForm }) {
		if !closed {
			return v, nil, &PieceError{Msg: "a function of two variables is always closed", Hint: "leave out closed = false"}
		}
		v, err = assemblePlane(pieces)
		return v.Remembering(), nil, err
	}
	parts, otherwise, err := sortPieces(pieces)
	if err != nil {
		return v, nil, err
	}
	if err := meet(parts); err != nil {
		return v, nil, err
	}
	if otherwise != nil {
		parts = fillGaps(parts, *otherwise)
	}
	if closed {
		warnings = changedEnds(parts, otherwise)
		if parts, err = settlePoints(parts); err == nil {
			v, err = glue(parts)
		}
	} else {
		v, err = asTyped(parts, otherwise)
	}
	if err != nil {
		return Value{}, nil, err
	}
	if f, ok := v.PLQ(); ok && f.Domain().IsEmpty() {
		return Value{}, nil, &PieceError{Msg: "the function is +∞ everywhere: no piece has a finite value"}
	}
	return v.Remembering(), warnings, nil
}

// assemblePlane joins pieces of which some have two variables.
func assemblePlane(pieces []Piece) (Value, error) {
	if _, _, err := sortPieces(pieces); err != nil {
		return Value{}, err
	}
	pieces = slices.Clone(pieces)
	for i, p := range pieces {
		if p.Lo > -inf && !p.Otherwise && !p.Planar {
			p.Where = append(p.Where, Constraint{Constant(p.Lo), identity, p.OpenLo, false, "x >= " + phrase.Number(p.Lo)})
		}
		if p.Hi < inf && !p.Otherwise && !p.Planar {
			p.Where = append(p.Where, Constraint{identity, Constant(p.Hi), p.OpenHi, false, "x <= " + phrase.Number(p.Hi)})
		}
		pieces[i] = p
	}
	return planePieces(pieces)
}

func sortPieces(pieces []Piece) (parts []part, otherwise *part, err error) {
	for i, p := range pieces {
		switch {
		case !p.Otherwise:
			parts = append(parts, part{p, i})
		case otherwise == nil:
			otherwise = &part{p, i}
		default:
			msg := fmt.Sprintf(`pieces %d and %d are both "otherwise"`, otherwise.index+1, i+1)
			return nil, nil, &PieceError{i, msg, "give one of them a condition"}
		}
	}
	// Sorting by midpoints keeps the order when two ends differ by rounding.
	middle := func(p part) float64 {
		if p.Lo == -inf {
			return -inf
		}
		return p.Lo/2 + p.Hi/2
	}
	slices.SortStableFunc(parts, func(p, q part) int { return cmp.Compare(middle(p), middle(q)) })
	return parts, otherwise, nil
}

// meet makes the ends of sorted parts equal where they differ only by
// rounding, and refuses overlaps.
func meet(parts []part) error {
	for i := 1; i < len(parts); i++ {
		p, q := parts[i-1], &parts[i]
		if near(p.Hi, q.Lo, min(p.scale(), q.scale())) {
			if q.isPoint() {
				q.Lo, q.Hi = p.Hi, p.Hi
			} else if p.Hi < q.Hi {
				q.Lo = p.Hi
			}
		}
		if q.Lo < p.Hi || q.Hi == p.Lo {
			return overlap(p, *q)
		}
	}
	return nil
}

func overlap(p, q part) error {
	first, second := min(p.index, q.index), max(p.index, q.index)
	return &PieceError{
		second,
		fmt.Sprintf("two pieces cover %s: pieces %d and %d", describe(max(p.Lo, q.Lo), min(p.Hi, q.Hi)), first+1, second+1),
		`pieces may share only an end; "otherwise" covers what the others leave`,
	}
}

// describe writes an interval, or a point, for a message.
func describe(lo, hi float64) string {
	left, right := "[", "]"
	if lo == hi {
		return "x = " + phrase.Number(lo)
	}
	if lo == -inf {
		left = "("
	}
	if hi == inf {
		right = ")"
	}
	return left + phrase.Number(lo) + ", " + phrase.Number(hi) + right
}

func fillGaps(parts []part, otherwise part) []part {
	filled, end := make([]part, 0, 2*len(parts)+1), -inf
	fillTo := func(x float64) {
		if end < x {
			otherwise.Lo, otherwise.Hi = end, x
			filled = append(filled, otherwise)
		}
	}
	for _, p := range parts {
		fillTo(p.Lo)
		filled, end = append(filled, p), p.Hi
	}
	fillTo(inf)
	return filled
}

// settlePoints compares each piece x = a with the lower limit of the others at
// a. It drops one that equals the limit, and refuses one above it.
func settlePoints(parts []part) ([]part, error) {
	intervals := slices.DeleteFunc(slices.Clone(parts), part.isPoint)
	if len(intervals) == len(parts) || len(intervals) == 0 {
		return parts, nil
	}
	rest, err := glue(intervals)
	if err != nil {
		return nil, err
	}
	limitAt, err := rest.Evaluator()
	if err != nil { // the whole function fails likewise, where it is explained
		limitAt = func(float64) float64 { return inf }
	}
	var kept []part
	for _, p := range parts {
		if p.isPoint() {
			value, err := valueAt(p.F, p.Lo)
			if err != nil {
				return nil, p.failure(err)
			}
			limit := limitAt(p.Lo)
			if near(value.constant, limit, 1) {
				continue
			}
			if value.constant > limit {
				return nil, aboveLimit(p, value.constant, limit)
			}
			p.F = value
		}
		kept = append(kept, p)
	}
	return kept, nil
}

func aboveLimit(p part, value, limit float64) error {
	return &PieceError{
		p.index,
		fmt.Sprintf("the value %s at x = %s is above the limit %s there, so the function is not closed", phrase.Number(value), phrase.Number(p.Lo), phrase.Number(limit)),
		"leave this piece out: a function takes its lower limit at the end of a piece; to draw it as typed, write closed = false beside pieces",
	}
}

func (p part) failure(err error) error {
	return &PieceError{Index: p.index, Msg: "this piece cannot be used: " + err.Error()}
}

// glue returns the minimum of the parts, each taken as +∞ outside its interval.
func glue(parts []part) (Value, error) {
	if slices.ContainsFunc(parts, func(p part) bool { return p.F.form == numericForm || p.F.jumps != nil }) {
		var finite []graph.Part
		for _, p := range parts {
			if !p.F.Is(inf) {
				finite = append(finite, graph.Part{Lo: p.Lo, Hi: p.Hi, F: p.F.Node()})
			}
		}
		return fromNode(graph.Piecewise(finite)), nil
	}
	pieces := 0
	return splice(len(parts), func(i int) (Value, error) {
		p := parts[i]
		v, err := restrict(p.F, p.Lo, p.Hi)
		if err != nil {
			return v, p.failure(err)
		}
		if pieces += max(v.Size()-2, 1); pieces > MaxPieces { // without the infinite rows at its ends
			return v, p.failure(fmt.Errorf("it takes the function over the limit of %d pieces", MaxPieces))
		}
		return v, nil
	})
}

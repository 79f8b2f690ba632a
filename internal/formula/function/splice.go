package function

import (
	"errors"

	"figgen/pkg/plq"
)

// restrict returns v from lo to hi, and +∞ elsewhere.
func restrict(v Value, lo, hi float64) (Value, error) {
	restricted, err := Add(v, FromPLQ(plq.Indicator(lo, hi)))
	if errors.Is(err, plq.ErrEmptyDomain) {
		return Constant(inf), nil
	}
	return restricted, err
}

// splice returns the minimum of n PLQ functions whose domains run from left to
// right and share at most an end. It takes one pass over their pieces.
func splice(n int, stretch func(i int) (Value, error)) (Value, error) {
	if n == 1 {
		return stretch(0)
	}
	var rows plq.Matrix
	last := plq.Piece{Lo: -inf, Hi: -inf}
	for i := range n {
		v, err := stretch(i)
		if err != nil {
			return Value{}, err
		}
		f, _ := v.PLQ()
		for j := range f.Len() {
			p := f.Piece(j)
			switch {
			case p.C == inf:
				continue
			case p.Lo > last.Hi:
				rows = append(rows, [4]float64{p.Lo, 0, 0, inf})
			case p.Hi == last.Lo: // two isolated values at one point
				rows, p.C = rows[:len(rows)-1], min(p.C, last.C)
			}
			rows, last = append(rows, [4]float64{p.Hi, p.A, p.B, p.C}), p
		}
	}
	if last.Hi < inf {
		rows = append(rows, [4]float64{inf, 0, 0, inf})
	}
	f, err := plq.New(rows)
	return exactly(plq.Min(f, plq.Func{}), err) // Min merges the pieces that continue each other
}

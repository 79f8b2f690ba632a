package view

import (
	"math"

	"figgen/internal/geom"
)

var nothing = geom.Span{Lo: inf, Hi: -inf}

func spanOrAll(given *[2]float64) geom.Span {
	if given == nil {
		return geom.Span{Lo: -inf, Hi: inf}
	}
	return geom.Span{Lo: given[0], Hi: given[1]}
}

// hold grows a span to hold v, unless v is free or out of all range.
func hold(s geom.Span, v float64) geom.Span {
	if !(math.Abs(v) <= largest) {
		return s
	}
	return geom.Span{Lo: min(s.Lo, v), Hi: max(s.Hi, v)}
}

// join returns the least span that holds two.
func join(s, t geom.Span) geom.Span { return hold(hold(s, t.Lo), t.Hi) }

// padded adds a margin to a span, and gives a size to one that has none.
func padded(s geom.Span, margin float64) geom.Span {
	if s == nothing {
		s = geom.Span{}
	}
	if !resolved(s.Size(), s.Lo) {
		s = geom.Span{Lo: s.Lo - unitAt(s.Lo), Hi: s.Hi + unitAt(s.Lo)}
	}
	return s.Grow(margin)
}

// resolved reports whether floating point can draw a length at a position.
func resolved(length, at float64) bool { return length > max(resolution*math.Abs(at), smallest) }

// unitAt is the length to show round a position that has no scale of its own.
func unitAt(v float64) float64 { return max(1, 1e3*resolution*math.Abs(v)) }

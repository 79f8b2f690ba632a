package view

import (
	"math"

	"figgen/internal/geom"
)

var Nothing = geom.Span{Lo: inf, Hi: -inf}

func SpanOrAll(given *[2]float64) geom.Span {
	if given == nil {
		return geom.Span{Lo: -inf, Hi: inf}
	}
	return geom.Span{Lo: given[0], Hi: given[1]}
}

// Hold grows a span to hold v, unless v is free or out of all range.
func Hold(s geom.Span, v float64) geom.Span {
	if !(math.Abs(v) <= Largest) {
		return s
	}
	return geom.Span{Lo: min(s.Lo, v), Hi: max(s.Hi, v)}
}

// Join returns the least span that holds two.
func Join(s, t geom.Span) geom.Span { return Hold(Hold(s, t.Lo), t.Hi) }

// Padded adds a margin to a span, and gives a size to one that has none.
func Padded(s geom.Span, margin float64) geom.Span {
	if s == Nothing {
		s = geom.Span{}
	}
	if !Resolved(s.Size(), s.Lo) {
		s = geom.Span{Lo: s.Lo - UnitAt(s.Lo), Hi: s.Hi + UnitAt(s.Lo)}
	}
	return s.Grow(margin)
}

// Resolved reports whether floating point can draw a length at a position.
func Resolved(length, at float64) bool { return length > max(resolution*math.Abs(at), Smallest) }

// UnitAt is the length to show round a position that has no scale of its own.
func UnitAt(v float64) float64 { return max(1, 1e3*resolution*math.Abs(v)) }

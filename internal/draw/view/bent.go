package view

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// Bent returns a line or a region that is straight in data units as it shows on
// the plot's axes. On a log axis its edges are curves.
func (p *Plot) Bent(m mark.Mark) mark.Mark {
	if p.XScale == mark.Linear && p.YScale == mark.Linear || m.Shape != mark.Line && m.Shape != mark.Region {
		return m
	}
	const beyond = 0.05 // of the window, so that no edge made by the clipping shows
	scaled := p.Scaled()
	box := geom.Box{X: p.XScale.FromSpan(scaled.X.Grow(beyond)), Y: p.YScale.FromSpan(scaled.Y.Grow(beyond))}
	corners := slices.Concat(box.ClipLine(m.Points)...)
	if m.Shape == mark.Region {
		corners = box.ClipPolygon(m.Points)
		corners = slices.Concat(corners, corners[:min(1, len(corners))])
	}
	m.Points = slices.Clone(corners[:min(1, len(corners))])
	for i := 1; i < len(corners); i++ {
		m.Points = p.arc(m.Points, corners[i-1], corners[i], arcDepth)
	}
	return m
}

const (
	arcSag   = 0.03 // points that a chord may stray from an edge
	arcDepth = 48   // how often an edge may be halved
)

// arc appends the points of the straight edge from a to b, after a.
func (p *Plot) arc(points []geom.Point, a, b geom.Point, depth int) []geom.Point {
	m, u := geom.Pt(a.X/2+b.X/2, a.Y/2+b.Y/2), p.Unit()
	from, by, to := p.To(a), p.To(m), p.To(b)
	dx, dy := (to.X-from.X)/u.X, (to.Y-from.Y)/u.Y
	sag := math.Abs(dx*(by.Y-from.Y)/u.Y-dy*(by.X-from.X)/u.X) / math.Hypot(dx, dy)
	if depth == 0 || !(sag > arcSag) {
		return append(points, b)
	}
	return p.arc(p.arc(points, a, m, depth-1), m, b, depth-1)
}

// isStraight reports whether a mark shows an affine function, or what lies between two.
func isStraight(m mark.Mark) bool {
	return m.Role == mark.Support || m.Role == mark.Cone || m.Role == mark.Affine || m.Role == mark.Tangent
}

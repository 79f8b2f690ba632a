package usermarks

import (
	"slices"

	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// framedMembers is how many members stand for a family when a window is chosen.
const framedMembers = 5

// Overlays are the curves that the window of a function view is fitted to. Straight lines that
// only serve other curves are not among them, since a tangent would take the window far away.
var Overlays = quantity.Maybe(func(v quantity.Values) ([]view.Overlay, bool) {
	var subjects, lines []view.Overlay
	if f, exists := quantity.Drawn.Lookup(v); exists && len(Curves.In(v)) == 0 && f.Curve != nil {
		subjects = append(subjects, view.Overlay{Curve: window.Curve{Curve: f.Curve, On: geom.All}, Own: true})
	}
	for _, it := range slices.Concat(Curves.In(v), regions.In(v)) {
		if step := max(it.Members/(framedMembers-1), 1); it.Member%step != 0 && it.Member != it.Members-1 {
			continue
		}
		for _, c := range GraphsOf(it) {
			p, isPLQ := c.(plq.Func)
			straight := isPLQ && p.Len() == 1 && p.Piece(0).A == 0
			minor := isScenery(it) || it.Members > 0 || it.Get(regionAbove) != nil || it.Get(regionBelow) != nil
			f := view.Overlay{Curve: window.Curve{Curve: c, On: spanOn(it), Minor: minor}}
			if straight && (isScenery(it) || it.Members > 0 || it.Get(curveF) == nil) {
				lines = append(lines, f)
			} else {
				subjects = append(subjects, f)
			}
		}
	}
	if subjects == nil {
		return lines, lines != nil
	}
	return subjects, true
}, quantity.Drawn, Curves, regions)

// GraphsOf returns the functions of x whose graphs a curve or a region shows.
func GraphsOf(it quantity.Item) (graphs []quantity.Curve) {
	for _, key := range []quantity.Of[quantity.Formula]{curveF, regionAbove, regionBelow} {
		if f, given := key.Lookup(it.Values); given && f.Curve != nil {
			graphs = append(graphs, f.Curve)
		}
	}
	if g, given := curveSubdifferential.Lookup(it.Values); given && it.Get(curveSense) != nil {
		if slopes, err := slopesOf(g); err == nil {
			graphs = append(graphs, slopes)
		}
	} else if given {
		for _, upper := range []bool{false, true} {
			graphs = append(graphs, bound{g.Sub, curveEps.In(it.Values), upper})
		}
	}
	return graphs
}

// bound is a bound of x ↦ ∂εf(x) as a curve, which is +∞ where that is not finite.
type bound struct {
	epssub.Function
	eps   float64
	upper bool
}

func (b bound) Eval(x float64) float64 {
	v := b.Support(x, b.eps)
	s := v.Lower
	if b.upper {
		s = v.Upper
	}
	if !geom.Finite(s) {
		return inf
	}
	return s
}

func (b bound) Limits(x float64) (left, right float64) { return b.Eval(x), b.Eval(x) }

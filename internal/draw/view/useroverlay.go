package view

import (
	"slices"

	"figgen/internal/draw/sample"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// framedMembers is how many members stand for a family when a window is chosen.
const framedMembers = 5

// overlay is a curve of a function view.
type overlay struct {
	quantity.Curve
	own   bool // it is the view's f, drawn because the scene lists no curves
	minor bool // it is scenery, a member of a family or the edge of a region
}

// mainCurves returns the curves that are not minor, or all of them if there are none.
func mainCurves(all []overlay) (main []quantity.Curve) {
	only := slices.ContainsFunc(all, func(o overlay) bool { return !o.minor })
	for _, o := range all {
		if !only || !o.minor {
			main = append(main, o.Curve)
		}
	}
	return main
}

// overlays are the curves that the window of a function view is fitted to. Straight lines that
// only serve other curves are not among them, since a tangent would take the window far away.
var overlays = quantity.Maybe(func(v quantity.Values) ([]overlay, bool) {
	var subjects, lines []overlay
	if f, exists := quantity.Drawn.Lookup(v); exists && len(curves.In(v)) == 0 && f.Curve != nil {
		subjects = append(subjects, overlay{Curve: f.Curve, own: true})
	}
	for _, it := range slices.Concat(curves.In(v), regions.In(v)) {
		if step := max(it.Members/(framedMembers-1), 1); it.Member%step != 0 && it.Member != it.Members-1 {
			continue
		}
		for _, c := range graphsOf(it) {
			p, isPLQ := c.(plq.Func)
			straight := isPLQ && p.Len() == 1 && p.Piece(0).A == 0
			if on := spanOn(it); finite(on.Lo) || finite(on.Hi) {
				c = sample.Limited{Curve: c, On: on}
			}
			f := overlay{Curve: c, minor: isScenery(it) || it.Members > 0 || it.Get(regionAbove) != nil || it.Get(regionBelow) != nil}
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
}, quantity.Drawn, curves, regions)

// withoutFunction takes the graph of f out of a function view, and out of what its window is fitted to.
func withoutFunction(parts []part) (rest []part) {
	for _, p := range parts {
		switch p := p.(type) {
		case filled[*quantity.Func]:
		case filled[[]overlay]:
			if p.value = slices.DeleteFunc(slices.Clone(p.value), func(o overlay) bool { return o.own }); len(p.value) > 0 {
				rest = append(rest, p)
			}
		default:
			rest = append(rest, p)
		}
	}
	return rest
}

// graphsOf returns the functions of x whose graphs a curve or a region shows.
func graphsOf(it quantity.Item) (graphs []quantity.Curve) {
	for _, key := range []quantity.Of[quantity.Formula]{curveF, regionAbove, regionBelow} {
		if f, given := key.Lookup(it.Values); given && f.Curve != nil {
			graphs = append(graphs, f.Curve)
		}
	}
	if g, given := curveSubdifferential.Lookup(it.Values); given {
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
	if !finite(s) {
		return inf
	}
	return s
}

func (b bound) Limits(x float64) (left, right float64) { return b.Eval(x), b.Eval(x) }

package usermarks

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/formula/syntax"
	"figgen/internal/layout/mathtext"
	"figgen/internal/layout/numeral"
	"figgen/internal/layout/theme"
	"figgen/internal/quantity"
)

// mostNamed is the largest family whose members a legend can tell apart.
const mostNamed = 24

// namesEach reports whether the members of a family have different labels.
func namesEach(it quantity.Item) bool {
	return 0 < it.Members && it.Members <= mostNamed && itemLabel.In(it.Values).OfMember
}

// colorOf is the colour role that a theme gives a role and series.
func colorOf(role mark.Role, series int) string {
	return theme.ColorRole(&mark.Mark{Role: role, Series: series})
}

// ramped gives a family that has no colour a ramp, from the colour of its series to the next.
func ramped(s mark.Style, it quantity.Item, series int) mark.Style {
	if it.Get(itemColor) == nil {
		s.Color.Role, s.RampTo.Role, s.Ramp = colorOf(mark.UserCurve, series), colorOf(mark.UserCurve, series+1), alongFamily(it)
	}
	return s
}

// colorsTaken counts the colours that come before a curve's: one for each method and each curve, and two for a ramp.
func colorsTaken(p *view.Plot, it quantity.Item) (n int) {
	for _, m := range p.Beneath {
		if m.Role == mark.Path {
			n = max(n, m.Series+1)
		}
	}
	last := -1
	for _, other := range Curves.In(p.Values) {
		if other.Index >= it.Index {
			break
		}
		if other.Index != last && other.Get(itemColor) == nil && namesEach(other) {
			n++
		}
		last = other.Index
	}
	return n + it.Rank
}

// isAlone reports whether a curve is the only one of a view that draws none of its own.
func isAlone(p *view.Plot, it quantity.Item) bool {
	return p.Spec.Kind.Instead == CurvesKey && p.Spec.Given[CurvesKey] == 1 && it.Members == 0
}

// drawsOwn reports whether one of the curves looks like f.
func drawsOwn(p *view.Plot) bool {
	return slices.ContainsFunc(Curves.In(p.Values), looksOwn)
}

func looksOwn(it quantity.Item) bool {
	colors := itemColor.In(it.Values)
	return it.Members == 0 && (isOwn(curveF.In(it.Values).Typed) || len(colors) == 1 && colors[0].Role == colorOf(mark.Function, 0))
}

// roleOf gives a curve its role and series, from which a theme takes its colour and dashes.
func roleOf(p *view.Plot, it quantity.Item) (mark.Role, int) {
	isGraph := it.Get(curveSubdifferential) == nil
	colors := itemColor.In(it.Values)
	switch {
	case it.Members > 0:
	case looksOwn(it):
		return mark.Function, 0
	case isAlone(p, it) && !isGraph:
		return mark.Bound, 0
	case colors != nil && isScenery(it):
		return mark.UserCurve, 0
	case colors != nil: // dashes tell it from the others only where the theme has no colours
		return mark.UserCurve, it.Index + 1
	case isGraph && p.Spec.Kind.Instead == CurvesKey:
		return mark.Overlay, colorsTaken(p, it) + 1
	}
	return mark.UserCurve, colorsTaken(p, it)
}

// The widths of a curve of a family with one name, and of the only curve of its view, in points.
const familyWidth, loneWidth = 0.7, 1.4

// lookOf returns a mark with all that the parts of a curve share, and no points.
func lookOf(p *view.Plot, it quantity.Item) mark.Mark {
	m := styled("curve", it, mark.Line, mark.UserCurve)
	m.Role, m.Series = roleOf(p, it)
	family, each, alone := it.Members > 0, namesEach(it), isAlone(p, it)
	switch {
	case each:
		m.Style, m.Series = ramped(m.Style, it, m.Series), it.Member+1
	case family:
		m.Style.Width = cmp.Or(m.Style.Width, familyWidth)
	case alone:
		m.Style.Width = cmp.Or(m.Style.Width, loneWidth)
	}
	if family || isScenery(it) && m.Style.Color.Role == colorOf(mark.Tangent, 0) {
		m.Order = mark.Tangent // lines of construction would hide f
	}
	if family && !each || alone || p.Spec.InlineLegend { // a name that stands beside it needs no dashes
		m.Style.Dash = cmp.Or(m.Style.Dash, mark.Solid)
	}
	if m.Style.Color == (mark.Color{}) { // its dots and its band have other roles
		m.Style.Color.Role = colorOf(m.Role, m.Series)
	}
	if m.Role == mark.Overlay && !each && (!drawsOwn(p) || p.Spec.Kind.Plane && it.Get(itemData) != nil) { // the solid line is free for the first curve, or path
		m.Series--
	}

	label, named := itemLabel.Lookup(it.Values)
	m.Legend, m.Text = m.Text, ""
	if !named && (!isScenery(it) || isOwn(curveF.In(it.Values).Typed) && !family) {
		m.Legend = nameOf(p, it)
	}
	if !label.OfMember { // all members share one entry in the legend
		m.ID = fmt.Sprint("curve ", it.Index)
	}
	m.ID += " " + cmp.Or(label.Typed, m.Legend) // another view may have a curve in the same place of its list
	return m
}

// OwnName names the view's function in a legend. A letter that stands for a formula is explained only by the usual title.
func OwnName(p *view.Plot) string {
	if _, telling := p.Spec.Symbol(); !telling && (p.Spec.Title != nil || p.Spec.Hide[view.PartTitle]) {
		return mathtext.Formula(p.Spec.Function)
	}
	return p.TeX("$#$")
}

// nameOf names a curve that has no label by its formula.
func nameOf(p *view.Plot, it quantity.Item) string {
	if it.Get(curveAt) != nil {
		return ""
	}
	f := cmp.Or(curveF.In(it.Values), itemData.In(it.Values), curveSubdifferential.In(it.Values))
	isGraph := it.Get(curveSubdifferential) == nil
	name := mathtext.Formula(f.Typed)
	if isOwn(f.Typed) {
		name = OwnName(p)
	}
	if isGraph {
		return name
	}
	if !syntax.IsName(strings.TrimSpace(f.Typed)) {
		name = "$($" + name + "$)$"
	}
	if sense, given := curveSense.Lookup(it.Values); given {
		return senseSymbols[sense] + name
	}
	if eps := curveEps.In(it.Values); eps > 0 && !it.Values.Moves(curveEps) && it.Members == 0 {
		return `$\partial_{` + numeral.Each([]float64{eps})[0] + `}$` + name
	} else if eps > 0 || it.Values.Moves(curveEps) {
		return `$\partial_\varepsilon$` + name
	}
	return `$\partial$` + name
}

package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/formula/expr"
	"figgen/internal/layout/mathtext"
	"figgen/internal/layout/numeral"
	"figgen/internal/layout/theme"
	"figgen/internal/quantity"
)

var (
	curveF = quantity.Declare[quantity.Formula](&quantity.Key{Name: "f", Aliases: []string{"expr"}, Type: quantity.Function, Sizes: [2]int{1, 2},
		Doc: "A formula in x, which may use f and defined names."})
	curveSubdifferential = quantity.Declare[quantity.Formula](&quantity.Key{Name: "subdifferential", Type: quantity.Function, Need: quantity.NeedSolved,
		Doc: "A function, for the graph of its subdifferential."})
	curveEps = quantity.Declare[float64](&quantity.Key{Name: "eps", Aliases: []string{"epsilon"}, Limits: quantity.NonNegative,
		Doc: "The ε of that subdifferential. By default 0."})

	curvesKey = &quantity.Key{Name: "curves", Noun: "curve", Short: "f", Distinct: true,
		Doc: "Graphs to draw. In a function view they take the place of f.",
		Check: func(t quantity.Typed) *quantity.Fault {
			return cmp.Or(oneOf(t, "curve", `f = "conj(f)"`, curveF, curveSubdifferential), goesWith(t, curveEps, curveSubdifferential))
		},
		Counts: func(t quantity.Typed) bool {
			typed, _ := t(curveF)
			return !isOwn(typed) && !t.Has(itemColor)
		},
	}
	curves = markList(curvesKey, curveF, curveSubdifferential, curveEps, itemOn, itemLabel)
)

var curveLayer = &itemLayer{list: curves, layer: layer[quantity.Item]{
	interest: func(it quantity.Item, _ extent) (i interest) {
		for _, c := range graphsOf(it) {
			i.merge(holdEnds(c, it))
		}
		return i
	},
	marks: curveMarks,
}}

// isOwn reports whether a formula is the view's own function.
func isOwn(typed string) bool { return strings.TrimSpace(typed) == "f" }

// isScenery reports whether a curve is there to serve the others, as a tangent
// is: the scene says how or where to draw it, and does not name it.
func isScenery(it quantity.Item) bool {
	return it.Get(itemLabel) == nil && (it.Members > 0 || slices.ContainsFunc(
		[]quantity.Source{itemColor, itemStyle, itemWidth, itemOn}, func(k quantity.Source) bool { return it.Get(k) != nil }))
}

// mostNamed is the largest family whose members a legend can tell apart.
const mostNamed = 24

// namesEach reports whether the members of a family in a list have different labels.
func (p *Plot) namesEach(list quantity.Of[[]quantity.Item], it quantity.Item) bool {
	label := itemLabel.In(it.Values)
	if it.Members == 0 || it.Members > mostNamed || label.Fill == nil {
		return false
	}
	return slices.ContainsFunc(list.In(p.values), func(other quantity.Item) bool {
		return other.Index == it.Index && itemLabel.In(other.Values).String() != label.String()
	})
}

// ramped gives a family that has no colour a ramp, from the colour of its series to the next.
func ramped(s mark.Style, it quantity.Item, series int) mark.Style {
	if it.Get(itemColor) == nil {
		s.Color.Role = theme.ColorRole(&mark.Mark{Role: mark.UserCurve, Series: series})
		s.RampTo.Role = theme.ColorRole(&mark.Mark{Role: mark.UserCurve, Series: series + 1})
		s.Ramp = float64(it.Member) / float64(max(it.Members-1, 1))
	}
	return s
}

// The widths of a curve of a family, and of the only curve of its view, in points.
const familyWidth, loneWidth = 0.7, 1.4

// roleOf gives a curve its role and series, from which a theme takes its colour and dashes.
func (p *Plot) roleOf(it quantity.Item, alone bool) (mark.Role, int) {
	f, isGraph := curveF.Lookup(it.Values)
	colors := itemColor.In(it.Values)
	isSubject := len(colors) == 1 && colors[0].Role == theme.ColorRole(&mark.Mark{Role: mark.Function})
	switch {
	case it.Members > 0:
	case isGraph && isOwn(f.Typed), isSubject:
		return mark.Function, 0
	case alone && !isGraph:
		return mark.Bound, 0
	case colors != nil && isScenery(it):
		return mark.UserCurve, 0
	case colors != nil: // dashes tell it from the others only where the theme has no colours
		return mark.UserCurve, it.Index + 1
	case isGraph && p.spec.Kind.Instead == curvesKey:
		return mark.Overlay, it.Rank + 1
	}
	first := 0
	for _, m := range p.beneath {
		if m.Role == mark.Path { // each method has taken a colour
			first = max(first, m.Series+1)
		}
	}
	return mark.UserCurve, first + it.Rank
}

func curveMarks(it quantity.Item, p *Plot) []mark.Mark {
	style := styled("curve", it, mark.Line, mark.UserCurve)
	label, named := itemLabel.Lookup(it.Values)
	f, isGraph := curveF.Lookup(it.Values)
	alone := p.spec.Kind.Instead == curvesKey && p.spec.Given[curvesKey] == 1 && it.Members == 0

	role, series := p.roleOf(it, alone)
	if it.Members > 0 {
		style.Style.Width = cmp.Or(style.Style.Width, familyWidth)
	} else if alone {
		style.Style.Width = cmp.Or(style.Style.Width, loneWidth)
	}
	if it.Members > 0 || isScenery(it) && style.Style.Color.Role == theme.ColorRole(&mark.Mark{Role: mark.Tangent}) {
		style.Order = mark.Tangent // lines of construction would hide f
	}
	each := p.namesEach(curves, it)
	if each {
		style.Style, series = ramped(style.Style, it, series), it.Member+1
	}
	if it.Members > 0 && !each || alone || p.spec.InlineLegend { // a name that stands beside it needs no dashes
		style.Style.Dash = cmp.Or(style.Style.Dash, mark.Solid)
	}
	legend := label.String()
	if !named && (!isScenery(it) || isGraph && isOwn(f.Typed) && it.Members == 0) {
		legend = p.nameOf(it)
	}

	var marks []mark.Mark
	switch g, eps := curveSubdifferential.In(it.Values), curveEps.In(it.Values); {
	case isGraph && f.Plane != nil:
		return levelCurves(f.Func, p)
	case isGraph:
		marks = p.curve(drawn(f.Func), role, series, legend)
	case eps == 0:
		marks = p.subdifferential(g.Func, role, legend)
	default:
		marks = outline(p.overX(g.Sub, eps), role, series, legend)
		style.Style.Color.Role = cmp.Or(style.Style.Color.Role, theme.ColorRole(&mark.Mark{Role: role, Series: series}))
	}
	if label.Fill == nil { // all members share one entry in the legend
		style.ID = fmt.Sprint("curve ", it.Index, " ", legend)
	} else {
		style.ID += " " + label.Typed // another view may have a curve in the same place of its list
	}
	return p.restyled(marks, style, spanOn(it), alone, label.Typed)
}

// ownName names the view's function in a legend. A letter that stands for a formula is explained only by the usual title.
func (p *Plot) ownName() string {
	if _, telling := p.spec.Symbol(); !telling && (p.spec.Title != nil || p.spec.Hide[PartTitle]) {
		return mathtext.Formula(p.spec.Function)
	}
	return p.tex("$#$")
}

// nameOf names a curve that has no label by its formula.
func (p *Plot) nameOf(it quantity.Item) string {
	f, isGraph := curveF.Lookup(it.Values)
	if !isGraph {
		f = curveSubdifferential.In(it.Values)
	}
	name := mathtext.Formula(f.Typed)
	if isOwn(f.Typed) {
		name = p.ownName()
	}
	if isGraph {
		return name
	}
	if !expr.IsName(strings.TrimSpace(f.Typed)) {
		name = "$($" + name + "$)$"
	}
	if eps := curveEps.In(it.Values); eps > 0 && !it.Values.Moves(curveEps) && it.Members == 0 {
		return `$\partial_{` + numeral.Each([]float64{eps})[0] + `}$` + name
	} else if eps > 0 || it.Values.Moves(curveEps) {
		return `$\partial_\varepsilon$` + name
	}
	return `$\partial$` + name
}

// restyled gives the marks of a curve an item's style, and cuts them to its span. The grey
// of a function that is +∞ stays only if it is alone, since other curves may be finite there.
func (p *Plot) restyled(marks []mark.Mark, like mark.Mark, on mark.Span, alone bool, typed string) (out []mark.Mark) {
	box := mark.Box{X: mark.Span{Lo: max(on.Lo, -largest), Hi: min(on.Hi, largest)}, Y: mark.Span{Lo: -largest, Hi: largest}}
	for _, m := range marks {
		if m.Role == mark.Outside {
			if alone && on.Size() == inf {
				out = append(out, m)
			}
			continue
		}
		m.ID, m.Side, m.Order, m.Typed = like.ID, like.Side, like.Order, typed
		tint := cmp.Or(m.Style.Tint, like.Style.Tint) // a fast swing is filled solid
		if m.Style = like.Style; m.Shape != mark.Line {
			m.Style.Dash, m.Style.Width, m.Style.Tint = 0, 0, tint
		}
		if m.Shape == mark.Dots && m.Style.Color == (mark.Color{}) {
			m.Style.Color.Role = theme.ColorRole(&marks[0])
		}
		switch {
		case on.Lo == -inf && on.Hi == inf:
		case m.Shape == mark.Line:
			for _, m.Points = range box.ClipLine(m.Points) {
				out = append(out, m)
			}
			continue
		case m.Shape == mark.Region:
			m.Points = box.ClipPolygon(m.Points)
		default:
			m.Points = slices.DeleteFunc(slices.Clone(m.Points), func(q mark.Point) bool { return !on.Contains(q.X) })
		}
		out = append(out, m)
	}
	return out
}

// spanOn returns the abscissae to which an item is limited.
func spanOn(it quantity.Item) mark.Span {
	if on, given := itemOn.Lookup(it.Values); given {
		return mark.Span{Lo: on[0], Hi: on[1]}
	}
	return mark.Span{Lo: -inf, Hi: inf}
}

// holdEnds is the interest of a curve where an item cuts it off.
func holdEnds(c quantity.Curve, it quantity.Item) (i interest) {
	for _, x := range []float64{spanOn(it).Lo, spanOn(it).Hi} {
		if finite(x) {
			i.need(pt(x, c.Eval(x)))
		}
	}
	return i
}

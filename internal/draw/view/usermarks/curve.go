package usermarks

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/formula/function"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

var (
	curveF = quantity.Declare[quantity.Formula](&quantity.Key{Name: "f", Aliases: []string{"expr"}, Type: quantity.Function, Sizes: [2]int{1, 2},
		Doc: "A formula in x, which may use f and defined names."})
	curveSubdifferential = quantity.Declare[quantity.Formula](&quantity.Key{Name: "subdifferential", Type: quantity.Function, Need: quantity.NeedSolved, Unless: senseKey,
		Doc: "A function, for the graph of its subdifferential."})
	curveEps = quantity.Declare[float64](&quantity.Key{Name: "eps", Aliases: []string{"epsilon"}, Limits: quantity.NonNegative,
		Doc: "The ε of that subdifferential. By default 0."})

	// CurvesKey is the list of curves.
	CurvesKey = &quantity.Key{Name: "curves", Noun: "curve", Short: "f", Distinct: true,
		Doc: "Graphs to draw. In a function view they take the place of f.",
		Check: func(t quantity.Typed) *quantity.Fault {
			return cmp.Or(oneOf(t, "curve", `f = "conj(f)"`, curveF, curveSubdifferential, itemData, curveAt),
				goesWith(t, curveEps, curveSubdifferential), goesWith(t, itemUpto, itemData), goesWith(t, curveSense, curveSubdifferential),
				goesWith(t, curveAt, curveAlong), goesWith(t, curveAlong, curveAt), goesWith(t, segmentArrow, curveAt),
				goesWith(t, itemOn, curveF, curveSubdifferential, itemData), checkSense(t))
		},
		Counts: func(t quantity.Typed) bool {
			typed, _ := t(curveF)
			return !isOwn(typed) && !t.Has(itemColor)
		},
	}
	// Curves are the curves that a scene adds to a view.
	Curves = markList(CurvesKey, curveF, curveSubdifferential, curveEps, curveSense, itemData, itemUpto, curveAt, curveAlong, segmentArrow, itemOn, itemLabel)
)

var curveLayer = &view.ItemLayer{List: Curves, Points: pointsOf, LayerOf: view.LayerOf[quantity.Item]{
	Check: checkCurve,
	Wish: func(it quantity.Item, _ view.Extent) (i window.Wish) {
		i = holdRows(it)
		for _, c := range GraphsOf(it) {
			i.Merge(holdEnds(c, it))
			if it.Members == 0 {
				i.Beside = append(i.Beside, window.Curve{Curve: c, On: spanOn(it)})
			}
		}
		if it.Get(curveAt) != nil {
			i.Need(flat(pointsOf(it))...)
		}
		if g, given := curveSubdifferential.Lookup(it.Values); given && it.Get(curveSense) != nil {
			i.Merge(holdKinks(g.Curve, curveSense.In(it.Values), spanOn(it)))
		} else if given {
			i.Merge(holdRisers(g.Sub, curveEps.In(it.Values), spanOn(it)))
		}
		return i
	},
	Marks: curveMarks,
}}

func checkCurve(it quantity.Item, s *view.Spec) *quantity.Fault {
	if it.Get(curveSense) != nil {
		if _, err := slopesOf(curveSubdifferential.In(it.Values)); err != nil {
			return &quantity.Fault{At: curveSubdifferential, Origin: it.Origin, Msg: "the derivative of this function " + function.FaultOf(err).Predicate}
		}
	}
	fault := CheckGraphOfRows(curveF.In(it.Values), s)
	if fault == nil {
		return checkData(it, s)
	}
	fault.At, fault.Origin = curveF, it.Origin
	return fault
}

func checkSense(t quantity.Typed) *quantity.Fault {
	if t.Has(curveSense) && t.Has(curveEps) {
		return &quantity.Fault{At: curveEps, Msg: "a subdifferential with a sense has no eps"}
	}
	return nil
}

// isOwn reports whether a formula is the view's own function.
func isOwn(typed string) bool { return strings.TrimSpace(typed) == "f" }

// isScenery reports whether a curve is there to serve the others, as a tangent
// is: the scene says how or where to draw it, and does not name it.
func isScenery(it quantity.Item) bool {
	return it.Get(itemLabel) == nil && (it.Members > 0 || slices.ContainsFunc(
		[]quantity.Source{itemColor, itemStyle, itemWidth, itemOn}, func(k quantity.Source) bool { return it.Get(k) != nil }))
}

func curveMarks(it quantity.Item, p *view.Plot) []mark.Mark {
	look, on := lookOf(p, it), spanOn(it)
	f, isGraph := curveF.Lookup(it.Values)
	var marks []mark.Mark
	switch g, eps := curveSubdifferential.In(it.Values), curveEps.In(it.Values); {
	case it.Get(curveAt) != nil:
		return tracedMarks(curveAt.In(it.Values), mark.Arrows[segmentArrow.In(it.Values)], look, p)
	case it.Get(curveSense) != nil:
		marks = senseMarks(g, curveSense.In(it.Values), look, p)
	case it.Get(itemData) != nil:
		return cut(joinedRows(it, p, look), on)
	case isGraph && f.Plane != nil:
		return cut(restyledLevels(view.LevelCurves(f.Func, p), it, look), on)
	case isGraph && on.Size() == 0:
		marks = p.Ends([]sample.End{{X: on.Lo, Value: f.Curve.Eval(on.Lo), Left: inf, Right: inf}}, look.Series, look.Legend)
	case isGraph:
		marks = withoutOuterLimits(p.Curve(view.Drawn(f.Func), look.Role, look.Series, look.Legend), f.Curve, on)
	case eps == 0:
		marks = p.Subdifferential(g.Func, look.Role, look.Legend)
	default:
		marks = view.Outline(p.OverX(g.Sub, eps), look.Role, look.Series, look.Legend)
	}
	if !isAlone(p, it) || on.Size() < inf { // other curves may be finite where this one is +∞
		marks = slices.DeleteFunc(marks, func(m mark.Mark) bool { return m.Role == mark.Outside })
	}
	for i := range marks {
		restyle(&marks[i], look)
	}
	return cut(marks, on)
}

// restyle gives a part of a curve the look of the whole.
func restyle(m *mark.Mark, look mark.Mark) {
	if m.Role == mark.Outside {
		return
	}
	m.ID, m.Side, m.Order, m.Typed, m.Blank = look.ID, look.Side, look.Order, look.Typed, look.Blank
	tint := m.Style.Tint // a fast swing is filled solid
	if m.Style = look.Style; m.Shape == mark.Line {
		m.Series = look.Series
	} else {
		m.Style.Dash, m.Style.Width, m.Style.Tint = 0, 0, tint
	}
}

// restyledLevels gives the level curves of a function of two variables an item's colour and name. They stay thin and keep their values.
func restyledLevels(levels []mark.Mark, it quantity.Item, look mark.Mark) []mark.Mark {
	look.Style.Width = itemWidth.In(it.Values)
	if look.Role == mark.Overlay || look.Role == mark.UserCurve && it.Get(itemColor) == nil {
		look.Style.Dash = cmp.Or(look.Style.Dash, mark.Dashed) // to tell them from those of f in gray
	}
	if look.Legend != "" && it.Get(itemLabel) == nil {
		look.Legend = "level curves of " + look.Legend
	}
	for i := range levels {
		m := &levels[i]
		if m.Role != mark.Contour {
			continue
		}
		m.ID, m.Style = fmt.Sprint(look.ID, " ", it.Member, " ", m.ID), look.Style
		m.Legend, m.Typed, m.Blank = look.Legend, look.Typed, look.Blank
	}
	return levels
}

// withoutOuterLimits drops the open dots that a curve reaches only from outside a span.
func withoutOuterLimits(marks []mark.Mark, c quantity.Curve, on geom.Span) []mark.Mark {
	for i, m := range marks {
		if m.Role == mark.OpenEnd {
			marks[i].Points = slices.DeleteFunc(m.Points, func(q geom.Point) bool {
				if q.X != on.Lo && q.X != on.Hi {
					return false
				}
				left, right := c.Limits(q.X)
				fromLeft, fromRight := math.Abs(q.Y-left), math.Abs(q.Y-right)
				return q.X == on.Lo && fromLeft < fromRight || q.X == on.Hi && fromRight < fromLeft
			})
		}
	}
	return marks
}

// cut returns the parts of some marks that lie over a span, with its ends.
func cut(marks []mark.Mark, on geom.Span) (out []mark.Mark) {
	if on.Lo == -inf && on.Hi == inf {
		return marks
	}
	box := geom.Box{X: geom.Span{Lo: max(on.Lo, -window.Largest), Hi: min(on.Hi, window.Largest)}, Y: geom.Span{Lo: -window.Largest, Hi: window.Largest}}
	for _, m := range marks {
		switch m.Shape {
		case mark.Line:
			for _, m.Points = range box.ClipLine(m.Points) {
				out = append(out, m)
			}
			continue
		case mark.Region:
			m.Points = box.ClipPolygon(m.Points)
		default:
			m.Points = slices.DeleteFunc(m.Points, func(q geom.Point) bool { return !on.Contains(q.X) })
		}
		out = append(out, m)
	}
	return out
}

// spanOn returns the abscissae to which an item is limited.
func spanOn(it quantity.Item) geom.Span {
	if on, given := itemOn.Lookup(it.Values); given {
		return geom.Span{Lo: on[0], Hi: on[1]}
	}
	return geom.Span{Lo: -inf, Hi: inf}
}

// holdEnds is the wish of a curve where an item cuts it off.
func holdEnds(c quantity.Curve, it quantity.Item) (i window.Wish) {
	for _, x := range []float64{spanOn(it).Lo, spanOn(it).Hi} {
		if geom.Finite(x) {
			i.Need(geom.Pt(x, c.Eval(x)))
		}
	}
	return i
}

// holdRisers is the wish of ∂εf at the ends of its domain, where it runs on to infinity.
func holdRisers(f epssub.Function, eps float64, on geom.Span) (i window.Wish) {
	for side, x := range []float64{f.Domain().Lower, f.Domain().Upper} {
		if !geom.Finite(x) || !on.Contains(x) {
			continue
		}
		if v := f.Support(x, eps); !v.IsEmpty() {
			i.Need(geom.Pt(window.Free, v.Lower), geom.Pt(window.Free, v.Upper))
			i.Open[side] = true
		}
	}
	return i
}

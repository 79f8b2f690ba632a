package view

import (
	"slices"
	"strconv"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/layout/numeral"
	"figgen/internal/quantity"
)

// MaxLevels is the most level curves of one function.
const MaxLevels = 200 // that a scene may give

var givenLevels = quantity.Declare[[]float64](&quantity.Key{Name: "levels", Type: quantity.Numbers, Limits: quantity.Finite,
	Doc: "With two variables, the values of f whose level curves are drawn.", Most: MaxLevels, Distinct: true})

// A Relief is a function with the levels that the scene gives for it, if it does.
type Relief struct {
	f      *plane.Function
	levels []float64
	given  bool
}

func reliefIn(v quantity.Values, f *quantity.Func) Relief {
	levels, given := givenLevels.Lookup(v)
	return Relief{f.Plane, slices.Compact(slices.Sorted(slices.Values(levels))), given}
}

// ReliefOf declares a function with the levels at which it is drawn.
func ReliefOf(f quantity.Of[*quantity.Func]) quantity.Of[Relief] {
	return quantity.Derive(func(v quantity.Values) Relief { return reliefIn(v, f.In(v)) }, f, givenLevels)
}

// LevelLayer draws the level curves of a function, and greys the plane outside its domain.
func LevelLayer(f quantity.Of[*quantity.Func]) Layer {
	return &LayerOf[Relief]{Of: ReliefOf(f), Marks: ReliefMarks}
}

// ReliefMarks draws the level curves of a function.
func ReliefMarks(r Relief, p *Plot) []mark.Mark {
	if p.Spec.Kind.Instead != nil && p.Spec.Given[p.Spec.Kind.Instead] > 0 {
		return nil
	}
	frame, _ := p.Settled.(PlaneWindow)
	if !r.given {
		r.levels = frame.Levels
	}
	return append(p.outside(r.f, frame.Seeds), p.contours(r, frame.Seeds)...)
}

// LevelCurves draws a function of two variables that the scene adds to a view.
// It takes the view's levels where the curves take the place of f.
func LevelCurves(f *quantity.Func, p *Plot) []mark.Mark {
	if p.Spec.Kind.Instead == nil {
		return p.contours(Relief{f: f.Plane}, nil)
	}
	return p.contours(reliefIn(p.Values, f), nil)
}

func (p *Plot) contours(r Relief, seeds []geom.Point) (marks []mark.Mark) {
	legend := p.TeX("level curves of $#$")
	if p.Coarseness > 1 {
		if len(r.levels) == 0 && (r.given || contour.Sample(r.f.Eval, p.RoughWindow(), seeds...).Levels() == nil) {
			return nil
		}
		return []mark.Mark{Line(mark.Contour, legend, p.Corners()[:2]...)}
	}
	grid := contour.Sample(r.f.Eval, p.Window, seeds...)
	if r.levels == nil && !r.given {
		r.levels = grid.Levels()
	}
	texts := numeral.Each(r.levels)
	alike := len(slices.Compact(slices.Clone(texts))) < len(texts)
	for k, text := range texts {
		if alike {
			text = numeral.Exact(r.levels[k])
		}
		for _, curve := range grid.Curves(r.levels[k]) {
			m := Line(mark.Contour, legend, curve...)
			m.ID, m.Text = "level "+strconv.Itoa(k), "$"+text+"$"
			marks = append(marks, m)
		}
	}
	return marks
}

// RoughWindow is the window, made small in a sketch so that few samples cover it.
func (p *Plot) RoughWindow() mark.Window {
	w := p.Window
	if p.Coarseness > 1 {
		w.Width, w.Height = w.Width/8, w.Height/8
	}
	return w
}

// excess returns a function that is at most 0 just on the domain of f, and is continuous where f's constraints are.
func excess(f *plane.Function) contour.Func {
	constraints := f.Constraints().Function()
	return func(x, y float64) float64 {
		worst := constraints.Eval(x, y)
		if worst < 0 && !geom.Finite(f.Eval(x, y)) {
			return inf
		}
		return worst
	}
}

// outside greys the part of the window where f is +∞, and draws the edge of its domain.
func (p *Plot) outside(f *plane.Function, seeds []geom.Point) (marks []mark.Mark) {
	if len(f.Constraints()) == 0 && !slices.ContainsFunc(p.Corners(), func(c geom.Point) bool { return !geom.Finite(f.Eval(c.X, c.Y)) }) {
		return nil
	}
	w := p.RoughWindow()
	domain := contour.Regions(excess(f), w, seeds...)
	for _, r := range domain {
		for _, ring := range append(r.Holes, r.Outer) {
			for _, run := range p.ClipLine(append(ring, ring[0])) {
				edge := Line(mark.Function, "", run...)
				edge.Style = mark.Style{Width: 0.9, Shade: 0.4} // pale, so that a touching curve shows on it
				marks = append(marks, edge)
			}
		}
	}
	if len(domain) > 0 && len(marks) == 0 {
		return nil
	}
	for _, r := range contour.Outside(domain, w) {
		grey := Region(mark.Outside, p.TeX(`$# = +\infty$`), r.Outer...)
		grey.Holes = r.Holes
		marks = append(marks, grey)
	}
	return marks
}

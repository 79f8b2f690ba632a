package view

import (
	"math"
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
	filled bool
}

func reliefIn(v quantity.Values, f *quantity.Func) Relief {
	levels, given := givenLevels.Lookup(v)
	if f == nil { // the curves of the view stand in its place
		return Relief{}
	}
	return Relief{f.Plane, slices.Compact(slices.Sorted(slices.Values(levels))), given, Filled.In(v)}
}

// Exists reports whether there is a function to draw.
func (r Relief) Exists() bool { return r.f != nil }

// ReliefOf declares a function with the levels at which it is drawn.
func ReliefOf(f quantity.Of[*quantity.Func]) quantity.Of[Relief] {
	return quantity.Derive(func(v quantity.Values) Relief { return reliefIn(v, f.In(v)) }, f, givenLevels, Filled)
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
	return p.relief(r)
}

func (p *Plot) relief(r Relief) []mark.Mark {
	frame, _ := p.Settled.(PlaneWindow)
	if !r.given {
		r.levels = frame.Levels
	}
	return append(p.outside(r.f), p.contours(r)...)
}

// LevelCurves draws a function of two variables that the scene adds to a view.
// It takes the view's levels where the curves take the place of f.
func LevelCurves(f *quantity.Func, p *Plot) []mark.Mark {
	if p.Spec.Kind.Instead == nil {
		return p.contours(Relief{f: f.Plane})
	}
	r := reliefIn(p.Values, f)
	if r.filled = r.filled && !p.isFilled(); r.filled {
		return p.relief(r)
	}
	return p.contours(r)
}

func (p *Plot) contours(r Relief) (marks []mark.Mark) {
	legend, field := p.TeX("level curves of $#$"), contour.Of(r.f)
	if p.sinks(r.f) { // no level is to be sought along that edge, and bounds say nothing of it
		field = contour.Plain(func(x, y float64) float64 {
			if v := r.f.Eval(x, y); v > -math.MaxFloat64 {
				return v
			}
			return math.NaN()
		})
	}
	if r.levels == nil && !r.given {
		r.levels = contour.Levels(field, p.RoughWindow())
	}
	if len(r.levels) == 0 {
		return nil
	}
	texts := numeral.Each(r.levels)
	if len(slices.Compact(slices.Clone(texts))) < len(texts) {
		for k, level := range r.levels {
			texts[k] = numeral.Exact(level)
		}
	}
	if r.filled {
		marks = p.bands(r, texts)
	}
	if p.Coarseness > 1 {
		return append(marks, Line(mark.Contour, legend, p.Corners()[:2]...))
	}
	for k, level := range contour.Curves(field, p.Window, r.levels...) {
		p.Noted(level)
		for _, curve := range level.Lines {
			m := Line(mark.Contour, legend, curve...)
			m.ID, m.Text = "level "+strconv.Itoa(k), "$"+texts[k]+"$"
			if p.Spec.Hide[PartLevelValues] || r.filled { // the colour bar has them
				m.Text = ""
			}
			marks = append(marks, m)
		}
		if len(level.Dots) > 0 {
			m := Dots(mark.Contour, legend, level.Dots...)
			m.Style.Size = 0.6
			marks = append(marks, m)
		}
	}
	return marks
}

// Field returns a function for tracing, which is done in less detail in a sketch.
func (p *Plot) Field(f *plane.Function) contour.Field {
	field := contour.Of(f)
	if p.Coarseness > 1 {
		field.Cell, field.Cost = 6*field.Cell, 8*max(field.Cost, 20)
	}
	return field
}

// Shortfall is a set of ways in which tracing has run out of work.
type Shortfall uint32

// The shortfalls.
const (
	Rough    Shortfall = 1 << iota // level curves or sets have more detail than can be traced
	CutShort                       // a flow line has reached its limit
)

// FallShort remembers a shortfall.
func (p *Plot) FallShort(s Shortfall) { p.short.Or(uint32(s)) }

// Noted returns a picture, and remembers whether its work ran out.
func (p *Plot) Noted(picture contour.Picture) contour.Picture {
	if picture.Rough {
		p.FallShort(Rough)
	}
	return picture
}

// Shortfalls returns those of a frame, and of the frames drawn before it.
func (p *Plot) Shortfalls(v quantity.Values) Shortfall {
	if p.Spec.HasMarks() || p.Spec.Kind.Plane && p.Spec.Kind.Instead != nil {
		p.Marks(v)
	}
	return Shortfall(p.short.Load())
}

// RoughWindow is the window, made small in a sketch so that few samples cover it.
func (p *Plot) RoughWindow() mark.Window {
	w := p.Window
	if p.Coarseness > 1 {
		w.Width, w.Height = w.Width/8, w.Height/8
	}
	return w
}

// sinks reports whether f is −∞ at a corner of the window, as a dual function is if it is so anywhere in it.
func (p *Plot) sinks(f *plane.Function) bool {
	return slices.ContainsFunc(p.Corners(), func(c geom.Point) bool { return f.Eval(c.X, c.Y) == -math.MaxFloat64 })
}

// outside greys the part of the window where f is infinite, and draws the edge of its domain.
func (p *Plot) outside(f *plane.Function) (marks []mark.Mark) {
	legend, soars := `$# = +\infty$`, slices.ContainsFunc(p.Corners(), func(c geom.Point) bool { return !geom.Finite(f.Eval(c.X, c.Y)) })
	switch sinks := p.sinks(f); {
	case sinks && soars:
		legend = `$# = \pm\infty$`
	case sinks:
		legend = `$# = -\infty$`
	case !soars && len(f.Constraints()) == 0:
		return nil
	}
	w := p.RoughWindow()
	domain := contour.Below(contour.Domain(f), w, 0)
	edge := mark.Mark{Role: mark.Function, Style: mark.Style{Color: mark.Color{Role: "outside"}, Shade: 0.35, Width: 1.1}} // grey, as no level curve is
	for _, line := range append(domain.Borders(), domain.Lines...) {
		for _, edge.Points = range p.ClipLine(line) {
			marks = append(marks, edge)
		}
	}
	if edge.Shape, edge.Points = mark.Dots, domain.Dots; len(edge.Points) > 0 && p.Coarseness == 1 {
		marks = append(marks, edge)
	}
	if len(domain.Regions) > 0 && len(marks) == 0 {
		return nil
	}
	for _, r := range contour.Outside(domain.Regions, w) {
		grey := Region(mark.Outside, p.TeX(legend), r.Outer...)
		grey.Holes = r.Holes
		marks = append(marks, grey)
	}
	return marks
}

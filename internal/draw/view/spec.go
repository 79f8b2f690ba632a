// Package view turns the quantities of one frame into marks. A kind of view is a list of
// layers. A layer takes one quantity, and says what a window should hold of it and what to
// draw in a given window. The kinds and the user's marks are in the packages below this one.
package view

import (
	"slices"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/quantity"
)

// Spec is what a scene says of one view for all of its frames.
type Spec struct {
	Kind *Kind
	X, Y *[2]float64 // the window, finite and increasing; nil is automatic

	Title, XLabel, YLabel *string // nil takes the kind's own; "" draws none
	Hide                  Hidden
	Look

	Function string                // the formula that this view shows in place of f, if any
	Shown    []*quantity.Param     // the swept parameter, and those that this view sets for itself
	Given    map[*quantity.Key]int // the keys of the kind that the scene gives, with the lengths of lists
	HasTicks [2]bool               // the scene gives the ticks of x, and of y
	// Exact views have ε = 0 in every frame, so they speak of ∂f.
	Exact bool
	// Group is the same for views that differ only in their parameters. They invite
	// comparison, so they share a window and a legend.
	Group string
}

// Look is how a view's axes and legend are drawn.
type Look struct {
	Axes           mark.Axes
	XScale, YScale mark.Scale
	EqualAspect    bool
	AspectGiven    bool // by the scene
	InlineLegend   bool
	WholeX         bool // the abscissa counts, so its ticks are whole numbers
}

// The texts round a plot. TitleKey serves the figure too.
var (
	TitleKey   = Caption("title", "The view's title.")
	AxisLabels = []quantity.Source{Caption("xlabel", "The label of the horizontal axis."), Caption("ylabel", "The label of the vertical axis.")}
)

// Caption declares a key whose text may print values.
func Caption(name, doc string) quantity.Of[quantity.Caption] {
	return quantity.Declare[quantity.Caption](&quantity.Key{Name: name, Type: quantity.Text, Doc: doc})
}

// Settle completes the Spec, once Given is known.
func (s *Spec) Settle() {
	for i, list := range tickLists {
		_, s.HasTicks[i] = s.Given[list.Declared().(*quantity.Key)]
	}
}

// FindExact sets Exact, from the first frame of each view. A view that is compared with one of another ε keeps its ε.
func FindExact(specs []*Spec, first []quantity.Values) {
	enlarged := map[string]bool{}
	for i, s := range specs {
		eps, uses := quantity.Eps.Lookup(first[i])
		enlarged[s.Group] = enlarged[s.Group] || !uses || eps > 0 || first[i].Moves(quantity.Eps) || s.Kind.FromZero
	}
	for _, s := range specs {
		s.Exact = !enlarged[s.Group]
	}
}

// in returns the Spec as it holds in a frame, to which a slider may have given another ε.
func (s *Spec) in(v quantity.Values) *Spec {
	if !s.Exact || quantity.Eps.In(v) == 0 {
		return s
	}
	enlarged := *s
	enlarged.Exact = false
	return &enlarged
}

// HasMarks reports whether the scene adds anything to the view.
func (s *Spec) HasMarks() bool {
	return slices.ContainsFunc(s.Kind.Marks, func(l Layer) bool { return s.Given[l.shows().Declared().(*quantity.Key)] > 0 })
}

// TitleIn returns the title that the scene gives the view, with its values in one frame.
func (s *Spec) TitleIn(v quantity.Values) string { return TitleKey.In(v).String() }

// LabelsIn returns the labels of the axes: the scene's, with their values, or else the kind's.
func (s *Spec) LabelsIn(v quantity.Values) (x, y string) {
	labels := []string{s.Kind.XLabel, s.Kind.YLabel}
	if s.Kind.YLabelIn != nil {
		labels[1] = s.Kind.YLabelIn(v)
	}
	if name, _ := s.Symbol(); strings.HasSuffix(name, "^*}") { // the variable of a conjugate is a slope
		for i, label := range labels {
			labels[i] = strings.NewReplacer("$x$", "$s$", "$s$", "$x$").Replace(label)
		}
	}
	for i, key := range AxisLabels {
		if c, given := v.Get(key).(quantity.Caption); given {
			labels[i] = c.String()
		}
	}
	return labels[0], labels[1]
}

// Shows returns the quantities that the view draws, without those that it hides.
func (s *Spec) Shows() []quantity.Source {
	sources := append([]quantity.Source{TitleKey}, AxisLabels...)
	for _, l := range s.Kind.allLayers() {
		if !s.Hide[l.hiddenBy()] {
			sources = append(sources, l.shows())
		}
	}
	return sources
}

func (s *Spec) parts(v quantity.Values) []part {
	var parts []part
	for _, l := range s.Kind.allLayers() {
		if !s.Hide[l.hiddenBy()] {
			parts = append(parts, l.parts(v)...)
		}
	}
	if s.Hide[PartFunction] && s.Kind.Instead != nil {
		return withoutFunction(parts)
	}
	return parts
}

// Check returns what is wrong with one frame of the view.
func (s *Spec) Check(v quantity.Values) (faults []*quantity.Fault) {
	for _, part := range s.parts(v) {
		if fault := part.check(s); fault != nil {
			faults = append(faults, fault)
		}
	}
	return faults
}

// UserPoints lists the coordinates of the user's marks that move in a frame, and if asked of the others too.
func (s *Spec) UserPoints(v quantity.Values, still bool) (points []quantity.Point) {
	for _, l := range s.Kind.allLayers() {
		if l, ok := l.(*ItemLayer); ok && l.Points != nil {
			for _, it := range l.List.In(v) {
				if still || it.Moves {
					points = append(points, l.Points(it)...)
				}
			}
		}
	}
	return points
}

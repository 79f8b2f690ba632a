package view

import (
	"figgen/internal/draw/mark"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// Extent is how far a view's values range over a sweep.
type Extent struct {
	Xbar, Eps geom.Span
	Room      [2]float64 // the greatest distances from x̄ to the left and right ends of the domain
}

func (e *Extent) add(q quantity.Query) {
	d := q.F.Sub.Domain()
	x := d.Project(q.Xbar)
	e.Xbar, e.Eps = window.Hold(e.Xbar, q.Xbar), window.Hold(e.Eps, q.Eps)
	e.Room = [2]float64{max(e.Room[0], x-d.Lower), max(e.Room[1], d.Upper-x)}
}

// Heights returns the values of a convex function across a span.
func Heights(f epssub.Function, span geom.Span) []float64 {
	return window.Heights(window.Curve{Curve: Convex{f}, On: SpanOf(f.Domain())}, span, mark.Linear)
}

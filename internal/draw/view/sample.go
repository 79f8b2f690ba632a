package view

import (
	"figgen/internal/draw/sample"
	"figgen/internal/geom"
	"figgen/pkg/epssub"
)

// Grid returns the plot as a sampler sees it.
func (p *Plot) Grid() sample.Grid { return sample.NewGrid(p.Window, p.Coarseness) }

// Space returns the plot as the follower of a path sees it.
func (p *Plot) Space() sample.Space {
	if p.Spec.Kind.Space != nil {
		return p.Spec.Kind.Space(p)
	}
	return sample.PlaneOf(p.Window)
}

// GraphOf samples a convex function over a span.
func (p *Plot) GraphOf(span geom.Span, knots []float64, f func(float64) float64) [][]geom.Point {
	if knots = sample.Within(knots, p.X); len(knots) > sample.MaxKnots {
		knots = nil
	}
	var lines [][]geom.Point
	for _, run := range p.Grid().Sets(span, knots, func(x float64) epssub.Interval {
		y := f(x)
		return epssub.Interval{Lower: y, Upper: y}
	}) {
		line, _ := sample.Edges(run)
		lines = append(lines, line)
	}
	return lines
}

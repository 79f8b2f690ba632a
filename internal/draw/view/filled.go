package view

import (
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/quantity"
)

// Filled asks for the bands between level curves to be tinted.
var Filled = quantity.Declare[bool](&quantity.Key{Name: "filled", Type: quantity.Bool, Distinct: true,
	Doc: "With two variables, tints the bands between the level curves, and adds a colour bar."})

// bands paints the domain, and over it each sublevel set from the highest down. Bands that only met would leave seams.
// Each band has a mark for the colour bar, even if nothing of it shows.
func (p *Plot) bands(r Relief, texts []string) (marks []mark.Mark) {
	const usualLevels = 12 // more of them share the work
	field := contour.Of(r.f)
	if len(r.levels) > usualLevels {
		field.Cost = max(field.Cost, 20) * len(r.levels) / usualLevels
	}
	for k := len(r.levels); k >= 0; k-- {
		m := mark.Mark{Shape: mark.Region, Role: mark.Fill, Style: mark.Style{Ramp: float64(k) / float64(len(r.levels))}}
		if k < len(r.levels) {
			m.Upto = "$" + texts[k] + "$"
		}
		var set contour.Picture
		switch {
		case p.Coarseness > 1:
		case k == len(r.levels):
			set = contour.Below(contour.Domain(r.f), p.Window, 0)
		default:
			set = p.Noted(contour.Below(field, p.Window, r.levels[k]))
		}
		if set.Regions == nil {
			marks = append(marks, m)
		}
		for _, region := range set.Regions {
			m.Points, m.Holes = region.Outer, region.Holes
			marks = append(marks, m)
		}
	}
	return marks
}

// isFilled reports whether an earlier layer has tinted the plot.
func (p *Plot) isFilled() bool {
	return slices.ContainsFunc(p.Beneath, func(m mark.Mark) bool { return m.Role == mark.Fill })
}

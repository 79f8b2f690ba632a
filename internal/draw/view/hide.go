package view

import (
	"iter"
	"maps"

	"figgen/internal/draw/mark"
	"figgen/internal/quantity"
)

// Hidden is the set of parts that a view leaves out, by their names in Parts.
type Hidden map[string]bool

// The parts of a view that can be hidden.
const (
	PartTitle       = "title"
	PartLegend      = "legend"
	PartReadout     = "readout"
	PartGrid        = "grid"
	PartShading     = "shading"
	PartInterval    = "interval"
	PartFunction    = "function"
	PartCone        = "cone"
	PartJumps       = "jumps"
	PartLevelValues = "level-values"
)

// Parts lists what `hide` takes.
func Parts() []string {
	return []string{PartTitle, PartLegend, PartReadout, PartGrid, PartShading, PartInterval, PartFunction, PartCone, PartJumps, PartLevelValues}
}

func (s *Spec) hides(m mark.Mark) bool {
	switch m.Role {
	case mark.Outside, mark.Band, mark.Cone:
		return m.Shape == mark.Region && s.Hide[PartShading]
	case mark.Interval, mark.Guide:
		return s.Hide[PartInterval]
	}
	return false
}

// Hides reports whether some frame has more marks or texts with a part than without it.
func (f *Framing) Hides(part string, w mark.Window, frames iter.Seq[quantity.Values]) bool {
	other := *f.spec
	other.Hide = maps.Collect(maps.All(other.Hide))
	other.Hide[part] = !other.Hide[part]
	with, without := f.Plot(w), f.Plot(w)
	with.Spec = &other
	count := func(marks []mark.Mark) (n int) {
		for _, m := range marks {
			n += len(m.Points) + len(m.Text)
		}
		return n
	}
	for v := range frames {
		if count(with.Marks(v)) != count(without.Marks(v)) {
			return true
		}
	}
	return false
}

package plane

import (
	"math"

	"figgen/internal/formula/interval"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Bounds describes a function over a box, up to the rounding of its formula.
type Bounds struct {
	// Value holds every finite value, and is empty if there is none. That includes limits, such as that
	// of x·log(x) on the edge x = 0, but for one at a pole that is taken from outside the box.
	Value geom.Span
	// Slope holds the derivatives by x and by y, on both sides of kinks, and Bend the
	// second derivatives along each. A jump counts as an infinite slope, and a kink as an infinite bend.
	Slope, Bend [2]geom.Span
	// Each of these is set only if it is certain, and implies those before it. They speak
	// of f within the box, so a kink or a jump along one of its sides need not count.
	Whole      bool // f is finite at every point
	Continuous bool // and does not jump
	Smooth     bool // and has no kink
}

// widened adds the points that are within rounding of a span, and so are taken to be on its kinks and edges.
func widened(s geom.Span) geom.Span {
	if s.IsEmpty() {
		return s
	}
	return geom.Span{Lo: s.Lo - tol.Steps*max(1, math.Abs(s.Lo)), Hi: s.Hi + tol.Steps*max(1, math.Abs(s.Hi))}
}

// Bounds encloses f over a box, which may be unbounded.
func (f *Function) Bounds(box geom.Box) Bounds {
	var along [2]interval.Bounds
	f.OverBox([]geom.Span{box.X, box.Y}, along[:])
	if along[0].Value.IsEmpty() { // the box may still touch the domain
		f.OverBox([]geom.Span{widened(box.X), widened(box.Y)}, along[:])
		along[0].May |= interval.Undefined
	}
	x, y := along[0], along[1]
	return Bounds{
		Value: x.Value, Slope: [2]geom.Span{x.Slope, y.Slope}, Bend: [2]geom.Span{x.Bend, y.Bend},
		Whole: x.May&^interval.Jump == 0, Continuous: x.Continuous(),
		Smooth: x.Continuous() && geom.Finite(x.Bend.Size()+y.Bend.Size()),
	}
}

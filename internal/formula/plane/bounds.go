package plane

import (
	"figgen/internal/formula/interval"
	"figgen/internal/geom"
)

// Bounds describes a function over a box, up to the rounding of its formula.
type Bounds struct {
	// Value holds every finite value of the formula, and is empty if there is none.
	// It knows nothing of limits, such as that of x·log(x) on the edge x = 0.
	Value geom.Span
	// Slope holds the derivatives by x and by y, on both sides of kinks, and Bend the
	// second derivatives along each. A jump counts as an infinite slope, and a kink as an infinite bend.
	Slope, Bend [2]geom.Span
	// Each of these is set only if it is certain, and implies those before it.
	Whole      bool // f is finite at every point
	Continuous bool // and does not jump
	Smooth     bool // and has no kink
}

// Bounds encloses f over a box, which may be unbounded.
func (f *Function) Bounds(box geom.Box) Bounds {
	var along [2]interval.Bounds
	f.OverBox([]geom.Span{box.X, box.Y}, along[:])
	x, y := along[0], along[1]
	return Bounds{
		Value: x.Value, Slope: [2]geom.Span{x.Slope, y.Slope}, Bend: [2]geom.Span{x.Bend, y.Bend},
		Whole: x.May&^interval.Jump == 0, Continuous: x.Continuous(),
		Smooth: x.Continuous() && geom.Finite(x.Bend.Size()+y.Bend.Size()),
	}
}

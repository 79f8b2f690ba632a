package method

import (
	"math"
	"sync"

	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/method/model"
)

// OnPlane returns the Problem of a convex function of two variables.
func OnPlane(f *plane.Function) Problem {
	return &planar{f: f, least: sync.OnceValue(func() float64 {
		_, value, _ := f.Minimum() // the infimum, if there is no minimum
		return value
	})}
}

type planar struct {
	f     *plane.Function
	least func() float64
}

func pair(x geom.Point) geom.Point { return geom.Pt(x.X, x.Y) }

// found returns the result of a search, which is not finite if that failed.
func found(p geom.Point, err error) geom.Point {
	if err != nil {
		return geom.Point{X: math.NaN(), Y: math.NaN()}
	}
	return geom.Point{X: p.X, Y: p.Y}
}

func (p *planar) Variables() int                          { return 2 }
func (p *planar) Eval(x geom.Point) float64               { return p.f.Eval(x.X, x.Y) }
func (p *planar) Least() float64                          { return p.least() }
func (p *planar) Prox(x geom.Point, t float64) geom.Point { return found(p.f.Prox(t, pair(x))) }

// Project goes all the way to an open edge at 0, where the plane's own stops just inside.
func (p *planar) Project(x geom.Point) geom.Point {
	y := found(p.f.Project(pair(x)))
	if math.Abs(y.X) <= rounding*math.Abs(x.X) {
		y.X = 0
	}
	if math.Abs(y.Y) <= rounding*math.Abs(x.Y) {
		y.Y = 0
	}
	return y
}

func (p *planar) Shortest(x geom.Point, eps float64) (geom.Point, bool) {
	set := p.f.Subdifferential(pair(x), eps)
	if set.Empty() {
		return geom.Point{}, false
	}
	s := found(set.Shortest(), nil)
	return s, s.IsFinite()
}

func (p *planar) Search(x, d geom.Point) (geom.Point, bool) {
	t, err := p.f.LineMinimum(pair(x), pair(d))
	return x.Step(t, d), err == nil
}

func (p *planar) Minimiser(x geom.Point) (geom.Point, bool) {
	y := found(p.f.NearestMinimiser(pair(x)))
	return y, y.IsFinite()
}

// Kink looks at the first few points, and wherever the branch of the formula changes from one point to the next.
func (p *planar) Kink(points []geom.Point) (geom.Point, bool) {
	const few, halvings = 3, 80
	branch := func(x geom.Point) uint64 {
		_, id := p.f.Branch(x.X, x.Y)
		return id
	}
	for i, x := range points {
		if i > 0 && branch(points[i-1]) != branch(x) {
			from, id := points[i-1], branch(x)
			for range halvings {
				if middle := x.Step(0.5, from.Sub(x)); branch(middle) == id {
					x = middle
				} else {
					from = middle
				}
			}
			x = tidy(x, points[i])
		} else if i >= few {
			continue
		}
		for _, d := range [...]geom.Point{{X: 1}, {Y: 1}} {
			before, after := -p.f.Slope(pair(x), pair(d.Over(-1))), p.f.Slope(pair(x), pair(d))
			if after > before && isKink(p, x, d, before, after) {
				return x, true
			}
		}
	}
	return geom.Point{}, false
}

func (p *planar) Constraints() (model.Set, string) {
	inf := math.Inf(1)
	set := model.Set{Box: model.Box{Lo: geom.Point{X: -inf, Y: -inf}, Hi: geom.Point{X: inf, Y: inf}}}
	for _, c := range p.f.Constraints() {
		if !c.Linear {
			return model.Set{}, c.Text
		}
		set.Sides = append(set.Sides, model.HalfPlane{Normal: found(c.Normal, nil), Offset: c.Offset})
	}
	return set, ""
}

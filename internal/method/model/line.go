package model

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/geom"
	"figgen/pkg/plq"
)

// crossing returns where, with one variable, c meets the steeper cut d, which is between their points.
func (c *Cut) crossing(d Cut) float64 {
	return min(max(c.At.X+(c.Value-d.Eval(c.At))/(d.Slope.X-c.Slope.X), c.At.X), d.At.X)
}

// valley holds the cuts that decide the minimum of a model of one variable. As
// all are tangents of one convex function, they are the last that falls, any
// that is level, and the first that rises. Each may be missing.
type valley struct{ falling, level, rising *Cut }

func (v *valley) add(c Cut) {
	switch {
	case c.Slope.X == 0:
		v.level = &c
	case c.Slope.X < 0 && (v.falling == nil || c.At.X > v.falling.At.X):
		v.falling = &c
	case c.Slope.X > 0 && (v.rising == nil || c.At.X < v.rising.At.X):
		v.rising = &c
	}
}

func (v *valley) cuts() (cuts []Cut) {
	for _, c := range [...]*Cut{v.falling, v.level, v.rising} {
		if c != nil {
			cuts = append(cuts, *c)
		}
	}
	return cuts
}

// lowest returns the point from lo to hi, nearest to x, at which the model is lowest.
func (v *valley) lowest(lo, hi, x float64) float64 {
	switch {
	case v.level != nil:
		if v.falling != nil {
			lo = v.falling.crossing(*v.level)
		}
		if v.rising != nil {
			hi = v.level.crossing(*v.rising)
		}
		return min(max(x, lo), hi)
	case v.rising == nil:
		return hi
	case v.falling == nil:
		return lo
	}
	return v.falling.crossing(*v.rising)
}

// Envelope returns the maximum of tangents to a convex function of one variable,
// in which each holds from its crossing with the one before to that with the next.
func Envelope(cuts []Cut) (plq.Func, error) {
	sorted := slices.SortedFunc(slices.Values(cuts), func(c, d Cut) int { return cmp.Compare(c.At.X, d.At.X) })
	var rows plq.Matrix
	c := sorted[0]
	for _, d := range sorted[1:] {
		if d.Slope.X <= c.Slope.X {
			continue
		}
		if x := c.crossing(d); len(rows) == 0 || x > rows[len(rows)-1][0] {
			rows = append(rows, [4]float64{x, 0, c.Slope.X, c.Eval(geom.Point{})})
		}
		c = d
	}
	return plq.New(append(rows, [4]float64{math.Inf(1), 0, c.Slope.X, c.Eval(geom.Point{})}))
}

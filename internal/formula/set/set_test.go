package set_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/set"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func written(src string) set.Set {
	s, _, err := must(expr.Scope{}.ParseComparisons(src)).Set(nil)
	return must(s, err)
}

type random struct{ *rand.Rand }

func (r random) point(size float64) geom.Point {
	return geom.Pt(r.NormFloat64(), r.NormFloat64()).Times(size)
}

func (r random) points(most int) (all []geom.Point) {
	for range 1 + r.IntN(most) {
		all = append(all, r.point(2))
	}
	return all
}

const kinds = 9

// convex returns a set near 0 of one kind. Polygons and cones may be thin.
func (r random) convex(kind int) set.Set {
	switch kind {
	case 0:
		return must(set.Hull(r.points(7)))
	case 1:
		return must(set.Image(geom.Matrix{r.point(1), r.point(1)}, must(set.Ball(r.point(1), 1, 2))))
	case 2:
		return must(set.Cone(r.points(3)))
	case 3, 4, 5:
		return must(set.Sum(r.convex(kind%3), r.convex((kind+1)%3)))
	case 6:
		return must(set.Hull(r.points(2), r.convex(1)))
	case 7:
		return written(fmt.Sprintf("x^2 + 2y^2 <= 4 and %f x + %f y <= 0.3", r.NormFloat64(), r.NormFloat64()))
	}
	return written(fmt.Sprintf("y >= %f (x - %f)^2 - 1", 0.2+r.Float64(), r.Float64()))
}

// forSets checks a property on sets of every kind, near the origin and far from it.
func forSets(t *testing.T, check func(r random, c set.Set, place geom.Point) (got, want float64)) {
	for seed := range 3 * kinds {
		for _, far := range []float64{0, 1e5} {
			r := random{rand.New(rand.NewPCG(uint64(seed), 20))}
			place := r.point(far)
			c := must(set.Translate(r.convex(seed%kinds), place))
			for range 3 {
				if got, want := check(r, c, place); got != want && !(math.Abs(got-want) <= tol.Promised*max(1, math.Abs(want))) {
					t.Errorf("seed %d, kind %d, %g away: got %v, want %v", seed, seed%kinds, far, got, want)
				}
			}
		}
	}
}

func TestSupportOfASumIsTheSumOfSupports(t *testing.T) {
	forSets(t, func(r random, c set.Set, place geom.Point) (float64, float64) {
		other, d := r.convex(r.IntN(7)), r.point(1)
		return must(set.Support(must(set.Sum(c, other)), d)) - d.Dot(place), must(set.Support(c, d)) + must(set.Support(other, d)) - d.Dot(place)
	})
}

func TestBipolarIsTheHullWithTheOrigin(t *testing.T) {
	forSets(t, func(r random, c set.Set, _ geom.Point) (float64, float64) {
		d := r.point(1)
		return must(set.Support(must(set.Polar(must(set.Polar(c)))), d)), max(must(set.Support(c, d)), 0)
	})
}

// A polar remembers its own polar, but not through an image.
func TestPolarOfAnImageOfAPolar(t *testing.T) {
	flip := geom.Matrix{{X: -1}, {Y: -1}}
	forSets(t, func(r random, _ set.Set, _ geom.Point) (float64, float64) {
		c, d := r.convex(r.IntN(7)), r.point(1)
		return must(set.Support(must(set.Polar(must(set.Image(flip, must(set.Polar(c)))))), d.Times(-1))), max(must(set.Support(c, d)), 0)
	})
}

func TestGaugeIsOneOnTheFarSide(t *testing.T) {
	forSets(t, func(r random, c set.Set, place geom.Point) (float64, float64) {
		p := place.Add(r.point(5))
		z := must(set.Nearest(c, p))
		if p.Sub(z).Dot(z) <= 0.01*z.Norm() { // z is inside, or faces 0: take a point that is not on the edge of the cone
			z = z.Mix(must(set.Nearest(c, place.Add(r.point(5)))), 0.5)
			return max(must(set.Gauge(c, z)), 1), 1
		}
		return must(set.Gauge(c, z.Times(3))), 3
	})
}

func TestMoreausDecomposition(t *testing.T) {
	forSets(t, func(r random, c set.Set, _ geom.Point) (float64, float64) {
		cone, p := must(set.Cone(nil, c)), r.point(3)
		u, v := must(set.Nearest(cone, p)), must(set.Nearest(must(set.Polar(cone)), p))
		return u.Add(v).Distance(p) + math.Abs(u.Dot(v)), 0
	})
}

// What is left of a projection is a normal, so its line supports the set, and its tangent part is 0.
func TestNormalsArePolarToTangents(t *testing.T) {
	forSets(t, func(r random, c set.Set, place geom.Point) (float64, float64) {
		p := place.Add(r.point(5))
		z := must(set.Nearest(c, p))
		rest, normal, tangent := p.Sub(z), must(set.Normal(c, z, 0)), must(set.Tangent(c, z))
		inside, d := must(set.Nearest(c, place.Add(r.point(5)))), r.point(1)
		return must(set.Distance(normal, rest)) + must(set.Distance(tangent, inside.Sub(z))) +
			must(set.Nearest(normal, d)).Distance(must(set.Nearest(must(set.Polar(tangent)), d))), 0
	})
}

func TestConeHoldsItsSet(t *testing.T) {
	forSets(t, func(r random, c set.Set, place geom.Point) (float64, float64) {
		z := must(set.Nearest(c, place.Add(r.point(5))))
		return must(set.Distance(must(set.Cone(nil, c)), z)), 0
	})
}

func TestOutlineIsOnTheEdge(t *testing.T) {
	forSets(t, func(r random, c set.Set, place geom.Point) (float64, float64) {
		const halfPixel = 20.0 / 2000
		z := must(set.Nearest(c, place.Add(r.point(5))))
		points, ok := set.Outline(must(set.Hull(nil, c)), geom.Bounding(z).Pad(10))
		if !ok || len(points) == 0 {
			return 1, 0
		}
		drawn := must(set.Hull(points))
		return max(must(set.Distance(drawn, z)), must(set.Distance(c, points[r.IntN(len(points))])), halfPixel), halfPixel
	})
}

func BenchmarkNearest(b *testing.B) {
	for name, s := range map[string]set.Set{
		"polygon": written("x >= 0, y >= 0, x + 2y <= 4, 3x + y <= 6"), "ball": written("x^2 + y^2 <= 1"), "ellipse": written("x^2/4 + y^2 <= 1"),
		"sum":      must(set.Sum(written("x^2 + y^2 <= 1"), written("|x| + |y| <= 1"))),
		"parabola": written("y >= x^2"), "lens": written("x^2 + y^2 <= 4 and x + y <= 2.5"),
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				must(set.Nearest(s, geom.Pt(3, float64(i%7-3))))
			}
		})
	}
}

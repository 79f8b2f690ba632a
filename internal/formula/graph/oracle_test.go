package graph_test

import (
	"math/rand/v2"
	"testing"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/geom"
)

func TestAnOracleIsWithinItsBounds(t *testing.T) {
	apex := geom.Pt(0.3, -0.2)
	at := func(p geom.Point) (float64, geom.Point) {
		return p.Distance(apex) + p.X*p.X, p.Sub(apex).Unit().Add(geom.Pt(2*p.X, 0))
	}
	program, random := graph.Lay(graph.Oracle{At: at, Cost: 100}.Node(), 2), rand.New(rand.NewPCG(1, 2))
	span := func() geom.Span {
		lo := random.NormFloat64()
		return geom.Span{Lo: lo, Hi: lo + random.ExpFloat64()*random.ExpFloat64()}
	}
	for range 300 {
		x, y := span(), span()
		var b [2]interval.Bounds
		program.OverBox([]geom.Span{x, y}, b[:])
		for range 10 {
			p := geom.Pt(x.At(random.Float64()), y.At(random.Float64()))
			if v, g := at(p); !b[0].Continuous() || !geom.Finite(b[0].Slope.Size()) || !b[0].Value.Contains(v) || !b[0].Slope.Contains(g.X) || !b[1].Slope.Contains(g.Y) {
				t.Fatalf("at %v it is %v with the gradient %v, but the bounds over %v × %v are %v", p, v, g, x, y, b)
			}
		}
	}
}

package layout

import (
	"math"
	"math/rand/v2"
	"testing"

	"figgen/internal/draw/mark"
)

func TestTicksGiveAScale(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		size := math.Pow(10, 40*r.Float64()-20)
		lo := size * math.Pow(10, 9*r.Float64()-1) * (r.Float64() - 0.5)
		span, length := mark.Span{Lo: lo, Hi: lo + size}, 20+40*r.Float64()
		for _, horizontal := range []bool{false, true} {
			all := ruler{span: span, horizontal: horizontal}.ticks(length)
			if len(all) < 2 {
				t.Fatalf("%v over %g ems has the ticks %v", span, length, all)
			}
			for i, tick := range all[1:] {
				if tick.Label == all[i].Label || tick.Value <= all[i].Value {
					t.Fatalf("%v has the ticks %v", span, all)
				}
			}
		}
	}
}

package layout

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

func TestTicksGiveAScale(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		size := math.Pow(10, 40*r.Float64()-20)
		lo := size * math.Pow(10, 9*r.Float64()-1) * (r.Float64() - 0.5)
		span, length := geom.Span{Lo: lo, Hi: lo + size}, 20+40*r.Float64()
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

func labels(all plot.ConstantTicks) string {
	var texts []string
	for _, t := range all {
		if !t.IsMinor() {
			texts = append(texts, typeset(t.Label).Plain)
		}
	}
	return strings.Join(texts, " ")
}

func TestAGivenSpanHasATickAtEitherEnd(t *testing.T) {
	for _, span := range []geom.Span{{Lo: -10, Hi: 10}, {Lo: -3, Hi: 3}, {Lo: -1000, Hi: 1000}, {Lo: -0.25, Hi: 0.25}, {Lo: 0, Hi: 12000}, {Lo: -1.5, Hi: 2.5}} {
		for _, length := range []float64{30, 45, 70} {
			for _, horizontal := range []bool{false, true} {
				all := ruler{Axis{Fixed: true}, span, horizontal}.ticks(length)
				if all[0].Value != 0 || all[len(all)-1].Value != 1 {
					t.Errorf("%v over %g ems reads %s", span, length, labels(all))
				}
			}
		}
	}
}

func TestReachingTheEndsLeavesNoLongAxisBare(t *testing.T) {
	for length, want := range map[float64]int{15: 3, 28: 11, 45: 11} {
		if all := (ruler{Axis{Fixed: true}, geom.Span{Lo: -5, Hi: 5}, true}).ticks(length); len(all) != want {
			t.Errorf("over %g ems the axis reads %s, want %d ticks", length, labels(all), want)
		}
	}
}

func TestTicksOfScalesAndCounts(t *testing.T) {
	for _, c := range []struct {
		axis   Axis
		lo, hi float64
		want   string
	}{
		{Axis{Scale: mark.Log}, 0.3, 20, "0.5 1 2 5 10 20"},
		{Axis{Scale: mark.Log}, 0.05, 2000, "0.1 1 10 100 1000"},
		{Axis{Scale: mark.Log}, 3e-6, 2, "10⁻⁵ 10⁻⁴ 10⁻³ 10⁻² 10⁻¹ 10⁰"},
		{Axis{Scale: mark.Log}, 1e-16, 10, "10⁻¹⁶ 10⁻¹⁴ 10⁻¹² 10⁻¹⁰ 10⁻⁸ 10⁻⁶ 10⁻⁴ 10⁻² 10⁰"},
		{Axis{Scale: mark.Log}, 2.9, 4.1, "3.0 3.2 3.4 3.6 3.8 4.0"},
		{Axis{Whole: true}, -0.1, 2.1, "0 1 2"},
	} {
		if got := labels(ruler{Axis: c.axis, span: geom.Span{Lo: c.lo, Hi: c.hi}}.ticks(16)); got != c.want {
			t.Errorf("[%g, %g] reads %s, want %s", c.lo, c.hi, got, c.want)
		}
	}
}

func TestLogTicksStandAtTheirValues(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		decades := math.Pow(10, 8*r.Float64()-5.5)
		lo := (600-decades)*r.Float64() - 300
		axis := ruler{Axis{Scale: mark.Log}, mark.Log.FromSpan(geom.Span{Lo: lo, Hi: lo + decades}), r.IntN(2) == 0}
		all := slices.DeleteFunc(axis.ticks(25+40*r.Float64()), plot.Tick.IsMinor)
		if len(all) < 2 {
			t.Fatalf("%v reads %s", axis.span, labels(all))
		}
		for _, tick := range all {
			number := strings.NewReplacer("$", "", `{\times}10^{`, "e", "10^{", "1e", "{-}", "-", "}", "").Replace(tick.Label)
			if v, err := strconv.ParseFloat(number, 64); err != nil || math.Abs(axis.fraction(v+axis.origin())-tick.Value) > 1e-3 {
				t.Fatalf("on %v, %s stands at %g", axis.span, tick.Label, tick.Value)
			}
		}
	}
}

package figure

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"figgen/internal/geom"
)

func TestMovingOrScalingAPlanePictureMovesOrScalesItsWindow(t *testing.T) {
	const level, set = "function = '%s'\nviews = ['function']", "view = { kind = 'function', regions = [{ where = ['%s'] }] }"
	random := rand.New(rand.NewPCG(18, 2))
	for _, c := range [][2]string{
		{level, "(U^2 - 1)^2 + V^2"}, {level, "(U^2 + V - 11)^2 + (U + V^2 - 7)^2"}, {level, "U exp(-U^2 - V^2)"}, {level, "exp(-U^2 - 2V^2)"},
		{level, "U^3 + V^3 - 3U V"}, {level, "(1 - U)^2 + 100(V - U^2)^2"}, {level, "-log(U) - log(V) - log(1 - U - V)"},
		{set, "U >= 0', 'V >= 0', '2U + V >= 8', 'U + 2V >= 10"}, {set, "(U + 3V)^2 + U^2 = 1"}, {set, "V >= U^2"}, {set, "U^2 - V^2 >= 1"}, {set, "abs(U) + 2abs(V) <= 1"},
	} {
		window := func(shift geom.Point, scale float64) geom.Box {
			moved := strings.NewReplacer("U", fmt.Sprintf("((x - (%g))/%g)", shift.X, scale), "V", fmt.Sprintf("((y - (%g))/%g)", shift.Y, scale))
			w := fromText(t, fmt.Sprintf(c[0], moved.Replace(c[1]))).Window(0)
			return geom.Bounding(w.Min().Sub(shift).Over(scale), w.Max().Sub(shift).Over(scale))
		}
		want := window(geom.Pt(40, 40), 1) // a set that has no end also shows the origin, if that is near
		for range 4 {
			scale := math.Pow(10, 6*random.Float64()-3)
			shift := geom.Direction(360 * random.Float64()).Times(scale * (40 + 100*random.Float64()))
			if got := window(shift, scale); max(got.Min().Distance(want.Min()), got.Max().Distance(want.Max())) > 0.03*want.Size().Norm() {
				t.Errorf("%s, moved by %v and scaled by %v, has the window %v in place of %v", c[1], shift, scale, got, want)
			}
		}
	}
}

func TestAPictureOfPolygonsHasEqualUnits(t *testing.T) {
	if f := fromText(t, "view = { kind = 'function', regions = [{ polygon = [[0, 0], [4, 0], [3, 1]] }] }"); !f.spec.Panels[0].EqualAspect {
		t.Error("the units differ")
	}
}

package result_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"figgen/internal/quantity"
	"figgen/internal/scene"
	"figgen/internal/scene/result"
)

func paperScene(t *testing.T, name string) *scene.Scene {
	t.Helper()
	data, err := os.ReadFile("../../../scenes/paper/" + name + ".toml")
	if err != nil {
		t.Fatal(err)
	}
	return parse(t, string(data))
}

func value(t *testing.T, fields []scene.Result, name string) float64 {
	t.Helper()
	for _, f := range fields {
		if f.Name == name {
			return f.Number()
		}
	}
	t.Fatalf("no field %s in %v", name, fields)
	return 0
}

func TestNumbersOfThePaper(t *testing.T) {
	type want map[string]string
	tests := []struct {
		scene       string
		frame, view int // view counts those with results of their own, from 1
		want        want
	}{
		{"fig-1-1-construction", 0, 0, want{"lower": "-1.5", "upper": "4"}},
		{"fig-1-1-construction", 0, 1, want{"eps": "0", "lower": "0.5", "upper": "2"}},
		{"fig-1-2-cutting-planes", 0, 1, want{"cuts": "2", "next": "0.25"}},
		{"fig-1-2-cutting-planes", 0, 2, want{"cuts": "3", "next": "1.375"}},
		{"fig-3-1-fifth-power", 0, 0, want{"lower": "-1.19544062474", "upper": "1.19544062474"}},
		{"fig-3-2-discontinuous-min", 0, 0, want{"f": "0"}},
		{"fig-4-1-half-parabola", 0, 0, want{"lower": "-1.41421356237", "upper": "0"}},
		{"fig-4-2-kink", 0, 0, want{"lower": "-7", "upper": "-1"}},
		{"fig-4-3-smooth-point", 0, 0, want{"lower": "-2", "upper": "2.16227766017"}},
		{"fig-4-4-moving-xbar", 0, 0, want{"xbar": "-5", "lower": "-3", "upper": "-1.80196097281"}},
		{"fig-4-4-moving-xbar", 49, 0, want{"xbar": "4.5", "lower": "1.90098048641", "upper": "4.15470053838"}},
		{"fig-4-5-moving-eps", 0, 0, want{"eps": "0.1", "lower": "0.9", "upper": "1.05"}},
		{"fig-4-5-moving-eps", 49, 0, want{"eps": "3", "lower": "-1.10554159679", "upper": "2.5"}},
		{"fig-4-6a-br-lambda", 0, 0, want{"lambda": "0.2", "lower": "-1.47140452079", "upper": "0.75"}},
		{"fig-4-6b-br-eps", 0, 0, want{"lower": "0.3", "subgradient": "0.3"}},
		{"fig-4-6b-br-eps", 49, 0, want{"lower": "-2.24721912892", "subgradient": "-2.24721912892"}},
	}
	for _, test := range tests {
		t.Run(fmt.Sprint(test.scene, "/", test.frame, "/", test.view), func(t *testing.T) {
			s := paperScene(t, test.scene)
			row := result.At(s, test.frame)
			fields := row.Fields
			if test.view > 0 {
				fields = row.Views[test.view-1].Results
			}
			printed := written(t, result.New(s, false).Only(test.frame).WriteText)
			for name, want := range test.want {
				got := result.Text(scene.Result{Value: value(t, fields, name)})
				if got != want || !strings.Contains(printed, want) {
					t.Errorf("%s = %s, want %s, in\n%s", name, got, want, printed)
				}
			}
		})
	}
}

func TestRectangleHoldsItsPointInEveryFrame(t *testing.T) {
	const rounding = 1e-11
	s := paperScene(t, "fig-4-6a-br-lambda")
	for k := range s.Frames() {
		fields := result.At(s, k).Fields
		get := func(name string) float64 { return value(t, fields, name) }
		sameInterval := math.Abs(get("lower")+1.47140452079) < rounding && math.Abs(get("upper")-0.75) < rounding
		inside := math.Abs(get("x_lambda")-get("xbar")) <= get("lambda")+rounding &&
			math.Abs(get("s_lambda")-get("subgradient")) <= get("eps")/get("lambda")+rounding
		if !sameInterval || !inside {
			t.Errorf("frame %d: %v", k, fields)
		}
	}
}

func TestJumpOfTheMinimum(t *testing.T) {
	f := quantity.Drawn.In(paperScene(t, "fig-3-2-discontinuous-min").Frame(0).Main).Curve
	if _, right := f.Limits(1); f.Eval(1) != 0 || right != 1 {
		t.Errorf("f(1) = %v and f(1+) = %v, want 0 and 1", f.Eval(1), right)
	}
}

func TestStepsOfThePaper(t *testing.T) {
	got := written(t, result.New(paperScene(t, "fig-4-1-half-parabola"), true).WriteText)
	expect(t, got, `
frame  xbar  eps  f  lower           upper
    0     0    1  0  -1.41421356237      0

frame 0: Algorithm 2

  f
      x  a    b  c
      0  0.5  0  0
    inf  0    0  0

  f*
      x  a    b    c
      0  0.5  0    0
    inf  0    0  inf

  l
      x  a  b  c
    inf  0  0  1

  m = min(f*, l)
      x              a    b  c
     -1.41421356237  0    0  1
      0              0.5  0  0
    inf              0    0  1
`)
}

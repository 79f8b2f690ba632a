package convexity_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"figgen/internal/quantity"
	"figgen/internal/scene"
)

const farJump = `pieces = [{ on = "x <= 1000", f = "(x - 1000)^2" }, { on = "x > 1000", f = "(x - 1000)^2 + 1" }]`

func parse(text string) (*scene.Scene, error) {
	return scene.Parse("mine.toml", []byte("[function]\n"+text), scene.Options{})
}

func TestSolved(t *testing.T) {
	inf := math.Inf(1)
	for text, want := range map[string][2]float64{
		farJump + "\ntolerance = 1e-6\n[params]\nxbar = 1001":                                                         {0, 4},
		`plq = "1 0.3333333 0 0; inf 0 0.6666667 -0.3333333"`:                                                         {-2 / math.Sqrt(3), 2.0 / 3},
		`pieces = [{ on = "x <= 1", f = "x^2/3" }, { on = "x > 1", f = "0.666667x - 0.333333" }]`:                     {-2 / math.Sqrt(3), 2.0 / 3},
		"expr = '2g'\n[define]\ng = { pieces = [{ on = 'x <= 1', f = 'exp(x)' }, { on = 'x > 1', f = '2.71828x' }] }": {0.3733646177, 4.3110704070},
		"expr = 'indicator(0, 0.1 + 0.2)'\n[params]\nxbar = 0.3":                                                      {-1 / 0.3, inf},
		"expr = 'indicator(0, 0.3)'\n[params]\nxbar = '0.1 + 0.2'":                                                    {-1 / 0.3, inf},
		"expr = 'exp(0x) + indicator(0, 1/7)(3x)'\n[params]\nxbar = '1/21'":                                           {-21, inf},
		"expr = '(x^2 - 1)^2'\nnonconvex = true\n[params]\nxbar = 0":                                                  {0, 0},
		"expr = '(x^2 - 1)^2'\nnonconvex = true\n[params]\nxbar = 0\neps = 40":                                        {-24, 24},
		"expr = 'sqrt(x) + indicator(0, 4)'\nnonconvex = true\n[params]\nxbar = 1":                                    {0, 2.0 / 3},
	} {
		s, err := parse(text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		got := quantity.Interval.In(s.Frame(0).Main).Support
		for i, bound := range [...]float64{got.Lower, got.Upper} {
			if bound != want[i] && !(math.Abs(bound-want[i]) <= 1e-6) {
				t.Errorf("%s: got %v, want %v", text, got, want)
			}
		}
	}
}

func TestRefused(t *testing.T) {
	for text, want := range map[string][2]string{
		farJump:                               {"f jumps by 1 at x = 1000", "tolerance = 1e-6"},
		"expr = '(x - 1e6)^2 - abs(x - 1e6)'": {"the slope falls from 1 to -1 at x = 1000000", "tolerance = 1e-6"},
		`pieces = [{ on = "x <= 1", f = "exp(x)" }, { on = "x > 1", f = "2.718x" }]`: {"f jumps from", "tolerance = 1e-3"},
		"expr = '(x^2 - 1)^2'":               {"f is not convex", "nonconvex = true"},
		"expr = 'sign(x)'\nnonconvex = true": {"not closed", "closure"},
	} {
		_, err := parse(text)
		problems, _ := errors.AsType[scene.Problems](err)
		if len(problems) != 1 || !strings.Contains(problems[0].Msg, want[0]) || !strings.Contains(problems[0].Hint, want[1]) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestLostDigitsAreWarnedOf(t *testing.T) {
	for formula, want := range map[string]int{
		"(x - 1e9)^2 + 1": 1, "(x - 123456.789)^2 + 0.001": 1, "abs(x - 1e13) + 0.001": 1,
		"(x - 1e6)^2 + 1": 0, "(x - 1234.56789)^2 + 0.001": 0, "x^2 + 1e20/3": 0, "x + 1e20/3": 0,
	} {
		if s, err := parse("expr = '" + formula + "'"); err != nil {
			t.Errorf("%s: %v", formula, err)
		} else if len(s.Warnings) != want {
			t.Errorf("%s: got the warnings %v, want %d", formula, s.Warnings, want)
		}
	}
}

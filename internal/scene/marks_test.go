package scene

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"figgen/internal/quantity"
)

// drawnAt returns the points of the first view in a frame.
func drawnAt(s *Scene, k int) (points [][2]float64) {
	for _, it := range named(s.Frame(k).Views[0], "points").([]quantity.Item) {
		p := named(it.Values, "at").(quantity.Point)
		points = append(points, [2]float64{p.X, p.Y})
	}
	return points
}

const plainView = "[[view]]\nkind = 'function'\n"

func TestFamilies(t *testing.T) {
	for keys, want := range map[string][][2]float64{
		"at = ['a', 'b'], for = { a = [1, 2], b = { from = 0, to = 1, count = 2 } }":     {{1, 0}, {1, 1}, {2, 0}, {2, 1}},
		"at = ['eps', 'upper'], for = { epsilon = [0.5, 2] }":                            {{0.5, 1}, {2, 2}},
		"at = ['a', 'g(1)'], for = { a = { from = 'lower', to = 'upper', count = 3 } }":  {{-4, -4}, {0, 0}, {4, 4}},
		"at = ['a', 0], for = { a = { from = 0.01, to = 1, count = 3, scale = 'log' } }": {{0.01, 0}, {0.1, 0}, {1, 0}},
		"at = ['a', '1/a'], for = { a = [-1, 0, 2] }, when = 'a != 0'":                   {{-1, -1}, {2, 0.5}},
		"at = 'a', for = { a = [[1, 2], [3, 4]] }":                                       {{1, 2}, {3, 4}},
		"at = ['a2', 'a1'], for = { a = { from = [0, 2], to = [4, 0], count = 3 } }":     {{2, 0}, {1, 2}, {0, 4}},
		"at = ['twice', 0], for = { a = [1, 2] }":                                        {{2, 0}, {4, 0}},
	} {
		text := "function = 'x^2/2'\nparams.eps = 8\n"
		if strings.Contains(keys, "g(1)") {
			text += "define.g = 'a x'\n"
		} else if strings.Contains(keys, "twice") {
			text += "params.twice = '2a'\n"
		}
		if got := drawnAt(load(t, text+plainView+"points = [{ "+keys+" }]"), 0); !slices.Equal(got, want) {
			t.Errorf("%s gives %v, want %v", keys, got, want)
		}
	}
}

func TestAMarkIsLeftOutOfFramesWhereItHasNoPlace(t *testing.T) {
	s := load(t, "function = 'x^2 + indicator(-1, 1)'\nsweep = { over = 'xbar', values = [0, 1, 2] }\n"+plainView+
		"points = [{ at = [0, 'upper^2 - upper'] }, { at = [1, 'conj(f)(upper)'] }, { at = [2, 0], when = 'xbar >= 1' }]")
	for k, want := range [][][2]float64{{{0, 2}, {1, 1}}, {{2, 0}}, {{2, 0}}} {
		if got := drawnAt(s, k); !slices.Equal(got, want) {
			t.Errorf("frame %d has %v, want %v", k, got, want)
		}
	}
}

func TestValuesInTextKeepTheirDigits(t *testing.T) {
	s := load(t, `title = '$a = \val{a}$, $\val{2a}$'`+"\nfunction = 'a x^2'\nsweep = { over = 'a', values = [1, 1.25] }")
	for k, want := range []string{`$a = {1.00}$, ${2.0}$`, `$a = {1.25}$, ${2.5}$`} {
		if got := s.TitleIn(s.Frame(k)); got != want {
			t.Errorf("frame %d has the title %s, want %s", k, got, want)
		}
	}
}

func TestPairs(t *testing.T) {
	s := load(t, "function = 'x^2 + y^2'\nparams.p = ['xbar2', '2xbar1']\nsweep = { over = 'xbar', from = [0, 1], to = [2, 5], frames = 3 }\n"+
		plainView+"points = [{ at = 'p' }, { at = ['shortest1', 'p_2'] }]\nparams.eps = 0")
	if got, want := drawnAt(s, 1), [][2]float64{{3, 2}, {2, 2}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDataIsReadBesideTheScene(t *testing.T) {
	var asked string
	s, err := Parse(filepath.Join("some", "mine.toml"), []byte("define.d = { csv = 'c.csv', y = 'Cost' }\nfunction = 'hull(d)'\nparams.xbar = 1"),
		Options{ReadData: func(path string) ([]byte, error) {
			asked = path
			return []byte("t;other;cost\n2;0;2,5\n0;0;0,5\n1;0;9\n"), nil
		}})
	if err != nil || asked != filepath.Join("some", "c.csv") || query(s, 0).F.Curve.Eval(1) != 1.5 {
		t.Errorf("read %q: %v", asked, err)
	}
}

func TestFaultsOfMarks(t *testing.T) {
	for keys, want := range map[string]string{
		"points = [{ at = [1, 2, 3] }]":                                           "5:18: this point has 3 coordinates",
		"points = [{ at = 1 }]":                                                   "5:18: at has 1 coordinate, and needs 2",
		"points = [{ marker = 'dot' }]":                                           "5:11: a point needs at or data",
		"points = [{ data = 'f' }]":                                               "data needs the name of a function that is read from a file",
		"points = [{ at = [0, 0], marker = 'sqare' }]":                            `did you mean "square"?`,
		"points = [{ at = [0, 0], color = 'linse' }]":                             `did you mean "lines"?`,
		"points = [{ at = [0, 0], color = ['red', 'blue'] }]":                     "two for the ends of a family",
		"points = [{ at = ['a', 0], for.a = { from = 0, to = 1, count = 1e6 } }]": "the limit is 1,000",
		"points = [{ at = ['a', 'b'], for = { a = { from = 0, to = 1, count = 99 }, b = { from = 0, to = 1, count = 99 } } }]": "the limit is 1,000",
		"points = [{ at = [0, 0], for.a = [1, 2] }]":                      "nothing uses a",
		"points = [{ at = ['sqrt(a)', 0], for.a = [1, -2] }]":             "(for a = -2)",
		"points = [{ at = ['a', 0], for.a = [1, 2] }, { at = ['a', 1] }]": "5:55: unknown name a",
		"curves = [{ subdifferential = 'min(|x|, 1)' }]":                  "so f is not convex; f stands for this formula",
		"points = [{ at = ['argmin(x)', 0] }]":                            "5:20: argmin(x)",
		"curves = [{ f = 'x', subdifferential = 'f' }]":                   "cannot have both f and subdifferential",
		"curves = [{ f = 'x', eps = 1 }]":                                 "eps goes with subdifferential",
		"curves = [{ subdifferential = '-x^2' }]":                         "not convex",
		"regions = [{ polygon = [[0, 0], [1, 1]] }]":                      "three corners or more",
		"regions = [{ above = 'x + y' }]":                                 "above needs a function of one variable",
		"segments = [{ from = [0, 0], too = [1, 1] }]":                    "did you mean to?",
		"labels = [{ at = [0, 0], text = '$\\val{q}$' }]":                 "5:40: unknown name q",
		"yscale = 'log'\ny = [0, 1]":                                      "a log axis needs a window above 0",
		"function = 'g'\n[define]\ng.csv = 'absent.csv'":                  "absent.csv: no such file",
		"points = [{ at = ['p1', 0] }]\n[params]\np = 1":                  "p is not a pair",
		"[params]\nxbar = [1, 2]":                                         "f has one variable, so xbar must be a number",
		"[range]\nmu = [0, 1]":                                            "no parameter mu to slide",
		"[[view]]\nkind = 'epigraph'":                                     `regions = [{ above = "f" }]`,
		"[[view]]\nkind = 'surface'":                                      "needs a function of two variables",
		"[[view]]\nkind = 'graph'\nfunction = 'x^2 + y^2'":                `"f(x, 0)"`,
		"[[view]]\nkind = 'iterates'":                                     "needs a [[method]] table",
		"[output]\nwidth = '201in'\ndpi = 10":                             "the limit of PDF is 200 in",
		"[output]\nname = 'COM¹'":                                         "for a device",
		"[output]\nname = 'conout$'":                                      "for a device",
	} {
		if got := refusal(t, abs+plainView+keys); len(got) != 1 || !strings.Contains(got.Error(), want) {
			t.Errorf("%s: want one problem with %q, got\n%v", keys, want, got)
		}
	}
}

func TestFaultsOutsideViews(t *testing.T) {
	for text, want := range map[string]string{
		"function = 'x^2 + upper'":                                          "a cycle f → upper → f",
		abs + "[[view]]\nkind = 'primal'\nwhen = 'eps > 1'":                 "when belongs in a region, field, curve, segment, angle, point",
		"function = 'x^2/y'":                                                "it is convex with + indicator(y >= 0)",
		"function.csv = ''":                                                 "csv needs the name of a file",
		"function = 'x^2 + p1'\nparams.p = []":                              "p must be a number, a pair or a matrix",
		"function = 'x^2'\nparams.xbar = 'iterate'":                         "add a [[method]] table",
		"function = 'x^2'\nmethod = []\nparams.xbar = 'iterate'":            "the list of methods is empty",
		"function = 'x^2'\nrange.eps = 1":                                   "eps must be two numbers in brackets",
		"function = 'x^2'\nrange.eps = [2, 0]":                              "a slider runs from low to high",
		"function = 'x^2'\nrange.esp = [0, 2]":                              "did you mean eps?",
		"function = 'x^2 + (a'\nparams.a = 1\nrange.a = [0, 2]":             "1:19",
		"function = 'x^2 + y^2'\nviews = 'eps-graph'":                       "an eps-graph view needs",
		"view = { kind = 'function', points = { at = ['a', 0], for = 3 } }": "for must be a table",
	} {
		if got := refusal(t, text); len(got) != 1 || !strings.Contains(got.Error(), want) {
			t.Errorf("%s: want one problem with %q, got\n%v", text, want, got)
		}
	}
}

func TestAViewThatIsNeverDrawnWarns(t *testing.T) {
	const following = "function = 'x^2'\nmethod = { kind = 'proximal-bundle', start = 1, name = 'b' }\nparams.xbar = 'b.center'\nviews = ['primal', 'dual']\n"
	if got := load(t, following, "k=0").Warnings; len(got) != 1 || !strings.Contains(got.Error(), "3:16: warning: xbar has no value in any frame") {
		t.Errorf("got %v", got)
	}
	if got := load(t, following+"sweep = { over = 'k', from = 0, to = 1 }").Warnings; len(got) != 0 {
		t.Errorf("with a value in the second frame: %v", got)
	}
}

func TestAFamilyThatHidesAVariableWarns(t *testing.T) {
	const family = "\nview = { kind = 'function', points = { at = [0, '%[1]s'], for.%[1]s = [1, 2] } }"
	for name, want := range map[string]int{"y": 1, "a": 0} {
		if got := load(t, fmt.Sprintf("function = 'x^2 + %[1]s^2'"+family, name)).Warnings; len(got) != want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestAValueThatHasLostDigitsWarns(t *testing.T) {
	for xbar, want := range map[string]int{"xbar=1e14": 1, "xbar=100": 0} {
		if got := load(t, "function = '(1 + 1/x)^x'\nviews = 'function'", xbar).Warnings; len(got) != want {
			t.Errorf("%s: got %v", xbar, got)
		}
	}
}

func TestANumberThatHasLostDigitsWarnsWhereverItStands(t *testing.T) {
	const number = "'conj(x + 1/log(x) + indicator(1, inf))(1)'"
	for _, keys := range []string{"params.xbar = " + number, plainView + "points = [{ at = [0, " + number + "] }]"} {
		if got := load(t, "function = 'x^2'\n"+keys).Warnings; len(got) != 1 || !strings.Contains(got.Error(), "may be off") {
			t.Errorf("%s: got %v", keys, got)
		}
	}
}

func TestAPairInAFlagNeedsBrackets(t *testing.T) {
	if got := refusal(t, "function = 'x^2 + y^2'", "xbar=1,2").Error(); !strings.Contains(got, "'[1, 2]'") {
		t.Error(got)
	}
}

func TestAMarkCanWaitForAMethodToStop(t *testing.T) {
	s := load(t, `function = "abs(x)"
method = { kind = "proximal-point", start = 2, name = "b" }
sweep = { over = "k", values = [1, 5] }
view = { kind = "function", points = { at = ["b.x", 0], when = "b.stopped > 0" } }`)
	for k := range 2 {
		if got := len(named(s.Frame(k).Views[0], "points").([]quantity.Item)); got != k {
			t.Errorf("frame %d has %d points", k, got)
		}
	}
}

func TestOneUnknownNameIsOneFault(t *testing.T) {
	if got := refusal(t, "function = 'wobble x^2'\nparams = { a = 1, b = 2 }"); len(got) != 1 {
		t.Error(got)
	}
}

func TestAParameterThatNoViewUsesHasNoLimits(t *testing.T) {
	s := load(t, "function = 'proxavg(abs(x), x^2, lambda)'\nsweep = { over = 'lambda', from = 0, to = 1, frames = 2 }")
	if got := query(s, 0).F.Curve.Eval(2); got != 2 {
		t.Errorf("f(2) = %g at lambda = 0", got)
	}
}

func TestALogAxisWarnsOnce(t *testing.T) {
	for function, want := range map[string]int{"x^2 - 1": 1, "x^2 + 1": 0} {
		if got := load(t, "function = '"+function+"'\n"+plainView+"yscale = 'log'\nx = [-3, 3]").Warnings; len(got) != want {
			t.Errorf("%s has the warnings %v", function, got)
		}
	}
}

func TestAMovingMarkIsLeftOutWhereItHasNoValue(t *testing.T) {
	s := load(t, "sweep = { over = 'a', values = [-1, 0, 4] }\n"+plainView+"points = [{ at = ['1/a', 0] }, { at = ['sqrt(a)', 1] }]")
	for k, want := range [][][2]float64{{{-1, 0}}, {{0, 1}}, {{0.25, 0}, {2, 1}}} {
		if got := drawnAt(s, k); !slices.Equal(got, want) {
			t.Errorf("frame %d has %v, want %v", k, got, want)
		}
	}
}

func TestAMemberAtAPoleIsLeftOut(t *testing.T) {
	s := load(t, plainView+"points = [{ at = ['a', 'log(a)'], for.a = [0, 1] }, { at = ['1/a', 1], for.a = [0, 2] }]")
	if got, want := drawnAt(s, 0), [][2]float64{{1, 0}, {0.5, 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEverySceneOfTwoVariablesTakesAnAngle(t *testing.T) {
	s := load(t, "function = 'x^2 + 4y^2'\nviews = 'function'", "angle=90")
	own, _, _ := s.Results(s.Frame(0))
	if !slices.Contains(own, Result{"upper", 4.0}) || len(s.Warnings) > 0 {
		t.Errorf("got %v and the warnings %v", own[:len(own)-1], s.Warnings)
	}
}

func TestLevelsOfThePlaneHaveALimit(t *testing.T) {
	got := refusal(t, "function = 'x^2 + y^2'\n"+plainView+"levels = ["+strings.Repeat("1, ", 201)+"]")
	if len(got) != 1 || got[0].Msg != "levels has 201 values, but the limit is 200" {
		t.Error(got)
	}
}

func TestLevelsOfACurveNeedNoFunction(t *testing.T) {
	for _, key := range []string{"levels = [1]", "filled = true"} {
		if s := load(t, "[[view]]\nkind = 'function'\ncurves = ['x^2 + y^2']\n"+key); !s.Views[0].Kind.Plane {
			t.Errorf("with %s, the view is not one of the plane", key)
		}
	}
}

func TestAViewWithNoMarksNeedsAFunction(t *testing.T) {
	if _, err := Parse("scene.toml", []byte("[[view]]\nkind = 'function'"), Options{}); err == nil || !strings.Contains(err.Error(), "function is missing") {
		t.Errorf("got %v, want to hear that the function is missing", err)
	}
}

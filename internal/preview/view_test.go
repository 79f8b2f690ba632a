package preview

import (
	"fmt"
	"net/http"
	"net/url"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

const twoVariables = `function = "abs(x) + y^2"
view = [{ kind = "primal", x = [-2, 2], y = [-2, 2] }, { kind = "surface" }]
`

func (s site) view(query string) view {
	s.t.Helper()
	return decode[view](s, s.base+"/view?"+query)
}

func TestValuesMoveInStillWindows(t *testing.T) {
	s := newSite(t)
	first, moved, fitted := s.view("frame=3").Picture, s.view("frame=3&value=eps=0.25&value=xbar=30").Picture, s.view("set=eps=0.25&set=xbar=30").Picture
	if first.SVG != s.get(s.base+"/frames/3/picture").Body.String() || first.SVG == moved.SVG {
		t.Error("the picture does not follow the state")
	}
	if !reflect.DeepEqual(moved.Handles, first.Handles) || reflect.DeepEqual(fitted.Handles, first.Handles) {
		t.Errorf("the plots are %v, then %v, and fitted %v", first.Handles, moved.Handles, fitted.Handles)
	}
	if len(fitted.Handles) != 1 || len(fitted.Controls) != 2 {
		t.Errorf("a pinned sweep has the plots %v and the controls %v", fitted.Handles, fitted.Controls)
	}
	if !reflect.DeepEqual(moved.Numbers, fitted.Numbers) || moved.LaTeX != `\input{out/mine-still.tex}` || len(moved.Downloads) != len(fitted.Downloads) {
		t.Errorf("moved: %v %v\nfitted: %v %v", moved.Numbers, moved.Downloads, fitted.Numbers, fitted.Downloads)
	}
	if again := s.view("frame=99&have=" + url.QueryEscape(first.Key)).Picture; again.Frame != 4 || again.Figure != nil {
		t.Errorf("frame %d, figure %v", again.Frame, again.Figure)
	}
}

func TestEpsLeavesAndReachesZero(t *testing.T) {
	s := newSite(t)
	for query, enlarged := range map[string]bool{"value=eps=0.5": true, "value=eps=0": false, "set=eps=0&value=xbar=1": false, "set=eps=0&value=eps=0.5": true} {
		fitted, _, _ := strings.Cut(query, "value")
		p := s.view(query).Picture
		if strings.Contains(p.SVG, "ε") != enlarged || !slices.Equal(p.Handles[0].Along, s.view(fitted).Picture.Handles[0].Along) {
			t.Errorf("%s: the picture should keep its window, and speak of ε: %v", query, enlarged)
		}
	}
}

func TestFaultsAreByName(t *testing.T) {
	s := newSite(t)
	s.save(strings.NewReplacer("abs(x)", "a abs(x)", "eps = 1", "eps = 1\na = 1").Replace(sweep))
	for query, name := range map[string]string{
		"set=eps=-1&set=a=2": "eps", "set=eps=(": "eps", "set=eps=2&set=a=-1": "a", "set=none=1": "none", "set=a=-1&set=eps=2": "a", "value=a=-1&value=eps=2": "a",
		"value=eps=-1": "eps", "value=a=-1": "a", "value=eps=[1,2]": "eps", "value=eps=null": "eps", "value=eps=1e999": "eps", "value=none=1": "none",
	} {
		if v := s.view(query); v.Picture != nil || v.Errors != "" || len(v.Faults) != 1 || v.Faults[name] == "" || strings.Contains(v.Faults[name], "--set") {
			t.Errorf("%s: errors %q, faults %q", query, v.Errors, v.Faults)
		}
	}
}

func TestSliders(t *testing.T) {
	s := newSite(t)
	for _, test := range []struct {
		text, name string
		want       []slider
	}{
		{sweep, "eps", []slider{{1, 0, 2, 0.01, false}}},
		{"range.eps = [0.5, 30.5]\n" + sweep, "eps", []slider{{1, 0.5, 30.5, 0.1, false}}},
		{"function = 'abs(x)/mu'\nparams.mu = 1", "mu", []slider{{1, 0.01, 2, 0.01, false}}},
		{"function = 'abs(x)/mu'\nparams.mu = 3e-4", "mu", []slider{{3e-4, 5e-6, 1e-3, 5e-6, false}}},
		{"function = 'abs(x)'\nparams.eps = 0.01", "eps", []slider{{0.01, 0, 0.02, 1e-4, false}}},
		{"function = 'abs(x) + a x'\nparams.a = -0.3", "a", []slider{{-0.3, -1, 1, 0.01, false}}},
		{"function = 'abs(x)'\nviews = ['brondsted-rockafellar']", "lambda", []slider{{1, 0.01, 2, 0.01, false}}},
		{"function = 'abs(x)'\nviews = ['brondsted-rockafellar']", "subgradient", []slider{{-1, -1, 1, 0.01, false}}},
		{"function = 'a x^2'\nsweep = { over = 'a', values = [0.01, 1, 100], scale = 'log' }", "a", []slider{{1, 0.01, 100, 0.5, true}}},
		{"function = 'x^2'\nmethod = [{ kind = 'proximal-point', start = 1, step = 1 }]", "k", []slider{{10, 0, 50, 1, false}}},
		{"function = 'abs(x - c1) + c2'\nparams.c = [2, 1]", "c", []slider{{2, -5, 5, 0.05, false}, {1, -5, 5, 0.05, false}}},
		{"function = 'det(A) x^2'\nparams.A = [[1, 0], [0, 1]]", "A", []slider{{1, -2, 2, 0.02, false}, {0, -2, 2, 0.02, false}, {0, -2, 2, 0.02, false}, {1, -2, 2, 0.02, false}}},
		{"function = 'x^2'\nparams.a = 1\nview = [{ kind = 'function', x = [-3, 3], xticks = ['a'] }]", "a", []slider{{1, -3, 3, 0.02, false}}},
		{"function = 'x^2'\nparams = { a = '1/2', b = '2a' }\nview = [{ kind = 'function', xticks = ['b'] }]", "b", []slider{}},
		{"function = 'x^2'\nparams.a = 'pi/pi'\nview = [{ kind = 'function', curves = ['a'] }]", "a", []slider{{1, 0.01, 2, 0.01, false}}},
		{twoVariables, "xbar", []slider{{0, -2, 2, 0.02, false}, {0, -2, 2, 0.02, false}}},
	} {
		s.save(test.text)
		v := s.view("")
		if v.Errors != "" {
			t.Fatal(v.Errors)
		}
		all := v.Picture.Controls
		if i := slices.IndexFunc(all, func(c control) bool { return c.Name == test.name }); i < 0 || !slices.Equal(all[i].Sliders, test.want) {
			t.Errorf("%s\n%s should have %v: %v", test.text, test.name, test.want, all)
		}
	}
}

func TestHandles(t *testing.T) {
	s := newSite(t)
	for text, want := range map[string]string{
		"function = 'abs(x)'": "xbar;xbar;",
		twoVariables:          "xbarxbar;azimuthelevation;",
		"function = 'abs(x)'\nview = [{ kind = 'function', points = [{ at = [1, 'f(1)'] }] }]":                                               "",
		"function = 'abs(x)'\nviews = ['function']":                                                                                          "",
		"function = 'abs(x)'\nview = [{ kind = 'function', points = [{ at = ['xbar', 0] }] }]":                                               "xbar;xbar;",
		"function = 'abs(x)'\nview = [{ kind = 'function', xlabel = 'η', curves = ['upper(f, x)(xbar)'] }]":                                  "",
		"params = { c = [1, 2], d = 'c/2', q = 'c' }\nview = [{ kind = 'function', points = ['d', 'q', ['c2', 1], [0, 'c1']] }]":             "cc;c;c;",
		"params = { a = 1, b = 1 }\nview = [{ kind = 'function', points = [{ at = ['u', 'u^2'], for.u = ['a', 'b', 1] }], yticks = ['b'] }]": "a;b;b;",
		"function = 'x^2'\nparams.a = 2\nmethod = [{ start = 'a', next = 'xk/2' }]":                                                          "a;",
		"params.a = [1, 2]\nmethod = [{ start = 'a', next = 'xk/2' }, { start = 'a', next = 'xk/3' }, { start = '2a', next = 'xk/3' }]":      "aa;",
		"function = 'abs(x)'\nparams.xbar = 'argmin(f)'":                                                                                     "",
		"function = 'abs(x)'\nparams.xbar = '2t'\nsweep = { over = 't', values = [0, 1] }":                                                   "xbar;xbar;",
		"function = 'abs(x)'\nview = [{ kind = 'primal', params.xbar = 1 }, { kind = 'eps-graph' }]":                                         "eps;",
	} {
		s.save(text)
		v, got := s.view(""), ""
		if v.Errors != "" {
			t.Fatal(v.Errors)
		}
		for _, h := range v.Picture.Handles {
			for _, r := range h.Along {
				got += r.Name
			}
			got += ";"
		}
		if got != want {
			t.Errorf("%s\ngot %q, want %q", text, got, want)
		}
	}
}

func TestOfferedTOMLGivesTheSameFigure(t *testing.T) {
	const plane, line = "function = 'abs(x) + y^2'\nviews = ['dual']\n", "function = 'abs(x)'\n"
	s := newSite(t)
	for _, test := range [][2]string{
		{plane, "set=eps=1/3&value=xbar=[0.5,-1]"},
		{"# About.\n" + plane + "params.xbar = [1, 1]", "set=ε=.5"},
		{plane + "params = { xbar = [1, 1], epsilon = 2 } # mine", `set=eps=\frac{1}{2}`},
		{line + "params = { xbar = 5 }", "value=eps=2"},
		{line + "params = {}", "value=eps=2&value=xbar=1"},
		{line + "[params] # mine\nxbar = 5", "value=eps=2"},
		{"function = 'det(A) x^2'\nparams.A = [[1, 0],\n  [0, 1]]", "value=A=[[2,0],[1,1]]"},
		{sweep, "value=eps=2"},
		{sweep, "set=xbar=3"},
		{line + "sweep.over = 'x̄' # mine\nparams.eps = 2\nsweep.values = [\n1, 2]", "value=xbar=3"},
		{line + "sweep = { over = 't', values = [0, 1] }\nparams = { r = 2, xbar = 'g(t)', s = 1 }\ndefine.g = 'r x + s'\nrange.r = [0, 3]", "value=xbar=3"},
	} {
		s.save(test[0])
		shown := s.view(test[1]).Picture
		s.save(shown.TOML)
		if v := s.view(""); v.Errors != "" || !reflect.DeepEqual(v.Picture.Numbers[0].Interval, shown.Numbers[0].Interval) ||
			slices.ContainsFunc(v.Picture.Numbers[0].Fields, func(f field) bool { return !slices.Contains(shown.Numbers[0].Fields, f) }) {
			t.Errorf("%s\nwith %s gives\n%s\n%s", test[0], test[1], shown.TOML, v.Errors)
		}
	}
}

func TestDownloadIsThePictureInView(t *testing.T) {
	s := newSite(t)
	s.save("function = 'abs(x) sqrt(a - b)'\nparams.b = 0\nsweep = { over = 'a', values = [1, 2, 3] }")
	for query, name := range map[string]string{"value=b=1.5": "mine-frame-1.svg", "value=a=9": "mine-still.svg"} {
		p := s.view(query).Picture
		w := s.get(p.Downloads[slices.IndexFunc(p.Downloads, func(o offer) bool { return o.Format == "svg" })].URL)
		if saved := w.Header().Get("Content-Disposition"); w.Body.String() != p.SVG || !strings.HasSuffix(saved, name) {
			t.Errorf("%s: %s is not the picture in view, or is not %s", query, saved, name)
		}
	}
}

func TestOnlyWhatIsWrittenIsOfferedToLaTeX(t *testing.T) {
	s := newSite(t)
	for formats, want := range map[string]string{"png": "", "tikz": `\input{out/mine.tikz}`, "tex": `\input{out/mine.tex}`} {
		if s.save(sweep + "[output]\nformats = ['" + formats + "']"); s.view("").Picture.LaTeX != want {
			t.Errorf("%s: got %q", formats, s.view("").Picture.LaTeX)
		}
	}
	if s.save(sweep + "[output]\nname = 'a#1'"); s.view("").Picture.LaTeX != "" {
		t.Error("a line is offered for a name that TeX cannot read")
	}
}

func TestResultsAreThoseOfTheFigure(t *testing.T) {
	s := newSite(t)
	s.save("function = 'x^2'\nparams = { a = 1, b = 'sin(pi a)' }\nview = [{ kind = 'function', points = [['a', 'b']] }]")
	if n := s.view("").Picture.Numbers[0]; n.Interval != "" || !slices.Equal(n.Fields, []field{{"a", "1"}, {"b", "0"}}) {
		t.Errorf("got %v", n)
	}
}

func TestResultsOfAMethodAreThoseThatItHas(t *testing.T) {
	s := newSite(t)
	s.save("params.k = 2\nmethod = [{ start = 8, next = 'xk/2', label = '$\\beta$ <b>' }, { start = 8, next = 'xk/3', name = 'third' }]")
	if n := s.view("").Picture.Numbers[1:]; !slices.Equal(n[0].Fields, []field{{"x", "2"}}) || n[0].Heading != "method 1: β <b>" || n[1].Heading != "method 2: third" {
		t.Errorf("got %v", n)
	}
}

func TestHintsSuitAField(t *testing.T) {
	s := newSite(t)
	s.save("function = 'a x^2 + y^2'\nparams.a = 1\nviews = ['dual']")
	for query, want := range map[string]string{"set=xbar=1": "write [1, 0]", "set=a=-1": "not convex", "set=a=qq": "qq"} {
		if got := fmt.Sprint(s.view(query).Faults); !strings.Contains(got, want) || strings.Contains(got, "[params]") || strings.Contains(got, "nonconvex =") {
			t.Errorf("%s: %s", query, got)
		}
	}
}

func TestASurfaceKeepsItsBoxAtEpsZero(t *testing.T) {
	s := newSite(t)
	s.save("function = 'x^2 + y^2'\nviews = ['surface']\nparams.eps = 9")
	ticks := func(query string) []string {
		return regexp.MustCompile(`aria-label="[−\d.]+"`).FindAllString(s.view(query).Picture.SVG, 9)
	}
	if first, moved := ticks(""), ticks("value=eps=0"); len(first) < 6 || !slices.Equal(first, moved) {
		t.Errorf("the ticks are %v, and then %v", first, moved)
	}
	if all := s.view("").Picture.Controls; len(all) != 4 {
		t.Errorf("only x̄, ε and the camera change a surface: %v", all)
	}
}

func TestOfferedCommandIsQuoted(t *testing.T) {
	got := asCommand("-it's $a.toml", []string{"eps=1/3", "xbar=[1, 2]"})
	if want := `figgen render './-it'\''s $a.toml' --set eps=1/3 --set "xbar=[1, 2]"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestHeadings(t *testing.T) {
	s := newSite(t)
	for title, want := range map[string]string{
		`my_scene, $e^x$ and $x^2$`: "my_scene, e<sup>x> and x²",
		`$\partial_\varepsilon f$`:  "∂<sub>ε>f",
		`$\val{eps}$`:               "7",
		`$e^{a/b}$ a^b`:             "e<sup>a/b> a^b",
	} {
		s.save(edited(`"First"`, "'"+title+"'"))
		got := ""
		for _, part := range s.view("value=eps=7").Picture.Heading {
			if got += part.Text; part.Script != "" {
				got = strings.TrimSuffix(got, part.Text) + "<" + part.Script + ">" + part.Text + ">"
			}
		}
		if got != want {
			t.Errorf("%s gives %s, want %s", title, got, want)
		}
	}
}

// BenchmarkNewValue gives the cost of all that the page needs for a new ε, in pictures of
// frames of the same open scene. It should be at most 3.
func BenchmarkNewValue(b *testing.B) {
	for _, name := range []string{"fig-4-4-moving-xbar", "fig-4-6a-br-lambda"} {
		b.Run(name, func(b *testing.B) {
			s := site{server: newServer([]string{filepath.Join("..", "..", "scenes", "paper", name+".toml")})}
			e := s.catalogue.list()[0]
			have := url.QueryEscape(s.cache.load(e, nil).key(nil))
			timed := func(route string) time.Duration {
				start := time.Now()
				if w := s.do(request(http.MethodGet, "/scenes/"+e.ID+route)); !strings.Contains(w.Body.String(), "viewBox") {
					b.Fatal(w.Body)
				}
				return time.Since(start)
			}
			var frames, values time.Duration
			for i := 0; b.Loop(); i++ {
				frames += timed(fmt.Sprintf("/frames/%d/picture", i%50))
				values += timed(fmt.Sprintf("/view?frame=%d&value=eps=%g&have=%s", i%50, 0.5+float64(i%997)/997, have))
			}
			b.ReportMetric(float64(values)/float64(frames), "frames/value")
			b.ReportMetric(values.Seconds()*1000/float64(b.N), "ms/value")
		})
	}
}

func TestTwoVariablesHaveNoInterval(t *testing.T) {
	s := newSite(t)
	s.save("function = 'abs(x) + y^2'\nviews = ['slice']")
	if n := s.view("").Picture.Numbers[0]; n.Interval != "" || !slices.Contains(n.Fields, field{"upper", "1"}) {
		t.Errorf("got %v", n)
	}
}

func TestNoSliderForWhatOnlyAViewSets(t *testing.T) {
	s := newSite(t)
	s.save("function = 'abs(x)'\nview = [{ kind = 'primal', params.xbar = 3 }]")
	if all := s.view("").Picture.Controls; len(all) != 1 || all[0].Name != "eps" {
		t.Errorf("got %v", all)
	}
}

func TestReportLeavesOutUnusedParameters(t *testing.T) {
	s := newSite(t)
	s.save("function = 'a x^2'\nparams.a = 2\nviews = ['function']")
	if all := decode[report](s, s.base).Figure.Parameters; !slices.Equal(all, []parameter{{Name: "a", Text: "2"}}) {
		t.Errorf("got %v", all)
	}
}

func TestReportHasTheErrorsOfFileAndSettings(t *testing.T) {
	s := newSite(t)
	s.save(edited("abs(x)", "abs(x"))
	if got := decode[report](s, s.base+"?set=eps=-1").Errors; !strings.Contains(got, "at least 0") || !strings.Contains(got, "never closed") {
		t.Errorf("got %s", got)
	}
}

func TestNoSliderChangesNothing(t *testing.T) {
	s := newSite(t)
	for text, want := range map[string]string{
		"function = 'x^2 - y^2'\nviews = ['surface']":                                        "azimuth elevation ",
		"function = 'x^2 + y^2'\nview = [{ kind = 'surface', hide = ['cone'] }]":             "azimuth elevation ",
		"function = 'x^2 + y^2'\nview = [{ kind = 'dual', points = [{ at = 'shortest' }] }]": "xbar eps ",
	} {
		s.save(text)
		got := ""
		for _, c := range s.view("").Picture.Controls {
			got += c.Name + " "
		}
		if got != want {
			t.Errorf("%s\nhas the controls %s", text, got)
		}
	}
}

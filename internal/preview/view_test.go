package preview

import (
	"fmt"
	"net/http"
	"net/url"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"figgen/internal/scene"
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
	if !reflect.DeepEqual(moved.Numbers, fitted.Numbers) || moved.LaTeX != `\input{out/mine-still.tex}` || !slices.Equal(moved.Downloads, fitted.Downloads) {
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
		"set=eps=-1&set=a=2": "eps", "set=eps=(": "eps", "set=eps=2&set=a=-1": "a", "set=none=1": "none",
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
		"function = 'abs(x)'\nview = [{ kind = 'function', points = [{ at = [1, 'f(1)'] }] }]":       "",
		"function = 'abs(x)'\nviews = ['function']":                                                  "",
		"function = 'abs(x)'\nview = [{ kind = 'function', points = [{ at = ['xbar', 0] }] }]":       "xbar;",
		"function = 'abs(x)'\nview = [{ kind = 'primal', params.xbar = 1 }, { kind = 'eps-graph' }]": "eps;",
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

func TestOfferedTOMLGivesTheSameNumbers(t *testing.T) {
	const base = "function = 'abs(x) + y^2'\nviews = ['dual']\n"
	for _, set := range [][]string{{"eps=1/3", "xbar=[0.5, -1]"}, {"ε=.5", "xbar=[cos(1), 2]"}, {`eps=\frac{1}{2}`}} {
		flagged, err := scene.Parse("a.toml", []byte(base), scene.Options{Set: set})
		if err != nil {
			t.Fatal(err)
		}
		written, err := scene.Parse("a.toml", []byte(base+asTOML(set)), scene.Options{})
		if err != nil {
			t.Fatal(err)
		}
		at := func(s *scene.Scene) []numbers { return numbersAt(moment{&drawing{scene: s}, s.Frame(0)}) }
		if !reflect.DeepEqual(at(flagged), at(written)) {
			t.Errorf("%s\ngives %v, want %v", asTOML(set), at(written), at(flagged))
		}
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
	s.save(twoVariables)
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

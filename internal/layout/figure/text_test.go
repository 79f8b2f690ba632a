package figure

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"figgen/internal/formula/plqtest"
	"figgen/internal/geom"
	"figgen/internal/layout/page"
	"figgen/internal/scene"
)

func texts(p *page.Page) []page.Text {
	var all []page.Text
	for _, item := range p.Items {
		if item.Text.Run != nil {
			all = append(all, item.Text)
		}
	}
	return all
}

var uglyNumber = regexp.MustCompile(`NaN|Inf|\de[-+]?\d|−0(\.0*)?([^.\d]|$)|[-\\$]`)

// checkPage reports text that is cut off, overlapped or badly written, and paths that are not near the page.
func checkPage(t *testing.T, p *page.Page, about string) {
	t.Helper()
	whole := geom.Rect(geom.Point{}, geom.Point{X: p.Width, Y: p.Height})
	all := texts(p)
	for i, a := range all {
		if !whole.Covers(a.Box()) {
			t.Fatalf("%q is cut off in\n%s", a.Run.Plain, about)
		}
		if !strings.ContainsAny(a.Run.Plain, "abcdgh") && uglyNumber.MatchString(a.Run.Plain) {
			t.Fatalf("%q is badly written in\n%s", a.Run.Plain, about)
		}
		for _, b := range all[:i] {
			if a.Box().Pad(-1e-9).Overlaps(b.Box()) {
				t.Fatalf("%q overlaps %q in\n%s", a.Run.Plain, b.Run.Plain, about)
			}
		}
	}
	for _, item := range p.Items {
		for _, q := range item.Path.Points {
			if !whole.Pad(50).Covers(geom.Rect(q, q)) {
				t.Fatalf("a path reaches %v in\n%s", q, about)
			}
		}
	}
}

func checkFigure(t *testing.T, f *Figure, about string) {
	t.Helper()
	for k := 0; k < f.scene.Frames(); k += 1 + f.scene.Frames()/8 {
		checkPage(t, f.Page(k), about)
	}
}

func TestBuiltInScenesHaveClearText(t *testing.T) {
	for name, f := range builtIn(t, "*/*") {
		checkFigure(t, f, name)
		checkPage(t, f.Sheet(), name+"'s sheet")
	}
}

// randomScene writes a scene of a random convex function, in units of random sizes.
func randomScene(r *rand.Rand, output string) string {
	f := plqtest.Convex(r)
	var rows []string
	for _, row := range f.Matrix() {
		rows = append(rows, fmt.Sprint(row[0], row[1], row[2], row[3]))
	}
	sx, sy := 1.0, 1.0
	if r.IntN(3) == 0 {
		sx, sy = math.Pow(2, float64(r.IntN(60)-30)), math.Pow(2, float64(r.IntN(60)-30))
	}
	a, b := sx*f.Domain().Project(20*r.Float64()-10), sx*f.Domain().Project(20*r.Float64()-10)
	views := []string{
		`["primal"]`, `["br"]`, `["function"]`, `["primal", "dual"]`, `["graph", "eps-graph"]`,
		`["primal", "dual", "graph"]`, `["primal", "dual", "eps-graph"]`,
	}[r.IntN(7)]
	text := fmt.Sprintf("title = 'A function $f$'\nviews = %s\n[define]\ng = { plq = %q }\n[function]\nexpr = '%g g(x/%g)'\n[output]\n%s\n",
		views, strings.Join(rows, "; "), sy, sx, output)
	if views == `["function"]` {
		return text
	}
	eps := sy * math.Pow(10, 4*r.Float64()-3)
	return text + []string{
		fmt.Sprintf("[params]\nxbar = '%g'\neps = '%g'\n", a, eps),
		fmt.Sprintf("[params]\neps = '%g'\n[sweep]\nover = 'xbar'\nfrom = '%g'\nto = '%g'\nframes = 4\n", eps, a, b),
		fmt.Sprintf("[params]\nxbar = '%g'\n[sweep]\nover = 'eps'\nfrom = 0\nto = '%g'\nframes = 4\n", a, eps),
	}[r.IntN(3)]
}

func TestRandomScenesHaveClearText(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 5))
	for i := range 120 {
		text := randomScene(r, []string{
			"width = '85mm'\nfont_size = 8",
			"width = '160mm'\nheight = '90mm'\nfont_size = 11",
			fmt.Sprintf("width = '%dmm'\nfont_size = %d\ncolumns = %d", 100+r.IntN(150), 7+r.IntN(3), 1+r.IntN(2)),
		}[i%3])
		checkFigure(t, fromText(t, text), text)
	}
}

func TestAnySizeIsClearOrRefused(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 11))
	refused := 0
	const tries = 100
	for range tries {
		text := randomScene(r, fmt.Sprintf("width = '%dmm'\nheight = '%dmm'", 10+r.IntN(150), 10+r.IntN(120)))
		s, err := scene.Parse("test.toml", []byte(text), scene.Options{})
		if err != nil {
			t.Fatal(err)
		}
		f, err := New(s)
		switch {
		case err == nil:
			checkFigure(t, f, text)
		case strings.Contains(err.Error(), "too small to hold the views"):
			refused++
		default:
			t.Fatal(err)
		}
	}
	if refused == 0 || refused == tries {
		t.Errorf("%d of %d sizes were refused", refused, tries)
	}
}

func TestReadoutsStayInTheirSlots(t *testing.T) {
	f := builtIn(t, "paper/fig-4-4*")["fig-4-4-moving-xbar"]
	edges := func(k int) (left []float64) {
		for _, text := range texts(f.Page(k)) {
			if text.Run.Plain != "ε" { // the tag on the gap travels with it
				left = append(left, math.Round(text.At.X*1e6))
			}
		}
		return left
	}
	for k := range f.scene.Frames() {
		if !slices.Equal(edges(k), edges(0)) {
			t.Fatalf("text moves between frames 0 and %d", k)
		}
	}
}

func TestLabelsAndHiding(t *testing.T) {
	plain := func(keys string) (all []string) {
		for _, text := range texts(fromText(t, "[function]\nexpr = 'x^2'\n[[view]]\nkind = 'primal'\n"+keys).Page(0)) {
			all = append(all, text.Run.Plain)
		}
		return all
	}
	got := plain("title = 'Mine'\nxlabel = 'across'\nylabel = 'up'\nlabels = [{ at = [1, 2], text = 'here' }]")
	for _, want := range []string{"Mine", "across", "up", "here", "f"} {
		if !slices.Contains(got, want) {
			t.Errorf("%q is not among %q", want, got)
		}
	}
	for _, text := range plain(`hide = ["title", "legend", "readout"]`) {
		if strings.ContainsAny(text, "Pf=") {
			t.Errorf("%q is not hidden", text)
		}
	}
}

func TestOpenHeightFollowsTheWidthUnlessCramped(t *testing.T) {
	shape := func(width string) float64 {
		p := fromText(t, "[function]\nexpr = 'abs(x)'\n[output]\nwidth = '"+width+"'").Page(0)
		return p.Height / p.Width
	}
	if got := shape("12cm"); math.Abs(got-0.75) > 0.002 {
		t.Errorf("at 12 cm the height is %.3f of the width, want 0.75", got)
	}
	if got := shape("7cm"); got < 1 {
		t.Errorf("at 7 cm the height is %.3f of the width, which cramps three views", got)
	}
}

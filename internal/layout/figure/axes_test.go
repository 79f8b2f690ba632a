package figure

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"figgen/internal/layout/page"
	"figgen/internal/scene"
)

func plainTexts(p *page.Page) (all []string) {
	for _, text := range texts(p) {
		all = append(all, text.Run.Plain)
	}
	return all
}

func count(all []string, text string) int {
	return len(slices.DeleteFunc(slices.Clone(all), func(s string) bool { return s != text }))
}

// markedView writes a view with random axes, and with labelled marks that move with t.
func markedView(r *rand.Rand) (text string, labels []string) {
	one := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	at := func() string { return fmt.Sprintf(`"%.2f + %.2f t"`, 0.5+3*r.Float64(), r.Float64()-0.3) }
	item := func(format string) string {
		labels = append(labels, fmt.Sprint("m", r.Uint32()%10000))
		for strings.Contains(format, "@") {
			format = strings.Replace(format, "@", at(), 1)
		}
		return strings.Replace(format, "#", labels[len(labels)-1], 1)
	}
	return strings.Join([]string{
		"[[view]]\nkind = 'function'",
		one("axes = 'box'", "axes = 'arrows'", "axes = 'arrows'", "axes = 'none'"),
		one("", "", "aspect = 'equal'"), one("", "", "", "yscale = 'log'"), one("", "x = [0.1, 5]"), one("", "legend = 'inline'"),
		one("", "ylabel = '$y$'", "ylabel = 'the cost'"), one("", "xlabel = 'time in days'"), one("", `title = 'At $\val{10t}$'`),
		one("", "xticks = []", "xticks = [1, 2, { at = "+at()+", text = '$a$' }]"), one("", "yticks = [{ at = "+at()+", text = '$f(a)$' }]"),
		item("curves = ['f', { f = '1 + t x/3', label = '#' }]"),
		item("points = [{ at = [@, @], label = '#', drop = 'x' }]"),
		item("segments = [{ from = [@, @], to = [@, @], label = '#', arrow = 'end' }]"),
		item("regions = [{ polygon = [[@, @], [@, @], [@, @]], label = '#' }]"),
		item("labels = [{ at = [@, @], text = '#' }]"), "",
	}, "\n"), labels
}

func TestRandomMarksAndAxesHaveClearText(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	for i := range 40 {
		text := "function = 'x^2/4 + 0.5'\nsweep = { over = 't', from = 0, to = 1, frames = 3 }\n"
		text += fmt.Sprintf("output = { preset = %q, letters = %t }\n", []string{"slide", "column", "page"}[i%3], i%2 == 0)
		var labels []string
		for range 1 + r.IntN(2) {
			view, its := markedView(r)
			text, labels = text+view, append(labels, its...)
		}
		f := fromText(t, text)
		checkFigure(t, f, text)
		for _, label := range labels {
			if n := count(plainTexts(f.Page(1)), label); n != 1 {
				t.Fatalf("%s is printed %d times in\n%s", label, n, text)
			}
		}
	}
}

func TestPresetsFitUnscaled(t *testing.T) {
	kinds := []string{`"primal"`, `"dual"`, `"graph"`, `"eps-graph"`}
	for preset, width := range map[string]float64{"slide": 396, "column": 85 * 72 / 25.4, "page": 343} {
		for n := 1; n <= len(kinds); n++ {
			f := fromText(t, fmt.Sprintf("function = 'abs(x)'\nviews = [%s]\noutput = { preset = %q }", strings.Join(kinds[:n], ", "), preset))
			p := f.Page(0)
			if checkPage(t, p, preset); p.Width > width+0.2 || preset == "slide" && p.Height > 200.2 {
				t.Errorf("%d views on a %s take %g by %g", n, preset, p.Width, p.Height)
			}
			if w := f.Window(0); w.Em < 8 || min(w.Width, w.Height) < 2*72/2.54 {
				t.Errorf("%d views on a %s have plots of %g by %g, in %g pt type", n, preset, w.Width, w.Height, w.Em)
			}
		}
	}
}

func TestASheetFitsItsWidthAndRepeatsNothing(t *testing.T) {
	for _, views := range []string{`"primal"`, `"primal", "dual", "graph"`} {
		p := fromText(t, `function = 'abs(x)'
title = 'Kink'
views = [`+views+`]
params = { eps = 0.5 }
sweep = { over = 'xbar', from = 0, to = 9, frames = 10 }
output = { width = '85mm', sheet = [7, 2, 4] }`).Sheet()
		if checkPage(t, p, views); p.Width > 85*72/25.4+0.2 {
			t.Errorf("the sheet is %g points wide", p.Width)
		}
		all := plainTexts(p)
		for _, text := range []string{"Kink", "ε = 0.5", "f", "(a)", "(c)", "x̄ = 7", "x̄ = 2", "x̄ = 4"} {
			if count(all, text) != 1 {
				t.Errorf("%q is not printed once among %q", text, all)
			}
		}
	}
}

func TestASliderValueIsPrintedWithItsOwnDigits(t *testing.T) {
	s, err := scene.Parse("test.toml", []byte("function = 'x^2'\nparams = { xbar = 0, eps = 1 }"), scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	f, err := New(s)
	if err != nil {
		t.Fatal(err)
	}
	frame, err := s.FrameWith(0, map[string][]float64{"eps": {0.37}})
	if err != nil {
		t.Fatal(err)
	}
	p := f.Draw(frame)
	if checkPage(t, p, "a slider"); count(plainTexts(p), "ε = 0.37") != 1 {
		t.Errorf("the page reads %q", plainTexts(p))
	}
}

func TestTwoViewsInAColumnAreStackedUnlessSquare(t *testing.T) {
	for function, stacked := range map[string]bool{"x^2": true, "x^2 + y^2": false} {
		f := fromText(t, "function = '"+function+"'\nviews = ['primal', 'dual']\noutput = { preset = 'column' }")
		if wide := f.Window(0).Width > f.Page(0).Width/2; wide != stacked {
			t.Errorf("the first plot of %s is %g points wide", function, f.Window(0).Width)
		}
	}
}

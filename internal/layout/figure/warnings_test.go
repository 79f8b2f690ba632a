package figure_test

import (
	"strings"
	"testing"

	"figgen/internal/layout/figure"
	"figgen/internal/scene"
)

func TestNothingIsLeftUndrawnInSilence(t *testing.T) {
	const (
		f      = "function = 'abs(x)'\n"
		plot   = "[[view]]\nkind = 'function'\nx = [0, 1]\n"
		sweep  = "sweep = { over = 't', from = 0, to = 4, frames = 5 }\n"
		method = "[[method]]\nkind = 'subgradient'\nstart = 1\n"
	)
	for text, want := range map[string]string{
		f + plot + "points = [[5, 5]]":                           "nothing of this point",
		f + plot + "segments = [{ from = [2, 0], to = [3, 1] }]": "nothing of this segment",
		f + plot + "curves = ['x', 'indicator(3, 4)']":           "nothing of this curve",
		f + plot + "y = [0, 1]\ncurves = ['x', 'x + 5']":         "nothing of this curve",
		f + plot + "xticks = [0, 1, 5]":                          "nothing of this tick",
		"function = { expr = '-abs(x)', nonconvex = true }\nview = { kind = 'function', curves = [{ subdifferential = 'f' }] }": "empty everywhere",
		f + plot + "labels = [{ at = [5, 5], text = 'a' }]":                                                                     "this label is outside",
		f + plot + "yscale = 'log'\ncurves = 'exp(x)'\npoints = [[1, -1]]":                                                      "log axis",
		f + sweep + plot + "points = [{ at = [1, 't'], when = 't > 4' }]":                                                       "no frame in which this holds",
		f + sweep + plot + "points = [{ at = [1, 't'], when = 't >= 4' }]":                                                      "",
		f + sweep + plot + "points = [['5 - t', 0]]":                                                                            "",
		f + plot + "segments = [{ from = [-1, 0], to = [3, 1] }]":                                                               "",
		"function = 'abs(x)'\nview = { kind = 'primal', curves = ['x + 12'] }":                                                  "",
		"function = 'abs(x)'\nview = { kind = 'primal', curves = ['x + 100'] }":                                                 "lies far from the subject",
		f + method + plot: "no view shows this method",
		f + method + "name = 'a'\n" + plot + "points = [['a.x', 0]]":                     "",
		f + method + "name = 'a'\n" + method + "[[view]]\nkind = 'iterates'\nonly = 'a'": "no view shows this method",
		f + "output.preset = 'column'\n" + strings.Repeat(plot, 12):                      "mm high",
		f + "output.preset = 'column'\n" + strings.Repeat(plot, 6):                       "",
	} {
		s, err := scene.Parse("a.toml", []byte(text), scene.Options{})
		if err != nil {
			t.Fatal(err)
		}
		fig, err := figure.New(s)
		if err != nil {
			t.Fatal(err)
		}
		if got := fig.Warnings(); len(got) != min(len(want), 1) || !strings.Contains(got.Error(), want) {
			t.Errorf("%s\ngives %v, want %q", text, got, want)
		}
	}
}

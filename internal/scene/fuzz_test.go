package scene

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"
)

// FuzzScene checks that any file gives either printable problems or a scene with whole frames.
func FuzzScene(f *testing.F) {
	for _, pattern := range []string{"testdata/*/*.toml", "../../scenes/*/*.toml"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				f.Fatal(err)
			}
			f.Add(data, "")
		}
	}
	f.Add([]byte(`title = """a\n$\theta$ \
	  \u00e9"""
function = { expr = "g + a", tolerance = 1e-3, nonconvex = true }
define.g.pieces = [{ on = "x < a", f = 0 }, { on = "otherwise", f = "x - a" }]
sweep = { over = "a", values = [1, "2"], poster = 1, scale = "log" }
output = { width = "8cm", formats = ["svg"], colors.function = "#f00", columns = 1 }
[[view]]
kind = "br"
params = { subgradient = 1, eps = "a" }
labels = [{ at = ["xbar", 1], text = '$x^*$' }]`), "xbar=1/2")
	f.Add([]byte(everyList), "p=[2,1]")
	f.Add([]byte(`function = "abs(x) + y^2 + indicator(x + y <= 3)"
sweep = { over = "xbar", from = [0, 0], to = [1, 1], frames = 2 }
method = { kind = "level-bundle", start = "xbar", box = [[-2, 2], [-2, 2]], level = 0.4 }
views = ["iterates", "slice", "surface", { kind = "dual", points = ["shortest"], regions = { where = "x^2 <= y" } }]`), "k=2 angle=30")
	rows := func(string) ([]byte, error) { return []byte("t,cost\n0,2\n1,0\n2,3\n"), nil }
	f.Fuzz(func(t *testing.T, data []byte, set string) {
		s, err := Parse("fuzz.toml", data, Options{Set: strings.Fields(set), ReadData: rows})
		var problems Problems
		switch {
		case err == nil:
			problems = s.Warnings
			last := s.Frame(s.Frames() - 1)
			s.Results(last)
			s.TitleIn(last)
			for _, p := range s.Parameters() {
				_, _ = s.FrameWith(0, map[string][]float64{p.Name: {2}}) // it may refuse, but not panic
			}
			for i, in := range last.Views {
				if in.Sources == nil || last.Main.Sources == nil {
					t.Fatalf("view %d has no values", i)
				}
			}
			if len(s.Views) == 0 || !(s.Output.Width > 0 && s.Output.Height > 0) {
				t.Fatalf("nothing to draw in %+v", s)
			}
		case !errors.As(err, &problems) || len(problems) == 0:
			t.Fatalf("the error is %#v", err)
		}
		if strings.ContainsFunc(problems.Error(), func(r rune) bool { return unicode.IsControl(r) && r != '\n' }) {
			t.Errorf("a control character in %q", problems.Error())
		}
	})
}

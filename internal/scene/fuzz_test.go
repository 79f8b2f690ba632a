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
	f.Fuzz(func(t *testing.T, data []byte, set string) {
		s, err := Parse("fuzz.toml", data, Options{Set: strings.Fields(set)})
		var problems Problems
		switch {
		case err == nil:
			problems = s.Warnings
			last := s.Frame(s.Frames() - 1)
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

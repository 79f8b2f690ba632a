package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"figgen/internal/export/exporttest"
	"figgen/internal/run/build"
	"figgen/internal/scene"
)

// movingMarks is figure 4.4's size and length, with twenty marks that are computed in each frame.
const movingMarks = `
function = "max(-x, x^2/2, 2x - 1.5)"
params = { p = "prox(f, 1)(a)", s = "a - p", q = "argmin(f - (s/2) x)" }
sweep = { over = "a", from = -3, to = 4, frames = 50 }

[[view]]
kind = "function"
curves = ["f", { f = "tangent(f, a)", style = "dashed" }, { f = "s x - conj(f)(s)", color = "lines" },
          { f = "moreau(f, 1)(a) - (x - a)^2/2", color = "curve2" }, { f = "f(a) + upper(f, 0.5)(a) (x - a) - 0.5", color = "curve3" }]
segments = [{ from = ["a", "f(a)"], to = ["p", "f(p)"], arrow = "end" }, { from = ["p", "f(p)"], to = ["q", "f(q)"], arrow = "end" },
            { from = ["p", "f(p)"], to = ["p", "s p"], arrow = "both" }, { from = ["a", "f(a)"], to = ["a", "moreau(f, 1)(a)"] }]
regions = [{ polygon = [["a", "f(a)"], ["p", "f(p)"], ["q", "f(q)"]] }]
points = [{ at = ["a", "f(a)"], label = '$a$', drop = "x" }, { at = ["p", "f(p)"], label = '$p$', drop = "x" }, { at = ["q", "f(q)"] },
          { at = [0, "-conj(f)(s)"], label = '$-f^*(s) = \val{-conj(f)(s)}$' }, { at = ["a", "moreau(f, 1)(a)"], marker = "open" },
          { at = ["prox(f, m)(a)", "f(prox(f, m)(a))"], for = { m = [0.25, 0.5, 1.5, 2, 3, 4] }, marker = "cross" }]
`

// BenchmarkCourse takes each scene from its file to PNG frames and a GIF in memory, on one
// worker, and gives its time against that of figure 4.4. The marks should take at most
// twice as long, a figure of one variable five times, and 50 frames of sets or iterations eight times.
func BenchmarkCourse(b *testing.B) {
	marks := filepath.Join(b.TempDir(), "marks.toml")
	mustSucceed(b, os.WriteFile(marks, []byte(movingMarks), 0o666))
	course, err := filepath.Glob("../../scenes/course/*.toml")
	mustSucceed(b, err)
	paths := append([]string{fmt.Sprintf("../../scenes/paper/%s.toml", paperAnimations[0]), marks}, course...)
	var unit float64
	for i, path := range paths {
		b.Run(strings.TrimSuffix(filepath.Base(path), ".toml"), func(b *testing.B) {
			for b.Loop() {
				s, err := scene.Load(path, scene.Options{})
				mustSucceed(b, err)
				src, err := build.Source(s)
				mustSucceed(b, err)
				formats := []string{"png", "gif"}
				exporttest.Write(b, src, 1, formats[:min(src.Frames, len(formats))]...)
			}
			each := b.Elapsed().Seconds() / float64(b.N)
			if i == 0 {
				unit = each
			}
			if unit > 0 {
				b.ReportMetric(each/unit, "×fig4.4")
			}
		})
	}
}

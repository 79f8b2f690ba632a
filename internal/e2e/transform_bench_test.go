package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"figgen/internal/export/exporttest"
	"figgen/internal/run/build"
	"figgen/internal/scene"
)

// timeScene draws a scene in each round of a benchmark, and returns the seconds that one took.
func timeScene(b *testing.B, text string) float64 {
	path := filepath.Join(b.TempDir(), "scene.toml")
	mustSucceed(b, os.WriteFile(path, []byte(text), 0o666))
	for b.Loop() {
		s, err := scene.Load(path, scene.Options{})
		mustSucceed(b, err)
		src, err := build.Source(s)
		mustSucceed(b, err)
		exporttest.Write(b, src, 1, []string{"png", "gif"}[:min(src.Frames, 2)]...)
	}
	return b.Elapsed().Seconds() / float64(b.N)
}

// BenchmarkTransforms compares a still of a transform with that of its function. Level curves may take 20 times as long, and a surface 30.
func BenchmarkTransforms(b *testing.B) {
	for _, g := range [][2]string{
		{"smooth", "sqrt(1 + x^2 + y^2) + (x + y)^4/20 + (x^2 + y^2)/4"}, {"kinked", "norm(x, y) + abs(x - y) + (x^2 + y^2)/2"},
		{"disc", "sqrt(1 + x^2 + 2y^2)"}, {"norm", "norm(x, y)"}, {"triangle", "log(1 + exp(x) + exp(y))"}, {"segment", "log(exp(x) + exp(y))"},
	} {
		for _, kind := range []string{"function", "surface"} {
			var unit float64
			for i, f := range []string{"g", "conj(g)", "moreau(g, 1)"} {
				b.Run(g[0]+"/"+kind+"/"+f[:min(len(f), 4)], func(b *testing.B) {
					xbar := map[string]string{"surface": "params.xbar = [0.4, 0.6]"}[kind]
					each := timeScene(b, fmt.Sprintf("function = %q\ndefine.g = %q\n%s\n[[view]]\nkind = %q\n", f, g[1], xbar, kind))
					if i == 0 {
						unit = each
					}
					if unit > 0 {
						b.ReportMetric(each/unit, "×g")
					}
				})
			}
		}
	}
}

// BenchmarkMarginals times 50 frames in each of which a name is minimised out anew. They may take 8 times as long as figure 4.4, and a still.
func BenchmarkMarginals(b *testing.B) {
	paper, err := os.ReadFile(fmt.Sprintf("../../scenes/paper/%s.toml", paperAnimations[0]))
	mustSucceed(b, err)
	var unit float64
	b.Run("fig4.4", func(b *testing.B) { unit = timeScene(b, string(paper)) })
	for _, f := range [][2]string{
		{"value", "min_u((u - 2t)^2 + indicator(u^2 - 1 <= x))"},
		{"dual", "min_{u,v}(u^2 + v^2 + x (1 + t - u - v))"},
		{"gap", "min_u(u^4 - 2u^2 + x (u - t))"},
		{"equation", "min_{u,v}(u^2 + v^4 + indicator(u + t v = x))"},
		{"kernel", "min_u((1 - t) abs(u + 1) + t exp((x - (1 - t) u)/t) + t (1 - t) ((u - x)/t)^4/4)"},
	} {
		b.Run(f[0], func(b *testing.B) {
			const text = "function = %q\nsweep = { over = 't', from = 0.1, to = 0.9, frames = 50 }\n[[view]]\nkind = 'function'\nx = [-3, 3]\n"
			if each := timeScene(b, fmt.Sprintf(text, f[1])); unit > 0 {
				b.ReportMetric(each/unit, "×fig4.4")
			}
		})
	}
}

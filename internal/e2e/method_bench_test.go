package e2e

import (
	"fmt"
	"testing"

	"figgen/internal/export/exporttest"
	"figgen/internal/method"
	"figgen/internal/quantity"
	"figgen/internal/run/build"
	"figgen/internal/scene"
)

// BenchmarkMethodAnimations takes 50 frames of each method to PNG and GIF. The
// first, which moves x̄ over the same function, is the one to compare them with.
func BenchmarkMethodAnimations(b *testing.B) {
	const common = `define = { g = "(x^2 + x y + y^2)/2", h = "abs(x) + abs(y)" }
function.expr = "g + h"
output = { width = 1200, height = 660 }
`
	run := func(name, text string) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				s, err := scene.Parse("bench.toml", []byte(common+text), scene.Options{})
				mustSucceed(b, err)
				src, err := build.Source(s)
				mustSucceed(b, err)
				exporttest.Write(b, src, 1, "png", "gif")
			}
		})
	}
	run("plane", `params = { xbar = ["cos(t)", "sin(t)"], eps = 0.3 }`+"\n"+`sweep = { over = "t", from = 0, to = "2pi" }`)
	keys := map[string]string{"step": "step = 0.04\n", "parts": "parts = ['g', 'h']\n", "box": "box = [[-6, 6], [-6, 6]]\n", "level": "level = 0.9\n"}
	for _, kind := range method.Kinds() {
		text := fmt.Sprintf("sweep = { over = 'k', from = 0, to = 49 }\n[[method]]\nkind = %q\nstart = [4, 2.5]\n", kind.Name)
		for _, key := range quantity.Among[*quantity.Key](kind.Needs...) {
			text += keys[key.Name]
		}
		run(kind.Name, text)
	}
}

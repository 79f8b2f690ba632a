package method

import (
	"fmt"
	"testing"
)

// BenchmarkRun times 100 and 1,000 steps. Only the two methods with a box reach the optimum sooner.
func BenchmarkRun(b *testing.B) {
	const g, h = "(x^2 + 900y^2)/2", "abs(x - 2000) + indicator(x + y >= -5)"
	f := compile(2, g+" + "+h)
	valley := compile(2, "(x^2 + 810000y^2)/2")
	o := keys{Start: at(900, 1.0/900), Step: constant(1e-3), Eps: 1e-9, Parts: []*Convex{compile(2, g), compile(2, h)}, Box: boxOf(2, 1000), Level: 0.99}
	for _, kind := range Kinds() {
		problem := f
		if kind == steepestDescent || kind == epsDescent {
			problem = valley
		}
		for _, k := range []int{100, 1000} {
			b.Run(fmt.Sprint(kind.Name, "/", k), func(b *testing.B) {
				var steps int
				for b.Loop() {
					steps = trace(kind, problem, o, k).Last().K
				}
				b.ReportMetric(float64(steps), "steps")
			})
		}
	}
}

package epssub_test

import (
	"fmt"
	"testing"

	"figgen/internal/formula/plqtest"
	"figgen/pkg/epssub"
)

func TestSupportAllocatesNothing(t *testing.T) {
	f := mustPLQ(epssub.FromPLQ(plqtest.Many(1000)))
	if n := testing.AllocsPerRun(100, func() { f.Support(0.3, 1) }); n != 0 {
		t.Errorf("Support allocates %v times", n)
	}
}

func benchmarkPieces(b *testing.B, work func(f epssub.Function, i int)) {
	for n := 10; n <= 100_000; n *= 10 {
		b.Run(fmt.Sprintf("pieces=%d", n), func(b *testing.B) {
			f := mustPLQ(epssub.FromPLQ(plqtest.Many(n)))
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				work(f, i)
			}
		})
	}
}

func BenchmarkSupport(b *testing.B) {
	benchmarkPieces(b, func(f epssub.Function, i int) { f.Support(float64(i%101)/12.5-4, 1) })
}

// BenchmarkGraph finds every corner and the interval at each.
func BenchmarkGraph(b *testing.B) {
	benchmarkPieces(b, func(f epssub.Function, _ int) { epssub.GraphOverX(f, 1).Sample(-10, 10, 1) })
}

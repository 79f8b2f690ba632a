package e2e

import (
	"fmt"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"figgen/internal/export/exporttest"
	"figgen/internal/run/build"
	"figgen/internal/scene"
)

// opened reads a scene whose data file, if it names one, has the given rows.
func opened(tb testing.TB, text string, rows []byte) *scene.Scene {
	tb.Helper()
	s, err := scene.Parse("growth.toml", []byte(text), scene.Options{ReadData: func(string) ([]byte, error) { return rows, nil }})
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

func TestASweepIsEvaluatedAtMostTwiceAFrame(t *testing.T) {
	const frames = 200
	for _, f := range []string{"abs(x) + a x^2", "exp(a x)"} { // all frames are kept, and only some
		s := opened(t, fmt.Sprintf(`function = %q
view = { kind = "primal", x = [-2, 2], y = [-1, 4] }
sweep = { over = "a", from = 1, to = 2, frames = %d }`, f, frames), nil)
		src, err := build.Source(s)
		if err != nil {
			t.Fatal(err)
		}
		before := s.Evaluations()
		for k := range frames {
			src.Page(k)
		}
		if before != frames || s.Evaluations() > 2*frames {
			t.Errorf("%s: %d evaluations before the first picture, and %d after the last", f, before, s.Evaluations())
		}
	}
}

// BenchmarkGrowth takes each sweep to a GIF in memory, with few frames and with ten times
// as many. The second should take at most 12 times the time and twice the memory.
func BenchmarkGrowth(b *testing.B) {
	const (
		envelopes = "define.g.csv = 'g.csv'\nfunction = 'moreau(g, m)'\nsweep = { over = 'm', from = 0.1, to = 1, frames = %d }"
		cuts      = "function = 'x^4 + exp(x)'\nview = { kind = 'cutting-planes', start = [-2, 2] }\nsweep = { over = 'cuts', from = 2, to = %d }"
	)
	for _, c := range []struct {
		name, scene string
		few, pieces int
	}{
		{"moreau-10k", envelopes, 5, 10_000},
		{"moreau-100k", envelopes, 5, 99_999}, // its envelope has all but the most pieces allowed
		{"cuts", cuts, 100, 0},
	} {
		var rows strings.Builder
		for i := range c.pieces + 1 {
			x := 8 * (float64(i)/float64(max(c.pieces, 1)) - 0.5)
			fmt.Fprintf(&rows, "%v,%v\n", x, x*x)
		}
		var seconds, bytes float64 // with few frames
		for _, frames := range []int{c.few, 10 * c.few} {
			b.Run(fmt.Sprint(c.name, "/", frames), func(b *testing.B) {
				peak := watchMemory()
				for b.Loop() {
					src, err := build.Source(opened(b, fmt.Sprintf(c.scene, frames), []byte(rows.String())))
					mustSucceed(b, err)
					exporttest.Write(b, src, 1, "gif")
				}
				each, most := b.Elapsed().Seconds()/float64(b.N), peak()
				b.ReportMetric(most/1e6, "peak-MB")
				if frames == c.few {
					seconds, bytes = each, most
				} else if seconds > 0 {
					b.ReportMetric(each/seconds, "×time")
					b.ReportMetric(most/bytes, "×memory")
				}
			})
		}
	}
}

// watchMemory samples the bytes that the process holds, until its result is called for the most of them.
func watchMemory() (peak func() float64) {
	debug.FreeOSMemory()
	stop, result := make(chan struct{}), make(chan float64)
	go func() {
		samples, most := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}, 0.0
		for ticks := time.Tick(5 * time.Millisecond); ; {
			metrics.Read(samples)
			most = max(most, float64(samples[0].Value.Uint64()-samples[1].Value.Uint64()))
			select {
			case <-stop:
				result <- most
				return
			case <-ticks:
			}
		}
	}()
	return func() float64 { close(stop); return <-result }
}

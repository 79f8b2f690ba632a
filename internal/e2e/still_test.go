package e2e

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"figgen/internal/export/exporttest"
	"figgen/internal/run/build"
)

// dataRows returns a data file with n scattered rows.
func dataRows(n int) []byte {
	var rows strings.Builder
	for i := range n {
		fmt.Fprintf(&rows, "%v,%v\n", float64(i)/float64(n), float64(i*i%101)/101)
	}
	return []byte(rows.String())
}

func TestFramesPointToThePathsOfWhatStandsStill(t *testing.T) {
	const (
		line  = "function = 'x^2'\nsweep = { over = 'xbar', from = 0, to = 1, frames = 3 }\n[[view]]\nkind = 'primal'\n"
		plane = "function = 'x^2 + y^2'\nparams.xbar = ['t', 0]\nsweep = { over = 't', from = 0.5, to = 1, frames = 3 }\n[[view]]\n"
		data  = "define.d.csv = 'd.csv'\n"
		red   = "color = '#ff0000', for.a = [0.2, 0.4] }]"
	)
	for _, text := range []string{
		data + line + "points = [{ data = 'd', drop = 'x', color = '#ff0000' }]",
		line + "points = [{ at = ['xbar', 0] }, { at = ['a', 1], " + red,
		line + "segments = [{ from = ['a', 0], to = [1, 1], " + red,
		data + line + "curves = [{ f = 'd + a', " + red,
		line + "regions = [{ above = 'x^2 + a', below = '1', " + red,
		plane + "kind = 'primal'\nlevels = ['t']\npoints = [{ at = ['a', 0], " + red,
		plane + "kind = 'surface'\npoints = [{ at = ['a', 0], " + red,
	} {
		src, err := build.Source(opened(t, text, dataRows(20)))
		mustSucceed(t, err)
		first, last, checked := src.Page(0), src.Page(2), 0
		for i, j := range last.Match(first.Index()) {
			it := &last.Items[i]
			if c := it.Stroke.Color; len(it.Path.Points) == 0 || (c.R != 0xff || c.G != 0) && (it.Fill.R != 0xff || it.Fill.G != 0) {
				continue
			}
			if checked++; j < 0 || &it.Path.Points[0] != &first.Items[j].Path.Points[0] {
				t.Fatalf("item %d is laid out again in\n%s", i, text)
			}
		}
		if checked < 2 {
			t.Errorf("only %d items are red in\n%s", checked, text)
		}
	}
}

func TestAFurtherFrameAllocatesLittleForDotsThatStandStill(t *testing.T) {
	const text = `function = "x^2"
define.d.csv = "d.csv"
view = { kind = "primal", points = [{ data = "d" }] }
sweep = { over = "xbar", from = 0, to = 1, frames = %d }`
	const rows, frames = 2000, 8
	allocated := func(rows, frames int) int {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		src, err := build.Source(opened(t, fmt.Sprintf(text, frames), dataRows(rows)))
		mustSucceed(t, err)
		exporttest.Write(t, src, 1, "pdf", "html")
		runtime.ReadMemStats(&after)
		return int(after.TotalAlloc - before.TotalAlloc)
	}
	further := func(rows int) int { return allocated(rows, 2+frames) - allocated(rows, 2) }
	allocated(2, 2) // reads the fonts
	// The path of one dot takes 214 bytes.
	if each := (further(rows) - further(2)) / rows / frames; each > 150 {
		t.Errorf("each dot takes %d bytes in each frame", each)
	}
}

package layout

import (
	"image/color"
	"math"
	"strings"
	"sync"

	"figgen/internal/geom"
	"figgen/internal/layout/mathtext"
	"figgen/internal/layout/page"
	"figgen/internal/layout/theme"
)

// Sizes of type, as fractions of the figure's font size.
const (
	headingSize = 1.12
	smallSize   = 0.89 // ticks and legends
)

// Every line of text takes at least this much above and below its baseline, in
// ems, so that lines align whatever their letters.
const lineAscent, lineDescent = 0.76, 0.26

// digitHeight is in ems.
const digitHeight = 0.666

// referenceSize is the font size at which a theme's lengths are in points.
const referenceSize = 9

// pen holds what drawing needs to know of the page.
type pen struct {
	theme theme.Theme
	em    float64 // the font size, in points
	pixel float64 // in points
}

func (f *Figure) pen() pen {
	return pen{theme: f.Theme, em: f.FontSize, pixel: page.PointsPerInch / f.DPI}
}

// scaled converts one of a theme's lengths to points.
func (p pen) scaled(length float64) float64 { return length * p.em / referenceSize }

// hairline rounds a thin line to whole pixels, which keeps it sharp.
func (p pen) hairline(width float64) float64 {
	return max(math.Round(p.scaled(width)/p.pixel), 1) * p.pixel
}

// snap moves the centre of a hairline so that its edges fall between pixels.
func (p pen) snap(centre, width float64) float64 {
	return math.Round((centre-width/2)/p.pixel)*p.pixel + width/2
}

// text sets a run with its baseline between pixels, which keeps serifs and minus signs sharp.
func (p pen) text(run *page.Run, at geom.Point, size float64, c color.NRGBA) page.Item {
	at.Y = p.snap(at.Y, 0)
	return page.Item{Text: page.Text{Run: run, At: at, Size: size}, Fill: c}
}

// recent holds the texts that were set lately, since most come again: in the next frame, or when they have been measured.
var recent struct {
	sync.Mutex
	runs map[string]*page.Run
}

const mostRecent = 512

// typeset sets a label. Users' labels were checked when the scene was read; one
// that fails all the same is shown as it was typed.
func typeset(text string) *page.Run {
	recent.Lock()
	run := recent.runs[text]
	recent.Unlock()
	if run != nil {
		return run
	}
	run, err := mathtext.Typeset(text)
	if err != nil {
		run, err = mathtext.Typeset(mathtext.Literal(text))
	}
	if err != nil {
		run = &page.Run{}
	}
	recent.Lock()
	defer recent.Unlock()
	if recent.runs == nil || len(recent.runs) == mostRecent {
		recent.runs = map[string]*page.Run{}
	}
	recent.runs[text] = run
	return run
}

// wrap sets a label on as many lines as a width in ems needs.
func wrap(text string, width float64) []*page.Run {
	if text == "" {
		return nil
	}
	if run := typeset(text); run.Width <= width && !strings.ContainsAny(text, "\r\n") && strings.TrimSpace(text) == text {
		return []*page.Run{run}
	}
	runs, err := mathtext.Wrap(text, width)
	if err != nil {
		return []*page.Run{typeset(text)}
	}
	return runs
}

func ascent(run *page.Run) float64  { return max(run.Ascent, lineAscent) }
func descent(run *page.Run) float64 { return max(run.Descent, lineDescent) }

// Package layout turns marks into pages. Axes, legends and the slots of the
// readouts are settled once for a figure, so that only marks and digits move.
package layout

import (
	"slices"
	"sync"
	"sync/atomic"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/label"
	"figgen/internal/layout/page"
	"figgen/internal/layout/theme"
)

// Figure describes everything that the frames of a figure share. Texts may hold TeX maths.
type Figure struct {
	Width, Height float64 // in points
	// A side that the user left open may grow, if the plots would be cramped.
	OpenWidth, OpenHeight bool

	DPI, FontSize float64
	Theme         theme.Theme
	Columns       int // 0 for the usual arrangement

	Panels []Panel
	// Frames, of which there is at least one, are measured, so that each text gets a slot that is wide enough in all of them.
	// Of their marks, only those with a Text matter: the window is widened to leave it room.
	Frames []Frame

	plotHeight float64 // if it is set, the page's height follows from it
}

// Frame is what changes from one picture of a figure to the next.
type Frame struct {
	Number  int  // in the sweep; for values that are in no frame, that of the frame that they replace
	Moved   bool // its values are in no frame
	Title   string
	Readout []Reading
	Panels  []Content
}

// Content is what one panel shows in one frame.
type Content struct {
	Title          string
	Readout        []Reading
	XTicks, YTicks []mark.Tick // of an axis with GivenTicks
	Marks          []mark.Mark
}

// Reading is a printed value, in TeX maths without $ signs. Every frame lists the same names.
// One with no name is printed as it is.
type Reading struct{ Name, Value string }

// Axis describes one axis of a panel.
type Axis struct {
	Scale      mark.Scale
	Fixed      bool // the scene gave its span, which is then never widened
	GivenTicks bool // the frames give the ticks, if any
	Whole      bool // it counts steps, so its ticks are whole numbers
	// Zero, if it is set, is where on a log ordinate the view draws the value 0. The axis is broken above it.
	Zero float64
}

// Panel describes one view.
type Panel struct {
	Window         geom.Box
	XLabel, YLabel string
	Grid           bool

	Bar    map[string]bool // the texts that its colour bar may have, if it has one
	Legend []mark.Mark     // a sample of each entry
	// Panels that fill a row and have the same Group share one legend.
	Group string

	X, Y         Axis
	Axes         mark.Axes
	EqualAspect  bool   // a unit is as long on both axes: the window is widened if it may be, and else the plot shrinks
	InlineLegend bool   // each entry stands by its mark
	Letter       string // such as "(a)", before the title
}

// Layout is a figure with everything placed. Once settled, it is safe for concurrent use.
type Layout struct {
	pen
	width, height float64
	frames        []Frame // those that were measured; there is at least one
	panels        []*panel
	lines         []line      // titles, readouts and legends
	below, above  []page.Item // painted before and after the marks
}

// panel is a placed Panel.
type panel struct {
	Panel
	asked      geom.Box  // the window before it was widened
	cell, plot geom.Box  // its column of the page, and the frame round its marks
	room       geom.Box  // where labels may stand
	contents   []Content // of the frames that were measured
	fixtures   fixtures
	overhang   geom.Span // how far the abscissa's labels may reach past each end, in ems of their type
	barAt      float64   // how far right of the plot its colour bar is
	homes      label.Homes
	still      sync.Map // a *stillMark for each Mark.Still
	stillRoom  atomic.Pointer[stillRoom]
	widths     map[string]float64 // the most that each label takes, by ID
}

// Window returns the window of a panel, with its size on the page. It may be wider than was asked for.
func (l *Layout) Window(i int) mark.Window {
	w := l.panels[i].window()
	w.Em = l.em
	return w
}

func (p *panel) window() mark.Window {
	return mark.Window{
		Box: p.Window, Width: p.plot.Width(), Height: p.plot.Height(),
		XScale: p.X.Scale, YScale: p.Y.Scale, Axes: p.Axes,
	}
}

// Draw draws a frame, which need not be one of those that were measured.
func (l *Layout) Draw(f Frame) *page.Page {
	// The layers, from the bottom: each holds that layer of every panel.
	n := len(l.panels)
	layers := make([][]page.Item, 3*n+2, 3*n+2+len(l.lines))
	layers[0], layers[2*n+1] = l.below, l.above
	for i, p := range l.panels {
		d := l.draw(p, f.Panels[i])
		d.addLabels(f.Number, f.Moved)
		layers[1+i], layers[1+n+i], layers[2+2*n+i] = d.under, d.clipped, d.free
	}
	for _, line := range l.lines {
		layers = append(layers, line.items(&f))
	}
	return &page.Page{Width: l.width, Height: l.height, Background: l.theme.Background(), Items: slices.Concat(layers...)}
}

// Samples picks at most some frames of a sweep, evenly, for its labels to be settled on.
func Samples(frames, most int) []int {
	picked := make([]int, min(frames, most))
	for i := 1; i < len(picked); i++ {
		picked[i] = i * (frames - 1) / (len(picked) - 1)
	}
	return picked
}

// contents lists what one panel shows in each frame.
func contents(frames []Frame, panel int) []Content {
	all := make([]Content, len(frames))
	for k, f := range frames {
		all[k] = f.Panels[panel]
	}
	return all
}

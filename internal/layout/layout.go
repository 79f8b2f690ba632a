// Package layout turns marks into pages. Axes, legends and the slots of the
// readouts are settled once for a figure, so that only marks and digits move.
package layout

import (
	"slices"

	"figgen/internal/draw/mark"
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

	Title   string
	Readout Readout
	Panels  []Panel
}

// Panel describes one view.
type Panel struct {
	Window                mark.Box
	Title, XLabel, YLabel string
	Grid                  bool
	Readout               Readout
	Legend                []mark.Mark // a sample of each entry
	// Panels that fill a row and have the same Group share one legend.
	Group string
}

// Layout is a figure with everything placed. It is safe for concurrent use.
type Layout struct {
	pen
	width, height float64
	panels        []*panel
	slots         []slot
	below, above  []page.Item // painted before and after the marks
}

// panel is a placed Panel.
type panel struct {
	Panel
	cell, plot page.Rect      // its column of the page, and the frame round its marks
	before     map[int]places // for each frame, the places of the tags in the one before
}

// Window returns the window of a panel, with its size on the page.
func (l *Layout) Window(i int) mark.Window {
	p := l.panels[i]
	return mark.Window{Box: p.Window, Width: p.plot.Width(), Height: p.plot.Height()}
}

// Page draws one frame from the marks of each panel.
func (l *Layout) Page(frame int, marks [][]mark.Mark) *page.Page {
	// The layers, from the bottom: each holds that layer of every panel.
	n := len(l.panels)
	layers := make([][]page.Item, 3*n+2, 3*n+2+len(l.slots))
	layers[0], layers[2*n+1] = l.below, l.above
	for i, p := range l.panels {
		d := l.draw(p, frame, marks[i])
		layers[1+i], layers[1+n+i], layers[2+2*n+i] = d.clearings, d.clipped, d.free
	}
	for _, s := range l.slots {
		layers = append(layers, s.item(l.pen, frame))
	}
	return &page.Page{
		Width: l.width, Height: l.height, Background: l.theme.Background(),
		Items: slices.Concat(layers...),
	}
}

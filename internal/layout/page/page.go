// Package page is the display list that every output format draws.
//
// Lengths are in PostScript points (1/72 in), with the origin at the top left
// and y growing downwards. Every coordinate is finite and near the page. A page
// and all that it points to are read-only once built, so frames share freely.
package page

import (
	"image/color"

	"figgen/internal/geom"
)

// PointsPerInch converts page lengths to physical ones.
const PointsPerInch = 72

// Page is one picture: items painted in order over an opaque background.
type Page struct {
	Width, Height float64
	Background    color.NRGBA
	Items         []Item
}

// Item is a path or a text with its paint. A path is filled by the non-zero
// rule and then stroked. A colour with no alpha paints nothing.
type Item struct {
	Path Path
	Text Text // drawn in the Fill colour, in place of Path, when Text.Run is set

	Fill   color.NRGBA
	Stroke Stroke
	Clip   geom.Box // the zero box does not clip
	Masks  Masks    // only on a page that was made opaque, for a vector format
}

// Filled reports whether the item paints its path's inside, or its text.
func (it *Item) Filled() bool { return it.Fill.A > 0 }

// Stroked reports whether the item paints its path's outline.
func (it *Item) Stroked() bool {
	return it.Text.Run == nil && it.Stroke.Color.A > 0 && it.Stroke.Width > 0
}

// Clipped reports whether the item is cut to its Clip.
func (it *Item) Clipped() bool { return it.Clip != geom.Box{} }

// Stroke says how to outline a path. Joins are always round.
type Stroke struct {
	Color     color.NRGBA
	Width     float64
	On, Off   float64 // the dash pattern, restarted on each subpath; solid when Off is 0
	On2, Off2 float64 // a second dash and gap, which follow the first unless Off2 is 0
	RoundCap  bool    // otherwise ends are cut square at the end point
}

// Dashes gives the lengths of dashes and gaps in turn, and none for a solid line.
func (s Stroke) Dashes() []float64 {
	switch {
	case s.Off <= 0:
		return nil
	case s.Off2 <= 0:
		return []float64{s.On, s.Off}
	}
	return []float64{s.On, s.Off, s.On2, s.Off2}
}

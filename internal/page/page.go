// Package page is the display list that every output format draws.
//
// Lengths are in PostScript points (1/72 in), with the origin at the top left
// and y growing downwards. Every coordinate is finite and near the page. A page
// and all that it points to are read-only once built, so frames share freely.
package page

import "image/color"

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
	Clip   Rect // the zero Rect does not clip
}

// Stroke says how to outline a path. Joins are always round.
type Stroke struct {
	Color    color.NRGBA
	Width    float64
	On, Off  float64 // the dash pattern, restarted on each subpath; solid when Off is 0
	RoundCap bool    // otherwise ends are cut square at the end point
}

// Point is a position on the page, or in a glyph.
type Point struct{ X, Y float64 }

// Rect is an axis-aligned rectangle.
type Rect struct{ Min, Max Point }

// Width is the rectangle's horizontal extent.
func (r Rect) Width() float64 { return r.Max.X - r.Min.X }

// Height is the rectangle's vertical extent.
func (r Rect) Height() float64 { return r.Max.Y - r.Min.Y }

// Grow moves every side outwards by d.
func (r Rect) Grow(d float64) Rect {
	return Rect{Point{r.Min.X - d, r.Min.Y - d}, Point{r.Max.X + d, r.Max.Y + d}}
}

// Overlaps reports whether r and s share some area.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X < s.Max.X && s.Min.X < r.Max.X && r.Min.Y < s.Max.Y && s.Min.Y < r.Max.Y
}

// Contains reports whether s lies wholly in r.
func (r Rect) Contains(s Rect) bool {
	return r.Min.X <= s.Min.X && s.Max.X <= r.Max.X && r.Min.Y <= s.Min.Y && s.Max.Y <= r.Max.Y
}

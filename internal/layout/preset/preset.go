// Package preset holds the sizes at which a figure fits a slide or a page unscaled.
package preset

// Preset is a size, a size of type and an arrangement. Lengths are in PostScript points.
type Preset struct {
	Width, Height float64
	OpenHeight    bool // the height may grow, if the plots would be cramped
	FontSize      float64
	Columns       int // 0 for the usual arrangement
}

const (
	columnWidth  = 85 * 72 / 25.4
	articleWidth = 343 // the article class sets 345 TeX points, which are a little smaller
)

// Names lists the presets.
func Names() []string { return []string{"slide", "column", "page"} }

// For returns one of Names, for a figure with a number of views.
func For(name string, views int) Preset {
	if name == "slide" { // what a 16:9 beamer frame leaves under its title
		p := Preset{Width: 396, Height: 200, FontSize: 9, Columns: views}
		if views > 2 {
			p.FontSize = 8
		}
		if views > 4 {
			p.FontSize, p.Columns = 7, (views+1)/2
		}
		return p
	}
	// The heights are against the width: of one view, and of each row of two.
	p, single, row := Preset{Width: articleWidth, FontSize: 9}, 0.64, 0.5
	if name == "column" {
		p, single, row = Preset{Width: columnWidth, FontSize: 8}, 0.8, 0.64
	}
	p.OpenHeight, p.Height = true, p.Width*single
	if views > 1 {
		p.Height = p.Width * row * (0.1 + 0.9*float64((views+1)/2))
	}
	return p
}

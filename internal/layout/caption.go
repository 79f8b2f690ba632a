package layout

import (
	"image/color"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// caption is a text that is set on one or more centred lines.
type caption struct {
	runs     []*page.Run
	typeSize float64
	size     geom.Point
	ascent   float64 // of the first line, in points
}

// newCaption sets a text in type of some size, no wider than width if it can be broken.
func (p pen) newCaption(text string, typeSize, width float64) caption {
	c := caption{runs: wrap(text, width/typeSize), typeSize: typeSize}
	for narrower := 0.9 * width; len(c.runs) > 1 && narrower > width/2; narrower *= 0.9 { // make the lines even
		even := wrap(text, narrower/typeSize)
		if len(even) > len(c.runs) {
			break
		}
		c.runs = even
	}
	for i, run := range c.runs {
		if c.size.X = max(c.size.X, run.Width*typeSize); i == 0 {
			c.ascent, c.size.Y = run.Ascent*typeSize, run.Ascent*typeSize
		} else {
			c.size.Y += c.step(i)
		}
	}
	if n := len(c.runs); n > 0 {
		c.size.Y += c.runs[n-1].Descent * typeSize
	}
	return c
}

// step is the distance from the baseline before line i to its own.
func (c caption) step(i int) float64 {
	return (descent(c.runs[i-1]) + leading + ascent(c.runs[i])) * c.typeSize
}

// setCaption draws a caption from its top left corner.
func (p pen) setCaption(c caption, corner geom.Point, ink color.NRGBA) (items []page.Item) {
	y := corner.Y + c.ascent
	for i, run := range c.runs {
		if i > 0 {
			y += c.step(i)
		}
		items = append(items, p.text(run, geom.Pt(corner.X+(c.size.X-run.Width*c.typeSize)/2, y), c.typeSize, ink))
	}
	return items
}

package layout

import (
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// canvas records the straight lines that gonum/plot draws, on whole pixels.
// gonum's y grows upwards, so it is the page's y negated.
type canvas struct {
	recorder.Canvas // takes the calls that axes have no use for
	pen
	lines    page.Path
	texts    []page.Item
	skipping bool // the line has no width: it is the axis itself, which the frame replaces
}

// SetLineWidth implements vg.Canvas.
func (c *canvas) SetLineWidth(w vg.Length) { c.skipping = w == 0 }

// Stroke implements vg.Canvas.
func (c *canvas) Stroke(path vg.Path) {
	if c.skipping {
		return
	}
	width := c.hairline(frameWidth)
	for _, step := range path {
		at := geom.Pt(c.snap(step.Pos.X.Points(), width), c.snap(-step.Pos.Y.Points(), width))
		if step.Type == vg.MoveComp {
			c.lines.MoveTo(at)
		} else {
			c.lines.LineTo(at)
		}
	}
}

// lettering is a text.Handler that sets TeX maths, which gonum's own cannot.
//
// It reports only the depth of a text away from its axis. Given the extent along
// the axis too, gonum would pull the data area away from the other axis to make
// room for the first label.
type lettering struct {
	canvas *canvas
	size   float64
	width  float64 // where lines wrap, in ems
	beside bool    // the text is a tick label to the left of its axis
}

func (h *lettering) style() text.Style { return text.Style{Handler: h} }

// Cache implements text.Handler. No font of gonum's is used.
func (*lettering) Cache() *font.Cache { return nil }

// Extents implements text.Handler.
func (*lettering) Extents(font.Font) font.Extents { return font.Extents{} }

// Lines implements text.Handler. Wrapping is left to Box and Draw.
func (*lettering) Lines(s string) []string { return []string{s} }

// Box implements text.Handler.
func (h *lettering) Box(s string, _ font.Font) (width, height, depth vg.Length) {
	if s == " " { // gonum's gap between a label and its tick
		return vg.Points(tickLabelGap * h.canvas.em), 0, 0
	}
	if h.beside {
		return vg.Points(typeset(s).Width * h.size), 0, 0
	}
	for _, run := range wrap(s, h.width) {
		height += vg.Points((tickLabelGap + ascent(run) + run.Descent) * h.size)
	}
	return 0, height, 0
}

// Draw implements text.Handler. gonum gives the point on the far side of a
// label from its axis for the abscissa, and on the near side for the ordinate.
func (h *lettering) Draw(_ vg.Canvas, s string, style text.Style, at vg.Point) {
	c, x, y := h.canvas, at.X.Points(), -at.Y.Points()
	if h.beside {
		run := typeset(s)
		c.texts = append(c.texts, c.text(run, geom.Pt(x-run.Width*h.size, y+digitHeight*h.size/2), h.size, c.theme.Text()))
		return
	}
	_, height, _ := h.Box(s, font.Font{})
	depth := 0.0
	if style.YAlign == text.YBottom {
		depth = -height.Points()
	}
	for _, run := range wrap(s, h.width) {
		depth += (tickLabelGap + ascent(run)) * h.size
		item := c.text(run, geom.Pt(x-run.Width*h.size/2, y+depth), h.size, c.theme.Text())
		if style.Rotation != 0 {
			item.Text.At, item.Text.Upward = geom.Pt(c.snap(x+depth, 0), y+run.Width*h.size/2), true
		}
		c.texts = append(c.texts, item)
		depth += run.Descent * h.size
	}
}

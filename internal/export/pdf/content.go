package pdf

import (
	"fmt"
	"image/color"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// Decimal places, beside those of package page.
const (
	colourDigits = 4 // so that a viewer gets the same level out of 255
	emDigits     = 4 // of a position in a glyph
)

// A content is the drawing operators of a page or a form, and what they refer to.
type content struct {
	writer *Writer
	stream
	forms     []object
	opacities []opacity
	masks     page.Masks // those in force
}

// An opacity is an alpha for fills ("ca") or for strokes ("CA").
type opacity struct {
	key   string
	alpha uint8
}

func (o opacity) name() string { return fmt.Sprintf("/%s%d", o.key, o.alpha) }

func (w *Writer) newContent() *content { return &content{writer: w} }

func (c *content) operator(name string, digits int, operands ...float64) {
	c.data = append(append(page.AppendNumbers(c.data, digits, operands...), name...), '\n')
}

func (c *content) within(masks page.Masks) {
	c.masks.Become(masks, func() { c.operator("Q", 0) }, func(mask *page.Path) {
		c.operator("q", 0)
		c.clip(mask)
	})
}

func (c *content) clip(mask *page.Path) {
	c.path(*mask, page.PointDigits)
	c.operator("W n", 0)
}

// item paints one item, and leaves the graphics state as it was, but for its masks.
func (c *content) item(it *page.Item) {
	if !it.Filled() && !it.Stroked() || it.Text.Run == nil && len(it.Path.Verbs) == 0 {
		return
	}
	nested, rest := it.Masks.Split()
	c.within(nested)
	c.operator("q", 0)
	for _, mask := range rest {
		c.clip(mask)
	}
	if r := it.Clip; it.Clipped() {
		c.operator("re W n", page.PointDigits, r.X.Lo, r.Y.Lo, r.Width(), r.Height())
	}
	if it.Filled() {
		c.fill(it)
	}
	// Filling and stroking with one operator would let a translucent stroke
	// knock out the fill under it, which the other formats do not.
	if it.Stroked() {
		c.stroke(it.Path, it.Stroke)
	}
	c.operator("Q", 0)
}

func (c *content) fill(it *page.Item) {
	c.colour(it.Fill, "rg", "ca")
	if it.Text.Run == nil {
		c.path(it.Path, page.PointDigits)
		c.operator("f", 0)
		return
	}
	for _, g := range it.Text.Run.Glyphs {
		if len(g.Glyph.Outline.Verbs) > 0 {
			c.operator("q", 0)
			c.operator("cm", page.PointDigits, glyphMatrix(it.Text, g)...)
			c.form(c.writer.glyphForm(g.Glyph))
			c.operator("Q", 0)
		}
	}
}

// glyphMatrix gives the [a b c d e f] that takes a point (x, y) of a glyph's
// outline to (ax + cy + e, bx + dy + f) on the page.
func glyphMatrix(t page.Text, g page.Placed) []float64 {
	origin, linear := t.Map(g.At), page.Text{Size: t.Size, Upward: t.Upward}
	x, y := linear.Map(geom.Point{X: g.Scale.X}), linear.Map(geom.Point{Y: g.Scale.Y})
	return []float64{x.X, x.Y, y.X, y.Y, origin.X, origin.Y}
}

func (c *content) stroke(path page.Path, s page.Stroke) {
	c.colour(s.Color, "RG", "CA")
	c.operator("w 1 j", page.DashDigits, s.Width)
	if s.RoundCap {
		c.operator("J", 0, 1)
	}
	if dashes := s.Dashes(); dashes != nil {
		c.operator("["+page.Numbers(page.DashDigits, dashes...)+"] 0 d", 0)
	}
	c.path(path, page.PointDigits)
	c.operator("S", 0)
}

func (c *content) colour(paint color.NRGBA, operator, opacityKey string) {
	c.operator(operator, colourDigits, float64(paint.R)/0xff, float64(paint.G)/0xff, float64(paint.B)/0xff)
	if paint.A < 0xff {
		o := opacity{opacityKey, paint.A}
		c.opacities = appendNew(c.opacities, o)
		c.operator(o.name()+" gs", 0)
	}
}

func (c *content) path(path page.Path, digits int) {
	for verb, points := range path.Steps {
		for _, p := range points {
			c.data = page.AppendNumbers(c.data, digits, p.X, p.Y)
		}
		c.operator([...]string{page.MoveTo: "m", page.LineTo: "l", page.CubicTo: "c", page.Close: "h"}[verb], 0)
		c.compressIfLong()
	}
}

func (c *content) form(form object) {
	c.forms = appendNew(c.forms, form)
	c.data = fmt.Appendf(c.data, "/X%d Do\n", int(form))
}

// resources is the dictionary entry that defines the names used so far.
func (c *content) resources() string {
	b := []byte("/Resources<</XObject<<")
	for _, form := range c.forms {
		b = fmt.Appendf(b, "/X%d %v", int(form), form)
	}
	b = append(b, ">>/ExtGState<<"...)
	for _, o := range c.opacities {
		b = fmt.Appendf(b, "%s<</%s %s>>", o.name(), o.key, page.Numbers(colourDigits, float64(o.alpha)/0xff))
	}
	return string(b) + ">>>>"
}

func appendNew[T comparable](list []T, v T) []T {
	if slices.Contains(list, v) {
		return list
	}
	return append(list, v)
}

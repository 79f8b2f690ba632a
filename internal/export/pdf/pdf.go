// Package pdf streams pages to a vector PDF file.
//
// Each glyph, and each stretch of items that the pages share, is stored once as
// a form XObject. There are no fonts and no dates, so the same pages always give
// the same bytes.
//
// go-pdf/fpdf keeps every page until the end: with 1,000 segments on each, it
// holds 1.1 MB after 60 pages and 10 MB after 600. This writer holds one page.
package pdf

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf16"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// Writer writes one PDF file. It keeps a few numbers for each page, and no more.
type Writer struct {
	file   *file
	title  string
	tree   object // the parent of the pages
	pages  []object
	shared []stretch
	glyphs map[*page.Glyph]object
}

// A stretch is items that many pages paint.
type stretch struct {
	items []page.Item
	form  object // 0 until a page uses it
}

// NewWriter starts a file. Wherever a page paints one of the shared stretches of
// items, it refers to a single copy.
func NewWriter(w io.Writer, title string, shared [][]page.Item) *Writer {
	pw := &Writer{file: newFile(w), title: title, glyphs: map[*page.Glyph]object{}}
	pw.tree = pw.file.reserve()
	for _, items := range shared {
		pw.shared = append(pw.shared, stretch{items: items})
	}
	return pw
}

// WritePage adds a page. It has no transparency group, of which pdflatex warns.
func (w *Writer) WritePage(p *page.Page) error {
	c := w.newContent()
	c.operator("cm", page.PointDigits, 1, 0, 0, -1, 0, p.Height) // y grows downwards
	c.operator("[] 0 d 0 J", 0)                                  // an included page starts with its host's dash and cap
	background := page.Item{Fill: p.Background}
	background.Path.Rect(geom.Rect(geom.Point{}, geom.Pt(p.Width, p.Height)).Pad(1))
	c.item(&background)
	for items := p.Items; len(items) > 0; {
		if s := w.stretchAt(items); s != nil {
			c.within(nil)
			c.form(w.stretchForm(s, p))
			items = items[len(s.items):]
		} else {
			c.item(&items[0])
			items = items[1:]
		}
	}
	c.within(nil)
	w.pages = append(w.pages, w.file.add("<</Type/Page/Parent %v/MediaBox[0 0 %s]%s/Contents %v>>",
		w.tree, page.Numbers(page.PointDigits, p.Width, p.Height), c.resources(), w.file.addStream("", &c.stream)))
	return w.file.err
}

// stretchAt finds a shared stretch with which the items begin.
func (w *Writer) stretchAt(items []page.Item) *stretch {
	for i := range w.shared {
		if page.HasPrefix(items, w.shared[i].items) {
			return &w.shared[i]
		}
	}
	return nil
}

func (w *Writer) stretchForm(s *stretch, p *page.Page) object {
	if s.form == 0 {
		c := w.newContent()
		for i := range s.items {
			c.item(&s.items[i])
		}
		c.within(nil)
		s.form = w.addForm(c, geom.Rect(geom.Point{}, geom.Pt(p.Width, p.Height)))
	}
	return s.form
}

// glyphForm fills a glyph's outline in whatever colour is current.
func (w *Writer) glyphForm(g *page.Glyph) object {
	if w.glyphs[g] == 0 {
		c := w.newContent()
		c.path(g.Outline, emDigits)
		c.operator("f", 0)
		w.glyphs[g] = w.addForm(c, geom.Bounding(g.Outline.Points...))
	}
	return w.glyphs[g]
}

// addForm writes content that lies in a box. Viewers clip a form to its box, so
// that is widened to leave the edges their anti-aliasing.
func (w *Writer) addForm(c *content, box geom.Box) object {
	box = box.Pad(1)
	corners := page.Numbers(page.PointDigits, box.X.Lo, box.Y.Lo, box.X.Hi, box.Y.Hi)
	return w.file.addStream("/Type/XObject/Subtype/Form/BBox["+corners+"]"+c.resources(), &c.stream)
}

// Close ends the file. It does not close the underlying writer.
func (w *Writer) Close() error {
	w.file.put(w.tree, "<</Type/Pages/Count %d/Kids%v>>", len(w.pages), w.pages)
	catalogue := w.file.add("<</Type/Catalog/Pages %v>>", w.tree)
	return w.file.close(catalogue, w.file.add("<</Title%s/Producer(figgen)>>", textString(w.title)))
}

// textString is UTF-16 in hexadecimal, which needs no escapes.
func textString(text string) string {
	var b strings.Builder
	for _, unit := range utf16.Encode([]rune(text)) {
		fmt.Fprintf(&b, "%04X", unit)
	}
	return "<FEFF" + b.String() + ">"
}

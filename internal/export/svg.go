package export

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"hash/crc32"
	"image/color"
	"io"
	"strings"

	"figgen/internal/page"
)

func writeSVG(w io.Writer, j *job) error { return SVG(w, j.poster(), j.Title) }

// SVG writes one page at its physical size, with the title as its accessible
// name. Glyphs are outlines, so it needs no font.
func SVG(w io.Writer, p *page.Page, title string) error {
	s := svg{ids: map[any]string{}}
	for i := range p.Items {
		s.item(&p.Items[i])
	}
	_, err := fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" `+
		`width="%[1]spt" height="%[2]spt" viewBox="0 0 %[1]s %[2]s" role="img" aria-label="%[3]s" stroke-linejoin="round">
<title>%[3]s</title>
<defs>
%[4]s</defs>
<rect width="%[1]s" height="%[2]s"%[5]s/>
%[6]s</svg>
`, page.Numbers(page.PointDigits, p.Width), page.Numbers(page.PointDigits, p.Height), escape(title),
		&s.defs, paint("fill", p.Background), &s.body)
	return err
}

// escape also replaces the characters that XML forbids.
func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder cannot fail
	return b.String()
}

type svg struct {
	defs, body bytes.Buffer
	ids        map[any]string // of the glyphs and clips defined so far
}

// define gives the id of a glyph or a clip, and defines it on first use. The id
// comes from the content, so figures placed inline in one web page do not clash.
func (s *svg) define(key any, tag string, rest func() string) string {
	id, ok := s.ids[key]
	if !ok {
		text := rest()
		id = fmt.Sprintf("d%d-%x", len(s.ids), crc32.ChecksumIEEE([]byte(text)))
		s.ids[key] = id
		fmt.Fprintf(&s.defs, "<%s id=%q%s\n", tag, id, text)
	}
	return id
}

func (s *svg) item(it *page.Item) {
	if !it.Filled() && !it.Stroked() {
		return
	}
	if it.Clipped() {
		id := s.define(it.Clip, "clipPath", func() string {
			var path page.Path
			path.Rect(it.Clip)
			return fmt.Sprintf(`><path d=%q/></clipPath>`, pathData(path, page.PointDigits))
		})
		fmt.Fprintf(&s.body, `<g clip-path="url(#%s)">`, id)
	}
	if it.Text.Run != nil {
		s.text(it.Text, it.Fill)
	} else {
		fmt.Fprintf(&s.body, `<path d=%q%s%s/>`, pathData(it.Path, page.PointDigits), paint("fill", it.Fill), stroke(it))
	}
	if it.Clipped() {
		s.body.WriteString("</g>")
	}
	s.body.WriteByte('\n')
}

func (s *svg) text(t page.Text, fill color.NRGBA) {
	fmt.Fprintf(&s.body, `<g aria-label="%s"%s>`, escape(t.Run.Plain), paint("fill", fill))
	for _, g := range t.Run.Glyphs {
		id := s.define(g.Glyph, "path", func() string { return fmt.Sprintf(` d=%q/>`, pathData(g.Glyph.Outline, page.EmDigits)) })
		m := t.Matrix(g)
		fmt.Fprintf(&s.body, `<use xlink:href="#%s" transform="matrix(%s)"/>`, id, page.Numbers(page.PointDigits, m[:]...))
	}
	s.body.WriteString("</g>")
}

func pathData(path page.Path, digits int) []byte {
	var d []byte
	for verb, points := range path.Steps {
		d = append(d, [...]byte{page.MoveTo: 'M', page.LineTo: 'L', page.CubicTo: 'C', page.Close: 'Z'}[verb])
		for _, p := range points {
			d = page.AppendNumbers(d, digits, p.X, p.Y)
		}
		d = bytes.TrimSuffix(d, []byte(" "))
	}
	return d
}

// paint gives the attributes of a fill's or a stroke's colour.
func paint(property string, c color.NRGBA) string {
	if c.A == 0 {
		return fmt.Sprintf(` %s="none"`, property)
	}
	attributes := fmt.Sprintf(` %s="#%02x%02x%02x"`, property, c.R, c.G, c.B)
	if c.A < 0xff {
		attributes += fmt.Sprintf(` %s-opacity="%.3f"`, property, float64(c.A)/0xff)
	}
	return attributes
}

func stroke(it *page.Item) string {
	if !it.Stroked() {
		return ""
	}
	s := it.Stroke
	attributes := paint("stroke", s.Color) + fmt.Sprintf(` stroke-width=%q`, page.Numbers(page.DashDigits, s.Width))
	if s.Off > 0 {
		attributes += fmt.Sprintf(` stroke-dasharray=%q`, page.Numbers(page.DashDigits, s.On, s.Off))
	}
	if s.RoundCap {
		attributes += ` stroke-linecap="round"`
	}
	return attributes
}

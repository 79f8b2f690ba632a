package export

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"hash/crc32"
	"image/color"
	"io"
	"strings"

	"figgen/internal/layout/page"
)

func writeSVG(w io.Writer, j *job) error {
	p, err := j.vector(j.poster())
	if err != nil {
		return err
	}
	return SVG(w, p, j.Title)
}

// SVG writes one page at its physical size, with the title as its accessible
// name. Text is outlines, so it needs no font. They are written out in place,
// since browsers take far longer over a <use> for each glyph.
func SVG(w io.Writer, p *page.Page, title string) error {
	s := svg{clips: map[string]string{}}
	for i := range p.Items {
		s.item(&p.Items[i])
	}
	s.within(nil)
	text := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" `+
		`width="%[1]spt" height="%[2]spt" viewBox="0 0 %[1]s %[2]s" role="img" aria-label="%[3]s" stroke-linejoin="round">
<title>%[3]s</title>
<defs>
%[4]s</defs>
<rect width="%[1]s" height="%[2]s"%[5]s/>
%[6]s</svg>
`, page.Numbers(page.PointDigits, p.Width), page.Numbers(page.PointDigits, p.Height), escape(title),
		&s.defs, paint("fill", p.Background), &s.body)
	// The ids come from the whole picture, so that pictures inline in one web page do not share any.
	_, err := w.Write(bytes.ReplaceAll(text, []byte(pictureID), fmt.Appendf(nil, "%x", crc32.ChecksumIEEE(text))))
	return err
}

// pictureID stands for the picture's part of an id. No escaped text holds it.
const pictureID = "\x00"

// escape also replaces the characters that XML forbids.
func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder cannot fail
	return b.String()
}

type svg struct {
	defs, body bytes.Buffer
	clips      map[string]string // the ids of those defined so far, by their path data
	masks      page.Masks        // those in force
}

// clip gives the attribute that clips to a path, which it defines on first use.
func (s *svg) clip(path page.Path) string {
	d := string(pathData(path))
	if s.clips[d] == "" {
		s.clips[d] = fmt.Sprintf("clip%d-%s", len(s.clips), pictureID)
		fmt.Fprintf(&s.defs, "<clipPath id=\"%s\"><path d=\"%s\"/></clipPath>\n", s.clips[d], d)
	}
	return ` clip-path="url(#` + s.clips[d] + `)"`
}

func (s *svg) within(masks page.Masks) {
	s.masks.Become(masks, func() { s.body.WriteString("</g>\n") }, func(mask *page.Path) {
		fmt.Fprintf(&s.body, "<g%s>\n", s.clip(*mask))
	})
}

func (s *svg) item(it *page.Item) {
	if !it.Filled() && !it.Stroked() {
		return
	}
	s.within(it.Masks)
	path, attributes := it.Path, paint("fill", it.Fill)+stroke(it)
	if it.Clipped() {
		var box page.Path
		box.Rect(it.Clip)
		attributes += s.clip(box)
	}
	if it.Text.Run != nil {
		path = it.Text.Outline()
		attributes += fmt.Sprintf(` aria-label="%s"`, escape(it.Text.Run.Plain))
	}
	fmt.Fprintf(&s.body, "<path%s d=\"%s\"/>\n", attributes, pathData(path))
}

func pathData(path page.Path) []byte {
	var d []byte
	for verb, points := range path.Steps {
		d = append(d, [...]byte{page.MoveTo: 'M', page.LineTo: 'L', page.CubicTo: 'C', page.Close: 'Z'}[verb])
		for _, p := range points {
			d = page.AppendNumbers(d, page.PointDigits, p.X, p.Y)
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
	if dashes := s.Dashes(); dashes != nil {
		attributes += fmt.Sprintf(` stroke-dasharray=%q`, page.Numbers(page.DashDigits, dashes...))
	}
	if s.RoundCap {
		attributes += ` stroke-linecap="round"`
	}
	return attributes
}

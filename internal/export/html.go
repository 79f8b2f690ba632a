package export

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// Player holds web/player.js and web/player.css, which the preview shares with the html format.
//
//go:embed web/player.js web/player.css
var Player embed.FS

var (
	//go:embed web/html.js
	htmlScript string
	//go:embed web/html.css
	htmlStyle string
)

// maxRemembered bounds the memory for finding parts again. Later parts are stored each time that they are drawn.
const maxRemembered = 200_000

// An htmlStream writes a page that holds the poster as SVG, so it shows without a script.
// Each element of that is a part, and parts are numbered as they come. The frames follow,
// as JSON in gzip in base 64: each lists its parts, by number if they have come before.
type htmlStream struct {
	job      *job
	file     file
	inBase64 io.WriteCloser
	zipped   *gzip.Writer

	svg    svg
	glyphs map[*page.Glyph]int
	known  map[[sha256.Size]byte]int
	parts  int                 // so far
	poster [][sha256.Size]byte // the hash of the part for each of its items
}

type htmlFrame struct {
	Defs  string `json:"defs,omitempty"` // the glyphs and clips that it is the first to use
	Swept string `json:"swept,omitempty"`
	Parts []any  `json:"parts"`
}

func startHTML(ctx context.Context, j *job) (stream, error) {
	s := &htmlStream{job: j, svg: svg{clips: map[string]string{}}, glyphs: map[*page.Glyph]int{}, known: map[[sha256.Size]byte]int{}}
	var opening []byte
	err := j.workers.do(ctx, func() error { opening = s.opening(); return nil })
	if err != nil {
		return nil, err
	}
	if s.file, err = j.create(j.Name + htmlSuffix); err != nil {
		return nil, err
	}
	_, _ = s.file.Write(opening) // the file keeps its error
	s.inBase64 = base64.NewEncoder(base64.StdEncoding, s.file)
	s.zipped = gzip.NewWriter(s.inBase64)
	return s, nil
}

func (s *htmlStream) opening() []byte {
	j, p := s.job, s.job.poster()
	var body strings.Builder
	s.poster = make([][sha256.Size]byte, len(p.Items))
	for i := range p.Items {
		if part := s.draw(&p.Items[i]); part != "" {
			s.poster[i] = sha256.Sum256([]byte(part))
			s.add(s.poster[i])
			body.WriteString(part + "\n")
		}
	}
	paper, scheme := p.Background, "light"
	if int(paper.R)+int(paper.G)+int(paper.B) < 3*0x80 {
		scheme = "dark"
	}
	style, _ := Player.ReadFile("web/player.css")
	return fmt.Appendf(nil, `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%[1]s</title>
<link rel="icon" href="data:,">
<style>
:root { color-scheme: %[2]s; background: #%02[3]x%02[4]x%02[5]x; }
%[6]s%[7]s</style>
<svg id="picture" viewBox="0 0 %[8]s" role="img" aria-label="%[1]s" stroke-linejoin="round">
<defs>
%[9]s</defs>
<g id="parts">
%[10]s</g>
</svg>
<div id="transport" data-poster="%[11]d" data-fps="%[12]g" data-hold="%[13]g" data-playback="%[14]s"></div>
<script id="frames" type="application/octet-stream">`,
		escape(j.Title), scheme, paper.R, paper.G, paper.B, style, htmlStyle, page.Numbers(page.PointDigits, p.Width, p.Height),
		s.newDefs(), &body, j.Poster, j.FPS, j.Hold, escape(j.Playback))
}

// draw gives the element for an item, if it paints.
func (s *htmlStream) draw(it *page.Item) string {
	if it.Text.Run != nil && it.Filled() && !it.Clipped() {
		s.text(it)
	} else {
		s.svg.item(it)
	}
	return withoutPictureID(&s.svg.body)
}

// text refers to glyphs that are stored once.
func (s *htmlStream) text(it *page.Item) {
	const units, scaleDigits = 100, 5 // to the em, in which a glyph is stored
	t := it.Text
	fmt.Fprintf(&s.svg.body, `<g%s aria-label="%s">`, paint("fill", it.Fill), escape(t.Run.Plain))
	for _, g := range t.Run.Glyphs {
		id, stored := s.glyphs[g.Glyph]
		if !stored {
			id = len(s.glyphs)
			s.glyphs[g.Glyph] = id
			outline := page.Text{Run: &page.Run{Glyphs: []page.Placed{{Glyph: g.Glyph, Scale: geom.Pt(1, 1)}}}, Size: units}.Outline()
			fmt.Fprintf(&s.svg.defs, "<path id=\"g%d\" d=\"%s\"/>\n", id, pathData(outline))
		}
		at := t.Map(g.At)
		x, y := t.Map(geom.Pt(g.At.X+g.Scale.X/units, g.At.Y)), t.Map(geom.Pt(g.At.X, g.At.Y+g.Scale.Y/units))
		fmt.Fprintf(&s.svg.body, `<use href="#g%d" transform="matrix(%s %s)"/>`, id,
			page.Numbers(scaleDigits, x.X-at.X, x.Y-at.Y, y.X-at.X, y.Y-at.Y), page.Numbers(page.PointDigits, at.X, at.Y))
	}
	s.svg.body.WriteString("</g>")
}

func (s *htmlStream) newDefs() string { return withoutPictureID(&s.svg.defs) }

// withoutPictureID empties a buffer. The page holds one picture, so its ids need nothing to tell them apart.
func withoutPictureID(b *bytes.Buffer) string {
	defer b.Reset()
	return strings.TrimSpace(strings.ReplaceAll(b.String(), pictureID, ""))
}

func (s *htmlStream) add(hash [sha256.Size]byte) {
	if len(s.known) < maxRemembered {
		s.known[hash] = s.parts
	}
	s.parts++
}

// part gives what a frame stores for an item, which is item j of the poster unless j is negative.
func (s *htmlStream) part(it *page.Item, j int) any {
	if j >= 0 && it.Text.Run == nil { // equal glyphs may differ in their plain text
		if number, ok := s.known[s.poster[j]]; ok {
			return number
		}
	}
	part := s.draw(it)
	hash := sha256.Sum256([]byte(part))
	if number, ok := s.known[hash]; ok {
		return number
	}
	if part != "" {
		s.add(hash)
	}
	return part
}

func (s *htmlStream) encode(f, _ *frame) (func() error, error) {
	p := f.page()
	match := p.Match(s.job.index())
	return func() error {
		stored := htmlFrame{Parts: []any{}}
		if s.job.Swept != nil {
			stored.Swept = s.job.Swept(f.index)
		}
		for i, j := range match {
			if part := s.part(&p.Items[i], j); part != "" {
				stored.Parts = append(stored.Parts, part)
			}
		}
		stored.Defs = s.newDefs()
		line := json.NewEncoder(s.zipped)
		line.SetEscapeHTML(false)
		return line.Encode(stored)
	}, nil
}

func (s *htmlStream) end(_ context.Context, err error) error {
	if err == nil {
		err = cmp.Or(s.zipped.Close(), s.inBase64.Close())
		player, _ := Player.ReadFile("web/player.js")
		fmt.Fprintf(s.file, "</script>\n<script type=\"module\">\n%s\n%s</script>\n</html>\n", player, htmlScript)
	}
	return s.file.close(err)
}

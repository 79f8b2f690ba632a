package export

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"math"
	"strings"

	"figgen/internal/export/raster"
	"figgen/internal/geom"
	"figgen/internal/layout/mathtext"
	"figgen/internal/layout/page"
)

// Text is set at 10 pt, which every font has, and then scaled. Latin Modern's
// outlines are of that size too, so Computer Modern takes the same room.
const (
	texSize     = 10
	texPoint    = 72.27 / page.PointsPerInch // TeX's points in one of the page's
	widerByMost = 1.04                       // text that the document's font makes wider still is squeezed
)

// tikzOpening resets what a picture may inherit. \figgenfit{WIDTH}{TEXT} is at most that wide.
// \figgenM, L, C and Z are the steps of a long path.
const tikzOpening = `%% \input this file; the preamble needs \usepackage{tikz,amsmath,amssymb}.
\noindent\begin{tikzpicture}[x=1bp, y=-1bp, solid, line cap=butt, line join=round, sharp corners, nonzero rule,
  every node/.style={anchor=base, inner sep=0pt, outer sep=0pt, transform shape}, font=\normalfont\fontsize{%d}{12}\selectfont]
\def\figgenfit#1#2{\setbox0\hbox{#2}\ifdim\wd0>#1pt\resizebox{#1pt}{\height}{#2}\else\box0\fi}
\def\figgensys#1{\csname pgfsys@#1\endcsname}\def\figgenZ{\figgensys{closepath}}
\def\figgenM(#1,#2){\figgensys{moveto}{#1bp}{-#2bp}}\def\figgenL(#1,#2){\figgensys{lineto}{#1bp}{-#2bp}}
\def\figgenC(#1,#2)(#3,#4)(#5,#6){\figgensys{curveto}{#1bp}{-#2bp}{#3bp}{-#4bp}{#5bp}{-#6bp}}
\useasboundingbox (0,0) rectangle %s;
\pgfinterruptboundingbox
`

func writeTikZ(w io.Writer, j *job) error {
	p, err := j.vector(j.poster())
	if err != nil {
		return err
	}
	corner := geom.Pt(p.Width, p.Height)
	t := tikz{}
	fmt.Fprintf(&t, tikzOpening, texSize, coordinate(corner))
	fmt.Fprintf(&t, "\\clip (0,0) rectangle %[1]s;\n", coordinate(corner))
	fmt.Fprintf(&t, "\\path[%s] (0,0) rectangle %s;\n", tikzPaint("fill", p.Background), coordinate(corner))
	for i := range p.Items {
		t.item(&p.Items[i])
	}
	t.within(nil)
	return writeSealed(w, t.String()+"\\endpgfinterruptboundingbox\n\\end{tikzpicture}%\n")
}

type tikz struct {
	bytes.Buffer
	masks page.Masks // those in force
}

func (t *tikz) within(masks page.Masks) {
	t.masks.Become(masks, func() { t.WriteString("\\end{scope}\n") }, func(mask *page.Path) {
		t.WriteString(`\begin{scope}` + tikzClip(*mask) + "\n")
	})
}

func (t *tikz) item(it *page.Item) {
	if !it.Filled() && !it.Stroked() || it.Text.Run == nil && len(it.Path.Verbs) == 0 {
		return
	}
	nested, rest := it.Masks.Split()
	t.within(nested)
	var commands []string
	for _, mask := range rest {
		commands = append(commands, tikzClip(*mask))
	}
	if it.Clipped() {
		commands = append(commands, fmt.Sprintf(`\clip %s rectangle %s;`, coordinate(it.Clip.Min()), coordinate(it.Clip.Max())))
	}
	clipped := len(commands) > 0
	if it.Text.Run != nil {
		commands = append(commands, tikzText(it))
	} else if it.Filled() {
		commands = append(commands, tikzDraw("fill", tikzPaint("fill", it.Fill), it.Path))
	}
	if it.Stroked() { // apart from the fill, for the reason that PDF has
		commands = append(commands, tikzDraw("stroke", tikzStroke(it.Stroke), it.Path))
	}
	all := strings.Join(commands, "\n")
	if clipped {
		all = `\begin{scope}` + all + "\n\\end{scope}"
	}
	t.WriteString(all + "\n")
}

// tikzText centres a line on the room that it has on the page, or draws its
// outlines if LaTeX cannot set it.
func tikzText(it *page.Item) string {
	text, run := it.Text, it.Text.Run
	source, ok := mathtext.LaTeX(run.Source, tikzCharacter)
	if !ok {
		return tikzDraw("fill", tikzPaint("fill", it.Fill), text.Outline())
	}
	options := tikzPaint("text", it.Fill) + ", scale=" + page.Numbers(page.DashDigits, text.Size*texPoint/texSize)
	if text.Upward {
		options += ", rotate=90"
	}
	return fmt.Sprintf(`\node[%s] at %s {\figgenfit{%s}{%s}};`, options, coordinate(text.Map(geom.Point{X: run.Width / 2})),
		page.Numbers(page.PointDigits, 1+widerByMost*texSize*run.Width), source)
}

// tikzCharacter draws a character that LaTeX lacks, in the size and colour of the text round it.
func tikzCharacter(run *page.Run) string {
	const size = 100
	return fmt.Sprintf(`\tikz[baseline=0pt, x=0.01em, y=-0.01em]{\useasboundingbox (0,0) rectangle %s;\fill%s;}`,
		coordinate(geom.Pt(size*run.Width, -size*run.Ascent)), tikzPath(page.Text{Run: run, Size: size}.Outline()))
}

// TikZ holds a path in memory several times over, and copies it at each step. So one
// of more points than this goes straight to pgf's system layer, which does neither.
const longPath = 1000

func tikzDraw(action, options string, path page.Path) string {
	if len(path.Points) <= longPath {
		return fmt.Sprintf(`\path[%s]%s;`, options, tikzPath(path))
	}
	return fmt.Sprintf(`\begin{scope}[%s]%s\figgensys{%s}\end{scope}`, options, systemPath(path), action)
}

func tikzClip(path page.Path) string {
	if len(path.Points) <= longPath {
		return `\clip` + tikzPath(path) + ";"
	}
	return systemPath(path) + `\figgensys{clipnext}\figgensys{discardpath}`
}

func systemPath(path page.Path) string {
	var b strings.Builder
	b.WriteString("\\pgflowlevelsynccm\n")
	for verb, to := range path.Steps {
		b.WriteString(`\figgen` + [...]string{page.MoveTo: "M", page.LineTo: "L", page.CubicTo: "C", page.Close: "Z"}[verb])
		for _, p := range to {
			b.WriteString(coordinate(p))
		}
		b.WriteString("%\n")
	}
	return b.String()
}

// The words of pdflatex's memory that a picture takes until its page is shipped out, as measured. Of
// the 5 million that TeX Live gives, LaTeX with TikZ takes up to 2, and the document needs some too.
const wordsPerPoint, wordsPerStep, wordsPerItem, wordsToSpare = 21, 11, 200, 2.5e6

func tikzDoubt(src Source) (msg, hint string) {
	p := src.Page(src.Poster)
	if src.Opaque {
		if opaque, err := raster.Opaque(p); err == nil { // or else writing tells of it
			p = opaque
		}
	}
	words := 0
	for _, it := range p.Items {
		for _, painted := range []bool{it.Filled(), it.Stroked()} {
			if painted {
				words += wordsPerItem + wordsPerPoint*len(it.Path.Points) + wordsPerStep*len(it.Path.Verbs)
			}
		}
	}
	if words <= wordsToSpare {
		return "", ""
	}
	return fmt.Sprintf("the TikZ picture is %.1f times the size that is sure to fit the memory of pdflatex", math.Ceil(10*float64(words)/wordsToSpare)/10),
		"use the pdf format, or compile with lualatex"
}

func tikzPaint(key string, c color.NRGBA) string {
	option := fmt.Sprintf("%s={rgb,255:red,%d;green,%d;blue,%d}", key, c.R, c.G, c.B)
	if c.A < 0xff {
		option += fmt.Sprintf(", %s opacity=%.3f", key, float64(c.A)/0xff)
	}
	return option
}

func tikzStroke(s page.Stroke) string {
	options := tikzPaint("draw", s.Color) + ", line width=" + page.Numbers(page.DashDigits, s.Width) + "bp"
	for i, length := range s.Dashes() {
		options += [...]string{", dash pattern=on ", " off ", " on ", " off "}[i] + page.Numbers(page.DashDigits, length) + "bp"
	}
	if s.RoundCap {
		options += ", line cap=round"
	}
	return options
}

func coordinate(p geom.Point) string {
	return "(" + page.Numbers(page.PointDigits, p.X) + "," + page.Numbers(page.PointDigits, p.Y) + ")"
}

func tikzPath(path page.Path) string {
	const stepsPerLine = 6 // TeX limits the length of a line
	var b strings.Builder
	n := 0
	for verb, to := range path.Steps {
		if n++; n%stepsPerLine == 0 {
			b.WriteString("\n ")
		}
		switch verb {
		case page.MoveTo:
			b.WriteString(" " + coordinate(to[0]))
		case page.LineTo:
			b.WriteString(" -- " + coordinate(to[0]))
		case page.CubicTo:
			b.WriteString(" .. controls " + coordinate(to[0]) + " and " + coordinate(to[1]) + " .. " + coordinate(to[2]))
		case page.Close:
			b.WriteString(" -- cycle")
		}
	}
	return b.String()
}

package page

import "figgen/internal/geom"

// Glyph is an outline in ems, y downwards, with its origin on the baseline.
// There is one *Glyph for each shape, so a writer can store each once.
type Glyph struct {
	Outline Path
}

// Placed is a glyph in a run. A rule is a stretched unit square.
type Placed struct {
	Glyph     *Glyph
	At, Scale geom.Point
}

// Map takes a point of the glyph's outline to the run.
func (g Placed) Map(p geom.Point) geom.Point {
	return geom.Pt(g.At.X+p.X*g.Scale.X, g.At.Y+p.Y*g.Scale.Y)
}

// Run is one typeset line, in ems, with its origin at the left of the baseline.
// All ink lies in x ∈ [0, Width] and y ∈ [−Ascent, Descent].
type Run struct {
	Glyphs                 []Placed
	Width, Ascent, Descent float64
	Plain                  string // the line as plain Unicode text
	Source                 Source // zero if the line is no part of a label
}

// Source is the stretch of a label that a line sets: Label[Start:End].
type Source struct {
	Label      string
	Start, End int
}

// Text is a run set on the page.
type Text struct {
	Run    *Run
	At     geom.Point // where the run's origin lands
	Size   float64    // points per em
	Upward bool       // turned a quarter, to read from bottom to top
}

// Map takes a point of the run, in ems, to the page.
func (t Text) Map(p geom.Point) geom.Point {
	if t.Upward {
		p = geom.Pt(p.Y, -p.X)
	}
	return geom.Pt(t.At.X+t.Size*p.X, t.At.Y+t.Size*p.Y)
}

// Box is the rectangle on the page that holds the text's ink.
func (t Text) Box() geom.Box {
	a, b := t.Map(geom.Pt(0, -t.Run.Ascent)), t.Map(geom.Pt(t.Run.Width, t.Run.Descent))
	return geom.Rect(geom.Pt(min(a.X, b.X), min(a.Y, b.Y)), geom.Pt(max(a.X, b.X), max(a.Y, b.Y)))
}

// Outline is the text as one path on the page.
func (t Text) Outline() Path {
	verbs, points := 0, 0
	for _, g := range t.Run.Glyphs {
		verbs, points = verbs+len(g.Glyph.Outline.Verbs), points+len(g.Glyph.Outline.Points)
	}
	path := Path{Verbs: make([]Verb, 0, verbs), Points: make([]geom.Point, 0, points)}
	for _, g := range t.Run.Glyphs {
		path.Verbs = append(path.Verbs, g.Glyph.Outline.Verbs...)
		for _, p := range g.Glyph.Outline.Points {
			path.Points = append(path.Points, t.Map(g.Map(p)))
		}
	}
	return path
}

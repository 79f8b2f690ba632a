package mathtext

import (
	"sync"
	"sync/atomic"

	"codeberg.org/go-fonts/latin-modern/lmmath"
	"codeberg.org/go-fonts/latin-modern/lmroman10bold"
	"codeberg.org/go-fonts/latin-modern/lmroman10italic"
	"codeberg.org/go-fonts/latin-modern/lmroman10regular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// The embedded fonts, each opened on first use.
var (
	romanFace  = lazyFace(lmroman10regular.TTF, 1)
	boldFace   = lazyFace(lmroman10bold.TTF, 1)
	italicFace = lazyFace(lmroman10italic.TTF, 1)
	spareFace  = lazyFace(goregular.TTF, 0.88) // for Cyrillic; reduced to match Latin Modern's small letters
	mathFace   = sync.OnceValue(func() *face {
		f := newFace(lmmath.TTF, 1)
		f.math = readMathTables(lmmath.TTF)
		return f
	})
)

// face is a font with the glyphs read from it so far.
type face struct {
	font   *sfnt.Font
	ppem   fixed.Int26_6 // the size at which sfnt answers in whole font units
	unit   float64       // ems per font unit
	math   *mathTables   // nil for a text font
	glyphs []atomic.Pointer[glyph]
}

// glyph is a shape with its measures, in ems.
type glyph struct {
	shape    page.Glyph
	face     *face
	id       sfnt.GlyphIndex
	ink      geom.Box
	advance  float64
	italic   float64 // how far the top leans out past the advance
	accentAt float64 // where an accent is centred
	scripts  []sfnt.GlyphIndex
	larger   []sfnt.GlyphIndex
}

func lazyFace(file []byte, scale float64) func() *face {
	return sync.OnceValue(func() *face { return newFace(file, scale) })
}

func newFace(file []byte, scale float64) *face {
	f := must(sfnt.Parse(file))
	return &face{
		font:   f,
		ppem:   fixed.Int26_6(f.UnitsPerEm()),
		unit:   scale / float64(f.UnitsPerEm()),
		glyphs: make([]atomic.Pointer[glyph], f.NumGlyphs()),
	}
}

// must unwraps a read from an embedded font, which no input can make fail.
func must[T any](v T, err error) T {
	if err != nil {
		panic("mathtext: damaged embedded font: " + err.Error())
	}
	return v
}

// find returns the glyph for a character, or nil.
func (f *face) find(r rune) *glyph {
	if id := must(f.font.GlyphIndex(nil, r)); id != 0 && r >= ' ' {
		return f.glyph(id)
	}
	return nil
}

// findAnywhere is find, falling back on the other fonts.
func (f *face) findAnywhere(r rune) *glyph {
	if g := f.find(r); g != nil {
		return g
	}
	for _, other := range []func() *face{mathFace, romanFace, spareFace} {
		if g := other().find(r); g != nil {
			return g
		}
	}
	return nil
}

// glyph takes no lock. If two goroutines read the same shape, both keep the
// first that was stored.
func (f *face) glyph(id sfnt.GlyphIndex) *glyph {
	slot := &f.glyphs[id]
	if slot.Load() == nil {
		slot.CompareAndSwap(nil, f.read(id))
	}
	return slot.Load()
}

func (f *face) read(id sfnt.GlyphIndex) *glyph {
	var buffer sfnt.Buffer
	g := &glyph{face: f, id: id}
	g.advance = f.unit * float64(must(f.font.GlyphAdvance(&buffer, id, f.ppem, font.HintingNone)))
	g.accentAt = g.advance / 2
	segments := must(f.font.LoadGlyph(&buffer, id, f.ppem, nil))
	bounds := segments.Bounds()
	g.ink = geom.Rect(f.point(bounds.Min), f.point(bounds.Max))
	g.shape.Outline = f.outline(segments)
	if f.math != nil {
		italic, _ := f.math.italics.value(id)
		g.italic = f.unit * italic
		if x, ok := f.math.accents.value(id); ok {
			g.accentAt = f.unit * x
		}
		g.scripts, g.larger = f.math.scriptForms(id), f.math.largerForms(id)
	}
	return g
}

func (f *face) point(p fixed.Point26_6) geom.Point {
	return geom.Pt(f.unit*float64(p.X), f.unit*float64(p.Y))
}

func (f *face) outline(segments sfnt.Segments) page.Path {
	var path page.Path
	for i, s := range segments {
		a, b, c := f.point(s.Args[0]), f.point(s.Args[1]), f.point(s.Args[2])
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			path.MoveTo(a)
		case sfnt.SegmentOpLineTo:
			path.LineTo(a)
		case sfnt.SegmentOpQuadTo:
			path.CubicTo(cubicControl(path.Points[len(path.Points)-1], a), cubicControl(b, a), b)
		case sfnt.SegmentOpCubeTo:
			path.CubicTo(a, b, c)
		}
		if i+1 == len(segments) || segments[i+1].Op == sfnt.SegmentOpMoveTo {
			path.Close()
		}
	}
	return path
}

// cubicControl lies two thirds of the way from a quadratic's end to its control.
func cubicControl(end, control geom.Point) geom.Point {
	return geom.Pt((end.X+2*control.X)/3, (end.Y+2*control.Y)/3)
}

// kern is the change in the gap between g and a glyph that follows it.
func (g *glyph) kern(next *glyph) float64 {
	f := g.face
	if f != next.face || f.math != nil {
		return 0
	}
	units, _ := f.font.Kern(nil, g.id, next.id, f.ppem, font.HintingNone) // 0 for a pair that is not listed
	return f.unit * float64(units)
}

// atLeast returns the first of g's sizes whose extent reaches need. If none
// does, it returns the largest and the factor by which to stretch it.
func (g *glyph) atLeast(need float64, extent func(geom.Box) float64) (*glyph, float64) {
	form := g
	for _, id := range g.larger {
		if form = g.face.glyph(id); extent(form.ink) >= need {
			break
		}
	}
	return form, max(1, need/extent(form.ink))
}

// square is stretched to make rules. It winds as Latin Modern's outlines do,
// so that where a rule overlaps a glyph the non-zero rule leaves no hole.
var square = func() *glyph {
	g := &glyph{advance: 1, ink: geom.Rect(geom.Point{Y: -1}, geom.Point{X: 1})}
	g.shape.Outline.Polygon(geom.Point{}, g.ink.Max(), geom.Pt(1, -1), g.ink.Min())
	return g
}()

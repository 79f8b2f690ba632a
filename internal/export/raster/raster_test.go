package raster

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
	"figgen/internal/layout/page/pagetest"
)

var (
	pt, box, line = pagetest.Pt, pagetest.Box, pagetest.Line
	black, white  = pagetest.Black, pagetest.White
)

// draw paints items on a white page of 200 × 200 pixels, one to the point.
func draw(items ...page.Item) *Picture {
	return NewBase(&page.Page{Width: 200, Height: 200, Background: white, Items: items}, page.PointsPerInch).Picture
}

// ink is the area that black paint covers.
func ink(p *Picture) (area float64) {
	for _, row := range p.rows {
		x := int32(0)
		for _, run := range row {
			area += float64(run.End-x) * (1 - float64(run.RGB&0xff)/255)
			x = run.End
		}
	}
	return area
}

func TestAreas(t *testing.T) {
	var circle, square, dense page.Path
	circle.Circle(pt(100, 100), 60)
	square.Rect(box(50, 50, 150, 150))
	dense.MoveTo(pt(20, 20))
	for s := 0.0; s < 100; s += 0.01 {
		dense.LineTo(pt(20+0.6*s, 20+0.8*s))
	}
	slant := line(pt(20, 20), pt(80, 100))
	solid, round := page.Stroke{Color: black, Width: 4}, page.Stroke{Color: black, Width: 4, RoundCap: true}
	for name, c := range map[string]struct {
		item page.Item
		area float64
	}{
		"disc":         {page.Item{Path: circle, Fill: black}, 3600 * math.Pi},
		"translucent":  {page.Item{Path: square, Fill: color.NRGBA{A: 51}}, 2000},
		"clipped":      {page.Item{Path: square, Fill: black, Clip: box(0, 60.5, 70.25, 70)}, 20.25 * 9.5},
		"clipped away": {page.Item{Path: square, Fill: black, Clip: box(300, 0, 400, 70)}, 0},
		"off the page": {pagetest.Block(box(-1e7, -0.5, 10, 1e7), black), 2000},
		"far away":     {page.Item{Path: line(pt(-1e17, 10), pt(3e17, 10), pt(0, 1e17)), Fill: black}, 200 * 190},
		"ring":         {page.Item{Path: circle, Stroke: solid}, 120 * math.Pi * 4},
		"round joins":  {page.Item{Path: square, Stroke: page.Stroke{Color: black, Width: 40}}, 140*140 - 60*60 - (4-math.Pi)*400},
		"butt caps":    {page.Item{Path: slant, Stroke: solid}, 400},
		"round caps":   {page.Item{Path: slant, Stroke: round}, 400 + 4*math.Pi},
		"dense":        {page.Item{Path: dense, Stroke: solid}, 400},
		"dashes":       {page.Item{Path: slant, Stroke: page.Stroke{Color: black, Width: 4, On: 10, Off: 5}}, 280},
		"dense dashes": {page.Item{Path: dense, Stroke: page.Stroke{Color: black, Width: 4, On: 10, Off: 5}}, 280},
		"dash and dot": {page.Item{Path: slant, Stroke: page.Stroke{Color: black, Width: 4, On: 12, Off: 3, On2: 2, Off2: 8}}, 224},
		"ring dashes":  {page.Item{Path: square, Stroke: page.Stroke{Color: black, Width: 4, On: 20, Off: 30}}, 640},
		"dots":         {page.Item{Path: slant, Stroke: page.Stroke{Color: black, Width: 16, Off: 30, RoundCap: true}}, 4 * 64 * math.Pi},
		"doubled back": {page.Item{Path: line(pt(20, 20), pt(120, 20), pt(50, 20)), Stroke: solid}, 400 + 2*math.Pi},
		"one point":    {page.Item{Path: line(pt(20, 20), pt(20, 20)), Stroke: solid}, 0},
		"empty":        {page.Item{Fill: black, Stroke: round}, 0},
	} {
		if got := ink(draw(c.item)); math.Abs(got-c.area) > 0.01*c.area {
			t.Errorf("%s covers %.2f px², want %.2f", name, got, c.area)
		}
	}
}

// A stroke with round caps is the points within its radius of the polyline.
func TestStrokeIsTheNeighbourhoodOfItsPath(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 60 {
		radius, points := 1+8*random.Float64(), []geom.Point{pt(100, 100)}
		for range 8 {
			step := math.Pow(10, 3*random.Float64()-1.5)
			points = append(points, points[len(points)-1].Add(pt(step*random.NormFloat64(), step*random.NormFloat64())))
		}
		pic := draw(page.Item{Path: line(points...), Stroke: page.Stroke{Color: black, Width: 2 * radius, RoundCap: true}})
		for i := range 200 * 200 {
			d := distance(pt(float64(i%200)+0.5, float64(i/200)+0.5), points) - radius
			if got := pic.At(i%200, i/200).(color.RGBA).R; d < -0.8 && got > 2 || d > 0.8 && got < 253 {
				t.Fatalf("trial %d: pixel (%d, %d), %.2f px outside the stroke, is %d", trial, i%200, i/200, d, got)
			}
		}
	}
}

func distance(p geom.Point, line []geom.Point) float64 {
	least := math.Inf(1)
	for i, b := range line[1:] {
		a, d := line[i], b.Sub(line[i])
		least = min(least, p.Sub(a.Mix(b, min(1, max(0, p.Sub(a).Dot(d)/d.Dot(d))))).Norm())
	}
	return least
}

func TestSnappedLineIsCrisp(t *testing.T) {
	const pixel = page.PointsPerInch / 200.0
	item := page.Item{Path: line(pt(33.5*pixel, 0), pt(33.5*pixel, 72)), Stroke: page.Stroke{Color: black, Width: pixel}}
	pic := NewBase(&page.Page{Width: 72, Height: 72, Background: white, Items: []page.Item{item}}, 200).Picture
	for y := range 200 {
		if row := pic.Row(y); len(row) != 3 || row[0].End != 33 || row[1].End != 34 || row[1].RGB != 0 {
			t.Fatalf("row %d is %v", y, row)
		}
	}
}

func TestBlendRoundsExactly(t *testing.T) {
	for alpha := range uint32(256) {
		for v := range uint32(256) {
			mix := func(under, over uint32) uint32 { return (over*alpha + under*(255-alpha) + 127) / 255 }
			want := mix(v, 255)<<16 | mix(255-v, v)<<8 | mix(7, v)
			if got := blend(v<<16|(255-v)<<8|7, 255<<16|v<<8|v, alpha); got != want {
				t.Fatalf("alpha %d, level %d: got %06x, want %06x", alpha, v, got, want)
			}
		}
	}
}

func TestCachedDrawingIsPlainDrawing(t *testing.T) {
	base := NewBase(pagetest.Frame(1), 200)
	random := rand.New(rand.NewPCG(3, 4))
	for k := range 40 {
		p := pagetest.Frame(k % 8)
		switch k / 8 {
		case 1:
			random.Shuffle(len(p.Items), func(i, j int) { p.Items[i], p.Items[j] = p.Items[j], p.Items[i] })
		case 2:
			p.Items = slices.Delete(p.Items, k%8, k%8+1)
		case 3:
			p.Background = black
		case 4:
			p.Height += 10
		}
		if !slices.EqualFunc(base.Draw(p).rows, NewBase(p, 200).Picture.rows, slices.Equal) {
			t.Errorf("page %d differs when drawn from the base", k)
		}
	}
}

// A painter that has set other texts, more than it can remember, gives the pixels of a new one.
func TestRememberedGlyphsAreThoseOfTheText(t *testing.T) {
	var square page.Glyph
	square.Outline.MoveTo(geom.Point{})
	square.Outline.LineTo(geom.Point{X: 1})
	square.Outline.LineTo(geom.Pt(1, -1))
	square.Outline.Close()
	run := &page.Run{Glyphs: []page.Placed{{Glyph: &square, Scale: geom.Pt(1, 1)}, {Glyph: &square, At: geom.Point{X: 1.3}, Scale: geom.Pt(1, 0.5)}}}
	used, random := newPainter(), rand.New(rand.NewPCG(5, 6))
	for k := range 2 * maxStamps {
		pick := func(n int) float64 { return float64(random.IntN(n)) }
		it := page.Item{
			Text: page.Text{Run: run, At: geom.Pt(9+pick(20)/7, 12), Size: 3 + pick(2), Upward: pick(2) == 0},
			Fill: color.NRGBA{R: uint8(pick(2)), A: 0xff >> int(pick(2))},
			Clip: geom.Rect(geom.Point{}, geom.Pt(12+20*pick(2), 30)),
		}
		zoom, size := 1+pick(2), image.Pt(60, 60)
		fresh := newPainter()
		if got, want := used.layers(&it, zoom, size), fresh.layers(&it, zoom, size); !reflect.DeepEqual(got, want) {
			t.Fatalf("text %d: got %v, want %v", k, got, want)
		}
		if len(used.stamps) > maxStamps {
			t.Fatalf("%d glyphs are remembered", len(used.stamps))
		}
	}
}

func TestColoursPredictsOverlaps(t *testing.T) {
	p := &page.Page{Width: 200, Height: 200, Background: white, Items: []page.Item{
		pagetest.Block(box(0, 0, 100, 200), pagetest.Red),
		pagetest.Block(box(50, 0, 150, 100), pagetest.Tint),
		pagetest.Block(box(0, 50, 200, 150), color.NRGBA{B: 200, A: 40}),
	}}
	shares, pic := Colours(p), draw(p.Items...)
	for i := range 16 {
		if c := pic.At(25+i%4*50, 25+i/4*50).(color.RGBA); shares[c] < 1.0/16 {
			t.Errorf("%v covers a sixteenth of the page, but is given %g", c, shares[c])
		}
	}
}

// When every item moves, a base is no help, and should cost next to nothing.
func BenchmarkMovingQuads(b *testing.B) {
	mesh := func(shift float64) *page.Page {
		const side = 120
		p := &page.Page{Width: 400, Height: 400, Background: pagetest.White}
		for k := range side * side {
			x, y := shift+3*float64(k%side), 3*float64(k/side)
			p.Items = append(p.Items, pagetest.Block(box(x, y, x+3, y+3), color.NRGBA{uint8(k), 90, 160, 0xff}))
		}
		return p
	}
	base, moved := NewBase(mesh(0), 200), mesh(0.7)
	b.Run("from scratch", func(b *testing.B) {
		for b.Loop() {
			NewBase(moved, 200)
		}
	})
	b.Run("on a base", func(b *testing.B) {
		for b.Loop() {
			base.Draw(moved)
		}
	})
}

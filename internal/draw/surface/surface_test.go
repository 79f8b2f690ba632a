package surface

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

var cube = Box{geom.Span{Lo: -2, Hi: 2}, geom.Span{Lo: -2, Hi: 2}, geom.Span{Lo: -1, Hi: 3}}

func kinked(x, y float64) float64  { return math.Abs(x) + math.Abs(y) + (x*x+x*y+y*y)/2 }
func pyramid(x, y float64) float64 { return 2 * max(math.Abs(x), math.Abs(y)) }
func bowl(x, y float64) float64    { return x*x + y*y }

func seen(m *Mesh, azimuth, elevation float64) View {
	return View{Box: m.box, Camera: Look(azimuth, elevation), Graph: m, Unit: 1.0 / 180, Em: 9}
}

// cast follows a line of sight from the viewer, and returns the tone of the first point of the graph that it meets, or 0.
func cast(v View, at geom.Point) float64 {
	const steps = 600
	p := v.right.times(at.X).plus(v.up.times(at.Y))
	reach, last := within(p, v.eye), math.NaN()
	for k := steps; k >= 0 && reach.Size() > 0; k-- {
		q := p.plus(v.eye.times(reach.At(float64(k) / steps)))
		over := v.Graph.height(q) - q.Z
		if over*last < 0 {
			upper, lower := v.tones(v.Graph.sample(q).normal)
			if last < 0 {
				return upper
			}
			return lower
		}
		last = over
	}
	return 0
}

// painted returns the tone of the last region that covers a point, or 0.
func painted(marks []mark.Mark, p geom.Point) float64 {
	for _, m := range slices.Backward(marks) {
		inside := false
		for _, ring := range append([][]geom.Point{m.Points}, m.Holes...) {
			for i, a := range ring {
				if b := ring[(i+1)%len(ring)]; (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
					inside = !inside
				}
			}
		}
		if inside && m.Shape == mark.Region {
			return 1 - m.Style.Shade
		}
	}
	return 0
}

func TestPaintingAgreesWithRayCasting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		name   string
		f      contour.Func
		convex bool
	}{
		{"kinked", kinked, true},
		{"pyramid", pyramid, false},
		{"on a disc", func(x, y float64) float64 { return x + y*y/2 + 0*math.Sqrt(3-x*x-y*y) }, true},
		{"saddle", func(x, y float64) float64 { return x*x - y*y + 1 }, false},
		{"cut peaks", func(x, y float64) float64 { return 1.6 + 2*math.Sin(2*x)*math.Cos(2*y) }, false},
	} {
		mesh := NewMesh(c.f, cube)
		for _, camera := range [][2]float64{{-60, 22}, {0, 0}, {45, 50}, {200, -30}, {90, 90}} {
			v := seen(mesh, camera[0], camera[1])
			v.Convex = c.convex
			marks, wrong := v.Surface(nil), 0
			const probes = 120
			for range probes {
				p := geom.Point{X: random.Float64() - 0.5, Y: random.Float64() - 0.5}
				if math.Abs(painted(marks, p)-cast(v, p)) > 4*toneStep {
					wrong++
				}
			}
			if wrong > 3 { // a probe may fall on an edge
				t.Errorf("%s from %v: %d of %d probes have the wrong tone", c.name, camera, wrong, probes)
			}
		}
	}
}

func TestCreasesAreStraightAndWhole(t *testing.T) {
	v, length := seen(NewMesh(pyramid, cube), 10, 90), 0.0
	for _, m := range v.Surface(nil) {
		for i := 1; m.Style == creaseStyle && i < len(m.Points); i++ {
			length += math.Hypot(m.Points[i].X-m.Points[i-1].X, m.Points[i].Y-m.Points[i-1].Y)
		}
	}
	if want := 2 * 4 * 0.375 * math.Sqrt2; math.Abs(length-want) > 0.005*want { // each has two sides
		t.Errorf("the creases are %g long, want %g", length, want)
	}
}

func TestACreaseCostsLittleWhereverItLies(t *testing.T) {
	for _, n := range []node{{2304, 2304}, {2301, 2309}, {2176, 2432}} {
		at := cube.fromModel(n.place())
		m := NewMesh(func(x, y float64) float64 { return kinked(x-at.X-nudge, y-at.Y) }, cube)
		if len(m.faces) > mostFaces/5 {
			t.Errorf("creases through the node %v take %d faces", n, len(m.faces))
		}
	}
}

func TestAThinDomainIsFollowedFromItsSeed(t *testing.T) {
	m := NewMesh(func(x, y float64) float64 { return x*x/2 + 0*math.Sqrt(0.004-math.Abs(y-0.5*x)) }, cube, geom.Point{})
	area := 0.0
	for _, f := range m.faces {
		if f.kind != hole {
			a, b, c := m.vertices[f.corners[0]], m.vertices[f.corners[1]], m.vertices[f.corners[2]]
			area += b.minus(a.Point).cross(c.minus(a.Point)).Z / 2
		}
	}
	if want := 0.002; math.Abs(area-want) > 0.02*want {
		t.Errorf("the strip covers %g of the floor, want %g", area, want)
	}
}

func TestWhatTheGraphHidesIsFaint(t *testing.T) {
	v := seen(NewMesh(bowl, cube), 0, 0)
	parts := v.Place(mark.Mark{Shape: mark.Line, Style: mark.Style{Arrow: mark.ArrowEnd}}, Point{-1.9, -3, 1}, Point{-1.9, 3, 1})
	if len(parts) != 3 || parts[0].Style != (mark.Style{}) || parts[1].Style.Dash != mark.Dotted || parts[2].Style.Arrow != mark.ArrowEnd {
		t.Fatalf("a line behind the bowl: %+v", parts)
	}
	if start, edge := parts[0].Points[0].X, parts[1].Points[0].X; math.Abs(start+0.5) > 1e-6 || math.Abs(edge+0.25) > 2e-3 {
		t.Errorf("it starts at %g and is hidden from %g, want −0.5 and −0.25", start, edge)
	}
	dots := v.Place(mark.Mark{Shape: mark.Dots}, Point{1, 0, 1}, Point{-1, 0, 1}, Point{0, 0, 9})
	if len(dots) != 2 || dots[0].Style.Hollow || !dots[1].Style.Hollow {
		t.Errorf("dots on the near wall, on the far wall and above the box: %+v", dots)
	}
}

// Seen from above, a level polygon shows only where the bowl is below it. Seen from below, it shows everywhere else.
func TestTheGraphHidesPartsOfAPolygon(t *testing.T) {
	notched := []Point{{1.5, 1.5, 1}, {-1.5, 1.5, 1}, {-1.5, -1.5, 1}, {1.5, -1.5, 1}, {1.5, -0.1, 1}, {1.2, 0, 1}, {1.5, 0.1, 1}}
	for _, c := range []struct {
		name      string
		elevation float64
		corners   []Point
		area      float64
	}{
		{"from above", 90, []Point{{1.2, 1.2, 1}, {-1.2, 1.2, 1}, {-1.2, -1.2, 1}, {1.2, -1.2, 1}}, math.Pi},
		{"from below", -90, notched, 9 - 0.03 - math.Pi},
		{"cut at the box", -90, []Point{{0, 0, -0.5}, {9, 0, -0.5}, {9, 1, -0.5}, {0, 1, -0.5}}, 2},
		{"all hidden", 90, []Point{{0, 0, -0.5}, {1, 0, -0.5}, {0, 1, -0.5}}, 0},
	} {
		area, named := 0.0, false
		for _, m := range seen(NewMesh(bowl, cube), 0, c.elevation).Place(mark.Mark{Shape: mark.Region, Text: "P"}, c.corners...) {
			if named = named || m.Text == "P"; m.Shape == mark.Region {
				for _, ring := range append(m.Holes, m.Points) {
					area += contour.Area(ring) * cube.X.Size() * cube.Y.Size()
				}
			}
		}
		if math.Abs(area-c.area) > 0.01 || !named {
			t.Errorf("%s: the fill has area %g, want %g; labelled: %v", c.name, area, c.area, named)
		}
	}
}

func TestAScaleThatIsShortOfRoomWritesEveryOtherTick(t *testing.T) {
	side := geom.Span{Lo: -1.3, Hi: 1.3}
	v := View{Box: Box{side, side, side}, Camera: Look(-60, 22), Unit: 1.0 / 100, Em: 9}
	var texts []string
	for _, m := range v.Axes([3]Axis{1: {GivenTicks: true}, 2: {GivenTicks: true}}, false) {
		if m.Shape == mark.Tag {
			texts = append(texts, m.Text)
		}
	}
	if want := []string{"${-}1.0$", "$0.0$", "$1.0$"}; !slices.Equal(texts, want) {
		t.Errorf("the x axis reads %v, want %v", texts, want)
	}
}

func TestTheRimOfAConeLiesOnTheGraph(t *testing.T) {
	v := seen(NewMesh(bowl, cube), 30, -90)
	marks := v.Cone(Cone{Apex: Point{Z: -1}, Ray: func(geom.Point) (float64, float64) { return 2, 1 }}, "", "rim")
	rim := marks[len(marks)-1]
	if rim.Legend != "rim" || math.Abs(math.Abs(contour.Area(rim.Points))-math.Pi/16) > 1e-3 {
		t.Errorf("from below, the rim %+v is not the unit circle", rim)
	}
}

// From straight below, the cone z = 2r − 3 is the ring between the floor and the circle on which it touches.
func TestAConeIsClippedToTheBox(t *testing.T) {
	for name, c := range map[string]struct {
		apex Point
		area float64
	}{
		"apex under the floor": {Point{Z: -3}, math.Pi * (1.5*1.5 - 1)},
		"apex beside a wall":   {Point{X: 2.75, Z: -1}, 1.5 * 1.5 * (math.Pi/3 - math.Sqrt(3)/4)},
		"out of reach":         {Point{X: 9}, 0},
	} {
		area, v := 0.0, View{Box: cube, Camera: Look(0, -90)}
		for _, m := range v.Cone(Cone{Apex: c.apex, Ray: func(geom.Point) (float64, float64) { return 2, 1.5 }}, "", "") {
			if m.Shape == mark.Region {
				area += 16 * math.Abs(contour.Area(m.Points)+contour.Area(slices.Concat(m.Holes...)))
			}
		}
		if math.Abs(area-c.area) > 0.01 {
			t.Errorf("%s: the cone covers %g, want %g", name, area, c.area)
		}
	}
}

// No line runs up a jump, or up the line over a point at which f has no limit.
func TestNoLineRunsUpAJump(t *testing.T) {
	for name, f := range map[string]contour.Func{
		"step":     func(x, y float64) float64 { return 1 + math.Copysign(1, y) + x/3 },
		"stairs":   func(x, y float64) float64 { return 1 + (math.Floor(x)+math.Floor(y))/3 },
		"no limit": func(x, y float64) float64 { return y*y/(x+2) + 0*math.Sqrt(x+2) },
	} {
		mesh := NewMesh(f, cube, geom.Pt(-2+nudge, 0))
		for _, m := range seen(mesh, 10, 30).Surface(nil) {
			for i := 1; m.Shape == mark.Line && i < len(m.Points); i++ {
				if d := m.Points[i].Sub(m.Points[i-1]).Abs(); d.Y > 0.02 && d.X < d.Y/50 {
					t.Errorf("%s: a line runs from %v to %v", name, m.Points[i-1], m.Points[i])
				}
			}
		}
		folded := seen(mesh, 10, 30).fold()
		for edge, g := range folded.beyond {
			if from, _ := folded.ends(int32(edge)); g == none && folded.vertices[from].shown {
				t.Fatalf("%s: the mesh has a crack at %v", name, folded.vertices[from].Point)
			}
		}
	}
}

func BenchmarkMesh(b *testing.B) {
	for b.Loop() {
		NewMesh(kinked, cube)
	}
}

func BenchmarkSurface(b *testing.B) {
	v := seen(NewMesh(kinked, cube), -60, 22)
	v.Convex = true
	for b.Loop() {
		v.Surface([]float64{0.5, 1, 1.5, 2, 2.5})
	}
}

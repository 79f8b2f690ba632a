package figure

import (
	"cmp"
	"encoding/json"
	"io"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/theme"
	"figgen/internal/scene"
)

// geometry is what one frame draws, in data units.
type geometry struct {
	Frame int            `json:"frame"`
	Views []viewGeometry `json:"views"`
}

type viewGeometry struct {
	Kind  string         `json:"kind"`
	X     [2]float64     `json:"x"`
	Y     [2]float64     `json:"y"`
	Marks []markGeometry `json:"marks"`
}

type markGeometry struct {
	Shape  string         `json:"shape"`
	Role   string         `json:"role"`
	Label  string         `json:"label"`
	Text   string         `json:"text,omitempty"` // the label with its values, if it prints any
	Points [][2]float64   `json:"points"`
	Holes  [][][2]float64 `json:"holes,omitempty"`
}

var shapeNames = map[mark.Shape]string{
	mark.Line: "line", mark.Bracket: "line", mark.Region: "region", mark.Dots: "dots", mark.Tag: "text", mark.Note: "text",
}

// WriteGeometry writes the marks of frame k as JSON, cut to their windows.
func (f *Figure) WriteGeometry(w io.Writer, k int) error {
	return f.WriteGeometryOf(w, f.scene.Frame(k))
}

// WriteGeometryOf is WriteGeometry for a frame whose values need not be those of the sweep.
func (f *Figure) WriteGeometryOf(w io.Writer, frame scene.Frame) error {
	g := geometry{Frame: frame.Number}
	for i, marks := range f.MarksOf(frame) {
		window := f.Window(i)
		v := viewGeometry{f.scene.Views[i].Kind.Name, [2]float64{window.X.Lo, window.X.Hi}, [2]float64{window.Y.Lo, window.Y.Hi}, []markGeometry{}}
		for _, m := range marks {
			v.Marks = append(v.Marks, geometryOf(m, window)...)
		}
		g.Views = append(g.Views, v)
	}
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false)
	return out.Encode(g)
}

// geometryOf returns the parts of a mark that lie in a window.
func geometryOf(m mark.Mark, w mark.Window) (parts []markGeometry) {
	drawn := cmp.Or(m.Text, m.Legend)
	g := markGeometry{Shape: shapeNames[m.Shape], Role: theme.ColorRole(&m), Label: cmp.Or(m.Typed, drawn)}
	if g.Label != drawn {
		g.Text = drawn
	}
	c := newCutter(w)
	var pieces [][]geom.Point
	switch g.Shape {
	case "line":
		for _, run := range c.runs(m.Points) {
			pieces = append(pieces, c.box.ClipLine(run)...)
		}
	case "region":
		if ring := c.ring(m.Points); ring != nil {
			pieces = append(pieces, ring)
		}
		for _, hole := range m.Holes {
			if ring := c.ring(hole); ring != nil {
				g.Holes = append(g.Holes, c.values(ring))
			}
		}
	default:
		pieces = append(pieces, slices.DeleteFunc(slices.Concat(c.runs(m.Points)...), func(p geom.Point) bool { return !c.box.Contains(p) }))
	}
	for _, piece := range pieces {
		if g.Points = c.values(piece); len(piece) > 0 {
			parts = append(parts, g)
		}
	}
	return parts
}

// cutter cuts marks in scaled units, where their lines are straight.
type cutter struct {
	window mark.Window
	box    geom.Box
	data   map[geom.Point]geom.Point // the points as they were given, which a round trip would change
}

func newCutter(w mark.Window) cutter { return cutter{w, w.Scaled(), map[geom.Point]geom.Point{}} }

// runs converts points to scaled units. One that has none there ends a run, and an infinite one is brought near.
func (c cutter) runs(points []geom.Point) [][]geom.Point {
	const beyond = 1e6 // windows
	runs := [][]geom.Point{nil}
	for _, p := range points {
		q := c.window.To(p)
		if math.IsNaN(q.X) || math.IsNaN(q.Y) {
			runs = append(runs, nil)
			continue
		}
		if math.IsInf(q.X, 0) || math.IsInf(q.Y, 0) {
			q = geom.Point{X: c.box.X.Grow(beyond).Clamp(q.X), Y: c.box.Y.Grow(beyond).Clamp(q.Y)}
		}
		c.data[q], runs[len(runs)-1] = p, append(runs[len(runs)-1], q)
	}
	return runs
}

func (c cutter) ring(points []geom.Point) []geom.Point {
	if ring := slices.Compact(c.box.ClipPolygon(slices.Concat(c.runs(points)...))); len(ring) >= 3 {
		return ring
	}
	return nil
}

// values converts points back to data units.
func (c cutter) values(points []geom.Point) [][2]float64 {
	values := make([][2]float64, len(points))
	for i, q := range points {
		p, given := c.data[q]
		if !given {
			p = c.window.From(q)
		}
		values[i] = [2]float64{p.X + 0, p.Y + 0} // never −0
	}
	return values
}

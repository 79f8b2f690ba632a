package twovar

import (
	"slices"
	"sync"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/draw/surface"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/formula/extrema"
	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// Surface shows the graph of f in three dimensions, with the cone from (x̄, f(x̄) − ε) if f is convex.
var Surface = &view.Kind{
	Name:    "surface",
	Summary: "the graph of f in three dimensions, with the cone from (x̄, f(x̄) − ε)",
	Plane:   true,
	Title:   "Surface", XLabel: "$x$", YLabel: "$y$",
	Look:    view.Look{Axes: mark.NoAxes, EqualAspect: true},
	Frame:   spaceFrame,
	Place:   placeInSpace,
	Item:    itemInSpace,
	Space:   spaceOfMarks,
	Sight:   graphSight,
	Dragged: []quantity.Source{azimuth, elevation},
	Layers: []view.Layer{
		planePointLayer(apex, view.PartCone),
		&view.LayerOf[heightsShown]{Of: shownHeights},
		&view.LayerOf[surface.Camera]{Of: camera, Marks: scaffoldMarks},
		&view.LayerOf[sight]{Of: graphSight, Marks: surfaceMarks},
		&view.LayerOf[coneSight]{Of: coneInSight, Part: view.PartCone, Marks: coneMarks},
	},
}

var (
	azimuth = quantity.Declare[float64](&quantity.Param{Symbol: `\mathrm{azimuth}`, Later: true, Slider: [2]float64{-180, 180}, Key: quantity.Key{
		Name: "azimuth", Doc: "Where a surface is seen from, in degrees from the x axis towards the y axis.", Limits: quantity.Finite, Default: -60.0}})
	elevation = quantity.Declare[float64](&quantity.Param{Symbol: `\mathrm{elevation}`, Later: true, Slider: [2]float64{-90, 90}, Key: quantity.Key{
		Name: "elevation", Doc: "Where a surface is seen from, in degrees above the floor.", Limits: quantity.Limits{Lo: -90, Hi: 90}, Default: 22.0}})
	givenHeights = quantity.Declare[[]float64](&quantity.Key{Name: "z", Type: quantity.Numbers, Limits: quantity.Finite,
		Doc: "In a surface view, the lowest and the highest height shown.", Distinct: true})
)

type heightsShown struct {
	geom.Span
	given bool
}

var shownHeights = quantity.Solve(func(v quantity.Values) (heightsShown, error) {
	z, given := givenHeights.Lookup(v)
	if !given {
		return heightsShown{}, nil
	}
	if len(z) != 2 || !window.Resolved(z[1]-z[0], z[0]) || z[1]-z[0] > window.Largest {
		return heightsShown{}, &quantity.Fault{At: givenHeights, Msg: "z must be two numbers, the lower first", Hint: "z = [0, 4]"}
	}
	return heightsShown{geom.Span{Lo: z[0], Hi: z[1]}, true}, nil
}, givenHeights)

var camera = quantity.Derive(func(v quantity.Values) surface.Camera {
	return surface.Look(azimuth.In(v), elevation.In(v))
}, azimuth, elevation)

// A sight is a function as a camera sees it.
type sight struct {
	f      *quantity.Func
	camera surface.Camera
}

var graphSight = quantity.Derive(func(v quantity.Values) sight {
	return sight{quantity.IfConvex.In(v), camera.In(v)}
}, quantity.IfConvex, camera)

// apex is planeSet for a function that may not be convex, and then has none.
var apex = quantity.Maybe(func(v quantity.Values) (planeQuery, bool) {
	if f := quantity.IfConvex.In(v); !f.Nonconvex {
		return askPlane(f, v), true
	}
	return planeQuery{}, false
}, quantity.IfConvex, quantity.Center, quantity.Eps)

type coneSight struct {
	sight
	planeQuery
}

var coneInSight = quantity.Derive(func(v quantity.Values) coneSight {
	return coneSight{graphSight.In(v), apex.In(v)}
}, graphSight, apex)

// A space is what a surface view settles for all its frames.
type space struct {
	box    surface.Box
	axes   [3]surface.Axis
	seeds  []geom.Point
	reach  float64 // of the box's picture to each side of its centre
	margin float64 // that its scale of heights needs, in ems

	mutex  sync.Mutex
	meshes []meshed // the latest few: frames are drawn side by side
}

type meshed struct {
	f    *plane.Function
	mesh func() *surface.Mesh
}

func (s *space) mesh(f *plane.Function) func() *surface.Mesh {
	const kept = 4
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if i := slices.IndexFunc(s.meshes, func(m meshed) bool { return m.f == f }); i >= 0 {
		return s.meshes[i].mesh
	}
	made := meshed{f, sync.OnceValue(func() *surface.Mesh {
		low, high := extrema.Range(f, geom.Box{X: s.box.X, Y: s.box.Y}) // either may be too narrow for the mesh to find
		var wall func(x, y float64) float64
		if len(f.Constraints()) > 0 && slices.ContainsFunc(f.Steps, func(s graph.Step) bool { return s.Op.Oracle != nil }) {
			wall = f.Constraints().Function().Eval
		}
		return surface.NewMeshWithin(f.Eval, wall, s.box, append(slices.Clip(s.seeds), low.At, high.At)...)
	})}
	s.meshes = append(s.meshes[max(len(s.meshes)-kept+1, 0):], made)
	return made.mesh
}

// inSpace returns the view of the plot's box. A sketch has no graph to hide things.
func inSpace(p *view.Plot, s sight) surface.View {
	space := p.Settled.(*space)
	// In a small plot the box gives way to its scale of heights.
	const least = 0.75
	fit := (space.reach - p.X.Lo - p.Em*p.Unit().X*space.margin) / (2 * space.reach)
	v := surface.View{Box: space.box, Camera: s.camera.Scaled(min(max(fit, least), 1), space.reach), Unit: p.Unit().X, Em: p.Em}
	if s.f != nil && p.Coarseness == 1 {
		v.Graph, v.Convex = space.mesh(s.f.Plane)(), !s.f.Nonconvex
	}
	return v
}

func scaffoldMarks(c surface.Camera, p *view.Plot) []mark.Mark {
	return inSpace(p, sight{camera: c}).Axes(p.Settled.(*space).axes, !p.Spec.Hide[view.PartGrid])
}

func surfaceMarks(s sight, p *view.Plot) []mark.Mark {
	const mostLevels = 12
	sample := view.Region(mark.Facet, p.TeX("$#$"), p.Corners()...)
	sample.Style.Shade = 0.7
	v := inSpace(p, s)
	if at, _, ok := lineOf(s.f.Plane); ok {
		if points := slices.Compact(graphOnLine(s.f.Plane, geom.Box{X: v.X, Y: v.Y})); len(points) > 1 {
			return v.Place(view.Line(mark.Function, sample.Legend), points...)
		}
		only, _ := s.f.Plane.Project(at) // without one, the height is +∞ and there is no dot
		return v.Place(view.Dots(mark.Function, sample.Legend), lifted(quantity.Point{X: only.X, Y: only.Y}, s.f))
	}
	if p.Coarseness > 1 {
		return []mark.Mark{sample}
	}
	marks := v.Surface(contour.Multiples(v.Z.Grow(-0.01), mostLevels))
	for i := range marks {
		marks[i].Legend = sample.Legend
	}
	return marks
}

// graphOnLine returns the graph over a floor of a function whose domain is in a line.
func graphOnLine(f *plane.Function, floor geom.Box) (points []surface.Point) {
	const steps = 800
	at, d, _ := lineOf(f)
	ends := acrossBox(floor, at, d)
	from, to, ok := floor.ClipSegment(ends[0], ends[1])
	for k := 0.0; ok && k <= steps; k++ {
		x, y := from.X+k/steps*(to.X-from.X), from.Y+k/steps*(to.Y-from.Y)
		if z := f.Eval(x, y); geom.Finite(z) {
			points = append(points, surface.Point{X: x, Y: y, Z: z})
		}
	}
	return points
}

func coneMarks(c coneSight, p *view.Plot) []mark.Mark {
	v, q := inSpace(p, c.sight), c.planeQuery
	top := surface.Point{X: q.xbar.X, Y: q.xbar.Y, Z: q.height()}
	if !geom.Finite(top.Z) {
		return nil
	}
	dot := surface.Point{X: top.X, Y: top.Y, Z: top.Z - q.eps}
	marks := v.Place(view.Dots(mark.Anchor, p.TeX(`$(\bar{x},\,#(\bar{x}) - \varepsilon)$`)), dot)
	dotted := len(marks) > 0
	if q.set.Empty() {
		return marks
	}
	cone := surface.Cone{Apex: dot, Top: top.Z, Rough: p.Coarseness > 1}
	cone.Ray = func(d geom.Point) (slope, distance float64) { return q.set.Cone(geom.Pt(d.X, d.Y)) }
	if _, d, ok := lineOf(q.f); ok {
		for _, side := range []float64{-1, 1} {
			ray := v.Generator(cone, geom.Pt(side*d.X, side*d.Y))
			marks = append(marks, v.Place(view.Line(mark.Support, "the cone"), dot, ray)...)
		}
	} else {
		marks = append(marks, v.Cone(cone, "the cone", "where it touches")...)
	}
	if q.eps > 0 {
		gap := view.Line(mark.Gap, "")
		if gap.ID = "gap"; dotted {
			gap.Text = `$\varepsilon$`
		}
		marks = append(marks, v.Place(gap, top, dot)...)
	}
	return marks
}

// lifted returns a user's point in space. One with two coordinates lies on the graph.
func lifted(at quantity.Point, f *quantity.Func) surface.Point {
	if at.Size < 3 {
		at.Z = f.Plane.Eval(at.X, at.Y)
	}
	return surface.Point{X: at.X, Y: at.Y, Z: at.Z}
}

// spaceOfMarks takes each side of the box to be seen at its full length.
func spaceOfMarks(p *view.Plot) (s sample.Space) {
	box := p.Settled.(*space).box
	for i, span := range []geom.Span{box.X, box.Y, box.Z} {
		s.Axes[i] = sample.Axis{Shown: span, Unit: span.Size() * p.Unit().X}
	}
	s.Height = func(_, _ float64) float64 { return inf }
	if seen, ok := graphSight.Lookup(p.Values); ok {
		s.Height = seen.f.Plane.Eval
	}
	return s
}

func placeInSpace(p *view.Plot, v quantity.Values, m mark.Mark, at []quantity.Point) []mark.Mark {
	s, ok := graphSight.Lookup(v)
	if !ok {
		return nil
	}
	points := make([]surface.Point, len(at))
	for i := range at {
		if points[i] = lifted(at[i], s.f); !geom.Finite(points[i].Z) {
			return nil
		}
	}
	return inSpace(p, s).Place(m, points...)
}

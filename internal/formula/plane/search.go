package plane

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// The search for a dent scatters points over many scales, about 0 and about the
// places that the affine parts of the formula pick out. It tests each tangent
// plane against all the other points, the curvature at each point, chords
// between them, and the kinks that those chords cross.

const (
	// maxFrames systems of coordinates get pointsPerFrame points each.
	maxFrames, pointsPerFrame = 6, 100
	// maxPulled points outside the domain are pulled on to its edge.
	maxPulled = 120
	// From the maxWalks flattest points, a walk of walkSteps seeks a flatter one.
	maxWalks, walkSteps = 6, 60
	// searchValues is about how many values of f all that takes.
	searchValues = 10_000
)

// sighting is f at a point of its domain.
type sighting struct {
	dual
	p     geom.Point
	scale [2]geom.Point // two steps that are of a natural size there
}

type searcher struct {
	*Function
	random *rand.Rand
	seen   []sighting
	dent   triple
}

// search returns three points that prove f is not convex, if it finds some.
func (f *Function) search() (triple, bool) {
	s := searcher{Function: f, random: rand.New(rand.NewPCG(3, 4)), seen: slices.Clip(f.survey().seen)}
	found := s.chords() || s.tangents() || s.curvatures()
	return s.dent, found
}

func (s *searcher) proves(t triple) bool {
	s.dent = t
	return s.proof(t) != nil
}

// frame is a system of coordinates.
type frame struct {
	origin geom.Point
	axes   [2]geom.Point
}

// frames returns x and y, and pairs of the affine arguments of other operations as coordinates.
func (f *Function) frames() []frame {
	lines := []graph.Quadratic{{X: 1}, {Y: 1}}
	for _, s := range f.Steps {
		for _, arg := range [...]*graph.Node{s.Node.A, s.Node.B, s.Node.C} {
			if arg != nil && !s.Node.IsAffine() && arg.IsAffine() && arg.Poly.Degree() == 1 && len(lines) < 4*maxFrames && !slices.Contains(lines, *arg.Poly) {
				lines = append(lines, *arg.Poly)
			}
		}
	}
	frames := []frame{{axes: [2]geom.Point{{X: 1, Y: 0}, {X: 0, Y: 1}}}}
	for apart := 1; apart < len(lines); apart++ {
		for i := len(lines) - 1; i >= max(apart, 2) && len(frames) < maxFrames; i-- {
			p, q := lines[i], lines[i-apart]
			if det := solve.Sum(p.X*q.Y, -p.Y*q.X); det != 0 {
				u, v := geom.Pt(q.Y/det, -q.X/det), geom.Pt(-p.Y/det, p.X/det)
				frames = append(frames, frame{geom.Point{}.Step(-p.C, u).Step(-q.C, v), [2]geom.Point{u, v}})
			}
		}
	}
	return frames
}

// survey holds points of the domain.
type survey struct {
	seen  []sighting
	inner geom.Point // well inside it, if it is convex and any was seen
	terms float64    // the size of the terms of the gradient there
}

func (f *Function) scatter() survey {
	s := searcher{Function: f, random: rand.New(rand.NewPCG(1, 2))}
	frames, pulled := s.frames(), 0
	for i := range max(len(frames), 3) * pointsPerFrame {
		in := frames[i%len(frames)]
		radius := 3 * math.Sqrt(s.random.Float64())
		if s.random.IntN(2) == 0 {
			radius = math.Exp2(s.random.NormFloat64()*7 + 1)
		}
		d := geom.Direction(360 * s.random.Float64()).Times(radius)
		p := in.origin.Step(d.X, in.axes[0]).Step(d.Y, in.axes[1])
		scale := [2]geom.Point{in.axes[0].Times(radius), in.axes[1].Times(radius)}
		if !s.see(p, scale) && pulled < maxPulled {
			pulled++
			s.see(s.pull(p), scale)
		}
	}
	if len(s.seen) == 0 {
		return survey{}
	}
	// The mean of the nearer half is not dragged out by the farthest points.
	near := slices.SortedFunc(slices.Values(s.seen), func(a, b sighting) int { return cmp.Compare(a.p.Norm(), b.p.Norm()) })
	near = near[:(len(near)+1)/2]
	inner := near[0].p
	for _, at := range near {
		inner = inner.Step(1/float64(len(near)), at.p.Sub(near[0].p))
	}
	if f.evaluate(unanchored, inner).outside() {
		inner = near[0].p
	}
	inner = f.offEdge(inner)
	return survey{s.seen, inner, f.terms(inner).Norm()}
}

// offEdge returns a point of the domain that is clear of its edge, if p is on that and one is
// found beside it. A small domain may have been seen only where points were pulled on to one edge.
func (f *Function) offEdge(p geom.Point) geom.Point {
	const directions, shortest = 16, 1e-10
	size := 1 + p.Norm()
	outside := func(t float64, d geom.Point) bool { return f.evaluate(unanchored, p.Step(t, d)).outside() }
	if !slices.ContainsFunc(allRound[:], func(d geom.Point) bool { return outside(shortest*size, d) }) {
		return p
	}
	for t := size; t > shortest*size; t /= 2 {
		for i := range directions {
			if d := spoke(i, directions); !outside(t, d) {
				return p.Step(t/2, d)
			}
		}
	}
	return p
}

// see notes f at p, and reports whether p is in the domain.
func (s *searcher) see(p geom.Point, scale [2]geom.Point) bool {
	r := s.evaluate(unanchored, p)
	if !r.outside() && !r.overflowed() && geom.Finite(r.gx+r.gy) {
		s.seen = append(s.seen, sighting{r, p, scale})
	}
	return !r.outside()
}

// pull moves p towards the domain by Newton's steps on the constraints that it breaks.
func (s *searcher) pull(p geom.Point) geom.Point {
	for range 60 {
		wall := s.evaluate(unanchored, p)
		if !wall.outside() || wall.distance() == inf {
			break
		}
		p = p.Step(-wall.distance()/wall.gradient().Norm(), wall.gradient())
	}
	return p
}

// chords tests the midpoints of pairs of points, and a kink between each pair.
// The midpoints join the points, which fills in a thin domain.
func (s *searcher) chords() bool {
	const maxKinks = 100
	count, kinks := len(s.seen), 0
	for i := range count {
		a, b := s.seen[i], s.seen[s.random.IntN(count)]
		whole := triple{a.p, b.p, 0.5}
		if s.proves(whole) || s.proves(triple{a.p, b.p, 1.0 / 64}) {
			return true
		}
		if count < 2*pointsPerFrame {
			along := b.p.Sub(a.p)
			s.see(whole.middle(), [2]geom.Point{along, {X: -along.Y, Y: along.X}})
		}
		_, first := s.Branch(a.p.X, a.p.Y)
		if _, last := s.Branch(b.p.X, b.p.Y); first != last && kinks < maxKinks {
			if kinks++; s.kink(whole, first) {
				return true
			}
		}
	}
	return false
}

// kink tests ever shorter chords across the place where a chord leaves its first branch.
func (s *searcher) kink(t triple, first uint64) bool {
	for i := range 45 {
		m := t.middle()
		if _, id := s.Branch(m.X, m.Y); id == first {
			t.a = m
		} else {
			t.b = m
		}
		if i%3 == 0 && s.proves(t) {
			return true
		}
	}
	return false
}

// tangents looks for a point below the tangent plane at another.
func (s *searcher) tangents() bool {
	const maxSuspects = 50
	suspects := 0
	for i := range s.seen {
		a := &s.seen[i]
		for j := range s.seen {
			b := &s.seen[j]
			u, v := a.gx*(b.p.X-a.p.X), a.gy*(b.p.Y-a.p.Y)
			if a.v+u+v-b.v <= 16*(a.noise+b.noise+tol.Roundoff*(math.Abs(u)+math.Abs(v))) {
				continue
			}
			for w := 0.5; w > 1e-6; w /= 4 {
				if s.proves(triple{a.p, b.p, w}) {
					return true
				}
			}
			if suspects++; suspects == maxSuspects {
				return false
			}
			break
		}
	}
	return false
}

// bend is the least curvature of f at a point, and its direction.
type bend struct {
	sighting
	least float64 // relative to the greatest
	along geom.Point
}

// bendAt estimates the Hessian from gradients, in the steps of the point's scale.
func (s *searcher) bendAt(at sighting) bend {
	const step = 1e-5
	var h [2]geom.Point
	for i, d := range at.scale {
		r := s.evaluate(unanchored, at.p.Step(step, d))
		if r.outside() || at.outside() {
			return bend{at, inf, geom.Point{}}
		}
		change := geom.Pt(r.gx-at.gx, r.gy-at.gy)
		h[i] = geom.Pt(change.Dot(at.scale[0]), change.Dot(at.scale[1]))
	}
	mean, half, cross := (h[0].X+h[1].Y)/2, (h[0].X-h[1].Y)/2, (h[0].Y+h[1].X)/2
	radius := math.Hypot(half, cross)
	sin, cos := math.Sincos(math.Atan2(cross, half) / 2)
	b := bend{at, (mean - radius) / (math.Abs(mean) + radius), at.scale[0].Times(-sin).Step(cos, at.scale[1])}
	if math.IsNaN(b.least) {
		b.least = inf
	}
	return b
}

// dented tests chords of several lengths along a direction of negative curvature.
func (s *searcher) dented(b bend) bool {
	for size := 1.0; size > 1e-6 && b.least < 0; size /= 4 {
		if s.proves(triple{b.p.Step(-size, b.along), b.p.Step(size, b.along), 0.5}) {
			return true
		}
	}
	return false
}

// curvatures tests each point's flattest direction, then walks downhill in curvature from the flattest points.
func (s *searcher) curvatures() bool {
	bends := make([]bend, len(s.seen))
	for i, at := range s.seen {
		if bends[i] = s.bendAt(at); s.dented(bends[i]) {
			return true
		}
	}
	// A curvature of 0 to within the error of the estimate leads nowhere.
	bends = slices.DeleteFunc(bends, func(b bend) bool { return b.least < 1e-4 || b.least == inf })
	slices.SortFunc(bends, func(a, b bend) int { return cmp.Compare(a.least, b.least) })
	for _, b := range bends[:min(len(bends), maxWalks)] {
		stride := 0.25
		for range walkSteps {
			d := geom.Direction(360 * s.random.Float64()).Times(stride)
			p := b.p.Step(d.X, b.scale[0]).Step(d.Y, b.scale[1])
			next := s.bendAt(sighting{s.evaluate(unanchored, p), p, b.scale})
			if s.dented(next) {
				return true
			}
			if stride *= 0.8; next.least < b.least {
				b, stride = next, min(2*stride, 1)
			}
		}
	}
	return false
}

package extrema

import (
	"errors"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// The global minimum, by branch and bound. Newton's method finds low points, and the lowest is
// proved least by ruling out every box: its bounds are too high, or f has no stationary point in it.
// Boxes that may hold a tie are then searched, the nearest to 0 first.

const (
	// proofWork is the work that a proof may take, and glanceWork that of a first attempt, in operations.
	proofWork, glanceWork = 2e7, 3e5
	boundWork             = 20  // values of f that take as long as its bounds
	firstBoxes            = 100 // that go by size, since the lowest floors may all be far away
	tieBoxes              = 800 // that are searched for a nearer minimiser
	// What still falls steadily beyond remote, or has fallen to −abyss, is taken to fall for ever.
	remote, abyss, horizon = 1e24, 1e90, 1e100
)

// ErrUnproved says that bounds could not show the lowest point that was found to be the least.
var ErrUnproved = errors.New("interval bounds do not prove a minimum")

// Global is the answer of a search over the whole plane.
type Global struct {
	At    geom.Point
	Value float64
	sharp bool     // the search was finished, and f rises all round At
	Open  geom.Box // with ErrUnproved, where f may be lower
	Work  float64
}

// GlobalMinimum returns the least value of f and, of its minimisers, the one nearest 0; of two such, the
// one with the greater x, then y. With plane.ErrNoMinimum the value is the infimum, which may be −∞.
func GlobalMinimum(f *plane.Function) (Global, error) {
	glance, known := Global{Value: inf}, plane.Low{Value: inf}
	if !f.IsProvedConvex() {
		if glance, _ = prove(f, glanceWork, known); glance.sharp {
			return glance, nil
		}
	}
	if f.IsProvedConvex() || f.CheckConvex() == nil {
		// The solver for convex functions is the surer on kinks and edges. But the search for a dent can miss one.
		p, v, err := f.Minimum()
		if glance.Work += f.MinimumWork(); !(glance.Value < v-tol.Promised*max(1, math.Abs(v))) {
			return Global{At: p, Value: v, Work: glance.Work}, err
		}
	}
	if g, a, ok := alongRidges(f); ok {
		turned, err := prove(g, proofWork/8, known)
		if glance.Work += turned.Work; err == nil {
			known = f.Descend(a.Apply(turned.At), tol.Promised, 0)
			known.Proved = known.Value <= turned.Value+tol.Search*max(1, math.Abs(turned.Value))
		}
	}
	g, err := prove(f, proofWork, known)
	g.Work += glance.Work
	return g, err
}

// prove is GlobalMinimum by bounds alone, within some work and from a known point.
func prove(f *plane.Function, work float64, known plane.Low) (Global, error) {
	s := &search{f: f, best: plane.Low{Value: inf}, floor: -inf, near: inf, limit: work, within: Plane}
	if s.descend(geom.Point{}, 1); s.best.Proved && s.best.Unique { // by duality
		return Global{At: s.best.At, Value: s.best.Value, sharp: true, Work: s.work}, nil
	}
	if floor, _ := farFloor(f, Plane); floor > -inf && len(f.Constraints()) > 0 { // which settles the endless crests of y ≤ sin(x)
		s.floor = max(s.floor, floor)
	}
	s.offer(known)
	s.findEdges()
	s.lookFar()
	var open cell
	open.floor = inf
	for _, c := range usual.cover(Plane, math.MaxInt, s.judge) {
		if c.floor < open.floor {
			open = c
		}
	}
	err := s.conclude(open)
	return Global{s.best.At, s.best.Value, err == nil && s.best.Unique && s.work < work, open.Box, s.work}, err
}

type search struct {
	f           *plane.Function
	edges       Set      // the edge of the domain lies where these are 0
	within      geom.Box // the bounds on x and on y alone
	best        plane.Low
	floor       float64      // that is proved for the whole plane
	near        float64      // the lowest value that was seen within 1/tol.Typed of 0
	found       []geom.Point // the ends of the latest descents
	boxes, ties int
	plunged     bool
	work, limit float64
}

// findEdges takes the constraints apart at their maxima and minima.
func (s *search) findEdges() {
	const most = 64
	var add func(g *graph.Node)
	add = func(g *graph.Node) {
		switch {
		case len(s.edges) < most && (g.Kind == graph.Greater || g.Kind == graph.Lesser):
			add(g.A)
			add(g.B)
		case g.Kind == graph.Magnitude || g.Kind == graph.Scaling && g.M == 0 && g.K != 0:
			add(g.A)
		default:
			edge, _ := plane.Compile(g) // a part of f
			s.edges = append(s.edges, edge)
		}
	}
	for _, c := range s.f.Constraints() {
		add(c.G.Node())
		for axis, side := range [...]*geom.Span{&s.within.X, &s.within.Y} {
			if k := c.Normal.Part(axis); c.Linear && c.Normal.Part(1-axis) == 0 && k != 0 {
				*side = side.Intersect(geom.Between(c.Offset/k+0, -k*inf))
			}
		}
	}
}

// lookFar tries points at the horizon, where a function with no minimum is lowest.
func (s *search) lookFar() {
	for _, d := range [...]geom.Point{{X: 1}, {Y: 1}, {X: 1, Y: 1}, {X: 1, Y: -1}, {X: 2, Y: 1}, {X: 1, Y: 2}, {X: 2, Y: -1}, {X: 1, Y: -2}} {
		for _, t := range [...]float64{horizon, -horizon, 10 * remote, -10 * remote} {
			s.offer(s.f.LowAt(d.Times(t).Add(geom.Point{})))
		}
	}
}

// isAsLow reports whether a point is as low as the best, but for rounding.
func (s *search) isAsLow(p plane.Low) bool {
	return p.Value < inf && p.Value-p.Noise <= s.ceiling()
}

func (s *search) ceiling() float64 { return s.best.Value + s.best.Noise }

// offer keeps a point that is lower than the best, or as low and to be preferred.
func (s *search) offer(p plane.Low) {
	if p.Proved {
		s.floor = p.Value - p.Noise
	}
	if p.At.Magnitude() <= 1/tol.Typed {
		s.near = min(s.near, p.Value)
	}
	q, same := s.best.At, tol.Search*s.best.At.Norm()
	nearer, ahead := q.Norm()-p.At.Norm(), p.At.Sub(q)
	preferred := nearer > same || nearer >= -same && (ahead.X > same || ahead.X >= -same && ahead.Y > same)
	if ahead.Norm() <= math.Sqrt(tol.Buildup)*max(1, q.Norm()) && p.Stationary != s.best.Stationary { // one point, which values cannot place
		preferred = p.Stationary
	}
	if p.Value+p.Noise < s.best.Value-s.best.Noise || s.isAsLow(p) && preferred && p.Noise <= max(s.best.Noise/tol.Promised, tol.Search) {
		s.best = p
	}
}

func (s *search) descend(from geom.Point, stride float64) {
	const kept = 32
	low := s.f.Descend(from, stride, 0)
	s.work += low.Work
	s.offer(low)
	s.found = append(s.found[max(len(s.found)-kept, 0):], low.At)
}

// isSteep reports whether bounds show that a box holds no minimiser: f falls along the one edge that may cross it, or else along an axis.
func (s *search) isSteep(box geom.Box, b plane.Bounds) bool {
	var crossing []plane.Bounds
	for _, edge := range s.edges {
		e := tight(edge, box)
		twin := func(w plane.Bounds) bool { return alike(w, e) || alike(w, opposite(e)) }
		if e.Value.Contains(0) && !slices.ContainsFunc(crossing, twin) {
			if crossing = append(crossing, e); len(crossing) > 1 || !e.Continuous || !box.Size().IsFinite() {
				return false
			}
		}
	}
	if crossing != nil {
		along := b.Slope[0].Mul(crossing[0].Slope[1]).Add(b.Slope[1].Mul(crossing[0].Slope[0]).Neg())
		return along.Lo > 0 || along.Hi < 0
	}
	falls := func(slope, over geom.Span) bool {
		return slope.Lo > 0 && over.Lo > -inf || slope.Hi < 0 && over.Hi < inf
	}
	return b.Continuous && (falls(b.Slope[0], box.X) || falls(b.Slope[1], box.Y))
}

func (s *search) judge(c *cell) verdict {
	const every = 8 // boxes, a descent starts
	b, centre := tight(s.f, c.Box), c.part.Center()
	s.work += boundWork * s.f.Cost
	if inside := (geom.Box{X: c.X.Intersect(s.within.X), Y: c.Y.Intersect(s.within.Y)}); inside != c.Box && !inside.X.IsEmpty() && !inside.Y.IsEmpty() {
		b.Value, s.work = b.Value.Intersect(tight(s.f, inside).Value), s.work+boundWork*s.f.Cost // 1/x has a floor where x ≥ 0
	}
	if c.floor = max(b.Value.Lo, s.floor); !b.Value.IsEmpty() && c.floor <= s.ceiling() && c.part != c.Box {
		floor, work := farFloor(s.f, c.Box)
		c.floor, s.work = max(c.floor, floor), s.work+4*boundWork*work
		c.narrow()
	} else if slopes := geom.Pt(b.Slope[0].Magnitude(), b.Slope[1].Magnitude()); b.Whole && slopes.IsFinite() && c.floor < s.best.Value-tol.Promised*math.Abs(s.best.Value) {
		c.stretch = slopes
	}
	if b.Value.IsEmpty() || c.floor > s.ceiling()+tol.Steps*math.Abs(c.floor) || s.isSteep(c.Box, b) {
		return ruledOut
	}
	s.plunged = s.plunged || c.floor == -inf && s.plunges(c)
	if s.work > s.limit || s.plunged {
		return settled
	}
	enough := s.best.Value - s.best.Noise - tol.Search*max(math.Abs(s.best.Value), tol.Cancelled)
	tie := c.floor >= enough
	if tie {
		const resolution = 1e-5
		if s.ties++; s.ties > tieBoxes || c.size < resolution*s.best.At.Norm() || c.Clamp(geom.Point{}).Norm() > s.best.At.Norm() || s.best.At.IsZero() {
			return settled
		}
		c.floor, c.weight = enough, -c.distance
	} else if s.boxes < firstBoxes && c.size > apart*usual.grain(centre) {
		c.floor = -inf
	}
	if s.boxes++; value(s.f, centre) < s.best.Value-s.best.Noise || (tie || s.boxes%every == 0) && !slices.ContainsFunc(s.found, square(centre, 0.6*c.size).Contains) {
		s.offer(s.f.LowAt(centre))
		s.descend(centre, c.size)
	}
	return open
}

// conclude polishes the best point, and says what is known of it, given the box with the lowest floor that is left.
func (s *search) conclude(open cell) error {
	if s.best.Value == inf && open.floor == inf {
		return plq.ErrEmptyDomain
	}
	if !s.plunged {
		s.polish()
	}
	p, v := s.best.At, s.best.Value
	slack := tol.Promised*max(1, math.Abs(v)) + s.best.Noise
	falls := -v > 1/tol.Typed || v < s.near-max(1, math.Abs(s.near)) // if only slowly, as x does along y = x³
	switch proved := open.floor >= v-slack && v < inf; {
	case s.plunged || open.floor == -inf && open.part != open.Box && p.Magnitude() > 1/tol.Typed && falls:
		s.best.Value = -inf
	case !proved:
		return ErrUnproved
	case p.IsZero() || !s.fades():
		return nil
	default:
		s.best.Value = solve.Plain(v, slack/distinct)
	}
	return plane.ErrNoMinimum
}

// distinct is how many times its rounding a rise must be to be clearly there.
const distinct = 1e3

// plunges reports whether f has been seen to fall without bound: far out, or at a pole in a small box.
func (s *search) plunges(c *cell) bool {
	p, v := s.best.At, s.best.Value
	if c.part == c.Box {
		if !c.Contains(p) {
			p = c.Center()
		}
		return (p == s.best.At || c.size < apart*usual.grain(p)) && isPole(s.f, square(p, max(1, p.Norm())), p)
	}
	far := p.Magnitude()
	return v < -abyss || far > remote && (v < -math.Sqrt(remote) || s.f.LowAt(p.Over(math.Sqrt(far))).Value-v > tol.Promised*max(1, math.Abs(v)))
}

// fades reports whether the best point is only where f has become level on its way out: it is lower beyond, or as low on both sides.
func (s *search) fades() bool {
	const inwards = 0.99
	p := s.best
	beyond, before := s.f.Descend(p.At.Times(2), p.At.Norm(), 0), s.f.LowAt(p.At.Times(inwards))
	return !p.Unique && p.At.Magnitude() > 1/tol.Typed || s.isAsLow(beyond) && beyond.At.Norm() > 1.5*p.At.Norm() &&
		(beyond.Value+beyond.Noise < p.Value-p.Noise || !p.Unique && before.Value-p.Value <= distinct*(before.Noise+p.Noise))
}

// polish improves a best point that is not known to be alone. Along a valley of minimisers, those of
// f + pull·‖p‖²/2 come to the nearest as the pull fades. Last, it takes the fewest digits that are as low.
func (s *search) polish() {
	if s.best.Unique || s.best.Value == inf {
		return
	}
	size := max(s.best.At.Norm(), tol.Promised)
	if !s.best.Stationary {
		p, _ := usual.descend(func(p geom.Point) float64 { return value(s.f, p) }, s.best.At, size/distinct)
		s.offer(s.f.LowAt(p))
	}
	low := s.best
	for _, pull := range [...]float64{1e-2, 1e-4, 1e-6, 1e-8, 0} {
		low = s.f.Descend(low.At, size/distinct, pull)
		s.work += low.Work
	}
	if s.isAsLow(low) && low.At.Norm() <= s.best.At.Norm()*(1+tol.Promised) {
		s.best = low
	}
	p := s.best.At
	for _, twin := range [...]geom.Point{{X: p.Norm()}, p.Abs(), p.Times(-1), {X: p.Y, Y: p.X}} { // as near, where f is symmetric
		s.offer(s.f.LowAt(twin))
	}
	p = s.best.At
	for slack := size / distinct; slack > tol.Steps*size; slack /= 10 {
		q := geom.Pt(solve.Plain(p.X, slack), solve.Plain(p.Y, slack))
		if plain := s.f.LowAt(q); plain.Value < s.best.Value || s.isAsLow(plain) && q.Distance(p) < tol.Promised*size/10 {
			s.best = plain
			return
		}
	}
}

package sample

// A path is followed by halving the range of its parameter, all steps of one length before
// any shorter, so that a limit on the work leaves it evenly rough. Where its coordinates are
// formulas, their bounds show when a step stays by its chord. Otherwise a step is taken to
// if its middle lies by the middle of the chord: a corner or a jump within it would move that.

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

const (
	firstSteps = 24
	// How often a step is halved before it is taken for a jump: with values alone, and with bounds.
	sampledDepth, boundedDepth = 24, 48
	// looseDepth is that from which bounds that say nothing give way to values.
	looseDepth = 14
	// In points: how far the middle of a step may be from its chord, and from the middle of that. Its halves are nearer.
	sag, lag = 3 * stray, 6 * stray
	// pathJump is the greatest jump that a path is drawn across.
	pathJump = 4 * stray
)

// Path is a point that moves with a parameter. It is safe for concurrent use.
type Path struct {
	From, To float64
	Spacing  mark.Scale
	Size     int // the number of coordinates
	// At is not finite where the point has no value.
	At func(t float64) Triple
	// Parts are the coordinates, if they are formulas in the parameter.
	Parts []Bounded
	// Most is the limit on the steps that are tried.
	Most int
	// Extremes are the points that a window should hold. Survey finds them.
	Extremes []Triple
}

// Between returns the parameter a fraction of the way along the path.
func (p *Path) Between(u float64) float64 { return p.between(p.From, p.To, u) }

func (p *Path) between(a, b, u float64) float64 {
	return geom.Between(a, b).Clamp(p.Spacing.From((1-u)*p.Spacing.To(a) + u*p.Spacing.To(b)))
}

// Seeds returns the parameters at which every path is taken. They are uneven, so that no period fits them.
func (p *Path) Seeds() []float64 {
	ts := []float64{p.From}
	for k := 1.0; k < firstSteps; k++ {
		ts = append(ts, p.Between((k+0.3*math.Sin(k*k))/firstSteps))
	}
	return append(ts, p.To)
}

// Branch is a part of a path that is drawn in one stroke.
type Branch struct {
	Points       []Triple
	Starts, Ends bool // where the path does
}

type station struct {
	t          float64
	at, onPage Triple
	joined     bool // to the next
}

type follower struct {
	*Path
	Space
	lifted bool
}

func (f *follower) take(t float64) *station {
	at := f.At(t)
	if f.lifted && at.IsFinite() {
		at[2] = f.Height(at[0], at[1])
	}
	return &station{t: t, at: at, onPage: f.Space.To(at)}
}

// Follow returns the parts of the path that may show, and whether the limit on steps left them rough.
func (p *Path) Follow(s Space) (branches []Branch, rough bool) {
	stations, rough := p.stations(s)
	open := false
	for i, q := range stations {
		if !q.onPage.IsFinite() {
			continue
		}
		if !open {
			branches = append(branches, Branch{Starts: i == 0})
		}
		b := &branches[len(branches)-1]
		b.Points, b.Ends, open = append(b.Points, q.at), i == len(stations)-1, q.joined
	}
	return branches, rough
}

func (p *Path) stations(s Space) (stations []*station, rough bool) {
	f := follower{p, s, s.Height != nil && p.Size == 2}
	ts := p.Seeds()
	for _, part := range p.Parts {
		if knots := Within(part.Breakpoints(), geom.Between(p.From, p.To)); len(knots) <= p.Most/8 {
			ts = append(ts, knots...)
		}
	}
	order := func(a, b float64) int { return cmp.Compare(a, b) * cmp.Compare(p.To, p.From) }
	slices.SortFunc(ts, order)
	var steps [][2]*station
	for i, t := range slices.Compact(ts) {
		if stations = append(stations, f.take(t)); i > 0 {
			steps = append(steps, [2]*station(stations[i-1:]))
		}
	}
	for depth := 0; len(steps) > 0; depth++ {
		var next [][2]*station
		rough = len(stations)+len(steps) > p.Most
		for _, step := range steps {
			a, b := step[0], step[1]
			if rough {
				a.joined = a.onPage.IsFinite() && b.onPage.IsFinite() && (p.Parts == nil || f.continuous(a, b))
				continue
			}
			m := f.take(p.between(a.t, b.t, 0.5))
			settled, joined := f.judge(a, m, b, depth)
			if a.joined = joined; m.t == a.t || m.t == b.t {
				continue
			}
			if stations, m.joined = append(stations, m), joined; !settled {
				next = append(next, [2]*station{a, m}, [2]*station{m, b})
			}
		}
		steps = next
	}
	slices.SortFunc(stations, func(a, b *station) int { return order(a.t, b.t) })
	return stations, rough
}

func (f *follower) continuous(a, b *station) bool {
	return !slices.ContainsFunc(f.Parts, func(c Bounded) bool { return !c.Bounds(min(a.t, b.t), max(a.t, b.t)).Continuous() })
}

// judge reports whether a step through m needs no halving, and whether it is then drawn.
func (f *follower) judge(a, m, b *station, depth int) (settled, joined bool) {
	whole := a.onPage.IsFinite() && m.onPage.IsFinite() && b.onPage.IsFinite()
	off, sure := inf, false
	if f.Parts != nil {
		var hidden bool
		if off, hidden = f.bound(a, m, b); hidden {
			return true, false
		}
		sure = off < inf && whole && !f.lifted
	}
	chord, middle := b.onPage.Sub(a.onPage), m.onPage.Sub(a.onPage)
	late := middle.Step(-0.5, chord).Norm()
	switch {
	case sure && off <= stray && late <= lag: // within rounding of a jump, the value is that at the jump
		return true, true
	case depth == boundedDepth, depth == sampledDepth && f.Parts == nil, m.t == a.t, m.t == b.t:
		return true, whole && max(chord.Norm(), middle.Norm()) <= pathJump
	case f.Parts != nil && off > stray && (depth < looseDepth || sure && depth < sampledDepth) && !f.blind(m):
		return false, false
	case !whole:
		return !a.onPage.IsFinite() && !m.onPage.IsFinite() && !b.onPage.IsFinite(), false
	}
	for i, axis := range f.Axes {
		reach := geom.Between(a.onPage[i], b.onPage[i])
		if (reach.Lo-2*late)*axis.Unit > axis.Shown.Hi || (reach.Hi+2*late)*axis.Unit < axis.Shown.Lo {
			return true, false
		}
	}
	aside := middle.Step(-middle.Dot(chord)/max(chord.Dot(chord), math.SmallestNonzeroFloat64), chord).Norm()
	settled = aside <= sag && late <= lag
	return settled, settled
}

// blind reports whether the bounds are loose even at one point.
func (f *follower) blind(m *station) bool {
	for i, part := range f.Parts {
		if v, axis := part.Bounds(m.t, m.t).Value, f.Axes[i]; finite(m.onPage[i]) && !v.IsEmpty() && !(axis.Scale.ToSpan(v).Size() <= stray*axis.Unit) {
			return true
		}
	}
	return false
}

// bound returns how far on the page a step may be from its chord, or else that none of it shows.
func (f *follower) bound(a, m, b *station) (off float64, hidden bool) {
	if a.t > b.t {
		a, b = b, a
	}
	var each Triple
	for i, part := range f.Parts {
		bounds, axis := part.Bounds(a.t, b.t), f.Axes[i]
		v, shown := bounds.Value, axis.Scale.FromSpan(axis.Shown)
		if v.IsEmpty() || v.Lo > shown.Hi || v.Hi < shown.Lo {
			return inf, true
		}
		d := deviation(bounds, geom.Pt(a.t, a.at[i]), geom.Pt(m.t, m.at[i]), geom.Pt(b.t, b.at[i]))
		if axis.Scale == mark.Log { // the chord itself is curved, and d counts for most at the lowest point
			growth := (b.at[i] - a.at[i]) / min(a.at[i], b.at[i])
			d = (d/max(v.Lo, 0) + growth*growth/8) / math.Ln10
		}
		if bounds.Continuous() {
			d = min(d, axis.Scale.ToSpan(v).Size())
		}
		each[i] = d / axis.Unit
	}
	if !each.IsFinite() {
		return inf, false
	}
	return each.Norm(), false
}

package transform

import (
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Over one name a formula need not be convex. The line is halved, the lowest part first, until
// bounds show that a part is too high, has no least point inside, or can be solved by descent.

const (
	// maxCells is the most parts that one search looks at.
	maxCells = 600
	// outermost is the distance, relative to the free variables, beyond which descent is trusted.
	outermost = 1e7
)

// cell is a part of the line, with a bound below the values there.
type cell struct {
	geom.Span
	floor float64
}

// global returns the least sample. If the search is cut short, its noise covers what may have been missed.
func (s *search) global() sample {
	best, ceiling := sample{term: term{v: inf}, outside: true}, inf
	far := outermost * max(1, math.Abs(s.at[0]), math.Abs(s.at[1]))
	open := []cell{{geom.All, -inf}}
	for spent := 0; len(open) > 0 && best.v > -inf; spent++ {
		i := 0
		for j, c := range open {
			if c.floor < open[i].floor || c.floor == open[i].floor && c.Abs().Lo < open[i].Abs().Lo {
				i = j
			}
		}
		c := open[i]
		if open = slices.Delete(open, i, i+1); spent == maxCells {
			if best.outside { // or the doubt would pass for an empty domain
				best = s.along(First, geom.All)
			}
			best.noise = max(best.noise, best.v-c.floor)
			break
		}
		b := s.over(s.f, c.Span)
		if !s.sinks || b.May&interval.Undefined == 0 {
			c.floor = max(c.floor, b.Value.Lo)
		}
		bounded, smooth := geom.Finite(c.Size()), b.Continuous()
		size, mayBePole := c.Size()/max(1, min(c.Magnitude(), far)), !smooth && c.floor == -inf
		switch slack := best.noise; {
		case b.Value.IsEmpty() || c.floor > ceiling+slack:
		case !best.outside && c.floor >= best.v-slack && (!s.placed || c.Abs().Lo >= math.Abs(best.at[First])):
		case smooth && (b.Slope.Lo > 0 && c.Lo > -inf || b.Slope.Hi < 0 && c.Hi < inf || b.Bend.Hi < 0 && bounded): // a neighbour is as low
		case mayBePole && size < tol.Typed && (s.plunges(c.Lo, -c.Size()) || s.plunges(c.Hi, c.Size())):
			return sample{term: term{v: -inf}}
		case !mayBePole && (size < tol.Promised || hasOneValley(b) && (smooth || s.wall != nil && hasOneValley(s.over(s.wall, c.Span)))),
			c.Abs().Lo > far, size < tol.Typed:
			if found := s.along(First, c.Span); found.isBetterThan(best) {
				best = found
			}
			if !best.outside {
				ceiling = min(ceiling, best.v+best.noise)
			}
		default:
			m := cut(c.Span)
			s.at[First] = m
			if t := s.sample(); !t.outside && t.v == -inf {
				return t
			} else if smooth {
				ceiling = min(ceiling, t.v+t.noise)
				if mean := t.v - t.noise + b.Slope.Mul(geom.Span{Lo: c.Lo - m, Hi: c.Hi - m}).Lo; mean > c.floor {
					c.floor = mean
				}
			}
			open = append(open, cell{geom.Span{Lo: c.Lo, Hi: m}, c.floor}, cell{geom.Span{Lo: m, Hi: c.Hi}, c.floor})
		}
	}
	return best
}

// plunges reports whether the formula falls without bound on the way to u from the side of a step h: the slope times the distance does not shrink.
func (s *search) plunges(u, h float64) bool {
	const near, far = 16, 16 * 1024
	rise := func(distance float64) float64 {
		s.at[First] = u + distance*h
		if t := s.sample(); !t.outside && t.noise < tol.Promised*1e3*max(1, math.Abs(t.v)) {
			return t.g[First] * distance * h
		}
		return 0
	}
	return rise(far) > tol.Search && rise(near) > 0.9*rise(far)
}

// factored returns a sum with the factor that most terms share taken out, as (x − u) g(u) for x g(u) − u g(u).
// Bounds of the two terms apart do not cancel, and far out each overflows.
func factored(p *graph.Program) *graph.Node {
	const most = 32 // terms
	type addend struct {
		k float64
		graph.Step
	}
	terms, constant := []addend{{1, p.Steps[p.Root]}}, 0.0
	for i := 0; i < len(terms) && len(terms) < most; {
		switch t := terms[i]; {
		case t.Kind == graph.Sum:
			terms = append(terms, addend{t.k, p.Steps[t.B]})
			terms[i].Step = p.Steps[t.A]
		case t.Kind == graph.Scaling && t.K != 0 && !t.Node.Infinite:
			terms[i], constant = addend{t.k * t.K, p.Steps[t.A]}, constant+t.k*t.M
		default:
			i++
		}
	}
	best, shared := p.Node(), 1
	for _, g := range p.Steps[p.Vars:] {
		if g.Node.Uses>>First == 0 || g.Node.Infinite {
			continue
		}
		with, rest, n := graph.Const(0), graph.Const(constant), 0
		for _, t := range terms {
			switch a, b := p.Steps[t.A].Node, p.Steps[t.B].Node; {
			case t.Node == g.Node:
				with, n = graph.Affine(1, with, t.k), n+1
			case t.Kind == graph.Product && !t.Node.Infinite && a != b && (a == g.Node || b == g.Node):
				if a == g.Node {
					a = b
				}
				with, n = graph.Add(with, graph.Affine(t.k, a, 0)), n+1
			default:
				rest = graph.Add(rest, graph.Affine(t.k, t.Node, 0))
			}
		}
		if n > shared {
			best, shared = graph.Add(graph.Mul(with, g.Node), rest), n
		}
	}
	return best
}

// hasOneValley reports whether a function is convex or monotone wherever it has a value.
func hasOneValley(b interval.Bounds) bool {
	return b.May&interval.Jump == 0 && (b.Bend.Lo >= 0 || b.Slope.Lo >= 0 || b.Slope.Hi <= 0)
}

// cut returns where to halve a range. It keeps off round numbers, where kinks are common.
func cut(r geom.Span) float64 {
	const aside, growth = 0.4871, 7.3
	switch near := r.Abs().Lo; {
	case r == geom.All:
		return 1 - 2*aside
	case r.Magnitude() > growth*growth*max(1, near):
		return math.Copysign(growth*max(aside, near), r.Lo+r.Hi)
	}
	return r.At(aside)
}

// isBetterThan orders minimisers by value, and those that tie by their distance from 0, the positive one first.
func (s sample) isBetterThan(t sample) bool {
	if s.outside || t.outside {
		return t.outside && (!s.outside || s.v < t.v)
	} else if math.Abs(s.v-t.v) > s.noise+t.noise || s.v == -inf {
		return s.v < t.v
	} else if level, other := s.g[First] == 0, t.g[First] == 0; level != other { // the other is only the end of a cell
		return level
	}
	return math.Abs(s.at[First]-tol.Search) < math.Abs(t.at[First]-tol.Search)
}

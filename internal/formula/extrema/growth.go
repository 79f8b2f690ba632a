package extrema

import (
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Over a box with no end, interval arithmetic takes x⁴ − x² to be ∞ − ∞. So each step is also
// written as a polynomial whose coefficients are ranges, and its highest powers bound the rest.

// A term is c·xⁱ·yʲ, for some c in a range. A power that is not whole is one of |x| or |y|.
type term struct {
	c      geom.Span
	powers [2]float64
}

type polynomial []term

// maxTerms is the size from which a polynomial is replaced by its range.
const maxTerms = 64

func constant(c geom.Span) polynomial { return polynomial{{c: c}} }

// with adds a term, in place. Coefficients that cancel are 0.
func (p polynomial) with(t term) polynomial {
	i := slices.IndexFunc(p, func(u term) bool { return u.powers == t.powers })
	if i < 0 {
		return append(p, t)
	}
	if p[i].c = p[i].c.Add(t.c); p[i].c.Magnitude() < tol.Steps*t.c.Magnitude() {
		p[i].c = geom.Span{}
	}
	return p
}

func (p polynomial) plus(q polynomial) polynomial {
	p = slices.Clone(p)
	for _, t := range q {
		p = p.with(t)
	}
	return p
}

func (p polynomial) times(q polynomial) (r polynomial) {
	for _, t := range p {
		for _, u := range q {
			r = r.with(term{t.c.Mul(u.c), [2]float64{t.powers[0] + u.powers[0], t.powers[1] + u.powers[1]}})
		}
	}
	return r
}

func (p polynomial) scaled(lo, hi float64) polynomial {
	return p.times(constant(geom.Span{Lo: lo, Hi: hi}))
}

// root holds every number up to |p|ᵉ in size, for 0 < e < 1, since a root of a sum is at most the sum of the roots.
func (p polynomial) root(e float64) (r polynomial) {
	for _, t := range p {
		c := math.Pow(t.c.Magnitude(), e)
		r = r.with(term{geom.Span{Lo: -c, Hi: c}, [2]float64{e * t.powers[0], e * t.powers[1]}})
	}
	return r
}

// floorOver bounds p/q from below, for a positive q: it is at least −c where p + c·q ≥ 0.
func (p polynomial) floorOver(q polynomial, box [2]geom.Span) float64 {
	least := -inf
	for c := 1 / tol.Promised; c > tol.Search && p.plus(q.scaled(c, c)).floor(box) >= 0; c /= 4 {
		least = -c
	}
	return least
}

func (t term) over(box [2]geom.Span) geom.Span {
	for axis, n := range t.powers {
		if n != math.Trunc(n) {
			t.c = t.c.Mul(box[axis].Abs().Pow(n))
		} else if n > 0 {
			t.c = t.c.Mul(box[axis].Pow(n))
		}
	}
	return t.c
}

// floor bounds p from below. Let M = A|x|ᵐ + B|y|ⁿ be its highest powers of one variable. By the
// inequality of the means, a term that has no floor of its own is at most k·M^σ, where σ = i/m + j/n.
func (p polynomial) floor(box [2]geom.Span) float64 {
	var lead [2]term
	for _, t := range p {
		for axis, n := range t.powers {
			if n > lead[axis].powers[axis] && t.powers[1-axis] == 0 && !t.c.Contains(0) && t.over(box).Lo >= 0 {
				lead[axis] = t
			}
		}
	}
	least := lead[0].over(box).Lo + lead[1].over(box).Lo // of M
	share, rest := 1.0, 0.0
	for _, t := range p {
		if own := t.over(box).Lo; t == lead[0] || t == lead[1] {
			continue
		} else if own > -inf {
			rest += own
			continue
		}
		k, sigma := t.c.Magnitude(), 0.0
		for axis, n := range t.powers {
			if part := n / lead[axis].powers[axis]; n > 0 {
				k, sigma = k*math.Pow(part/lead[axis].c.Abs().Lo, part), sigma+part
			}
		}
		if share -= k / math.Pow(sigma, sigma) * math.Pow(least, sigma-1); !(sigma <= 1 && share >= 0) {
			return -inf
		}
	}
	return share*least + rest
}

// logSize is at least log|p|, and of degree at most 1, since log u < k·u^(1/k).
func (p polynomial) logSize() polynomial {
	k := 2.0
	for _, t := range p {
		k = max(k, t.powers[0]+t.powers[1])
	}
	return p.root(1/k).scaled(k, k)
}

func (p polynomial) ceiling(box [2]geom.Span) float64 { return -p.scaled(-1, -1).floor(box) }

// farFloor bounds f from below over a box that has no end. Where its own terms fall for ever,
// a constraint g ≤ 0 may stop them: f is at least f + λg on its domain, for any λ ≥ 0.
func farFloor(f *plane.Function, box geom.Box) (floor, work float64) {
	const most, reach = 4, 1 << 12 // constraints, and the greatest λ and 1/λ
	values, form := farRange(f.Program, box)
	floor, work = values.Lo, f.Cost
	for _, c := range f.Constraints()[:min(len(f.Constraints()), most)] {
		if values.Lo > -inf || c.Linear {
			continue
		}
		_, g := farRange(c.G.Program, box)
		for lambda := 1.0 / reach; lambda <= reach; lambda *= 4 {
			if least := form.plus(g.scaled(lambda, lambda)).floor([2]geom.Span{box.X, box.Y}); least > floor {
				floor = least
			}
		}
		work += 2 * c.G.Cost
	}
	return floor, work
}

// farRange encloses a formula over a box that has no end, and gives its polynomial.
func farRange(f *graph.Program, box geom.Box) (geom.Span, polynomial) {
	spans := [2]geom.Span{box.X, box.Y}
	forms, bounds := make([]polynomial, len(f.Steps)), make([]interval.Bounds, len(f.Steps))
	logs := make([]polynomial, len(f.Steps)) // of a step with an exponential factor, at least the logarithm of its size
	logOf := func(i int32) polynomial {
		if logs[i] == nil {
			return forms[i].logSize()
		}
		return logs[i]
	}
	for i := range f.Steps {
		s := &f.Steps[i]
		a, b := forms[s.A], forms[s.B]
		if i < len(spans) {
			if bounds[i].Value, forms[i] = spans[i], constant(spans[i]); !geom.Finite(spans[i].Size()) {
				forms[i] = constant(geom.Only(1))
				forms[i][0].powers[i] = 1
			}
			continue
		}
		var form polynomial
		switch bounds[i] = s.Enclose(bounds); {
		case s.Kind == graph.Scaling:
			form = a.scaled(s.K, s.K).with(term{c: geom.Only(s.M)})
		case s.Kind == graph.Sum:
			form = a.plus(b)
		case s.Kind == graph.Product:
			form = a.times(b)
		case s.Kind == graph.Call && s.G.Power > 0 && s.G.Power < maxTerms && math.Mod(s.G.Power, 1) == 0:
			form = a
			for n := 1.0; n < s.G.Power && len(form) <= maxTerms; n++ {
				form = form.times(a)
			}
		case geom.Finite(bounds[i].Value.Size()):
		case s.Kind == graph.Call && 0 < s.G.Power && s.G.Power < 1:
			form = a.root(s.G.Power)
		case s.G == graph.Log && bounds[s.A].Value.Lo > 0:
			form = a.logSize().with(term{c: geom.Between(bounds[i].Value.Lo, 0)})
		case s.Kind == graph.Quotient && bounds[s.B].Value.Lo > 0:
			bounds[i].Value = bounds[i].Value.Intersect(geom.Span{Lo: a.floorOver(b, spans), Hi: -a.scaled(-1, -1).floorOver(b, spans)})
		case s.Kind == graph.Magnitude:
			form = a.scaled(-1, 1)
		case s.Kind == graph.Greater || s.Kind == graph.Lesser:
			form = a.scaled(0, 1).plus(b.scaled(0, 1))
		case s.Op.IsNorm():
			form = a.scaled(-1, 1).plus(b.scaled(-1, 1))
		}
		v := &bounds[i].Value
		switch {
		case s.G != nil && s.G.Name == "exp":
			logs[i] = a
		case s.Kind == graph.Scaling && s.M == 0 && s.K != 0 && logs[s.A] != nil:
			logs[i] = logs[s.A].plus(constant(geom.Only(math.Log(math.Abs(s.K)))))
		case s.Kind == graph.Product && (logs[s.A] != nil || logs[s.B] != nil):
			logs[i] = logOf(s.A).plus(logOf(s.B))
			if size := math.Exp(logs[i].ceiling(spans)); size < inf && !v.IsEmpty() { // x·exp(−x²) is no ∞·0
				*v = geom.Span{Lo: max(v.Lo, -size), Hi: min(v.Hi, size)}
				form = nil
			}
		}
		if forms[i] = form; form == nil || len(form) > maxTerms || v.IsEmpty() {
			forms[i] = constant(*v)
		} else if tighter := v.Intersect(geom.Span{Lo: form.floor(spans), Hi: form.ceiling(spans)}); tighter.Lo <= tighter.Hi {
			*v = tighter
		}
	}
	return bounds[f.Root].Value, forms[f.Root]
}

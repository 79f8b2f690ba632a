package graph

import (
	"math"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/geom"
)

// Interval arithmetic forgets that the x of two terms is the same, which widens a bound in
// proportion to the range. The mean-value form of each step leaves only the square of that.

// Enclose returns the bounds of a step, given those of the steps before it.
func (s *Step) Enclose(of []interval.Bounds) interval.Bounds {
	if s.Kind == Choice {
		return chosen(of[s.C], of[s.A], of[s.B])
	}
	return s.Op.Over(s, of[s.A], of[s.B])
}

// mayTighten reports whether the mean-value form can help a step, given its jet at the centre.
func (s *Step) mayTighten(b interval.Bounds, at jet.Jet) bool {
	return (s.Node.B != nil || s.Kind == Magnitude) && b.Continuous() && at.Scale == 0 && geom.Finite(at.V) && geom.Finite(at.D)
}

// Over encloses a formula in x.
func (p *Program) Over(x geom.Span) interval.Bounds {
	w := p.spare.Get().(*workspace)
	defer p.spare.Put(w)
	p.enclose(x, w)
	return w.bounds[p.Root]
}

// EachOver encloses every step of a formula in x.
func (p *Program) EachOver(x geom.Span) []interval.Bounds {
	w := p.spare.New().(*workspace)
	p.enclose(x, w)
	return w.bounds
}

func (p *Program) enclose(x geom.Span, w *workspace) {
	centre := x.Lo/2 + x.Hi/2
	centred := geom.Finite(centre) && x.Lo < x.Hi
	if centred {
		w.jets[0] = jet.Variable(centre)
		p.run(w.jets)
	}
	offsets := geom.Span{Lo: x.Lo - centre, Hi: x.Hi - centre}
	w.bounds[0] = interval.Variable(x)
	for k := p.Vars; k < len(p.Steps); k++ {
		s := &p.Steps[k]
		b := s.Enclose(w.bounds)
		if at := w.jets[k]; centred && s.mayTighten(b, at) {
			b = b.Centred(offsets, at.V, at.Noise, at.D)
		}
		w.bounds[k] = b
	}
}

// OverBox encloses the formula where each variable is in its span. It sets along[i] to
// the bounds as variable i moves, which share Value and May. What is infinite has no value.
func (p *Program) OverBox(box []geom.Span, along []interval.Bounds) {
	w := p.spare.Get().(*workspace)
	defer p.spare.Put(w)
	n, centred := len(p.Steps), true
	for i, x := range box {
		w.jets[i], centred = jet.Number(x.Lo/2+x.Hi/2), centred && geom.Finite(x.Size())
		for j := range box {
			w.bounds[j*n+i] = interval.Bounds{Value: x}
		}
		w.bounds[i*n+i] = interval.Variable(x)
	}
	if centred {
		p.run(w.jets)
	}
	for k := p.Vars; k < n; k++ {
		s := &p.Steps[k]
		a, g := w.bounds[s.A], interval.Nowhere(0)
		if s.Kind == Call && !a.Value.IsEmpty() { // once for all the directions
			g = s.G.Over(a.Value)
		}
		var may interval.Events
		for j := range box {
			of := w.bounds[j*n:]
			if s.Kind == Call {
				of[k] = of[s.A].Chain(g)
				of[k].May |= a.May
			} else {
				of[k] = s.Enclose(of)
			}
			may |= of[k].May.Finite()
		}
		if (s.Kind == Call || s.Kind == Quotient) && math.IsInf(w.jets[s.A].V+w.jets[s.B].V, 0) {
			centred = false // a jet gives atan(∞) and 1/∞ a value
		}
		value := w.bounds[k].Value
		if at := w.jets[k]; centred && may == 0 && s.mayTighten(w.bounds[k], at) {
			mean := geom.Between(at.V-at.Noise, at.V+at.Noise)
			for j, x := range box {
				mean = mean.Add(w.bounds[j*n+k].Slope.Mul(geom.Span{Lo: -x.Size() / 2, Hi: x.Size() / 2}))
			}
			if tighter := value.Intersect(mean); !tighter.IsEmpty() {
				value = tighter
			}
		}
		for j := range box {
			w.bounds[j*n+k].Value, w.bounds[j*n+k].May = value, may
		}
	}
	for j := range box {
		along[j] = w.bounds[j*n+p.Root]
	}
}

// Through encloses the formula, given the bounds of its variables along one direction. What is infinite has no value.
func (p *Program) Through(vars ...interval.Bounds) interval.Bounds {
	w := p.spare.Get().(*workspace)
	defer p.spare.Put(w)
	copy(w.bounds, vars)
	for k := p.Vars; k < len(p.Steps); k++ {
		w.bounds[k] = p.Steps[k].Enclose(w.bounds)
		w.bounds[k].May = w.bounds[k].May.Finite()
	}
	return w.bounds[p.Root]
}

package epssub

import (
	"iter"
	"math"
	"slices"

	"figgen/pkg/plq"
)

// leastKink is the relative difference below which the slopes on the two sides
// of a breakpoint give one corner.
const leastKink = 1e-13

// cornersOverX returns the x at which a bound of ∂εf(x) changes formula: x
// passes a breakpoint, or the touching line passes a vertex of the graph of ∂f.
func (e *exact) cornersOverX(eps float64) []float64 {
	corners := e.f.Breakpoints()
	if !e.f.IsConvex() {
		corners = union(corners, e.hull.Breakpoints())
		if raised, err := plq.Sum(e.hull, plq.Quadratic(0, 0, eps)); err == nil {
			corners = union(corners, plq.Min(e.f, raised).Breakpoints())
		}
	}
	if !(eps > 0) {
		return corners
	}
	mirrored := e.left.departures(eps)
	slices.Reverse(mirrored)
	for i, x := range mirrored {
		mirrored[i] = 0 - x
	}
	return union(corners, union(mirrored, e.right.departures(eps)))
}

// cornersOverEps returns the ε at which a bound of ∂εf(x̄) changes formula.
func (e *exact) cornersOverEps(xbar float64) []float64 {
	excess, _ := e.excess(xbar)
	if isInfinite(excess) {
		return nil
	}
	corners := union(e.left.gaps(-xbar), e.right.gaps(xbar))
	if excess == 0 {
		return corners
	}
	for i := range corners {
		corners[i] += excess
	}
	return union([]float64{excess}, corners)
}

// vertices yields the vertices of the graph of ∂f from stretch i on: the stretch
// at whose right end each lies, and its slope.
func (w profile) vertices(i int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for k := i; k < len(w) && !isInfinite(w[k].Hi); k++ {
			y := w[k].Hi
			s := w[k].Slope(y)
			// A line has the same tangent at both ends.
			if w[k].A > 0 && !yield(k, s) || k+1 == len(w) {
				return
			}
			next := w[k+1].Slope(y)
			if next-s > leastKink*max(math.Abs(w[k].B), math.Abs(w[k+1].B), math.Abs(s)) && !yield(k, next) {
				return
			}
		}
	}
}

// gaps returns the positive gaps at x of the tangents at the vertices to its right.
func (w profile) gaps(x float64) []float64 {
	i := w.locate(x, 0)
	gaps := make([]float64, 0, 2*(len(w)-i))
	last := 0.0
	for k, s := range w.vertices(i) {
		if gap := w.gap(x, i, k, s); gap > last && !isInfinite(gap) {
			gaps, last = append(gaps, gap), gap
		}
	}
	return gaps
}

// departures returns, for each vertex, the x to its right at which f has risen ε
// above the tangent there, if it does. These x increase with the vertex.
func (w profile) departures(eps float64) []float64 {
	xs := make([]float64, 0, 2*len(w))
	k := 0
	depart := func(i int, s float64) { // from the left end of stretch i
		y := w[i].Lo
		k = gallop(i, len(w), k, func(k int) bool { return isInfinite(w[k].Hi) || -w.gap(y, i, k, s) >= eps })
		if k == len(w) {
			return
		}
		p, rest := &w[k], eps
		if k > i {
			rest += w.gap(y, i, k-1, s)
		}
		x := min(p.Lo+quadraticStep(p.A, max(0, p.Slope(p.Lo)-s), rest), p.Hi)
		if !isInfinite(x) && (len(xs) == 0 || x > xs[len(xs)-1]) {
			xs = append(xs, x)
		}
	}
	if len(w) > 0 && !isInfinite(w[0].Lo) {
		depart(0, w[0].Slope(w[0].Lo))
	} else if len(w) > 1 && w[0].A == 0 {
		depart(1, w[0].B)
	}
	for j, s := range w.vertices(0) {
		if j+1 < len(w) {
			depart(j+1, s)
		}
	}
	return xs
}

// union merges two increasing lists, without repeats.
func union(a, b []float64) []float64 {
	merged := make([]float64, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		if b[0] < a[0] {
			a, b = b, a
		}
		merged, a = append(merged, a[0]), a[1:]
	}
	return slices.Compact(append(append(merged, a...), b...))
}

func isInfinite(x float64) bool { return math.IsInf(x, 0) }

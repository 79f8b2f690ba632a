package epssub

import (
	"slices"

	"figgen/pkg/plq"
)

// Graph is ∂εf(x) as a function of one of x and ε, called t here. It is safe for
// concurrent use. The zero Graph is empty everywhere.
type Graph struct {
	f       Function
	point   func(t float64) (x, eps float64)
	corners []float64
}

// Sample is the value of a [Graph] at one t.
type Sample struct {
	// At is t.
	At float64
	// Interval is the ε-subdifferential there.
	Interval
}

// GraphOverX returns the graph of x ↦ ∂εf(x). For a PLQ function it finds the
// corners in one pass, in O(N) time.
func GraphOverX(f Function, eps float64) Graph {
	mustExist(f, "GraphOverX")
	g := Graph{f, func(x float64) (float64, float64) { return x, eps }, f.Breakpoints()}
	if e, ok := f.(*exact); ok {
		g.corners = e.cornersOverX(eps)
	}
	return g
}

// GraphOverEps returns the graph of ε ↦ ∂εf(x̄), which is empty for ε < 0. For a
// PLQ function it finds the corners in one pass, in O(N) time.
func GraphOverEps(f Function, xbar float64) Graph {
	mustExist(f, "GraphOverEps")
	g := Graph{f: f, point: func(eps float64) (float64, float64) { return xbar, eps }}
	if e, ok := f.(*exact); ok {
		g.corners = e.cornersOverEps(xbar)
	}
	return g
}

// At returns the ε-subdifferential at t.
func (g Graph) At(t float64) Interval { return g.atFrom(t, &cursor{}, &cursor{}) }

func (g Graph) atFrom(t float64, left, right *cursor) Interval {
	switch f := g.f.(type) {
	case nil:
		return plq.Empty()
	case *exact:
		x, eps := g.point(t)
		return f.supportFrom(x, eps, left, right).Interval
	default:
		return f.Support(g.point(t)).Interval
	}
}

// Corners returns, in increasing order, the t at which a bound changes formula.
// The slice is shared: do not change it.
//
// Over x, a function that is not PLQ has only its breakpoints. One that is not
// convex has its breakpoints, the corners of its hull, and the points where ∂εf
// becomes empty.
func (g Graph) Corners() []float64 { return g.corners }

// Sample returns the graph, by increasing t, at the ends of n ≥ 1 even steps
// from lo to hi and at the corners between them. For a convex PLQ function it
// takes O(N + n) time. It returns nil unless lo ≤ hi and both are finite.
func (g Graph) Sample(lo, hi float64, n int) []Sample {
	if !(lo <= hi) || isInfinite(lo) || isInfinite(hi) {
		return nil
	}
	n = max(n, 1)
	grid := make([]float64, n+1)
	for i := range grid {
		u := float64(i) / float64(n)
		grid[i] = min(lo+u*(hi/2-lo/2)*2, hi)
	}
	grid[n] = hi
	first, _ := slices.BinarySearch(g.corners, lo)
	end, _ := slices.BinarySearch(g.corners, hi)
	ts := union(grid, g.corners[first:end])
	samples := make([]Sample, len(ts))
	var left, right cursor
	for i, t := range ts {
		samples[i] = Sample{t, g.atFrom(t, &left, &right)}
	}
	return samples
}

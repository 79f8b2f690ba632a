package extrema

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/geom"
)

// A Summit is how high a function rises over a box, or how low it sinks.
type Summit struct {
	At    geom.Point
	Value float64 // the extreme of the peaks that are bounded, those on an edge included; NaN if there is none
	Pole  bool    // elsewhere the function goes on without bound
}

// Range returns the lowest and the highest summit of f over a bounded box. It climbs from the
// peaks of a grid, from some seeds, and from where interval bounds lead, which finds a narrow peak.
func Range(f Function, box geom.Box, seeds ...geom.Point) (low, high Summit) {
	const steps = 32
	var grid [steps + 1][steps + 1]float64
	place := func(i, j int) geom.Point { return geom.Pt(box.X.At(float64(i)/steps), box.Y.At(float64(j)/steps)) }
	for i := range grid {
		for j := range grid {
			grid[i][j] = value(f, place(i, j))
		}
	}
	pits := func(sign float64) []geom.Point {
		found := slices.DeleteFunc(slices.Clone(seeds), func(p geom.Point) bool { return !box.Contains(p) })
		for i := range grid {
			for j, v := range grid[i] {
				lower := func(w float64) bool { return geom.Finite(w) && sign*w < sign*v }
				beside := func(row [steps + 1]float64) bool {
					return slices.ContainsFunc(row[max(j-1, 0):min(j+1, steps)+1], lower)
				}
				if geom.Finite(v) && !slices.ContainsFunc(grid[max(i-1, 0):min(i+1, steps)+1], beside) {
					found = append(found, place(i, j))
				}
			}
		}
		return found
	}
	low, high = deepest(f, box, 1.0/steps, pits(1)), deepest(negated{f}, box, 1.0/steps, pits(-1))
	high.Value = -high.Value
	return low, high
}

// deepest descends from the lowest starts, until a few have come to a bottom.
func deepest(f Function, box geom.Box, step float64, starts []geom.Point) Summit {
	const bottoms, mostPoles = 3, 48
	if least := Lowest(f, box, globalBoxes); least.Value.Hi < inf {
		starts = append(starts, least.At)
	}
	depths := map[geom.Point]float64{}
	for _, p := range starts {
		depths[p] = value(f, p)
	}
	starts = slices.DeleteFunc(starts, func(p geom.Point) bool { return !geom.Finite(depths[p]) })
	slices.SortStableFunc(starts, func(p, q geom.Point) int { return cmp.Compare(depths[p], depths[q]) })
	s, reached := Summit{Value: math.NaN()}, 0
	for _, p := range starts[:min(len(starts), mostPoles)] {
		v := depths[p]
		for r, moves := step, 0; r > 1e-10 && moves < 100; moves++ {
			if q, w := lowestAround(f, box, p, r); w < v {
				p, v = q, w
			} else {
				r /= 4
			}
		}
		if isPole(f, box, p) {
			s.Pole = true
			continue
		}
		if !(s.Value <= v) {
			s.At, s.Value = p, v
		}
		if reached++; reached == bottoms {
			break
		}
	}
	return s
}

// lowestAround returns the lowest finite one of some points of a box that are r of its sides from p.
func lowestAround(f Function, box geom.Box, p geom.Point, r float64) (at geom.Point, least float64) {
	least = inf
	for angle := 11.0; angle < 360; angle += 45 { // askew, so that none runs along a line of poles
		d := geom.Direction(angle).Times(r)
		q := box.Clamp(p.Add(geom.Pt(d.X*box.Width(), d.Y*box.Height())))
		if v := value(f, q); v < least && geom.Finite(v) && q != p {
			at, least = q, v
		}
	}
	return at, least
}

// isPole reports whether f falls without bound towards p. Bounds can rule that out, but not at a 0/0 such as that of
// sin(r)/r. There f is read on ever smaller rings: a logarithm falls as much at each step, and a limit ever less.
func isPole(f Function, box geom.Box, p geom.Point) bool {
	const overflow = 1e100
	if value(f, p) < -overflow {
		return true
	}
	if f.Bounds(square(p, 1e-7*box.Size().Magnitude())).Value.Lo > -inf {
		return false
	}
	var depth [3]float64
	for k, r := range [3]float64{1e-2, 1e-4, 1e-6} {
		_, depth[k] = lowestAround(f, box, p, r)
	}
	return depth[1] < depth[0] && depth[1]-depth[2] > (depth[0]-depth[1])/2
}

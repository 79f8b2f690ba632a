package contour

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	fewestLevels, mostLevels = 5, 11
	levelGap                 = 15.0 // points between neighbouring curves, where those limits allow
	uneven                   = 2.2  // the ratio of the widest step to the narrowest up to which equal steps are taken
)

// A grid has the values of a function at even steps over a window, and one step beyond.
type grid struct {
	page
	cell    float64
	columns int
	nodes   []sample // row by row
}

func gridOf(f Field, w mark.Window) *grid {
	const least, most, shiftX, shiftY = 3, 200, 0.381966, 0.292893 // points, cells along a side, and cells to miss round numbers by
	const fewest = 6                                               // cells along a side, which a sketch still needs
	side, cell := max(w.Width, w.Height), 8*f.Cell
	if f.Searched {
		cell = max(cell, 2*least)
	}
	g := &grid{page: pageOf(f, w), cell: max(least, min(cell, side/fewest), side/most)}
	g.columns = int(w.Width/g.cell) + 3
	g.nodes = make([]sample, g.columns*(int(w.Height/g.cell)+3))
	for n := range g.nodes {
		p := geom.Pt(float64(n%g.columns)-shiftX, float64(n/g.columns)-shiftY).Times(g.cell)
		g.nodes[n] = sample{p, g.at(p)}
	}
	return g
}

// shown calls a function with each node that is in the window and in the domain.
func (g *grid) shown(do func(n int, s sample)) {
	page := geom.Rect(geom.Point{}, geom.Pt(g.window.Width, g.window.Height))
	for n, s := range g.nodes {
		if page.Contains(s.Point) && geom.Finite(s.value) {
			do(n, s)
		}
	}
}

// Levels chooses round values, in increasing order, whose curves are evenly spread over the window.
// The curves of v and v + dv are dv/‖∇f‖ apart, so the levels take equal steps of ∫ dv/‖∇f‖.
func Levels(f Field, w mark.Window) []float64 {
	g := gridOf(f, w)
	if levels := g.hillLevels(); levels != nil {
		return levels
	}
	values, reach := g.profile()
	if len(values) < 2 {
		return nil
	}
	total := reach[len(reach)-1]
	count := min(max(int(total/levelGap), fewestLevels), mostLevels)
	valueAt := func(step float64) float64 {
		d := total * step / (float64(count) + 0.6)
		i, _ := slices.BinarySearch(reach, d)
		i = min(max(i, 1), len(reach)-1)
		return values[i-1] + (d-reach[i-1])/(reach[i]-reach[i-1])*(values[i]-values[i-1])
	}
	var levels []float64
	narrowest, widest := math.Inf(1), 0.0
	for k := range count {
		lo, hi := valueAt(float64(k)+0.73), valueAt(float64(k)+1.27)
		if k < count-1 { // the last lies in a corner, where samples are few
			narrowest, widest = min(narrowest, hi-lo), max(widest, hi-lo)
		}
		levels = append(levels, roundest(lo, hi))
	}
	if widest < uneven*narrowest {
		return Multiples(geom.Span{Lo: valueAt(0.25), Hi: values[len(values)-1]}, mostLevels+1)
	}
	return slices.Compact(append(g.valleyLevels(levels[0]), levels...))
}

// hillLevels returns equal steps if f has hills or wells in a plain that goes all round the window. Curves that were spread
// over the plain would have values that differ by next to nothing, so it gets only the foot of each slope.
func (g *grid) hillLevels() (levels []float64) {
	const flat, cliff = 0.02, 0.3 // of all the heights: those of a plain, and the step between two nodes at a pole
	all, plain, steepest := geom.Empty, geom.Empty, 0.0
	inner := geom.Rect(geom.Point{}, geom.Pt(g.window.Width, g.window.Height)).Pad(-g.cell)
	g.shown(func(n int, s sample) {
		all, steepest = all.Union(geom.Only(s.value)), max(steepest, math.Abs(s.value-g.nodes[n-1].value), math.Abs(s.value-g.nodes[n-g.columns].value))
		if !inner.Contains(s.Point) {
			plain = plain.Union(geom.Only(s.value))
		}
	})
	steps := Multiples(all.Grow(flat/2), mostLevels+1)
	if len(steps) < 2 || plain.IsEmpty() || !(plain.Size() < flat*all.Size() && steepest < cliff*all.Size()) {
		return nil
	}
	foot := (steps[1] - steps[0]) / 5
	for _, v := range steps {
		if math.Abs(v-plain.Clamp(v)) < foot/2 {
			levels = append(levels, roundest(v-1.1*foot, v-0.9*foot), roundest(v+0.9*foot, v+1.1*foot))
		} else {
			levels = append(levels, v)
		}
	}
	return slices.DeleteFunc(levels, func(v float64) bool { return v <= all.Lo || v >= all.Hi })
}

// valleyLevels returns levels below the first, where a long valley or several basins lie
// wholly under that. Each holds about half as much of their floor as the next.
func (g *grid) valleyLevels(first float64) (levels []float64) {
	const long, most, flat = 8 * levelGap, 2, 1e-4
	var floor []float64
	g.shown(func(n int, s sample) {
		for _, stride := range [2]int{1, g.columns} {
			before, after := g.nodes[n-stride], g.nodes[min(n+stride, len(g.nodes)-1)]
			if before.value-s.value > tol.Typed*math.Abs(s.value) && after.value >= s.value {
				if v := g.bottom(s, s.Sub(before.Point)); v < first {
					floor = append(floor, v)
				}
			}
		}
	})
	slices.Sort(floor)
	for n := len(floor); float64(n)*g.cell > long && len(levels) < most; n, _ = slices.BinarySearch(floor, first) {
		rise, room := floor[n/2]-floor[0], first-floor[0]
		if rise < flat*room || rise > room/3 {
			break
		}
		first = roundest(floor[0]+0.7*rise, floor[0]+1.4*rise)
		levels = slices.Insert(levels, 0, first)
	}
	return levels
}

// bottom returns the least value within a step of a sample that is lower than both its neighbours.
func (g *grid) bottom(s sample, step geom.Point) float64 {
	for range 12 {
		step = step.Over(2)
		for _, p := range [2]geom.Point{s.Add(step), s.Sub(step)} {
			if v := g.at(p); v < s.value {
				s = sample{p, v}
			}
		}
	}
	return s.value
}

// profile returns increasing values of f, and the typical distance in points from the first to the curve of each.
func (g *grid) profile() (values, reach []float64) {
	const bins = 48
	type slope struct {
		sample
		size float64
	}
	var slopes []slope
	g.shown(func(n int, s sample) {
		rise := func(stride int) float64 {
			next := g.nodes[min(n+stride, len(g.nodes)-1)]
			if math.IsInf(next.value, 0) {
				next = g.nodes[n-stride]
			}
			if math.IsInf(next.value, 0) {
				return 0
			}
			return (next.value - s.value) / next.Distance(s.Point)
		}
		if size := math.Hypot(rise(1), rise(g.columns)); size > tol.Typed*math.Abs(s.value) {
			slopes = append(slopes, slope{s, size})
		}
	})
	slices.SortFunc(slopes, func(a, b slope) int { return cmp.Compare(a.value, b.value) })
	// How high a node beside a pole lies is chance, and its curve could not be told from the pole.
	atPole := func(s slope) bool {
		near := geom.Bounding(s.Point).Pad(g.cell / 2)
		return g.Bounds != nil && g.Bounds(geom.Rect(g.inData(near.Min()), g.inData(near.Max()))).Value == geom.All
	}
	for range len(slopes) / 20 {
		low, high := atPole(slopes[0]), atPole(slopes[len(slopes)-1])
		if low {
			slopes = slopes[1:]
		}
		if high {
			slopes = slopes[:len(slopes)-1]
		} else if !low {
			break
		}
	}
	if len(slopes) == 0 {
		return nil, nil
	}
	values, reach = []float64{slopes[0].value}, []float64{0}
	from := 0
	for k := 1; k <= bins; k++ { // the bins are narrow near the least value, where a bowl has few samples
		to := (len(slopes) - 1) * k * k / (bins * bins)
		rise := slopes[to].value - slopes[from].value
		if !(rise > 0) {
			continue
		}
		logs := 0.0
		for _, s := range slopes[from : to+1] {
			logs += math.Log(s.size)
		}
		apart := min(rise/math.Exp(logs/float64(to+1-from)), levelGap)
		values, reach, from = append(values, slopes[to].value), append(reach, reach[len(reach)-1]+apart), to
	}
	return values, reach
}

// roundest returns the number from lo to hi that is simplest to read.
func roundest(lo, hi float64) float64 {
	if lo <= 0 && hi >= 0 {
		return 0
	}
	for power := int(math.Log10(max(-lo, hi))) + 1; power > -320; power-- {
		for _, digit := range []float64{5, 2, 1} {
			step := decimal(digit, power)
			if v := decimal(digit*math.Round((lo/2+hi/2)/step), power); lo <= v && v <= hi {
				return v
			}
		}
	}
	return lo
}

// Multiples returns the multiples in a span of the least round step that has at most so many there.
func Multiples(s geom.Span, most int) []float64 {
	if !(s.Size() > tol.Search*tol.Search*math.Abs(s.Lo)) || math.IsInf(s.Size(), 0) {
		return nil
	}
	for power := int(math.Floor(math.Log10(s.Size()/float64(most)))) - 1; ; power++ {
		for _, digit := range []float64{1, 2, 5} {
			step := decimal(digit, power)
			first, last := math.Ceil(s.Lo/step-tol.Search), math.Floor(s.Hi/step+tol.Search)
			if last-first < float64(most) {
				values := make([]float64, int(last-first+1))
				for k := range values {
					values[k] = decimal((first+float64(k))*digit, power)
				}
				return values
			}
		}
	}
}

// decimal is the number nearest to digits·10^power.
func decimal(digits float64, power int) float64 {
	v, _ := strconv.ParseFloat(strconv.FormatFloat(digits+0, 'f', 0, 64)+"e"+strconv.Itoa(power), 64)
	return v
}

package view

import (
	"cmp"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// deepestPile is the most coats of one family. A thinner coat would round to nothing, so of a deeper pile only some are filled.
const deepestPile = 40

// measurePiles tells the regions of each family how deep they lie on each other, so that a theme can thin their tint.
func (p *Plot) measurePiles(marks []mark.Mark) {
	families := map[int][]*mark.Mark{}
	for i := range marks {
		if m := &marks[i]; m.Family != 0 && m.Shape == mark.Region {
			families[m.Family] = append(families[m.Family], m)
		}
	}
	for _, family := range families {
		depth := p.depthOf(family)
		if depth < 2 {
			continue
		}
		every := (depth-1)/deepestPile + 1
		for i, m := range family {
			if m.Style.Pile = depth / every; i%every != 0 && i != len(family)-1 {
				m.Style.Tint = mark.Clear
			}
			if m.Still != nil { // it is another mark in a frame with another pile
				still, _ := p.still.LoadOrStore([2]any{m.Still, m.Style}, new(*m))
				m.Still = still.(*mark.Mark)
			}
		}
	}
}

// depthOf returns the most regions that cover one point, on some level lines across the window.
func (p *Plot) depthOf(regions []*mark.Mark) (deepest int) {
	const lines, sliver = 23, 1e-6
	type edge struct {
		x    float64
		step int
	}
	for k := range lines {
		y := p.YScale.From(p.Scaled().Y.At((float64(k) + 0.47) / lines))
		var edges []edge
		for _, m := range regions {
			var xs []float64
			for _, ring := range append([][]geom.Point{m.Points}, m.Holes...) {
				for i, a := range ring {
					if b := ring[(i+1)%len(ring)]; (a.Y < y) != (b.Y < y) {
						xs = append(xs, p.X.Clamp(a.Mix(b, (y-a.Y)/(b.Y-a.Y)).X))
					}
				}
			}
			slices.Sort(xs)
			for i, x := range xs {
				step := 1 - i%2*2
				edges = append(edges, edge{x + float64(step)*sliver*p.X.Size(), step}) // neighbours that only touch do not overlap
			}
		}
		slices.SortFunc(edges, func(a, b edge) int { return cmp.Compare(a.x, b.x) })
		depth := 0
		for _, e := range edges {
			depth += e.step
			deepest = max(deepest, depth)
		}
	}
	return deepest
}

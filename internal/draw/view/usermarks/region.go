package usermarks

import (
	"cmp"
	"slices"
	"sort"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/set"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

var (
	regionAbove   = formula("above", "The region lies above this function of x.")
	regionBelow   = formula("below", "The region lies below this function of x.")
	regionPolygon = quantity.Declare[[]quantity.Point](&quantity.Key{Name: "polygon", Type: quantity.Positions,
		Limits: quantity.AnyNumber, Sizes: [2]int{2, 3}, Doc: "The corners of the region."})
	regionWhere = quantity.Declare[set.Set](&quantity.Key{Name: "where", Type: quantity.Set,
		Doc: "A set, such as a comparison in x and y, or a list of sets to intersect."})
	regionOpacity = quantity.Declare[float64](&quantity.Key{Name: "opacity", Limits: quantity.Limits{Lo: 0, Hi: 1}, Doc: "Of the fill, from 0 to 1."})
	regionEdge    = quantity.Declare[bool](&quantity.Key{Name: "edge", Type: quantity.Bool, Doc: "Whether the region has an outline."})

	regions = markList(&quantity.Key{Name: "regions", Noun: "region", Distinct: true, Short: "where", Doc: "Sets to shade.", Check: checkRegion,
		Counts: func(t quantity.Typed) bool { return !t.Has(itemColor) },
	}, regionAbove, regionBelow, itemOn, regionPolygon, regionWhere, regionOpacity, regionEdge, itemLabel)
)

var regionLayer = &view.ItemLayer{
	List: regions, Points: pointsOf,
	LayerOf: view.LayerOf[quantity.Item]{Check: checkPolygon, Wish: regionWish, Marks: regionMarks},
}

func checkRegion(t quantity.Typed) *quantity.Fault {
	var graph quantity.Source = regionAbove
	if t.Has(regionBelow) {
		graph = regionBelow
	}
	return cmp.Or(oneOf(t, "region", `above = "f"`, graph, regionPolygon, regionWhere), goesWith(t, itemOn, regionAbove, regionBelow))
}

func checkPolygon(it quantity.Item, s *view.Spec) *quantity.Fault {
	if corners, given := regionPolygon.Lookup(it.Values); given && len(corners) < 3 {
		return &quantity.Fault{At: regionPolygon, Origin: it.Origin, Msg: "a polygon needs three corners or more", Hint: "write [[0, 0], [1, 0], [0, 1]]"}
	}
	return checkPoints(it, s)
}

func regionWish(it quantity.Item, e view.Extent) window.Wish {
	i := holdPoints(it, e)
	if s, given := regionWhere.Lookup(it.Values); given {
		for _, part := range landmarksOf(s) {
			if box, found := window.Extent(part); found {
				i.Need(box.Corners()...)
			}
		}
	}
	var edges [2]window.Curve
	for side, bound := range []quantity.Of[quantity.Formula]{regionAbove, regionBelow} {
		if f, given := bound.Lookup(it.Values); given {
			edges[side] = window.Curve{Curve: f.Curve, On: spanOn(it)}
			i.Merge(holdEnds(f.Curve, it))
		}
	}
	above, below := edges[0].Curve != nil, edges[1].Curve != nil
	if above && below {
		i.Between = append(i.Between, edges)
	}
	i.Open = [2]bool{below && !above, above && !below} // an epigraph runs on upwards
	return i
}

// borderWidth is that of a set whose edge no curve draws, in points.
const borderWidth = 0.9

// fillOf numbers the fills, for a theme that hatches: first the regions with no colour, and then each colour that is given.
func fillOf(it quantity.Item, all []quantity.Item) int {
	const most = 12 // items that are told apart; hatches repeat long before
	own := itemColor.In(it.Values)
	if own == nil {
		return it.Rank
	}
	plain, colors := 0, []quantity.Color(nil)
	for n := 0; n < most && len(all) > 0; n++ {
		if c := itemColor.In(all[0].Values); c == nil {
			plain = all[0].Rank + 1
		} else if !slices.Contains(colors, c[0]) {
			colors = append(colors, c[0])
		}
		all = all[sort.Search(len(all), func(i int) bool { return all[i].Index > all[0].Index }):] // past its family
	}
	return plain + max(slices.Index(colors, own[0]), 0)
}

func regionMarks(it quantity.Item, p *view.Plot) (marks []mark.Mark) {
	m := styled("region", it, mark.Region, mark.UserRegion)
	m.Series = fillOf(it, regions.In(p.Values))
	if namesEach(it) { // they may overlap, so that a name inside would not tell which is meant
		m.Legend, m.Text, m.Style = m.Text, "", ramped(m.Style, it, it.Rank)
	}
	where, isSet := regionWhere.Lookup(it.Values)
	_, isPolygon := regionPolygon.Lookup(it.Values)
	if edge, given := regionEdge.Lookup(it.Values); given && !edge {
		m.Style.Width, m.Style.Dash = 0, 0
	} else if edge || isSet || isPolygon {
		m.Style.Width = cmp.Or(m.Style.Width, borderWidth)
	}
	if opacity, given := regionOpacity.Lookup(it.Values); given {
		m.Style.Tint = cmp.Or(opacity, mark.Clear)
	}
	if it.Members > 1 {
		m.Family = it.Index + 1
	}
	switch {
	case isPolygon:
		return placed(p, m, pointsOf(it))
	case isSet:
		return setMarks(where, m, p)
	default:
		for _, run := range between(p, it) {
			lower, upper := sample.Edges(run)
			slices.Reverse(upper)
			m.Points = append(lower, upper...)
			marks = append(marks, m)
		}
	}
	return marks
}

// between samples the heights from an item's `above` up to its `below`.
func between(p *view.Plot, it quantity.Item) [][]sample.Set {
	var knots []float64
	bound := func(key quantity.Of[quantity.Formula], otherwise float64) func(float64) float64 {
		f, given := key.Lookup(it.Values)
		if !given {
			return func(float64) float64 { return otherwise }
		}
		knots = append(knots, p.Grid().Abscissae(f.Curve)...)
		return heightOf(f.Func)
	}
	lower, upper := bound(regionAbove, -inf), bound(regionBelow, inf)
	knots = solve.Ordered(append(knots, p.X.Lo, p.X.Hi))
	gap := func(x float64) float64 { return upper(x) - lower(x) }
	for i := range len(knots) - 1 { // where the two cross is a corner
		if a, b := gap(knots[i]), gap(knots[i+1]); a*b < 0 && geom.Finite(a-b) {
			near, far := solve.Between(gap, knots[i], knots[i+1])
			knots = append(knots, near, far)
		}
	}
	slices.Sort(knots)
	return p.Grid().Sets(spanOn(it), knots, func(x float64) epssub.Interval {
		v := epssub.Interval{Lower: lower(x), Upper: upper(x)}
		if v.Lower == inf || v.Upper == -inf || !(v.Lower <= v.Upper) && !(p.YScale.To(v.Lower)-p.YScale.To(v.Upper) < tol.Promised*p.Unit().Y) {
			return plq.Empty()
		}
		v.Upper = max(v.Upper, v.Lower) // where the two touch, rounding may cross them
		return v
	})
}

// heightOf is a function's value, or NaN where it is +∞ only for want of one: √x left of 0, or data beyond their rows.
func heightOf(f *quantity.Func) func(float64) float64 {
	formula, isNumeric := f.Curve.(*numeric.Curve)
	return func(x float64) float64 {
		y := f.Curve.Eval(x)
		if y == inf && (f.Rows != nil || isNumeric && formula.Bounds(x, x).May&interval.Undefined != 0) {
			return window.Free
		}
		return y
	}
}

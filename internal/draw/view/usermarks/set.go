package usermarks

import (
	"slices"

	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/formula/extrema"
	"figgen/internal/quantity"
)

// HasSets reports whether a frame has a polygon or a `where` set.
func HasSets(v quantity.Values) bool {
	return slices.ContainsFunc(regions.In(v), func(it quantity.Item) bool { return it.Get(regionWhere) != nil || it.Get(regionPolygon) != nil })
}

// Sets returns some `where` sets that stand for all those of some frames.
func Sets(frames []quantity.Values) (sets []window.Set) {
	const most = 16 // of a frame
	for k, v := range window.Spread(frames, view.ShapesFramed) {
		var found []window.Set
		for _, it := range regions.In(v) {
			if set, given := regionWhere.Lookup(it.Values); given && (k == 0 || it.Moves) {
				found = append(found, extrema.Where(set))
			}
		}
		sets = append(sets, window.Spread(found, most)...)
	}
	return sets
}

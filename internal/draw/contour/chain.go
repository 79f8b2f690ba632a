package contour

import (
	"hash/maphash"
	"math"
	"math/bits"
	"slices"

	"figgen/internal/geom"
)

var seed = maphash.MakeSeed() // no result depends on it

// Chain joins directed links, each from one name to another, into paths. A closed path ends with its first name.
func Chain[K comparable](links [][2]K) [][]K {
	const none = -1
	// The unused links, in lists by the hash of the name that they leave. A map takes three times as long.
	leaving, other := slices.Repeat([]int32{none}, 1<<bits.Len(uint(len(links)))), make([]int32, len(links))
	list := func(name K) *int32 { return &leaving[maphash.Comparable(seed, name)&uint64(len(leaving)-1)] }
	for i, link := range links {
		first := list(link[0])
		other[i], *first = *first, int32(i)
	}
	next, led := make([]int32, len(links)), make([]bool, len(links))
	for i, link := range links {
		j := list(link[1])
		for *j != none && links[*j][0] != link[1] {
			j = &other[*j]
		}
		if next[i] = *j; *j != none {
			led[*j], *j = true, other[*j]
		}
	}
	var paths [][]K
	used, room := make([]bool, len(links)), make([]K, 0, len(links)+len(links)/8+1)
	for _, closed := range []bool{false, true} {
		for i := range links {
			if used[i] || led[i] != closed {
				continue
			}
			path := append(room, links[i][0])
			for j := int32(i); j != none && !used[j]; j = next[j] {
				path, used[j] = append(path, links[j][1]), true
			}
			paths, room = append(paths, slices.Clip(path)), path[len(path):]
		}
	}
	return paths
}

// Nest sorts rings that do not cross into regions. Each is a list of indices: an anticlockwise
// ring, then the clockwise rings that are its holes.
func Nest(rings [][]geom.Point) [][]int {
	var regions [][]int
	areas := make([]float64, len(rings))
	for i, ring := range rings {
		if areas[i] = Area(ring); areas[i] > 0 {
			regions = append(regions, []int{i})
		}
	}
	for i, ring := range rings {
		if areas[i] >= 0 {
			continue
		}
		owner, least, p := -1, math.Inf(1), ring[0].Mix(ring[1], 0.5)
		for k, region := range regions {
			if area := areas[region[0]]; area < least && area > -areas[i] && encloses(rings[region[0]], p) {
				owner, least = k, area
			}
		}
		if owner >= 0 {
			regions[owner] = append(regions[owner], i)
		}
	}
	return regions
}

// Area is that of a polygon, and negative if it runs clockwise.
func Area(ring []geom.Point) float64 {
	twice := 0.0
	for i := 2; i < len(ring); i++ {
		o, p, q := ring[0], ring[i-1], ring[i]
		twice += (p.X-o.X)*(q.Y-o.Y) - (q.X-o.X)*(p.Y-o.Y)
	}
	return twice / 2
}

func encloses(ring []geom.Point, p geom.Point) bool {
	inside, a := false, ring[len(ring)-1]
	for _, b := range ring {
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			inside = !inside
		}
		a = b
	}
	return inside
}

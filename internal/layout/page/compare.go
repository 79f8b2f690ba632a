package page

import (
	"hash/maphash"
	"image/color"
	"slices"
	"unsafe"

	"figgen/internal/geom"
)

// Equal reports whether two items paint the same thing.
func (it *Item) Equal(other *Item) bool {
	return it.Fill == other.Fill && it.Text.equal(other.Text) && it.Stroke == other.Stroke && it.Clip == other.Clip &&
		it.Path.equal(&other.Path) && slices.EqualFunc(it.Masks, other.Masks, (*Path).equal)
}

func (p *Path) equal(q *Path) bool { return equal(p.Points, q.Points) && equal(p.Verbs, q.Verbs) }

func (t Text) equal(u Text) bool {
	if t.Run == nil || u.Run == nil {
		return t.Run == u.Run
	}
	return t.At == u.At && t.Size == u.Size && t.Upward == u.Upward && equal(t.Run.Glyphs, u.Run.Glyphs)
}

// equal is slices.Equal, but immediate for the slices that frames share.
func equal[T comparable](a, b []T) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0] || slices.Equal(a, b))
}

// hash is the same for equal items. It leaves out what seldom tells two apart,
// and all but a few points of a long path.
func (it *Item) hash(seed maphash.Seed) uint64 {
	var key struct {
		fill, stroke color.NRGBA
		count        int
		points       [4]geom.Point
	}
	key.fill, key.stroke, key.count = it.Fill, it.Stroke.Color, len(it.Path.Points)
	if it.Text.Run != nil {
		key.points[0] = it.Text.At
	} else if key.count > 0 {
		for i := range key.points {
			key.points[i] = it.Path.Points[i*(key.count-1)/(len(key.points)-1)]
		}
	}
	return maphash.Comparable(seed, key)
}

// An Index finds the items of a page by their hashes. It is safe for concurrent use.
type Index struct {
	items  []Item
	seed   maphash.Seed
	places map[uint64][]int // rising
}

// Index prepares a page for others to be matched against it.
func (p *Page) Index() *Index {
	x := &Index{p.Items, maphash.MakeSeed(), make(map[uint64][]int, len(p.Items))}
	for j := range p.Items {
		h := p.Items[j].hash(x.seed)
		x.places[h] = append(x.places[h], j)
	}
	return x
}

// find gives the first place, at or after from, of an equal item, or −1.
func (x *Index) find(it *Item, from int) int {
	if from < len(x.items) && it.Equal(&x.items[from]) { // as in any stretch that stands still
		return from
	}
	places := x.places[it.hash(x.seed)]
	first, _ := slices.BinarySearch(places, from)
	for _, j := range places[first:] {
		if it.Equal(&x.items[j]) {
			return j
		}
	}
	return -1
}

// Match finds what p shares with another page. For each item of p it gives the
// place of an equal item there, or −1. The places rise, so the shared items are
// painted in the same order on both pages.
func (p *Page) Match(base *Index) []int {
	match := make([]int, len(p.Items))
	next := 0
	for i := range p.Items {
		match[i] = base.find(&p.Items[i], next)
		next = max(next, match[i]+1)
	}
	return match
}

// SizeBeside is about how many bytes p takes beside another page, whose paths it may point to.
func (p *Page) SizeBeside(base *Index) int {
	size := len(p.Items) * int(unsafe.Sizeof(Item{}))
	for i, j := range p.Match(base) {
		if own := p.Items[i].Path.Points; len(own) > 0 && (j < 0 || &own[0] != &base.items[j].Path.Points[0]) {
			size += cap(own) * int(unsafe.Sizeof(own[0])+1)
		}
	}
	return size
}

// Shared splits off the longest stretches of p's items that each of the other
// pages also paints, with nothing in between. They are in p's order.
func (p *Page) Shared(others ...*Page) [][]Item {
	matches := make([][]int, len(others))
	for k, other := range others {
		matches[k] = p.Match(other.Index())
	}
	var stretches [][]Item
	start := -1
	for i := range p.Items {
		shared, adjoins := true, start >= 0
		for _, match := range matches {
			shared = shared && match[i] >= 0
			adjoins = adjoins && match[i] == match[i-1]+1
		}
		switch {
		case !shared:
			start = -1
		case adjoins:
			stretches[len(stretches)-1] = p.Items[start : i+1]
		default:
			start = i
			stretches = append(stretches, p.Items[i:i+1])
		}
	}
	return stretches
}

// HasPrefix reports whether items begins with all of prefix.
func HasPrefix(items, prefix []Item) bool {
	return len(items) >= len(prefix) &&
		slices.EqualFunc(items[:len(prefix)], prefix, func(a, b Item) bool { return a.Equal(&b) })
}

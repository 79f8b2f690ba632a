package page

import "slices"

// Equal reports whether two items paint the same thing.
func (it *Item) Equal(other *Item) bool {
	return it.Fill == other.Fill && it.Text.equal(other.Text) && it.Stroke == other.Stroke && it.Clip == other.Clip &&
		equal(it.Path.Points, other.Path.Points) && equal(it.Path.Verbs, other.Path.Verbs)
}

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

// Match finds what p shares with base. For each item of p it gives the index of
// an equal item of base, or −1. The indices rise, so the shared items are
// painted in the same order on both pages.
func (p *Page) Match(base *Page) []int {
	match := make([]int, len(p.Items))
	next := 0
	for i := range p.Items {
		match[i] = -1
		for j := next; j < len(base.Items); j++ {
			if p.Items[i].Equal(&base.Items[j]) {
				match[i], next = j, j+1
				break
			}
		}
	}
	return match
}

// Shared splits off the longest stretches of p's items that each of the other
// pages also paints, with nothing in between. They are in p's order.
func (p *Page) Shared(others ...*Page) [][]Item {
	matches := make([][]int, len(others))
	for k, other := range others {
		matches[k] = p.Match(other)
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

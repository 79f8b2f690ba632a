package page

// Masks are paths, the outermost first, outside any of which an item is not painted.
type Masks []*Path

// Become changes the masks in force to next. It calls leave for each that ends,
// and enter for each that begins, so a writer need not repeat those that stay.
func (m *Masks) Become(next Masks, leave func(), enter func(*Path)) {
	n := 0
	for n < min(len(*m), len(next)) && (*m)[n] == next[n] {
		n++
	}
	for range (*m)[n:] {
		leave()
	}
	for _, mask := range next[n:] {
		enter(mask)
	}
	*m = next
}

// maxNested keeps a writer within PDF/A-1's limit of 28 saved states, and TeX's on groups.
const maxNested = 20

// Split gives the masks that a writer may nest, and the rest, which it must apply all at one level.
func (m Masks) Split() (nested, rest Masks) {
	n := min(len(m), maxNested)
	return m[:n], m[n:]
}

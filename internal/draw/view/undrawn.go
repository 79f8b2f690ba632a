package view

import (
	"iter"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// Undrawn is an item of a list of marks that shows in no frame.
type Undrawn struct {
	List   *quantity.Key
	Index  int
	Exists bool // in some frame, though nothing of it is in the window
	Beside bool // something of it is known to lie outside the window
}

// Undrawn lists the user's marks that none of the frames shows. It takes no more of them than it needs.
// It draws them without what lies beneath, so the Plot must serve nothing else.
func (p *Plot) Undrawn(frames iter.Seq[quantity.Values]) (left []Undrawn) {
	for _, l := range p.Spec.Kind.Marks {
		list := l.shows().Declared().(*quantity.Key)
		for i := range p.Spec.Given[list] {
			left = append(left, Undrawn{List: list, Index: i})
		}
	}
	if left == nil {
		return nil
	}
	seen := map[Undrawn]bool{} // an item that exists is a key, and its value tells whether it shows
	beside := map[Undrawn]bool{}
	for v := range frames {
		frame := *p
		frame.Spec, frame.Values = p.Spec.in(v), v
		for _, l := range p.Spec.Kind.Marks {
			for _, part := range l.parts(v) {
				if item, ok := part.(filled[quantity.Item]); ok {
					key := Undrawn{List: l.shows().Declared().(*quantity.Key), Index: item.value.Index}
					seen[key] = seen[key] || frame.shows(key.List, item)
					beside[key] = beside[key] || seen[key] || slices.ContainsFunc(frame.draw(part), func(m mark.Mark) bool { return m.Role != mark.Outside && len(m.Points) > 0 })
				}
			}
		}
		if left = slices.DeleteFunc(left, func(u Undrawn) bool { return seen[u] }); len(left) == 0 {
			break
		}
	}
	for i, u := range left {
		_, left[i].Exists = seen[u]
		left[i].Beside = beside[u]
	}
	return left
}

// shows reports whether an item of a list may show. On a surface it is taken to.
func (p *Plot) shows(list *quantity.Key, item filled[quantity.Item]) bool {
	for axis, span := range []geom.Span{p.X, p.Y} {
		if list == tickLists[axis].Declared() {
			return p.Spec.Kind.Place != nil || span.Contains(tickAt.In(item.value.Values))
		}
	}
	return p.Spec.Kind.Place != nil || slices.ContainsFunc(p.draw(item), p.touches)
}

// touches reports whether a mark may show in the window.
func (p *Plot) touches(m mark.Mark) bool {
	if m.Shape != mark.Line && m.Shape != mark.Region {
		return slices.ContainsFunc(m.Points, p.Contains)
	}
	reaches := func(side func(geom.Point) bool) bool { return slices.ContainsFunc(m.Points, side) }
	return m.Role != mark.Outside &&
		reaches(func(q geom.Point) bool { return q.X >= p.X.Lo }) && reaches(func(q geom.Point) bool { return q.X <= p.X.Hi }) &&
		reaches(func(q geom.Point) bool { return q.Y >= p.Y.Lo }) && reaches(func(q geom.Point) bool { return q.Y <= p.Y.Hi })
}

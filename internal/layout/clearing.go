package layout

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// clear breaks the grid and the faint lines where there is text.
func (d *drawing) clear(boxes []geom.Box) {
	for _, box := range boxes {
		if d.Grid && d.Axes == mark.BoxAxes {
			var patch page.Path
			patch.Rect(box)
			d.under = append(d.under, page.Item{Path: patch, Fill: d.theme.Background(), Clip: d.plot})
		}
	}
	touched := func(line []geom.Point) bool {
		return slices.ContainsFunc(boxes, geom.Bounding(line...).Pad(straight).Overlaps)
	}
	for _, f := range d.faint {
		if slices.ContainsFunc(f.lines, touched) { // or else frames go on sharing its path
			if d.clipped[f.item].Path = (page.Path{}); f.role != mark.Field { // an arrow goes whole
				d.clipped[f.item].Path = polylines(without(f.lines, boxes))
			}
		}
	}
	d.clipped = slices.DeleteFunc(d.clipped, func(item page.Item) bool { return len(item.Path.Verbs) == 0 })
}

// without returns the parts of some lines that lie outside some boxes.
func without(lines [][]geom.Point, boxes []geom.Box) (parts [][]geom.Point) {
	for _, line := range lines {
		left, bounds := [][]geom.Point{line}, geom.Bounding(line...).Pad(straight)
		for _, box := range boxes {
			if bounds.Overlaps(box) {
				left = outside(left, box)
			}
		}
		parts = append(parts, left...)
	}
	return parts
}

func outside(lines [][]geom.Point, box geom.Box) (parts [][]geom.Point) {
	for _, line := range lines {
		var head []geom.Point // where the line came out of the box
		start := 0
		for i := 1; i < len(line); i++ {
			a, b := line[i-1], line[i]
			if a.X < box.X.Lo && b.X < box.X.Lo || a.X > box.X.Hi && b.X > box.X.Hi || a.Y < box.Y.Lo && b.Y < box.Y.Lo || a.Y > box.Y.Hi && b.Y > box.Y.Hi {
				continue
			}
			if from, to, crosses := box.ClipSegment(a, b); crosses {
				if from != a {
					parts = append(parts, slices.Concat(head, line[start:i], []geom.Point{from}))
				}
				head, start = []geom.Point{to}, i
			}
		}
		if head == nil {
			parts = append(parts, line)
		} else if head[0] != line[len(line)-1] {
			parts = append(parts, append(head, line[start:]...))
		}
	}
	return parts
}

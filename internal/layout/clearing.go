package layout

import (
	"slices"

	"figgen/internal/draw/clip"
	"figgen/internal/draw/mark"
	"figgen/internal/layout/page"
)

// clear breaks the grid and the faint lines where there is text.
func (d *drawing) clear(boxes []page.Rect) {
	for _, box := range boxes {
		if d.Grid && d.Axes == mark.BoxAxes {
			var patch page.Path
			patch.Rect(box)
			d.under = append(d.under, page.Item{Path: patch, Fill: d.theme.Background(), Clip: d.plot})
		}
	}
	for _, f := range d.faint {
		var path page.Path
		for _, line := range without(f.lines, boxes) {
			path.Polyline(line...)
		}
		d.clipped[f.item].Path = path
	}
	d.clipped = slices.DeleteFunc(d.clipped, func(item page.Item) bool { return len(item.Path.Verbs) == 0 })
}

// without returns the parts of some lines that lie outside some boxes.
func without(lines [][]page.Point, boxes []page.Rect) [][]page.Point {
	for _, box := range boxes {
		lines = outside(lines, box)
	}
	return lines
}

func outside(lines [][]page.Point, box page.Rect) (parts [][]page.Point) {
	for _, line := range lines {
		if !page.Bounds(line).Grow(straight).Overlaps(box) {
			parts = append(parts, line)
			continue
		}
		part := []page.Point{line[0]}
		for i := 1; i < len(line); i++ {
			if from, to, crosses := clip.Segment(line[i-1], line[i], box.Min, box.Max); crosses {
				if from != line[i-1] || len(part) > 1 {
					parts = append(parts, append(part, from))
				}
				if part = []page.Point{to}; to == line[i] {
					continue
				}
			}
			part = append(part, line[i])
		}
		if len(part) > 1 {
			parts = append(parts, part)
		}
	}
	return parts
}

package raster

import "figgen/internal/layout/page"

// A clipper cuts polygons to rectangles, by Sutherland and Hodgman's method.
// This takes microseconds where gg's Clip takes milliseconds, and it keeps from
// gg the negative and huge coordinates that it draws wrongly.
type clipper struct{ buffers [2][]point }

// clip gives the part of a polygon within r, given bounds that hold the polygon.
// The result is valid until the next call.
func (c *clipper) clip(polygon []point, bounds, r page.Rect) []point {
	// Each side keeps the points p with ⟨normal, p⟩ ≤ limit.
	for _, side := range [...]struct {
		normal       point
		limit, reach float64
	}{
		{point{Y: -1}, -r.Min.Y, -bounds.Min.Y},
		{point{Y: 1}, r.Max.Y, bounds.Max.Y},
		{point{X: -1}, -r.Min.X, -bounds.Min.X},
		{point{X: 1}, r.Max.X, bounds.Max.X},
	} {
		if side.reach > side.limit && len(polygon) > 0 {
			polygon = cut(c.buffers[0][:0], polygon, side.normal, side.limit)
			c.buffers[0], c.buffers[1] = c.buffers[1], polygon
		}
	}
	return polygon
}

func cut(kept, polygon []point, normal point, limit float64) []point {
	p := polygon[len(polygon)-1]
	pOver := dot(normal, p) - limit
	for _, q := range polygon {
		qOver := dot(normal, q) - limit
		if (pOver > 0) != (qOver > 0) {
			at := lerp(p, q, pOver/(pOver-qOver))
			kept = append(kept, sub(at, scale(normal, dot(normal, at)-limit))) // on the line, despite rounding
		}
		if qOver <= 0 {
			kept = append(kept, q)
		}
		p, pOver = q, qOver
	}
	return kept
}

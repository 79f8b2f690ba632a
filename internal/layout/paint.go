package layout

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/page"
	"figgen/internal/layout/theme"
)

// Lengths of markers and brackets, in a theme's units.
const (
	rimWidth    = 0.6
	hollowWidth = 0.85
	capHalf     = 3.2
	capWidth    = 1.1
	arrowLength = 6
	arrowHalf   = 3.3
)

// painted gives a path a style's line and tint.
func (p pen) painted(path page.Path, s theme.Style) page.Item {
	item := page.Item{Path: path}
	if s.Tint > 0 {
		item.Fill = s.Color
		item.Fill.A = uint8(math.Round(255 * s.Tint))
	}
	if s.Width > 0 {
		item.Stroke = page.Stroke{Color: s.Color, Width: p.scaled(s.Width), On: p.scaled(s.On), Off: p.scaled(s.Off), RoundCap: s.Round}
		if s.Dot > 0 {
			item.Stroke.On2, item.Stroke.Off2 = p.scaled(s.Dot), p.scaled(s.Off)
		}
	}
	return item
}

func polylines(lines [][]geom.Point) page.Path {
	n := 0
	for _, line := range lines {
		n += len(line)
	}
	path := page.Path{Verbs: make([]page.Verb, 0, n), Points: make([]geom.Point, 0, n)}
	for _, line := range lines {
		if len(line) > 1 {
			path.Polyline(line...)
		}
	}
	return path
}

// stroked draws polylines in a style's line.
func (p pen) stroked(lines [][]geom.Point, s theme.Style) []page.Item {
	path := polylines(lines)
	if s.Tint = 0; len(path.Verbs) == 0 {
		return nil
	}
	return []page.Item{p.painted(path, s)}
}

func (p pen) headSize(s theme.Style) float64 { return p.scaled(3.6 + 1.7*s.Width) }

// arrow puts heads on the start and the end of a line, as asked, and shortens it to make way for them.
func (p pen) arrow(line []geom.Point, s theme.Style, headed [2]bool) (shaft []geom.Point, heads []page.Item) {
	const (
		halfWidth = 0.36 // of a head, against its length
		notch     = 0.76 // where its back meets the shaft
	)
	if headed == [2]bool{} {
		return line, nil
	}
	length := 0.0
	for i := 1; i < len(line); i++ {
		length += line[i-1].Distance(line[i])
	}
	// On a short line the heads shrink, so that they never pass each other.
	size := min(p.headSize(s), length*0.45)
	var path page.Path
	shaft = slices.Clone(line)
	for _, wanted := range headed {
		if slices.Reverse(shaft); !wanted {
			continue
		}
		tip, n := shaft[len(shaft)-1], len(shaft)-1
		for n > 0 && shaft[n].Distance(tip) <= size*notch {
			n--
		}
		d := shaft[n].Distance(tip)
		if d == 0 {
			continue
		}
		back := geom.Pt((shaft[n].X-tip.X)/d*size, (shaft[n].Y-tip.Y)/d*size)
		at := func(along, aside float64) geom.Point {
			return geom.Pt(tip.X+along*back.X+aside*back.Y, tip.Y+along*back.Y-aside*back.X)
		}
		path.Polygon(tip, at(1, halfWidth), at(notch, 0), at(1, -halfWidth))
		shaft = append(shaft[:n+1], at(0.85*notch, 0))
	}
	if len(path.Verbs) > 0 {
		heads = []page.Item{{Path: path, Fill: s.Color}}
	}
	return shaft, heads
}

// markerRadius is that of the disc that a style's marker fills, or nearly.
func (p pen) markerRadius(s theme.Style) float64 {
	switch s.Marker {
	case mark.StarMarker:
		return p.scaled(2 * s.Radius)
	case mark.DotMarker, mark.OpenMarker:
		return p.scaled(s.Radius)
	}
	return p.scaled(1.25 * s.Radius)
}

// inkRadius is that of a disc that holds all of a style's marker.
func (p pen) inkRadius(s theme.Style) float64 {
	r := p.markerRadius(s)
	if s.Marker == mark.CrossMarker || s.Marker == mark.TriangleMarker {
		r *= 1.35
	}
	if s.Hollow {
		r += p.scaled(hollowWidth) / 2
	}
	return r
}

// markers draws a style's marker at each point.
func (p pen) markers(s theme.Style, at ...geom.Point) []page.Item {
	var path page.Path
	r := p.scaled(s.Radius)
	for _, c := range at {
		switch s.Marker {
		case mark.DiamondMarker:
			path.Polygon(spiky(c, 2, 1.25*r, 1.25*r)...)
		case mark.StarMarker:
			path.Polygon(spiky(c, 5, 2*r, 0.8*r)...)
		case mark.TriangleMarker:
			path.Polygon(spiky(c, 3, 1.4*r, 0.7*r)...)
		case mark.SquareMarker:
			path.Rect(geom.Rect(c, c).Pad(0.9 * r))
		case mark.CrossMarker:
			path.Polyline(geom.Pt(c.X-r, c.Y-r), geom.Pt(c.X+r, c.Y+r))
			path.Polyline(geom.Pt(c.X-r, c.Y+r), geom.Pt(c.X+r, c.Y-r))
		default:
			path.Circle(c, r)
		}
	}
	solid := page.Item{Path: path, Fill: s.Color}
	switch {
	case s.Marker == mark.CrossMarker:
		return []page.Item{{Path: path, Stroke: page.Stroke{Color: s.Color, Width: r / 2}}}
	case s.Hollow:
		return []page.Item{{Path: path, Fill: p.theme.Background(), Stroke: page.Stroke{Color: s.Color, Width: p.scaled(hollowWidth)}}}
	case s.Ringed:
		return []page.Item{{Path: path, Stroke: page.Stroke{Color: p.theme.Background(), Width: p.scaled(2 * rimWidth)}}, solid}
	}
	return []page.Item{solid}
}

// spiky returns the corners of a star with one of its points upwards.
func spiky(c geom.Point, points int, outer, inner float64) []geom.Point {
	corners := make([]geom.Point, 2*points)
	for i := range corners {
		r := [2]float64{outer, inner}[i%2]
		sin, cos := math.Sincos(math.Pi * float64(i) / float64(points))
		corners[i] = geom.Pt(c.X+r*sin, c.Y-r*cos)
	}
	return corners
}

// ending is how an end of a bracket is drawn.
type ending uint8

const (
	capped    ending = iota // a finite end, in the window
	cutOff                  // a finite end, out of the window
	arrowhead               // no end
)

// bracket draws an interval between two points. Out is the unit vector from the first towards the second.
func (p pen) bracket(s theme.Style, ends [2]geom.Point, endings [2]ending, out geom.Point) []page.Item {
	if endings == [2]ending{capped, capped} && math.Hypot(ends[1].X-ends[0].X, ends[1].Y-ends[0].Y) < p.scaled(capWidth) {
		return p.markers(s, ends[0]) // a single slope
	}
	var caps, heads, bar page.Path
	for i, end := range ends {
		sign := float64(2*i - 1)
		at := func(back, aside float64) geom.Point {
			back, aside = sign*p.scaled(back), p.scaled(aside)
			return geom.Pt(end.X-back*out.X+aside*out.Y, end.Y-back*out.Y+aside*out.X)
		}
		switch endings[i] {
		case capped:
			caps.Polyline(at(0, -capHalf), at(0, capHalf))
		case arrowhead:
			heads.Polygon(end, at(arrowLength, -arrowHalf), at(arrowLength, arrowHalf))
			ends[i] = at(arrowLength-1, 0)
		case cutOff:
		}
	}
	if (ends[1].X-ends[0].X)*out.X+(ends[1].Y-ends[0].Y)*out.Y > 0 {
		bar.Polyline(ends[:]...)
	}
	var items []page.Item
	for _, item := range []page.Item{
		p.painted(bar, s),
		p.painted(caps, theme.Style{Color: s.Color, Width: capWidth}),
		{Path: heads, Fill: s.Color},
	} {
		if len(item.Path.Verbs) > 0 {
			items = append(items, item)
		}
	}
	return items
}

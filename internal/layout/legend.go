package layout

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/layout/page"
)

// Lengths of a legend, in ems of its type.
const (
	swatchLength = 1.55
	swatchHeight = 0.75
	swatchGap    = 0.4
	entryGap     = 1.05
	mathAxis     = 0.25 // the height of a minus sign
)

// AddEntries appends to a legend the entries of those marks that it lacks.
func AddEntries(legend []mark.Mark, marks []mark.Mark) []mark.Mark {
	for _, m := range marks {
		if m.Legend == "" || len(m.Points) == 0 {
			continue
		}
		m.Points = m.Points[:1]
		switch i := slices.IndexFunc(legend, func(e mark.Mark) bool { return e.Legend == m.Legend && e.Series == m.Series }); {
		case i < 0:
			legend = append(legend, m)
		case m.Shape == mark.Line: // a curve that is a dot in some frames
			legend[i] = m
		}
	}
	return legend
}

// legend sets the entries on as many lines as a width needs.
func (p pen) legend(entries []mark.Mark, width float64) block {
	size := smallSize * p.em
	var pieces []piece
	for _, e := range entries {
		swatch := p.swatch(e, size)
		lines := p.words(e.Legend, size, width-swatch.width-swatchGap*size)
		if len(lines) > 0 {
			lines[0] = join(swatchGap*size, swatch, lines[0])
		}
		pieces = append(pieces, lines...)
	}
	return flow(pieces, entryGap*size, width)
}

// swatch draws a sample of a mark.
func (p pen) swatch(m mark.Mark, size float64) piece {
	style := p.theme.Style(&m)
	width := swatchLength * size
	switch {
	case m.Shape == mark.Dots:
		width = 2 * p.markerRadius(style)
	case m.Role == mark.Gap:
		width = swatchGap * size
	case style.Off > 0: // end on a whole dash
		period := p.scaled(style.On + style.Off)
		width = float64(int(width/period+0.3))*period + p.scaled(style.On)
	}
	return piece{width: width, place: func(l *Layout, at page.Point) {
		y, half := at.Y-mathAxis*size, swatchHeight*size/2
		var path page.Path
		switch {
		case m.Shape == mark.Dots:
			l.above = append(l.above, p.markers(style, xy(at.X+width/2, y))...)
			return
		case m.Shape == mark.Region:
			path.Rect(page.Rect{Min: xy(at.X, y-half), Max: xy(at.X+width, y+half)})
		case m.Role == mark.Gap:
			path.Polyline(xy(at.X+width/2, y-half), xy(at.X+width/2, y+half))
		default:
			path.Polyline(xy(at.X, y), xy(at.X+width, y))
		}
		l.above = append(l.above, p.painted(path, style))
	}}
}

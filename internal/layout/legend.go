package layout

import (
	"cmp"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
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

// wholeRamp is the Ramp of an entry that stands for members of a family in different colours.
const wholeRamp = -1

// AddEntries appends to a legend the entries of those marks that it lacks.
// An entry whose text changes keeps the longest.
func AddEntries(legend []mark.Mark, marks []mark.Mark) []mark.Mark {
	for _, m := range marks {
		if m.Legend == "" || len(m.Points) == 0 {
			continue
		}
		m.Points, m.Holes = []geom.Point{m.Points[0]}, nil
		i := entryOf(legend, &m)
		if i < 0 {
			legend = append(legend, m)
			continue
		}
		e := &legend[i]
		if m.Legend != e.Legend && len(m.Legend) >= len(e.Legend) && typeset(m.Legend).Width > typeset(e.Legend).Width {
			e.Legend = m.Legend
		}
		if m.Style.RampTo != (mark.Color{}) && m.Style.Ramp != e.Style.Ramp {
			e.Style.Ramp = wholeRamp
		}
		// A curve may be a dot in some frames, and a set a segment or a dot.
		if m.Shape == mark.Line && e.Shape != mark.Line && e.Role != mark.Set || m.Role == mark.Set && m.Shape == mark.Region {
			m.Legend = e.Legend
			*e = m
		}
	}
	return legend
}

// entryOf finds a mark's entry in a legend, or returns −1.
func entryOf(legend []mark.Mark, m *mark.Mark) int {
	for i := range legend {
		if e := &legend[i]; e.Legend == m.Legend && e.Series == m.Series || m.ID != "" && e.ID == m.ID && e.Role == m.Role {
			return i
		}
	}
	return -1
}

// entry is a line of a legend, with the panel whose marks give its text.
type entry struct {
	mark.Mark
	panel int
}

// entries lists what stands below some panels, which are numbered from first. What they have in common is listed once.
func entries(first int, panels ...*Panel) (all []entry) {
	for i, p := range panels {
		for _, m := range p.Legend {
			same := func(e entry) bool {
				return e.Legend == m.Legend && e.Series == m.Series && e.Style == m.Style && (m.Typed == "" || m.Typed == m.Legend)
			}
			if !p.InlineLegend && !slices.ContainsFunc(all, same) {
				all = append(all, entry{m, first + i})
			}
		}
	}
	return all
}

// text is the entry's text in a frame.
func (e entry) text(f *Frame) string {
	marks := f.Panels[e.panel].Marks
	for i := range marks {
		if m := &marks[i]; e.ID != "" && m.ID == e.ID && m.Role == e.Role && m.Legend != "" {
			return m.Legend
		}
	}
	return cmp.Or(e.Blank, e.Legend)
}

// legend sets the entries on as many lines as a width needs.
func (p pen) legend(entries []entry, width float64) block {
	size := smallSize * p.em
	var pieces []piece
	for _, e := range entries {
		swatch := p.swatch(e.Mark, size)
		lines := p.slots([]string{e.Legend}, e.text, size, width-swatch.width-swatchGap*size)
		if len(lines) > 0 {
			lines[0] = join(swatchGap*size, swatch, lines[0])
		}
		pieces = append(pieces, lines...)
	}
	return flow(pieces, entryGap*size, width)
}

// ramp draws a level line in the colours of a family, from its first to its last.
func (p pen) ramp(m mark.Mark, ends []geom.Point) (items []page.Item) {
	const steps = 6
	at := func(i float64) geom.Point { return geom.Pt(ends[0].X+(ends[1].X-ends[0].X)*i/steps, ends[0].Y) }
	for i := range steps {
		m.Style.Ramp = float64(i) / (steps - 1)
		style := p.theme.Style(&m)
		style.Width = max(style.Width, 1.4) // thinner, its colours could not be told
		items = append(items, p.stroked([][]geom.Point{{at(float64(i)), at(min(float64(i)+1.1, steps))}}, style)...)
	}
	return items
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
	case style.Off > 0 && m.Shape != mark.Region: // end on a whole dash
		period := p.scaled(style.On + style.Off)
		if style.Dot > 0 {
			period += p.scaled(style.Dot + style.Off)
		}
		width = max(float64(int(width/period+0.3)), 1)*period + p.scaled(style.On)
	}
	return piece{width: width, draw: func(at geom.Point) []page.Item {
		centre, half := geom.Pt(at.X+width/2, at.Y-mathAxis*size), swatchHeight*size/2
		ends := []geom.Point{geom.Pt(at.X, centre.Y), geom.Pt(at.X+width, centre.Y)}
		switch {
		case m.Shape == mark.Dots:
			return p.markers(style, centre)
		case m.Shape == mark.Region:
			box := geom.Rect(geom.Pt(at.X, centre.Y-half), geom.Pt(at.X+width, centre.Y+half))
			rings := [][]geom.Point{thinned(box.Corners())}
			return append(p.stroked(p.hatching(rings, style.Hatch), hatchStyle(style)), p.painted(polygons(rings), style))
		case m.Role == mark.Gap:
			ends = []geom.Point{geom.Pt(centre.X, centre.Y-half), geom.Pt(centre.X, centre.Y+half)}
		case m.Style.Ramp == wholeRamp && style.Off == 0:
			return p.ramp(m, ends)
		case m.Role == mark.Path:
			return append(p.stroked([][]geom.Point{ends}, style), p.markers(style, centre)...)
		}
		shaft, heads := p.arrow(ends, style, [2]bool{m.Style.Arrow == mark.ArrowBoth, m.Style.Arrow != 0})
		return append(p.stroked([][]geom.Point{shaft}, style), heads...)
	}}
}

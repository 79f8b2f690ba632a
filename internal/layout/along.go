package layout

import (
	"figgen/internal/geom"
	"figgen/internal/layout/page"
	"figgen/internal/layout/theme"
)

// headsAlong draws heads that show the direction of a line, evenly spread over it. A short line has one in its middle.
func (p pen) headsAlong(line []geom.Point, s theme.Style) (heads []page.Item) {
	const apart, most = 11, 6 // ems, and heads
	reach := make([]float64, len(line))
	for i := 1; i < len(line); i++ {
		reach[i] = reach[i-1] + line[i-1].Distance(line[i])
	}
	length, size := reach[len(line)-1], p.headSize(s)
	count := min(int(length/(apart*p.em))+1, most)
	i := 1
	at := func(d float64) geom.Point {
		for i < len(line)-1 && reach[i] <= d {
			i++
		}
		return line[i-1].Mix(line[i], (d-reach[i-1])/(reach[i]-reach[i-1]))
	}
	for k := 0; k < count && length > size; k++ {
		middle := length * (float64(k) + 0.5) / float64(count)
		back, tip := at(middle-size/2), at(middle+size/2)
		_, head := p.arrow([]geom.Point{tip.Step(3*size, back.Sub(tip).Unit()), tip}, s, [2]bool{false, true})
		heads = append(heads, head...)
	}
	return heads
}

package layout

import (
	"cmp"
	"slices"
	"strconv"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/label"
	"figgen/internal/layout/numeral"
	"figgen/internal/layout/page"
)

// given lists the ticks that a frame gives an axis.
func (r ruler) given(c *Content) []mark.Tick {
	switch {
	case !r.GivenTicks:
		return nil
	case r.horizontal:
		return c.XTicks
	}
	return c.YTicks
}

// tickText is a tick's own text, or else its number.
func tickText(t mark.Tick) string {
	return cmp.Or(t.Text, "$"+numeral.Each([]float64{t.At})[0]+"$")
}

// tickTexts lists the texts of an axis's given ticks in all frames, once each.
func (p *panel) tickTexts(r ruler) []string {
	seen := map[mark.Tick]bool{}
	var all []string
	for k := range p.contents {
		for _, t := range r.given(&p.contents[k]) {
			if r.holds(t.At) && !seen[t] {
				seen[t], all = true, append(all, tickText(t))
			}
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// overhangOf is the room that the labels of an abscissa of some length need past its ends, in ems.
func (p *panel) overhangOf(r ruler, length float64) geom.Span {
	if !r.GivenTicks {
		return r.overhang()
	}
	room := geom.Span{Lo: labelOverhang, Hi: labelOverhang}
	for k := range p.contents {
		for _, t := range r.given(&p.contents[k]) {
			if at := r.fraction(t.At) * length; r.holds(t.At) && min(at, length-at) < mostOverhang {
				half := min(typeset(tickText(t)).Width/2, mostOverhang)
				room = geom.Span{Lo: max(room.Lo, half-at), Hi: max(room.Hi, half-(length-at))}
			}
		}
	}
	return room
}

// givenTicks draws the ticks that a frame gives an axis.
func (d *drawing) givenTicks(r ruler, ticks []mark.Tick) {
	if d.Axes == mark.NoAxes {
		return
	}
	crossing, width := d.crossing(d.pen), d.hairline(frameWidth)
	out, from, to := geom.Pt(-1, 0), 0.0, tickLength*d.em
	if r.horizontal {
		out = geom.Pt(0, 1)
	}
	if d.Axes == mark.ArrowAxes {
		from, to = -arrowTick*d.em, arrowTick*d.em
	}
	var path page.Path
	var names []tickName
	for i, t := range ticks {
		if !r.holds(t.At) {
			continue
		}
		along, side := r.fraction(t.At), mark.Left
		at := geom.Pt(crossing.X, d.snap(d.plot.Y.Hi-along*d.plot.Height(), width))
		if r.horizontal {
			at, side = geom.Pt(d.snap(d.plot.X.Lo+along*d.plot.Width(), width), crossing.Y), mark.Below
		}
		ends := []geom.Point{geom.Pt(at.X+from*out.X, at.Y+from*out.Y), geom.Pt(at.X+to*out.X, at.Y+to*out.Y)}
		path.Polyline(ends...)
		if d.Axes == mark.BoxAxes {
			names = append(names, tickName{run: typeset(tickText(t)), along: along, named: t.Text != ""})
			continue
		}
		// Among the marks, a tick's name must dodge them like any label.
		d.lines = append(d.lines, stroke{ends, width})
		d.want(label.Label{
			ID: "tick " + strconv.FormatBool(r.horizontal) + strconv.Itoa(i), Kind: label.Tick,
			Parts: [][]geom.Point{{at}}, Radius: to / 2, Side: side, Optional: t.Text == "",
		}, tickText(t), smallSize*d.em, d.theme.Text())
	}
	if len(path.Verbs) > 0 {
		d.under = append(d.under, d.axisLines(path))
	}
	d.nameTicks(r, names)
}

// tickName is the text of a tick on a box.
type tickName struct {
	run       *page.Run
	along     float64 // the tick's fraction of the axis
	named     bool    // the text is the scene's, and not a number
	half      float64 // half the length that it takes along the axis, with its gap, in points
	want, got float64 // its middle, in points from the start of the axis
}

// nameTicks sets the texts of the ticks of a box, with a grid line for each number.
// Names that would collide push each other aside. A number must stand at its tick, or not at all.
func (d *drawing) nameTicks(r ruler, names []tickName) {
	const nameGap = 0.35 // ems
	size, length, past := smallSize*d.em, d.plot.Height(), geom.Span{Lo: labelOverhang, Hi: labelOverhang}
	if r.horizontal {
		length, past = d.plot.Width(), d.overhang
	}
	room := geom.Span{Lo: -(past.Lo + nameGap/2) * size, Hi: length + (past.Hi+nameGap/2)*size}
	var kept []tickName
	var numbers []float64
	for _, named := range []bool{true, false} {
		for _, n := range names {
			if n.named != named {
				continue
			}
			if !named {
				numbers = append(numbers, n.along)
			}
			half, gap := r.extent(n.run)
			n.half, n.want = (half+min(gap, nameGap)/2)*size, n.along*length
			i, _ := slices.BinarySearchFunc(kept, n.want, func(k tickName, at float64) int { return cmp.Or(cmp.Compare(k.want, at), -1) })
			if !named && (i > 0 && kept[i-1].got+kept[i-1].half > n.want-n.half || i < len(kept) && kept[i].got-kept[i].half < n.want+n.half) {
				continue
			}
			if trial := slices.Insert(slices.Clone(kept), i, n); spread(trial, room) {
				kept = trial
			}
		}
	}
	for _, n := range kept {
		at := geom.Pt(d.plot.X.Lo-(tickLength*d.em+tickLabelGap*d.em+n.run.Width*size), d.plot.Y.Hi-n.got+digitHeight*size/2)
		if r.horizontal {
			at = geom.Pt(d.plot.X.Lo+n.got-n.run.Width*size/2, d.plot.Y.Hi+tickLength*d.em+(tickLabelGap+ascent(n.run))*size)
		}
		d.free = append(d.free, d.text(n.run, at, size, d.theme.Text()))
	}
	if d.Grid && r.horizontal {
		d.under = append(d.under, d.rules(d.plot, numbers, nil, d.theme.Grid())...)
	} else if d.Grid {
		d.under = append(d.under, d.rules(d.plot, nil, numbers, d.theme.Grid())...)
	}
}

// spread moves texts, which are in order, as little as keeps them apart and in a span, in the sense
// of least squares: texts that touch move as one block. It reports whether they fit.
func spread(names []tickName, room geom.Span) bool {
	type block struct {
		first       int
		sum, length float64 // the sum of the starts that its members would like for it
	}
	start := func(b block, end int) float64 {
		return max(min(b.sum/float64(end-b.first), room.Hi-b.length), room.Lo)
	}
	var blocks []block
	for i, n := range names {
		b := block{i, n.want - n.half, 2 * n.half}
		for len(blocks) > 0 {
			last := blocks[len(blocks)-1]
			if start(last, b.first)+last.length <= start(b, i+1) {
				break
			}
			b = block{last.first, last.sum + b.sum - float64(i+1-b.first)*last.length, last.length + b.length}
			blocks = blocks[:len(blocks)-1]
		}
		blocks = append(blocks, b)
	}
	end, fits := len(names), true
	for _, b := range slices.Backward(blocks) {
		at := start(b, end)
		for i := b.first; i < end; i++ {
			names[i].got, at = at+names[i].half, at+2*names[i].half
		}
		end, fits = b.first, fits && b.length <= room.Size()
	}
	return fits
}

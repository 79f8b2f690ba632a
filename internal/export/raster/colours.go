package raster

import (
	"image/color"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// Colours predicts, without drawing, the colours of a page away from its edges:
// each paint over whatever may lie under it. Each comes with a rough share of
// the page that it covers.
func Colours(p *page.Page) map[color.RGBA]float64 {
	const (
		leastShare = 0.002 // taken for any paint, however little it covers
		maxPatches = 256   // no palette holds more
	)
	// A patch is a filled colour, with a box that holds it.
	type patch struct {
		rgb uint32
		box geom.Box
	}
	whole := geom.Rect(geom.Point{}, geom.Pt(p.Width, p.Height))
	patches := []patch{{pack(p.Background), whole}}
	shares := map[color.RGBA]float64{}
	note := func(c color.NRGBA) { shares[unpack(blend(patches[0].rgb, pack(c), uint32(c.A)))] = leastShare }
	for i := range p.Items {
		it := &p.Items[i]
		if it.Stroked() {
			note(it.Stroke.Color)
		}
		if !it.Filled() {
			continue
		}
		note(it.Fill)
		if it.Text.Run != nil {
			continue
		}
		box := geom.Bounding(it.Path.Points...)
		for _, under := range patches {
			if !under.box.Overlaps(box) {
				continue
			}
			over := patch{blend(under.rgb, pack(it.Fill), uint32(it.Fill.A)), under.box.Intersect(box)}
			same := func(q patch) bool { return q.rgb == over.rgb && q.box.Covers(over.box) }
			if len(patches) < maxPatches && !slices.ContainsFunc(patches, same) {
				patches = append(patches, over)
			}
		}
	}
	for _, q := range patches {
		c := unpack(q.rgb)
		shares[c] = max(shares[c], q.box.Width()*q.box.Height()/(p.Width*p.Height))
	}
	return shares
}

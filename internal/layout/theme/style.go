package theme

import (
	"image/color"
	"strconv"

	"figgen/internal/draw/mark"
)

// Marker is the shape of a dot.
type Marker uint8

// The markers.
const (
	Disc Marker = iota
	Diamond
	Star
)

// Style is how a role is drawn. Lengths are in points beside 9 pt type, and scale with it.
type Style struct {
	Color   color.NRGBA
	Width   float64 // of a line, or of a region's border
	On, Off float64 // the dashes; Off is 0 for a solid line
	Tint    float64 // the opacity of a region

	Marker Marker
	Radius float64
	Hollow bool // the marker is an outline round the background colour
	Ringed bool // the marker has a rim of the background colour, to stand out from lines
}

type entry struct {
	color string
	Style
}

var styles = [mark.RoleCount]entry{
	mark.Outside:         {"outside", Style{Tint: 0.17}},
	mark.Band:            {"bounds", Style{Tint: 0.08}},
	mark.Cone:            {"interval", Style{Tint: 0.12}},
	mark.Rectangle:       {"rectangle", Style{Tint: 0.12, Width: 1}},
	mark.Guide:           {"interval", Style{Width: 0.6, On: 0.8, Off: 1.4}},
	mark.Tangent:         {"lines", Style{Width: 0.55, On: 3.2, Off: 2}},
	mark.Level:           {"bounds", Style{Width: 0.8}},
	mark.Hull:            {"model", Style{Width: 0.9, On: 1.2, Off: 1.3}},
	mark.Exact:           {"lines", Style{Width: 0.55}},
	mark.Overlay:         {"function", Style{Width: 1.15}},
	mark.Function:        {"function", Style{Width: 1.4}},
	mark.Bound:           {"bounds", Style{Width: 1.3}},
	mark.DashedBound:     {"bounds", Style{Width: 1.05, On: 4.5, Off: 2.3}},
	mark.Subdifferential: {"lines", Style{Width: 1.2}},
	mark.Model:           {"model", Style{Width: 2}},
	mark.Support:         {"lines", Style{Width: 0.8, On: 4, Off: 2.2}},
	mark.Affine:          {"lines", Style{Width: 0.8}},
	mark.Gap:             {"lines", Style{Width: 0.85}},
	mark.Match:           {"interval", Style{Width: 2.4, Radius: 2.4}},
	mark.Interval:        {"interval", Style{Width: 2.3, Radius: 2.4}},
	mark.OpenEnd:         {"function", Style{Radius: 2.1, Hollow: true}},
	mark.ClosedEnd:       {"function", Style{Radius: 2.1}},
	mark.Touch:           {"lines", Style{Radius: 1.5}},
	mark.Iterate:         {"lines", Style{Radius: 1.9}},
	mark.Next:            {"model", Style{Radius: 2.2, Hollow: true}},
	mark.Anchor:          {"point", Style{Radius: 2.3, Ringed: true}},
	mark.Witness:         {"rectangle", Style{Marker: Diamond, Radius: 2.6, Ringed: true}},
	mark.Star:            {"lines", Style{Marker: Star, Radius: 4.4, Ringed: true}},
	mark.HollowStar:      {"lines", Style{Marker: Star, Radius: 4.2, Hollow: true}},
	mark.Label:           {"text", Style{}},
}

// curveColors is how many colours the curves beside f take in turn.
const curveColors = 5

// dashes tell several curves of one role apart, in print too.
var dashes = [][2]float64{{4.5, 2}, {1.2, 1.5}, {8, 2.2}, {2.5, 3.5}}

// Style returns the style of a role. Series counts a view's other curves from 1, and its levels from 0.
func (t Theme) Style(role mark.Role, series int) Style {
	e := styles[role]
	switch {
	case role == mark.Level:
		e.On, e.Off = dashes[series%len(dashes)][0], dashes[series%len(dashes)][1]
		if round := series / len(dashes); round > 0 { // the dashes repeat
			e.color, e.Width = "curve"+strconv.Itoa((round-1)%curveColors+1), e.Width+0.4
		}
	case series > 0:
		e.color = "curve" + strconv.Itoa((series-1)%curveColors+1)
		e.On, e.Off = dashes[(series-1)%len(dashes)][0], dashes[(series-1)%len(dashes)][1]
	case t.byLine && role == mark.Match:
		e.Width += 0.8
	case t.byLine && role == mark.Affine:
		e.On, e.Off = dashes[2][0], dashes[2][1]
	case t.byLine && role == mark.Cone:
		e.Tint = 0.16
	}
	e.Color = t.colors[e.color]
	return e.Style
}

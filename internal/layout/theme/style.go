package theme

import (
	"cmp"
	"image/color"
	"math"
	"strconv"

	"figgen/internal/draw/mark"
)

// Style is how a mark is drawn. Lengths are in points beside 9 pt type, and scale with it.
type Style struct {
	ColorRole string // the colour role that Color comes from
	Color     color.NRGBA
	Width     float64 // of a line, or of a region's border
	Dashes
	Tint  float64 // the opacity of a region
	Hatch Hatch

	TextSize  float64 // of its label, against the figure's type
	TextColor color.NRGBA

	Marker mark.Marker
	Radius float64
	Hollow bool // the marker is an outline round the background colour
	Ringed bool // the marker has a rim of the background colour, to stand out from lines
}

// Dashes are the pattern of a line. Off is 0 for a solid one.
type Dashes struct {
	On, Off float64
	Dot     float64 // the length of a second dash, which takes turns with the first
	Round   bool    // the ends of each dash
}

// Hatch is parallel lines that fill a region. Pitch is 0 if there are none.
type Hatch struct {
	Pitch, Angle float64 // the angle is in degrees
	Color        color.NRGBA
}

var styles = [mark.RoleCount]Style{
	mark.Outside:         {ColorRole: "outside", Tint: 0.17},
	mark.Fill:            {ColorRole: "function", Tint: 1},
	mark.Band:            {ColorRole: "bounds", Tint: 0.08},
	mark.Cone:            {ColorRole: "interval", Tint: 0.12},
	mark.Rectangle:       {ColorRole: "rectangle", Tint: 0.12, Width: 1},
	mark.Set:             {ColorRole: "interval", Tint: 0.2, Width: 1.3, Radius: 2.4},
	mark.Facet:           {ColorRole: "function", Tint: 1},
	mark.UserRegion:      {ColorRole: "function", Tint: 0.11},
	mark.Scaffold:        {ColorRole: "axis", Width: 0.5, TextSize: 0.85},
	mark.Contour:         {ColorRole: "function", Width: 0.55, TextSize: 0.75},
	mark.Field:           {ColorRole: "lines", Width: 0.5},
	mark.Flow:            {ColorRole: "lines", Width: 0.9, Radius: 1.5},
	mark.Guide:           {ColorRole: "interval", Width: 0.6, Dashes: Dashes{On: 0.8, Off: 1.4}, TextSize: 1.35},
	mark.Drop:            {ColorRole: "lines", Width: 0.65, Dashes: Dashes{On: 0.1, Off: 1.6, Round: true}},
	mark.Tangent:         {ColorRole: "lines", Width: 0.55, Dashes: Dashes{On: 3.2, Off: 2}},
	mark.Level:           {ColorRole: "bounds", Width: 0.8},
	mark.Hull:            {ColorRole: "model", Width: 0.9, Dashes: Dashes{On: 1.2, Off: 1.3}},
	mark.Exact:           {ColorRole: "lines", Width: 0.55},
	mark.Overlay:         {ColorRole: "function", Width: 1.15},
	mark.Function:        {ColorRole: "function", Width: 1.4},
	mark.Bound:           {ColorRole: "bounds", Width: 1.3},
	mark.DashedBound:     {ColorRole: "bounds", Width: 1.05, Dashes: Dashes{On: 4.5, Off: 2.3}},
	mark.Subdifferential: {ColorRole: "lines", Width: 1.2, Radius: 2.1},
	mark.Model:           {ColorRole: "model", Width: 2},
	mark.Support:         {ColorRole: "lines", Width: 0.8, Dashes: Dashes{On: 4, Off: 2.2}},
	mark.Affine:          {ColorRole: "lines", Width: 0.8},
	mark.Gap:             {ColorRole: "lines", Width: 0.85},
	mark.Match:           {ColorRole: "interval", Width: 2.4, Radius: 2.4},
	mark.Interval:        {ColorRole: "interval", Width: 2.3, Radius: 2.4},
	mark.Path:            {Width: 0.9, Radius: 1.5},
	mark.UserCurve:       {Width: 1.05},
	mark.UserSegment:     {ColorRole: "lines", Width: 0.85},
	mark.OpenEnd:         {ColorRole: "function", Radius: 2.1, Hollow: true},
	mark.ClosedEnd:       {ColorRole: "function", Radius: 2.1},
	mark.Touch:           {ColorRole: "lines", Radius: 1.5},
	mark.Iterate:         {ColorRole: "lines", Radius: 1.9},
	mark.Next:            {ColorRole: "model", Radius: 2.2, Hollow: true},
	mark.Present:         {Radius: 2.8, Ringed: true},
	mark.Anchor:          {ColorRole: "point", Radius: 2.3, Ringed: true},
	mark.Witness:         {ColorRole: "rectangle", Marker: mark.DiamondMarker, Radius: 2.08, Ringed: true},
	mark.Star:            {ColorRole: "lines", Marker: mark.StarMarker, Radius: 2.2, Ringed: true},
	mark.HollowStar:      {ColorRole: "lines", Marker: mark.StarMarker, Radius: 2.1, Hollow: true},
	mark.UserPoint:       {ColorRole: "lines", Radius: 2},
	mark.Label:           {ColorRole: "text"},
}

// What a mark gets whose role has no size for its shape.
const usualWidth, usualRadius, usualTint = 0.85, 2.1, 0.12

// curveColor is the colour role of the nth curve beside f, from 0.
func curveColor(n int) string { return "curve" + strconv.Itoa(n%5+1) }

// curveDashes are those of that curve. They move on by one when the colours repeat.
func curveDashes(n int) Dashes { return dashes[(n+n/len(dashes))%len(dashes)] }

// These tell several marks of one role apart, in print too.
var (
	dashes  = []Dashes{{On: 4.5, Off: 2}, {On: 1.2, Off: 1.5}, {On: 8, Off: 2.2}, {On: 2.5, Off: 3.5}, {On: 6, Off: 1.7, Dot: 1.1}}
	hatches = []Hatch{{Pitch: 3.6, Angle: 135}, {Pitch: 2.88, Angle: 0}, {Pitch: 4.5, Angle: 60}, {Pitch: 2.88, Angle: 90}}
	markers = []mark.Marker{mark.DotMarker, mark.SquareMarker, mark.TriangleMarker, mark.DiamondMarker, mark.CrossMarker}
)

// patterns are the dashes that a scene can name, for a line of width 1.
var patterns = map[mark.Dash]Dashes{
	mark.Solid:   {},
	mark.Dashed:  {On: 4.2, Off: 2.2},
	mark.Dotted:  {On: 0.1, Off: 2.1, Round: true},
	mark.DashDot: {On: 5, Off: 1.7, Dot: 1},
}

// Style returns the style of a mark: that of its role and series, with the mark's own changes.
func (t Theme) Style(m *mark.Mark) Style {
	s, own := t.usual(m.Role, m.Series), &m.Style
	s.ColorRole = cmp.Or(own.Color.Role, s.ColorRole)
	s.Color = t.color(own.Color, t.colors[s.ColorRole])
	s.Color = mix(s.Color, t.color(own.RampTo, s.Color), own.Ramp)
	if t.byLine && own.RampTo.Role != "" && m.Role != mark.Facet { // the greys of two roles may be the same
		s.Color = mix(t.Text(), t.Background(), 0.2+0.5*max(own.Ramp, 0))
	}
	if m.Role == mark.Fill {
		s.Color = t.band(own.Ramp)
	}
	if own.Shade > 0 {
		s.Color = mix(s.Color, t.Background(), own.Shade)
	} else {
		s.Color = mix(s.Color, color.NRGBA{A: 0xff}, -own.Shade)
	}

	s.Width = cmp.Or(own.Width, s.Width)
	if m.Shape == mark.Region && own.Tint != mark.Clear {
		s.Tint = thinned(cmp.Or(own.Tint, s.Tint, usualTint), own.Pile)
	} else {
		s.Tint, s.Hatch = 0, Hatch{}
	}
	if s.Hatch.Pitch > 0 { // in place of a tint that the mark does not ask for
		s.Tint, s.Hatch.Color = min(s.Tint, own.Tint), mix(s.Color, t.Background(), 0.6)
	}
	if m.Shape != mark.Region || own.Dash != 0 {
		s.Width = cmp.Or(s.Width, usualWidth)
	}
	if own.Dash != 0 {
		d, k := patterns[own.Dash], max(s.Width, 0.8)
		s.Dashes = Dashes{k * d.On, k * d.Off, k * d.Dot, d.Round}
	}

	s.TextSize, s.TextColor = cmp.Or(s.TextSize, 1), t.legible(s.Color)
	if m.Shape == mark.Note || m.Shape == mark.Tag {
		s.TextSize *= cmp.Or(own.Size, 1)
	}

	s.Marker = cmp.Or(own.Marker, s.Marker, mark.DotMarker)
	s.Radius = cmp.Or(s.Radius, usualRadius) * cmp.Or(own.Size, 1)
	s.Hollow = s.Hollow || own.Hollow || s.Marker == mark.OpenMarker
	return s
}

// thinned returns a tint of which so many coats are no more than half opaque, or no more opaque than was asked of one.
func thinned(tint float64, coats int) float64 {
	if coats < 2 {
		return tint
	}
	return min(tint, 1-math.Pow(min(1-tint, 0.5), 1/float64(coats)))
}

// ColorRole names the colour role of a mark, which is the same in every theme.
// A mark with a colour of its own keeps the name that its role gives it.
func ColorRole(m *mark.Mark) string {
	return cmp.Or(m.Style.Color.Role, Theme{}.usual(m.Role, m.Series).ColorRole)
}

// usual is the style of a role. Series counts a view's other curves from 1, and all else from 0.
func (t Theme) usual(role mark.Role, series int) Style {
	s := styles[role]
	switch {
	case role == mark.Level:
		s.Dashes = dashes[series%len(dashes)]
		if round := series / len(dashes); round > 0 { // the dashes repeat
			s.ColorRole, s.Width = curveColor(round-1), s.Width+0.4
		}
	case role == mark.Path || role == mark.Present || role == mark.UserCurve:
		s.ColorRole = curveColor(series)
		if role != mark.UserCurve {
			s.Marker = markers[series%len(markers)]
		}
		if t.byLine && role == mark.UserCurve && series > 0 {
			s.Dashes = curveDashes(series - 1)
		}
	case role == mark.UserRegion && series > 0:
		s.ColorRole = curveColor(series - 1)
		if t.byLine {
			s.Hatch = hatches[(series-1)%len(hatches)]
		}
	case role == mark.Field && series > 0: // an arrow is too short for dashes
		s.ColorRole, s.Width = curveColor(series-1), s.Width+0.4
	case series > 0:
		s.ColorRole, s.Dashes = curveColor(series-1), curveDashes(series-1)
	case t.byLine && role == mark.Match:
		s.Width += 0.8
	case t.byLine && role == mark.Affine:
		s.Dashes = dashes[2]
	case t.byLine && role == mark.Cone:
		s.Tint = 0.22
	case t.byLine && role == mark.Set:
		s.Tint = 0.45
	case t.byLine && role == mark.Contour:
		s.Width = 0.4
	case t.byLine && role == mark.Outside:
		s.Hatch = Hatch{Pitch: 2.8, Angle: 45}
	case t.byLine && role == mark.Band: // the band is made of upright intervals
		s.Hatch = Hatch{Pitch: 2.16, Angle: 90}
	}
	return s
}

// band is the colour of a band between levels, from 0 for the lowest to 1. It fades steadily towards
// the background, which gray keeps, and is nowhere so strong that a line or a text is lost on it.
func (t Theme) band(height float64) color.NRGBA {
	strongest := 0.5
	if t.byLine {
		strongest = 0.36
	}
	return mix(mix(t.Background(), t.colors["function"], strongest), mix(t.Background(), t.colors["curve3"], 0.1), height)
}

// legible is the colour for text that names a mark: the mark's own, moved towards that of all text if it is too pale to read.
func (t Theme) legible(c color.NRGBA) color.NRGBA {
	const contrast = 0.5 // the least difference in lightness from the background, against that of all text
	lightness := func(c color.NRGBA) float64 { return 0.3*float64(c.R) + 0.59*float64(c.G) + 0.11*float64(c.B) }
	if t.byLine {
		return t.Text()
	}
	own := (lightness(c) - lightness(t.Background())) / (lightness(t.Text()) - lightness(t.Background()))
	if own >= contrast {
		return c
	}
	return mix(c, t.Text(), (contrast-own)/(1-own))
}

func (t Theme) color(c mark.Color, otherwise color.NRGBA) color.NRGBA {
	if c.Role != "" {
		return t.colors[c.Role]
	}
	return cmp.Or(c.RGB, otherwise)
}

// mix is the colour a fraction of the way from a to b.
func mix(a, b color.NRGBA, fraction float64) color.NRGBA {
	if !(fraction > 0) {
		return a
	}
	at := func(a, b uint8) uint8 {
		return uint8(math.Round(float64(a) + min(fraction, 1)*(float64(b)-float64(a))))
	}
	return color.NRGBA{R: at(a.R, b.R), G: at(a.G, b.G), B: at(a.B, b.B), A: at(a.A, b.A)}
}

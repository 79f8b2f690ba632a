package mark

import "image/color"

// Style is what a mark changes of the look of its role. The zero value of each field changes nothing.
type Style struct {
	Color Color
	// The colour is taken a fraction Ramp of the way from Color, or the role's, to RampTo.
	RampTo Color
	Ramp   float64
	// Shade then mixes it with the background, up to 1, or with black, down to −1.
	Shade float64

	Dash   Dash
	Width  float64 // of a line or of a region's border, in points beside 9 pt type
	Tint   float64 // the opacity of a region, up to 1, or Clear
	Pile   int     // how deep the regions of its family lie on each other
	Marker Marker
	Hollow bool    // the marker, of whatever shape, is only an outline
	Size   float64 // of a marker, or of a Tag or a Note, against the role's
	Arrow  Arrow   // the heads of a line
}

// Clear is the Tint of a region that is not filled.
const Clear = -1

// Color is a colour role of the theme, or else a colour of its own. The zero Color is none.
type Color struct {
	Role string
	RGB  color.NRGBA
}

// Dash is a pattern of a line.
type Dash uint8

// The patterns.
const (
	Solid Dash = iota + 1
	Dashed
	Dotted
	DashDot
)

// Marker is the shape of a dot.
type Marker uint8

// The markers.
const (
	DotMarker Marker = iota + 1
	OpenMarker
	SquareMarker
	StarMarker
	CrossMarker
	DiamondMarker
	TriangleMarker
)

// Arrow says which ends of a line have a head.
type Arrow uint8

// The arrows.
const (
	ArrowEnd Arrow = iota + 1
	ArrowBoth
	ArrowAlong // on its way, and not at its ends
)

// Side is where a text stands, seen from its mark.
type Side uint8

// The sides. Those from Right on go round anticlockwise in eighths of a turn.
const (
	AnySide Side = iota // wherever there is room
	Center
	Right
	AboveRight
	Above
	AboveLeft
	Left
	BelowLeft
	Below
	BelowRight
)

// The words that scenes use for these values.
var (
	Dashes  = map[string]Dash{"solid": Solid, "dashed": Dashed, "dotted": Dotted, "dashdot": DashDot}
	Markers = map[string]Marker{
		"dot": DotMarker, "open": OpenMarker, "square": SquareMarker, "star": StarMarker, "cross": CrossMarker,
		"diamond": DiamondMarker, "triangle": TriangleMarker,
	}
	Arrows = map[string]Arrow{"end": ArrowEnd, "both": ArrowBoth}
	Sides  = map[string]Side{
		"center": Center, "right": Right, "above-right": AboveRight, "above": Above, "above-left": AboveLeft,
		"left": Left, "below-left": BelowLeft, "below": Below, "below-right": BelowRight,
	}
)

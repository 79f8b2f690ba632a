// Package mark holds what views draw, in data units. A mark has a role, from which a theme gives its look.
package mark

import "figgen/internal/geom"

// Shape is the geometry of a mark.
type Shape uint8

// The shapes.
const (
	Line    Shape = iota // a polyline through Points
	Region               // the polygon with corners Points, less its Holes
	Dots                 // a marker at each of Points
	Bracket              // an interval from Points[0] to Points[1], parallel to an axis; an infinite end gets an arrowhead
	Tag                  // Text as near to Points[0] as it can be while clear of every line; left out if there is no room
	Note                 // the same, but never left out
)

// Mark is one thing drawn in a plot.
type Mark struct {
	Shape  Shape
	Role   Role
	Series int            // which of several curves of the same role, from 0
	Points []geom.Point   // Y may be infinite: the mark then runs off the window
	Holes  [][]geom.Point // of a Region

	// ID is the same in every frame, though the mark's texts may change. Marks of
	// one frame with the same ID are parts of one thing, which is labelled once.
	ID string
	// Family is the same, and not 0, for the regions of one family.
	Family int
	// Order puts the mark where another role is painted; 0 leaves it with its own.
	// Marks of equal order are painted as listed, and dots and text lie over all lines and regions.
	Order Role
	Style Style

	Text   string // of a Tag or a Note; on any other shape, a label that stands by the mark
	Side   Side   // of the Text
	Legend string // the mark's entry in the legend, if it has one
	Typed  string // the Text or Legend as the scene gives it, if values have been filled in
	Blank  string // the Legend in frames that lack the mark, if its values move
	Upto   string // of a Fill: its upper level, for the colour bar

	// Still is set on a mark that is the same in every frame, to the one mark of which theirs are copies.
	Still *Mark
}

// Level is the mark's place in the order of painting.
func (m *Mark) Level() Role {
	if m.Order != 0 {
		return m.Order
	}
	return m.Role
}

// Role is what a mark means.
type Role uint8

// The roles, from the bottom of the picture to the top.
const (
	Outside         Role = iota // where a function is +∞
	Fill                        // a band between two levels, with all those below it; Style.Ramp is 0 for the lowest and 1 for the highest
	Band                        // between the bounds of ∂εf
	Cone                        // the lines through the dot that stay below f
	Rectangle                   // of the Brøndsted–Rockafellar theorem
	Set                         // ∂εf(x̄) in the plane of slopes
	Facet                       // an opaque piece of a surface
	UserRegion                  // a region that the scene adds
	Scaffold                    // the axes that a view draws for itself; their text is small, and is never moved from its Side
	Contour                     // a level curve; it gives way to text, and its own Text is set in it if there is room
	Field                       // an arrow of a vector field; it gives way to text
	Flow                        // a flow line
	Guide                       // a projection onto an axis
	Drop                        // from a user's point to an axis
	Tangent                     // a cutting plane
	Level                       // the bounds for a further ε
	Hull                        // the closed convex hull of f
	Model                       // the cutting-planes model; it is wider than f, which it follows closely
	Function                    // f or f*
	Overlay                     // a curve other than f; it is dashed, so f shows through it
	Bound                       // of ∂εf
	Exact                       // ∂f, beside the bounds of ∂εf, or on one of them
	DashedBound                 // of ∂εf, where ∂f is the subject
	Subdifferential             // ∂f, as the subject
	Support                     // an extreme line through the dot
	Affine                      // l
	Gap                         // the drop by ε
	Match                       // the part of a curve that answers the question
	Interval                    // ∂εf(x̄) itself
	Path                        // of a method, as a line or as dots; Series, from 0, gives each method a colour and a marker
	UserCurve                   // a curve that the scene adds; Series, from 0, gives each a colour
	UserSegment                 // a segment, arrow or line that the scene adds
	OpenEnd                     // a limit that the curve does not take
	ClosedEnd                   // the value at a jump or at the end of the domain
	Touch                       // where an extreme line meets f
	Iterate                     // x¹ … x^k
	Next                        // x^(k+1)
	Present                     // the last point of a Path, with the same Series
	Anchor                      // (x̄, f(x̄) − ε)
	Witness                     // (x_λ, s_λ)
	Star                        // (x̄, s)
	HollowStar                  // (x̄, s) with s outside ∂εf(x̄)
	UserPoint                   // a point that the scene adds
	Label                       // the user's text
	RoleCount
)

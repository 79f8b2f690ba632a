// Package mark holds what views draw, in data units. A mark has a role, never a colour.
package mark

// Point is a position in data units. Y may be infinite: the mark then runs off the window.
type Point struct{ X, Y float64 }

// Span is a range of one coordinate.
type Span struct{ Lo, Hi float64 }

// Size is the span's length.
func (s Span) Size() float64 { return s.Hi - s.Lo }

// Contains reports whether Lo ≤ v ≤ Hi.
func (s Span) Contains(v float64) bool { return s.Lo <= v && v <= s.Hi }

// At returns the point a fraction t of the way from Lo to Hi.
func (s Span) At(t float64) float64 { return s.Lo + t*s.Size() }

// Grow moves both ends outwards by a fraction of the size.
func (s Span) Grow(t float64) Span { return Span{s.At(-t), s.At(1 + t)} }

// Clamp returns the point of the span nearest to v.
func (s Span) Clamp(v float64) float64 { return min(max(v, s.Lo), s.Hi) }

// Window is the part of the plane that a plot shows, with its size on the page.
type Window struct {
	Box
	Width, Height float64 // in points
}

// Unit is the size of one point of the page, in data units.
func (w Window) Unit() Point { return Point{w.X.Size() / w.Width, w.Y.Size() / w.Height} }

// Shape is the geometry of a mark.
type Shape uint8

// The shapes.
const (
	Line    Shape = iota // a polyline through Points
	Region               // the polygon with corners Points
	Dots                 // a marker at each of Points
	Bracket              // an interval from Points[0] to Points[1], parallel to an axis; an infinite end gets an arrowhead
	Tag                  // Text as near to Points[0] as it can be while clear of every line; left out if there is no room
	Note                 // Text centred on Points[0], with a halo
)

// Mark is one thing drawn in a plot. Marks are painted in the order of their roles.
type Mark struct {
	Shape  Shape
	Role   Role
	Series int // which of several curves of the same role, from 0
	Points []Point
	Text   string // of a Tag or a Note
	Legend string // the mark's entry in the legend, if it has one
}

// Role is what a mark means.
type Role uint8

// The roles, from the bottom of the picture to the top.
const (
	Outside         Role = iota // where a function is +∞
	Band                        // between the bounds of ∂εf
	Cone                        // the lines through the dot that stay below f
	Rectangle                   // of the Brøndsted–Rockafellar theorem
	Guide                       // a projection onto an axis
	Tangent                     // a cutting plane
	Level                       // the bounds for a further ε
	Hull                        // the closed convex hull of f
	Model                       // the cutting-planes model; it is wider than f, which it follows closely
	Overlay                     // a curve other than f
	Function                    // f or f*
	Bound                       // of ∂εf
	Exact                       // ∂f, beside the bounds of ∂εf, or on one of them
	DashedBound                 // of ∂εf, where ∂f is the subject
	Subdifferential             // ∂f, as the subject
	Support                     // an extreme line through the dot
	Affine                      // l
	Gap                         // the drop by ε
	Match                       // the part of a curve that answers the question
	Interval                    // ∂εf(x̄) itself
	OpenEnd                     // a limit that the curve does not take
	ClosedEnd                   // the value at a jump or at the end of the domain
	Touch                       // where an extreme line meets f
	Iterate                     // x¹ … x^k
	Next                        // x^(k+1)
	Anchor                      // (x̄, f(x̄) − ε)
	Witness                     // (x_λ, s_λ)
	Star                        // (x̄, s)
	HollowStar                  // (x̄, s) with s outside ∂εf(x̄)
	Label                       // the user's text
	RoleCount
)

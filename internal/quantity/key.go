package quantity

import (
	"image/color"

	"figgen/internal/geom"
)

// Key is a key of a table in a scene file.
type Key struct {
	Name, Doc string
	Aliases   []string
	Type      Type
	Limits    Limits   // of each number
	Words     []string // the choices, or what may stand in place of a number
	// Sizes are the least and the most coordinates of a point; 0 is 2. A
	// Number or a function has one, unless Sizes[1] allows it two.
	Sizes [2]int
	// Matrix lets a Number be a matrix too.
	Matrix bool
	Most   int  // numbers in a list, if there is a limit
	Need   Need // of a function; at least NeedCurve
	// Unless is a key beside which the function needs only its graph.
	Unless *Key
	// Default is a float64, a string or a bool, or a *Key for the length of that list.
	Default any
	// Example shows a key that is required. Noun says what a view lacks without it, or what an item is.
	Example, Noun string
	// Distinct marks a key on which views must agree to share a window and a legend.
	Distinct bool

	// Of a list of Items:
	Keys  []*Key
	Short string // the key that a value alone is short for
	// Repeats lets an item take `for` and `when`.
	Repeats bool
	// Check says what is wrong with the keys that an item gives, as typed. Its Fault need not be At one.
	Check func(Typed) *Fault
	// Counts picks the items that Item.Rank counts.
	Counts func(Typed) bool
	// Global marks a list that stands at the top of the file.
	Global bool
	// Variants are the choices of an item's `kind`. Such an item may also have a `name`, under which formulas find its fields.
	Variants []Variant
	// Advice tells what to write for kinds that are no variant, by their names with no separators.
	Advice map[string]string
	// Shorthand gives names in formulas to fields of the first item.
	Shorthand map[string]string
}

// Declared implements Source.
func (k *Key) Declared() Source { return k }

// Typed returns the text of a key in one table, and whether the table gives the key.
type Typed func(Source) (text string, given bool)

// Has reports whether the table gives a key.
func (t Typed) Has(key Source) bool {
	_, given := t(key)
	return given
}

// Variant is one kind of item. Its own keys are those that its rule needs.
type Variant struct {
	Name, Doc string
	Rule      Source
	ImpliedBy string // a key that makes `kind` needless
}

// Type is what a key takes.
type Type uint8

// The types, each with that of its values.
const (
	Number    Type = iota // float64, or one of Words as a string
	Numbers               // []float64
	Position              // Point
	Positions             // []Point; a flat list of numbers is one point
	Function              // Formula
	Functions             // []Formula
	Sequence              // func(k int) (float64, error), from a formula in k; or one of Words
	Range                 // [2]float64, from a condition on x
	Set                   // set.Set
	Bool                  // bool
	Choice                // string, one of Words
	Name                  // string
	Text                  // Caption
	Colors                // []Color: one, or the two ends of a ramp
	Map                   // VectorField
	Path                  // *sample.Path, which a point traces
	Along                 // true; the Path beside it reads the name and its range
	Items                 // []Item

	Assignments // *Iteration, which takes in the three below
	Bindings    // none: a table of names and constants
	Phrase      // none: a string
	Phrases     // none: a list of strings
	Measured    // *Measure, or one of Words
)

// Point is a position with Size coordinates, from 1 to 3.
type Point struct {
	X, Y, Z float64
	Size    int
}

// Formula is a function that a key gives.
type Formula struct {
	*Func
	Typed string
}

// VectorField is a map that a key gives. Where it has no value, it is not finite.
type VectorField struct {
	At    func(geom.Point) geom.Point
	Typed string
}

// Color is a colour role of the theme, or else a colour of its own.
type Color struct {
	Role string
	RGB  color.NRGBA
}

// Caption is a text, which may print values.
type Caption struct {
	Typed string
	// Fill, if set, writes the values in. Their digits are known once the scene has been read.
	Fill func() string
	// Partial marks a text with a value that uses something Missing, such as a field of a step not yet taken.
	Partial bool
	// OfMember marks a text that depends on the names of a family.
	OfMember bool
	// Blank, if set, is the text with a dash for each value. Only a text that moves has one.
	Blank string
}

// String returns the text as it is drawn.
func (c Caption) String() string {
	if c.Fill == nil {
		return c.Typed
	}
	return c.Fill()
}

// Item is one table of a list, or one member of the family that the table describes.
// A list leaves out the items that do not exist in a frame.
type Item struct {
	Values
	Moves bool

	Index           int // of the table in the list
	Rank            int // how many tables before it Key.Counts picks
	Member, Members int // which of how many; Members is 0 for a table with no `for`

	Name, Variant string
	Result        any // of the variant's rule
}

// Param is a parameter. One that is built in has a declaration, and one of the user's only a name.
type Param struct {
	Key
	Symbol string     // in TeX, if the name does not give it
	Slider [2]float64 // the ends of its slider, if they do not depend on the scene
	// Universal marks a parameter that every scene lists, and holds to its limits.
	Universal bool
	// Later marks a parameter that format 1 did not have. It is built in only in
	// scenes that can use it, and is an ordinary name elsewhere.
	Later bool
}

// Declared implements Source.
func (p *Param) Declared() Source { return p }

// The parameters of every scene.
var (
	Xbar = Of[float64]{&Param{Symbol: `\bar{x}`, Universal: true, Key: Key{
		Name: "xbar", Doc: "The point x̄: a number, or a pair with two variables.", Aliases: []string{"x_bar", "x̄"}, Limits: Finite, Sizes: [2]int{1, 2}, Default: 0.0}}}
	// Center is x̄ with two variables. Xbar is then its first part.
	Center = Of[Point](Xbar)
	Eps    = Of[float64]{&Param{Symbol: `\varepsilon`, Universal: true, Key: Key{
		Name: "eps", Doc: "ε, which is 0 or more.", Aliases: []string{"epsilon", "ε"}, Limits: NonNegative, Default: 1.0}}}
)

// Declare gives a key or a parameter the type of its values.
func Declare[T any](s Source) Of[T] { return Of[T]{s} }

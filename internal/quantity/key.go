package quantity

// Key is a key of a table in a scene file.
type Key struct {
	Name, Doc string
	Aliases   []string
	Type      Type
	Limits    Limits   // of each number
	Words     []string // that may stand in place of a number
	// Default is a float64 or a string, or a *Key for the length of that list.
	Default any
	// Example shows a key that is required. Noun, if given, says what a view lacks without it.
	Example, Noun string
	// Distinct marks a key on which views must agree to share a window and a legend.
	Distinct bool

	// Of a list of Items:
	Keys  []*Key
	Short string // the key that a value alone is short for
}

// Declared implements Source.
func (k *Key) Declared() Source { return k }

// Type is what a key takes.
type Type uint8

// The types, each with that of its values.
const (
	Number   Type = iota // float64, or one of Words as a string
	Numbers              // []float64
	Position             // Point
	Function             // Formula
	Text                 // string
	Items                // []Item
)

// Point is a position in the plane.
type Point [2]float64

// Formula is a function that a key gives.
type Formula struct {
	*Func
	Typed string
}

// Item is one table of a list.
type Item struct {
	Values
	Moves bool
}

// Param is a parameter. One that is built in has a declaration, and one of the user's only a name.
type Param struct {
	Key
	Symbol string // in TeX, if the name does not give it
	// Universal marks a parameter that every scene lists, and holds to its limits.
	Universal bool
}

// Declared implements Source.
func (p *Param) Declared() Source { return p }

// The parameters of every scene.
var (
	Xbar = Of[float64]{&Param{Symbol: `\bar{x}`, Universal: true, Key: Key{
		Name: "xbar", Doc: "The point x̄.", Aliases: []string{"x_bar", "x̄"}, Limits: Finite, Default: 0.0}}}
	Eps = Of[float64]{&Param{Symbol: `\varepsilon`, Universal: true, Key: Key{
		Name: "eps", Doc: "ε, which is 0 or more.", Aliases: []string{"epsilon", "ε"}, Limits: NonNegative, Default: 1.0}}}
)

// Declare gives a key or a parameter the type of its values.
func Declare[T any](s Source) Of[T] { return Of[T]{s} }

package expr

import (
	"slices"
	"strings"

	"figgen/internal/formula/syntax"
)

// Type is the type of a value, or a set of types that would do.
type Type uint32

// The types. Each has a line in the table below.
const (
	Number Type = 1 << iota
	Function
	PlaneFunction
	Pair
	Map // a pair of which some part is a function
	Matrix
	MatrixFunction // a matrix of which some part is a function
	List           // of three or more reals, for norm and dot
	Comparisons
	Set
)

// Sets of types. A constant does wherever a function does.
const (
	OneVariable = Number | Function
	Real        = OneVariable | PlaneFunction
	Planar      = Pair | Map
	Square      = Matrix | MatrixFunction
	// Constant is what a parameter can hold.
	Constant = Number | Pair | Matrix
	// Definable is what a definition can be.
	Definable = ^(Matrix | List | Comparisons)

	vector = Planar | List
	linear = Real | vector | Square // what can be added and scaled
)

// description is how messages speak of a type.
type description struct {
	Type
	noun string
	// hint says what to write where the type will not do. In it @ is the value's name, and then it is only for a name.
	hint string
}

var types = []description{
	{Number, "a number", ""},
	{Function, "a function of x", ""},
	{PlaneFunction, "a function of two variables", "give y its value in [params], or evaluate the function, as in f(1, 2)"},
	{Pair, "a pair", "its parts are @1 and @2"},
	{Map, "a map", "evaluate it as @(p); its first part is dot(@, (1, 0))"},
	{Matrix, "a matrix", "its parts are @11, @12, @21 and @22"},
	{MatrixFunction, "a function whose value is a matrix", "evaluate it at a point, as in hess(f)(p)"},
	{List, "a list of more than two", "a pair has two parts"},
	{Comparisons, "a condition", "a condition belongs in the `on` of a piece, or in indicator(...)"},
	{Set, "a set", `draw it with regions = ["@"]; indicator(@), dist(@) and support(@) are functions`},
}

// String names the types, as in "a number, a pair or a matrix".
func (t Type) String() string {
	var nouns []string
	for _, d := range types {
		switch anyFunction := t&Real&^Number == Real&^Number; {
		case anyFunction && d.Type == Function:
			nouns = append(nouns, "a function")
		case anyFunction && d.Type == PlaneFunction:
		case t&Matrix != 0 && d.Type == MatrixFunction, t&Pair != 0 && d.Type == List, t&Set != 0 && d.Type == Comparisons: // too rare to list
		case t&d.Type != 0:
			nouns = append(nouns, d.noun)
		}
	}
	if last := len(nouns) - 1; last > 0 {
		return strings.Join(nouns[:last], ", ") + " or " + nouns[last]
	}
	return strings.Join(nouns, "")
}

// Mismatch returns the message and the hint for a value of this type, written as text, where another is wanted.
func (t Type) Mismatch(text string, want Type) (msg, hint string) {
	d := types[slices.IndexFunc(types, func(d description) bool { return d.Type == t })]
	switch hint = d.hint; {
	case t == PlaneFunction && want&Function != 0:
		hint = "take a slice, such as f(x, 0); a function of y alone is written as in conj(g)(y)"
	case strings.Contains(hint, "@") && !syntax.IsName(text):
		hint = ""
	}
	return text + " is " + d.noun + ", but " + want.String() + " is needed here", strings.ReplaceAll(hint, "@", text)
}

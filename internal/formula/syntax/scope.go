package syntax

import (
	"maps"
	"math"
	"slices"
	"strings"
)

// Word says how the calls of a built-in function are written.
type Word struct {
	Arguments   string // as the manual writes them
	Least, Most int    // arguments

	// Operator marks a function that makes a function, so that a parenthesis after its call composes.
	Operator bool
	// PointLast lets that parenthesis go inside the call: grad(g, p) is grad(g)(p).
	PointLast bool
	// Reduces is the count of arguments with which it turns a function into numbers, as min(g) does, or Always, or 0.
	Reduces int
	// Bound marks lower and upper, which are numbers unless they have two arguments.
	Bound bool
	// Conditions lets its arguments be comparisons.
	Conditions bool
	// Sets lets each of its arguments be a set, which may be written out as comparisons.
	Sets bool
	// Gives is the count of variables of what it makes, if that is always 2 or OfSet.
	Gives int
}

func (w *Word) form(name string) string {
	form := name + "(" + w.Arguments + ")"
	if w.PointLast {
		form += " or " + name + "(" + w.Arguments + ", p)"
	}
	return form
}

// Always is the Reduces of a word that does so with any count of arguments.
const Always = math.MaxInt

// Reduces reports whether n is a call such as min(g), which turns a function into numbers.
func (n *Node) Reduces() bool {
	return n.Word != nil && (n.Word.Reduces == len(n.Args) || n.Word.Reduces == Always)
}

// Binds reports whether n is a call whose arguments have variables of their own.
func (n *Node) Binds() bool {
	return n.Op == OpMarginal || n.Name == Prime || n.Reduces() || n.Word != nil && n.Word.Operator && !n.Args[0].IsCondition()
}

var constants = map[string]float64{"pi": math.Pi, "e": math.E, "inf": math.Inf(1)}

// Scope says which names are the user's. Such a name hides every built-in word
// that is not reserved, so that a new word never changes an old formula.
type Scope struct {
	// Words holds the built-in functions by name.
	Words map[string]*Word
	// Own reports whether a name, as CanonicalName gives it, is a parameter or a definition.
	Own func(name string) bool
}

func (s Scope) owns(name string) bool { return s.Own != nil && s.Own(name) }

// reserved is sorted, and closed for good: scenes may use any other name.
var reserved = strings.Fields(`INF Inf Infinity abs absolute atan conj cos cosh e exp fabs fmax fmin hull
	indicator inf infconv infinity infty lasrylions ln log log10 log1p log2 log_10 log_2 max maximum
	min minimum moreau pi pow power proxavg sin sinh sqrt square`)

// Reserved returns the constants and functions that no user's name can hide, sorted.
func Reserved() []string { return slices.Clone(reserved) }

func isReserved(name string) bool {
	_, found := slices.BinarySearch(reserved, name)
	return found
}

// aliases are further spellings of functions. Unlike synonyms they give way to a user's name.
var aliases = bySpelling(map[string]string{
	"asin":    `arcsin`,
	"acos":    `arccos`,
	"atan":    `arctan`,
	"sign":    `sgn`,
	"norm":    `hypot`,
	"min":     `min_x`,
	"max":     `max_x`,
	"argmin":  `argmin_x`,
	"argmax":  `argmax_x`,
	"closure": `cl`,
})

// function returns the built-in function that a name stands for here, if any.
// It leaves out lower and upper.
func (s Scope) function(name string) (string, bool) {
	builtin := name
	if alias, ok := aliases[name]; ok {
		builtin = alias
	}
	w, ok := s.Words[builtin]
	return builtin, ok && !w.Bound && (isReserved(name) || !s.owns(name))
}

// words returns every spelling of a built-in constant or function.
func (s Scope) words() []string {
	return slices.AppendSeq(slices.AppendSeq(Reserved(), maps.Keys(s.Words)), maps.Keys(aliases))
}

// IsName reports whether formulas can use name for a parameter or a definition.
func IsName(name string) bool {
	tokens, err := Scope{Own: func(string) bool { return true }}.lex(name, Span{0, len(name)})
	return err == nil && len(tokens) == 1 && tokens[0].kind == nameToken && tokens[0].text == name &&
		name != "x" && !isReserved(name) && !strings.Contains(name, ".")
}

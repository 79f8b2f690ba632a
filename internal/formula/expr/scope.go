package expr

import (
	"maps"
	"slices"
	"strings"
)

// Scope says which names are the user's. Such a name hides every built-in word
// that is not reserved, so that a new word never changes an old formula. In the
// zero Scope no name is the user's.
type Scope struct {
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
// It leaves out lower and upper, which are numbers unless they have two arguments.
func (s Scope) function(name string) (string, bool) {
	builtin := name
	if alias, ok := aliases[name]; ok {
		builtin = alias
	}
	f, ok := functions[builtin]
	return builtin, ok && f.boundAt == nil && (isReserved(name) || !s.owns(name))
}

// words returns every spelling of a built-in constant or function.
func words() []string {
	return slices.AppendSeq(slices.AppendSeq(Reserved(), maps.Keys(functions)), maps.Keys(aliases))
}

// IsName reports whether formulas can use name for a parameter or a definition.
func IsName(name string) bool {
	tokens, err := Scope{Own: func(string) bool { return true }}.lex(name, span{0, len(name)})
	return err == nil && len(tokens) == 1 && tokens[0].kind == nameToken && tokens[0].text == name &&
		name != "x" && !isReserved(name) && !strings.Contains(name, ".")
}

// Parse is Scope.Parse in the zero Scope.
func Parse(src string) (*Formula, error) { return Scope{}.Parse(src) }

// ParseCondition is Scope.ParseCondition in the zero Scope.
func ParseCondition(src string) (*Condition, error) { return Scope{}.ParseCondition(src) }

// ParseMatrix is Scope.ParseMatrix in the zero Scope.
func ParseMatrix(src string) (*Matrix, error) { return Scope{}.ParseMatrix(src) }

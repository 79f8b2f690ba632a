package scene

import (
	"fmt"
	"math"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/scene/source"
)

// shape is the type of a key's value.
type shape struct {
	kinds source.Kind
	noun  string                      // what is wanted, for a message
	check func(*reader, *source.Node) // any further test, which may rewrite the node

	limits *limits // of a number

	item    *shape // of a list
	length  int    // of a list that has only one
	isRow   bool   // of a matrix, whose reader counts its items
	most    int    // the limit on a list's length, if there is one
	counted string // what that limit counts

	keys   []key           // of a table, or the choices of a word
	index  map[string]*key // by spelling
	others *shape          // of the names that the user chooses
	short  string          // the key that a value alone is short for
	home   string          // where a table's keys belong, for a message
}

func boolean() *shape { return &shape{kinds: source.Bool, noun: "true or false, with no quotes"} }

func word(noun string) *shape { return &shape{kinds: source.String, noun: noun} }

func text() *shape {
	return &shape{kinds: source.String, noun: "text in quotes", check: (*reader).checkText}
}

func formula() *shape {
	return &shape{kinds: source.String | source.Number, noun: "a formula in quotes"}
}

// variable is a number that may depend on parameters.
func variable(l limits) *shape {
	return &shape{kinds: source.String | source.Number, noun: "a number, or a formula in quotes", limits: &l}
}

// constant is a number that is worked out as it is read.
func constant(l limits) *shape {
	s := variable(l)
	s.check = func(r *reader, n *source.Node) {
		n.Text = strings.TrimSuffix(n.Text, l.unit)
		r.foldConstant(n, l)
	}
	return s
}

// oneOf is a word from a list.
func oneOf(noun string, choices []key) *shape {
	s := word("the name of a " + noun + ", in quotes").withKeys(choices)
	s.check = func(r *reader, n *source.Node) { r.choose(n, noun, s) }
	return s
}

// named makes a key of each name, all with one shape and description.
func named(names []string, s *shape, doc string) []key {
	keys := make([]key, len(names))
	for i, name := range names {
		keys[i] = key{name: name, shape: s, doc: doc}
	}
	return keys
}

func words(names ...string) []key { return named(names, nil, "") }

// listOf is a list, for which a single item may stand.
func listOf(item *shape) *shape {
	return &shape{kinds: source.List, noun: "a list, each item " + item.noun, item: item}
}

func pair(item *shape) *shape {
	return &shape{kinds: source.List, noun: "two numbers in brackets, such as [-1, 2]", item: item, length: 2}
}

func window() *shape {
	s := pair(constant(limits{lo: -1e300, hi: 1e300, reason: "leave the key out for an automatic window"}))
	s.check = (*reader).checkWindow
	return s
}

func table(home string, keys ...key) *shape {
	return (&shape{kinds: source.Table, noun: "a table of keys and values", home: home}).withKeys(keys)
}

func (s *shape) atMost(n int, counted string) *shape {
	s.most, s.counted = n, counted
	return s
}

func (s *shape) withOthers(others *shape) *shape {
	s.others = others
	return s
}

func (s *shape) shortFor(name string) *shape {
	s.short = name
	s.noun = s.of(name).noun + ", or a table"
	return s
}

// of returns the shape of a table's entry, given its proper name.
func (s *shape) of(name string) *shape {
	if k := s.index[name]; k != nil {
		return k.shape
	}
	return s.others
}

// accepts reports whether a value of this kind may be written for the shape.
func (s *shape) accepts(kind source.Kind) bool {
	return s.kinds&kind != 0 || s.short != "" && s.of(s.short).accepts(kind) || s.isOpenList() && s.item.accepts(kind)
}

func (s *shape) isOpenList() bool {
	return s.kinds == source.List && s.length == 0
}

// find returns the key or the word that a name spells, or nil.
func (s *shape) find(name string) *key {
	if k := s.index[name]; k != nil {
		return k
	}
	return s.index[fold(name)]
}

func (s *shape) withKeys(keys []key) *shape {
	s.keys, s.index = keys, map[string]*key{}
	for i, k := range keys {
		s.index[k.name] = &keys[i]
		for _, spelling := range append([]string{k.name}, k.aliases...) {
			s.index[fold(spelling)] = &keys[i]
		}
	}
	return s
}

var spellings = strings.NewReplacer("_", "", "-", "", "–", "", " ", "", "ø", "o", "colour", "color", "grey", "gray")

// fold removes the differences between spellings of one word: letter case,
// separators, Greek letters, and British against American.
func fold(name string) string {
	return spellings.Replace(expr.CanonicalName(strings.ToLower(name)))
}

func names(keys []key) []string {
	list := make([]string, len(keys))
	for i, k := range keys {
		list[i] = k.name
	}
	return list
}

// limits is the range of a number. An end at ±MaxFloat64 only keeps it finite.
type limits struct {
	lo, hi float64
	whole  bool
	unit   string // it may follow the number
	reason string
}

var (
	anyNumber   = limits{lo: math.Inf(-1), hi: math.Inf(1)}
	finite      = limits{lo: -math.MaxFloat64, hi: math.MaxFloat64}
	nonNegative = limits{lo: 0, hi: math.MaxFloat64}
	positive    = limits{lo: math.SmallestNonzeroFloat64, hi: math.MaxFloat64}
)

func whole(lo, hi float64) limits { return limits{lo: lo, hi: hi, whole: true} }

// fault says why a value is out of range, or returns "".
func (l limits) fault(name string, v float64) string {
	var rule string
	switch {
	case l.lo <= v && v <= l.hi && (!l.whole || v == math.Round(v)):
		return ""
	case math.IsInf(v, 0):
		rule = "it must be finite"
	case v < l.lo && l.lo == positive.lo:
		rule = "it must be more than 0"
	case v < l.lo:
		rule = "it must be at least " + number(l.lo)
	case v > l.hi:
		rule = "the limit is " + grouped(l.hi)
	default:
		rule = "it must be a whole number"
	}
	return fmt.Sprintf("%s is %s, but %s", name, number(v), rule)
}

package keys

import (
	"fmt"
	"math"
	"strings"

	"figgen/internal/formula/syntax"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
	"figgen/internal/tol"
)

// Shape is the type of a key's value.
type Shape struct {
	kinds source.Kind
	noun  string                      // what is wanted, for a message
	check func(*Reader, *source.Node) // any further test, which may rewrite the node

	forms []*Shape // if it has several, each for other kinds of value

	limits *quantity.Limits // of a number

	item    *Shape // of a list
	length  int    // of a list that has only one
	isRow   bool   // of a matrix or of a point, whose reader counts its items
	isPoint bool   // a single item cannot stand for it
	most    int    // the limit on a list's length, if there is one
	counted string // what that limit counts

	keys   []key             // of a table, or the choices of a word
	index  map[string]*key   // by spelling
	advice map[string]string // for words that are no choice, and near to a wrong one
	others *Shape            // of the names that the user chooses
	short  string            // the key that a value alone is short for
	home   string            // where a table's keys belong, for a message

	itemNoun string // of a table in a list that a view declares
}

func boolean() *Shape { return &Shape{kinds: source.Bool, noun: "true or false, with no quotes"} }

func word(noun string) *Shape { return &Shape{kinds: source.String, noun: noun} }

func text() *Shape {
	return &Shape{kinds: source.String, noun: "text in quotes", check: (*Reader).checkText}
}

func formula() *Shape {
	return &Shape{kinds: source.String | source.Number, noun: "a formula in quotes"}
}

// variable is a number that may depend on parameters.
func variable(l quantity.Limits) *Shape {
	return &Shape{kinds: source.String | source.Number, noun: "a number, or a formula in quotes", limits: &l}
}

// constant is a number that is worked out as it is read.
func constant(l quantity.Limits) *Shape {
	s := variable(l)
	s.check = func(r *Reader, n *source.Node) {
		n.Text = strings.TrimSuffix(n.Text, l.Unit)
		r.Constant(n, l)
	}
	return s
}

// oneOf is a word from a list.
func oneOf(noun string, choices []key) *Shape {
	s := word("the name of a " + noun + ", in quotes").withKeys(choices)
	s.check = func(r *Reader, n *source.Node) { r.choose(n, noun, s) }
	return s
}

// named makes a key of each name, all with one shape and description.
func named(names []string, s *Shape, doc string) []key {
	keys := make([]key, len(names))
	for i, name := range names {
		keys[i] = key{name: name, shape: s, doc: doc}
	}
	return keys
}

func words(names ...string) []key { return named(names, nil, "") }

// either is a value with several forms. The first that is written as the value is applies.
func either(noun string, forms ...*Shape) *Shape { return &Shape{noun: noun, forms: forms} }

// form returns the shape that applies to a kind of value.
func (s *Shape) form(kind source.Kind) *Shape {
	for _, f := range s.forms {
		if f.kinds&kind != 0 {
			return f
		}
	}
	return s
}

// listOf is a list, for which a single item may stand.
func listOf(item *Shape) *Shape {
	return &Shape{kinds: source.List, noun: "a list, each item " + item.noun, item: item}
}

func pair(item *Shape) *Shape {
	return &Shape{kinds: source.List, noun: "two numbers in brackets, such as [-1, 2]", item: item, length: 2}
}

// coordinates is a list of numbers that its reader counts.
func coordinates(item *Shape) *Shape {
	return &Shape{kinds: source.List, noun: "a point in brackets, such as [1, 2]", item: item, isRow: true, isPoint: true}
}

func window() *Shape {
	s := pair(constant(quantity.Limits{Lo: -1e300, Hi: 1e300, Reason: "leave the key out for an automatic window"}))
	s.check = func(r *Reader, n *source.Node) { r.checkEnds(n, "window") }
	return s
}

func slider() *Shape {
	s := pair(constant(quantity.Limits{Lo: -1e300, Hi: 1e300}))
	s.check = func(r *Reader, n *source.Node) { r.checkEnds(n, "slider") }
	return s
}

func table(home string, keys ...key) *Shape {
	return (&Shape{kinds: source.Table, noun: "a table of keys and values", home: home}).withKeys(keys)
}

func (s *Shape) atMost(n int, counted string) *Shape {
	s.most, s.counted = n, counted
	return s
}

func (s *Shape) withOthers(others *Shape) *Shape {
	s.others = others
	return s
}

func (s *Shape) shortFor(name string) *Shape {
	s.short = name
	s.noun = s.Of(name).noun + ", or a table"
	return s
}

// Of returns the shape of a table's entry, given its proper name.
func (s *Shape) Of(name string) *Shape {
	if k := s.index[name]; k != nil {
		return k.shape
	}
	return s.others
}

// accepts reports whether a value of this kind may be written for the shape.
func (s *Shape) accepts(kind source.Kind) bool {
	s = s.form(kind)
	return s.kinds&kind != 0 || s.short != "" && s.Of(s.short).accepts(kind) || s.isOpenList() && s.item.accepts(kind)
}

func (s *Shape) isOpenList() bool {
	return s.kinds == source.List && s.length == 0 && !s.isPoint
}

// find returns the key or the word that a name spells, or nil.
func (s *Shape) find(name string) *key {
	if k := s.index[name]; k != nil {
		return k
	}
	return s.index[fold(name)]
}

func (s *Shape) withKeys(keys []key) *Shape {
	s.keys, s.index = keys, map[string]*key{}
	for i, k := range keys {
		s.index[k.name] = &keys[i]
		for _, spelling := range append([]string{k.name}, k.aliases...) {
			s.index[fold(spelling)] = &keys[i]
		}
	}
	return s
}

var spellings = strings.NewReplacer("_", "", "-", "", "–", "", " ", "", "ø", "o", "colour", "color", "grey", "gray", "centre", "center")

// fold removes the differences between spellings of one word: letter case,
// separators, Greek letters, and British against American.
func fold(name string) string {
	return spellings.Replace(syntax.CanonicalName(strings.ToLower(name)))
}

func names(keys []key) []string {
	list := make([]string, len(keys))
	for i, k := range keys {
		list[i] = k.name
	}
	return list
}

func (r *Reader) checkEnds(n *source.Node, noun string) {
	lo, hi := n.Items[0], n.Items[1]
	switch {
	case !lo.Is(source.Number) || !hi.Is(source.Number):
		n.Kind = source.Invalid
	case lo.Value > hi.Value:
		r.Reject(n, "a "+noun+" runs from low to high", fmt.Sprintf("write [%s, %s]", source.Brief(hi.Source()), source.Brief(lo.Source())))
	case hi.Value-lo.Value <= tol.Buildup*max(math.Abs(lo.Value), math.Abs(hi.Value), 1e-280): // its pixels would not have numbers of their own
		r.Reject(n, "the ends of this "+noun+" are too close to draw anything between them", "")
	}
}

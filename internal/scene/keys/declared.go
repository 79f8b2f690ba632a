package keys

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

// The limits on the items of a view.
const (
	maxItems = 10_000 // in one list
	// MaxMembers is the most items that one table with `for` may stand for.
	MaxMembers = 1000
)

// declared returns the entry of the table for a key that a view declares.
func declared(d *quantity.Key) key {
	k := key{name: d.Name, aliases: d.Aliases, doc: d.Doc, example: d.Example, shape: shapeOf(d)}
	if _, isLength := d.Default.(*quantity.Key); !isLength {
		k.fallback = d.Default
	}
	return k
}

func allDeclared(all []*quantity.Key) (keys []key) {
	for _, d := range all {
		keys = merged(keys, d)
	}
	return keys
}

// merged adds a key that only some kinds take, and which they require or fill in
// for themselves. Each holds it to its own limits, if they differ.
func merged(keys []key, d *quantity.Key) []key {
	k := declared(d)
	k.example, k.fallback = "", nil
	i := slices.Index(names(keys), d.Name)
	if i < 0 {
		return append(keys, k)
	}
	if !strings.Contains(keys[i].doc, d.Doc) {
		loose := *d
		loose.Limits = quantity.AnyNumber
		keys[i].doc, keys[i].shape = keys[i].doc+" "+d.Doc, shapeOf(&loose)
	}
	return keys
}

func shapeOf(d *quantity.Key) *Shape {
	number := variable(d.Limits)
	switch d.Type {
	case quantity.Numbers:
		return listOf(number)
	case quantity.Along:
		end := variable(quantity.Finite)
		return table("in along").withOthers(either("two ends in brackets, or a table with from and to", pair(end), table("in the range of along",
			key{name: "from", shape: end, doc: "The first value.", example: "from = 0"},
			key{name: "to", shape: end, doc: "The last value.", example: "to = 1"},
			key{name: "scale", shape: oneOf("scale", words("linear", "log")), doc: "The spacing of the first samples.", fallback: "linear"})))
	case quantity.Position, quantity.Path:
		return either("a point in brackets, such as [1, 2]", coordinates(number), number)
	case quantity.Positions:
		return listOf(either("a point in brackets, such as [1, 2]", coordinates(number), number)).atMost(maxItems, "points in a list")
	case quantity.Function, quantity.Map, quantity.Measured:
		return formula()
	case quantity.Functions:
		return listOf(formula())
	case quantity.Range:
		return either(`a condition in quotes, such as "0 <= x <= 1"`, word(""), pair(variable(quantity.AnyNumber)))
	case quantity.Set:
		return listOf(word(`a set in quotes, such as "x^2 + y^2 <= 1" or "C"`))
	case quantity.Assignments:
		return listOf(formula()).atMost(d.Most, "assignments in a step")
	case quantity.Bindings:
		return table("in " + d.Name).withOthers(anyConstant())
	case quantity.Phrase:
		return word("a formula in quotes")
	case quantity.Phrases:
		return listOf(word("a name in quotes")).atMost(d.Most, "names in "+d.Name)
	case quantity.Bool:
		return boolean()
	case quantity.Choice:
		return oneOf(cmp.Or(d.Noun, d.Name), words(d.Words...))
	case quantity.Name:
		return word("a name in quotes")
	case quantity.Text:
		return text()
	case quantity.Colors:
		return listOf(word(`a colour in quotes, such as "lines" or "#1f77b4"`))
	case quantity.Items:
		return listOf(itemShape(d)).atMost(cmp.Or(d.Most, maxItems), "items in "+d.Name)
	}
	if d.Sizes[1] > 1 {
		return numberOrPair(number)
	}
	return number
}

func numberOrPair(number *Shape) *Shape { return either(number.noun, number, coordinates(number)) }

// anyConstant is a number, a pair or a matrix. Its reader counts the rows.
func anyConstant() *Shape {
	number := variable(quantity.AnyNumber)
	return either(number.noun, number, coordinates(numberOrPair(number)))
}

func constantOrPair(l quantity.Limits) *Shape {
	s := either("a number, or a formula in quotes", constant(l), pair(constant(l)))
	s.limits = &l
	return s
}

func itemShape(d *quantity.Key) *Shape {
	var keys []key
	for _, k := range d.Keys {
		keys = append(keys, declared(k))
	}
	if d.Repeats {
		keys = append(keys,
			key{name: "for", shape: familyShape(), doc: "Draws the item for each value of some names: { a = [-2, 0, 2] }."},
			key{name: "when", shape: word(`a comparison in quotes, such as "t >= 1"`), doc: "Draws the item only in the frames where this holds."})
	}
	if d.Variants != nil {
		var kinds []key
		for _, v := range d.Variants {
			kinds = append(kinds, key{name: v.Name, doc: v.Doc})
			for _, own := range quantity.Among[*quantity.Key](v.Rule) {
				if !slices.Contains(d.Keys, own) {
					keys = merged(keys, own)
				}
			}
		}
		kind := oneOf(d.Noun, kinds)
		kind.advice = d.Advice
		keys = append(keys,
			key{name: "kind", shape: kind, doc: "Which " + d.Noun + " it is."},
			key{name: "name", shape: word("a name in quotes"), doc: "The name under which formulas find its fields."})
	}
	item := table("in "+phrase.A(d.Noun), keys...)
	if d.Variants != nil {
		item.check = func(r *Reader, n *source.Node) { r.implyKind(n, d.Variants) }
	}
	if item.itemNoun = d.Noun; d.Short != "" {
		item.shortFor(d.Short)
	}
	return item
}

// implyKind gives an item with no kind the one that its keys imply, or reports that it is missing.
func (r *Reader) implyKind(n *source.Node, variants []quantity.Variant) {
	if n.Get("kind") != nil {
		return
	}
	hint := fmt.Sprintf("for example, write kind = %q", variants[0].Name)
	for _, v := range variants {
		if n.Get(v.ImpliedBy) != nil {
			r.imply(n, key{name: "kind", fallback: v.Name})
			return
		} else if v.ImpliedBy != "" {
			hint += ", or give your own step in " + v.ImpliedBy
		}
	}
	if !r.Partial[n] {
		r.Report.Fail(n.Place, "kind is missing", hint)
	}
	n.Put("kind", &source.Node{Place: n.Place})
}

func familyShape() *Shape {
	value := anyConstant()
	steps := table("in the steps of a family",
		key{name: "from", shape: value, doc: "The first value.", example: "from = -2"},
		key{name: "to", shape: value, doc: "The last value.", example: "to = 2"},
		key{name: "count", shape: constant(quantity.Whole(1, MaxMembers)), doc: "The number of values.", example: "count = 9"},
		key{name: "scale", shape: oneOf("scale", words("linear", "log")), doc: "The spacing of the values.", fallback: "linear"},
	)
	values := listOf(value).atMost(MaxMembers, "members in a family")
	return table("in for").withOthers(either("a list of values, or a table with from, to and count", values, steps))
}

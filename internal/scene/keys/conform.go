package keys

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"figgen/internal/formula/phrase"
	"figgen/internal/formula/spell"
	"figgen/internal/scene/source"
)

// severalNumbers matches a vector or a range of MATLAB or NumPy, which may also read as one formula: "[1 -2]".
var severalNumbers = regexp.MustCompile(`^\s*\[|\d\s+[-+−]?\.?\d|\d\s*:|linspace|arange`)

const listHint = "write [-1, 0.5, 2]; for even steps, a sweep takes from, to and frames"

// PointHint is for a decimal comma.
const PointHint = "a decimal takes a point, not a comma: 0.5"

// Conform rewrites a value into the one form of its shape: keys and words by
// their proper names, short forms written out, constants worked out, defaults
// added. What does not fit is reported and becomes Invalid.
func (r *Reader) Conform(n *source.Node, s *Shape) {
	s = s.form(n.Kind)
	if n.Is(source.List) && s.kinds == source.Table && len(n.Items) == 1 && n.Items[0].Is(source.Table) {
		n.Items[0].Name = n.Name // [[function]] for [function]
		*n = *n.Items[0]
	}
	switch {
	case n.Kind == source.Invalid:
		r.Skip(n)
	case !s.accepts(n.Kind):
		hint := ""
		if s.kinds == source.String && s.keys != nil {
			hint = "choose from " + strings.Join(names(s.keys), ", ")
		}
		r.Reject(n, fmt.Sprintf("%s must be %s", source.Brief(n.Name), s.noun), hint)
	case n.Is(source.Number) && math.IsNaN(n.Value):
		r.Reject(n, "nan is not a number", "")
	case n.Is(source.String) && s.isOpenList() && s.item.limits != nil && severalNumbers.MatchString(n.Text):
		r.Reject(n, "a list of numbers needs brackets and commas, and no quotes round it", listHint)
	case s.kinds == source.Table:
		if !n.Is(source.Table) {
			n.Put(s.short, enclose(n, source.Table))
		}
		r.conformTable(n, s)
	case n.Is(source.List) || s.isOpenList():
		if !n.Is(source.List) {
			item := enclose(n, source.List)
			n.Items = []*source.Node{item}
		}
		r.conformList(n, s)
	}
	if n.Kind != source.Invalid && s.check != nil {
		s.check(r, n)
	}
}

// enclose turns n into an empty container, and returns the value that it was.
func enclose(n *source.Node, kind source.Kind) *source.Node {
	inner := *n
	*n = source.Node{Place: n.Place, Kind: kind, Name: n.Name, Key: n.Key}
	return &inner
}

func (r *Reader) conformList(n *source.Node, s *Shape) {
	if s.length > 0 && len(n.Items) != s.length {
		hint := ""
		if len(n.Items) > s.length {
			hint = PointHint
		}
		r.Reject(n, fmt.Sprintf("%s must be %s", n.Name, s.noun), hint)
		return
	}
	if len(n.Items) == 2 && n.Items[0].Is(source.List) && n.Items[1].Is(source.List) && (s.isPoint || s.length > 0) && !s.item.accepts(source.List) {
		r.Reject(n, n.Name+" cannot be a matrix", "")
		return
	}
	if s.most > 0 && len(n.Items) > s.most {
		r.RejectAt(n, n.Items[s.most].Place, fmt.Sprintf("the scene has %s %s, but the limit is %s",
			phrase.Grouped(float64(len(n.Items))), s.counted, phrase.Grouped(float64(s.most))), "")
		return
	}
	if s.item.limits != nil && !s.isRow {
		r.warnOfDecimalComma(n)
	}
	for _, item := range n.Items {
		item.Name = "an item of " + strings.TrimPrefix(n.Name, "an item of ")
		r.Conform(item, s.item)
	}
}

// warnOfDecimalComma tells of a list such as [0,5, 1,5], which TOML reads as four numbers.
func (r *Reader) warnOfDecimalComma(list *source.Node) {
	if start, end, ok := spell.DecimalComma(list.Source()); ok && len(list.Items) > 2 {
		at := source.Place{File: list.File, Start: list.Start + start, End: list.Start + end}
		r.Report.Warn(at, at.Source()+" is read as two numbers", "for a decimal write "+strings.Replace(at.Source(), ",", ".", 1))
	}
}

func (r *Reader) conformTable(n *source.Node, s *Shape) {
	complete := true
	absent := slices.DeleteFunc(names(s.keys), func(name string) bool { return n.Get(name) != nil })
	entries := n.Clear()
	if i := slices.IndexFunc(entries, func(e *source.Node) bool { return s == Scene && fold(e.Name) == "defaults" }); i >= 0 {
		r.defaults, entries = entries[i], slices.Concat(entries[i:i+1], entries[:i], entries[i+1:]) // the views need them
	}
	for _, entry := range entries {
		name, known := r.properName(entry, s, absent)
		first := n.Get(name)
		switch {
		case name == "", first != nil && !known:
			r.Skip(entry)
			complete = false
		case first != nil:
			r.Skip(entry)
			r.Report.Fail(entry.Key, source.Brief(name)+" is given twice", sameAs(first))
		default:
			n.Put(name, entry)
			r.Conform(entry, s.Of(name))
		}
	}
	for _, k := range s.keys {
		switch {
		case n.Get(k.name) != nil:
		case k.inherited && r.defaults.Get(k.name) != nil:
			n.Put(k.name, new(*r.defaults.Get(k.name)))
		case k.example != "":
			if complete {
				r.Report.Fail(n.Place, k.name+" is missing", "for example, write "+k.example)
			}
			n.Put(k.name, &source.Node{Place: n.Place})
		case k.fallback != nil:
			r.imply(n, k)
		}
	}
	r.Partial[n] = !complete
}

func sameAs(first *source.Node) string {
	if first.File.IsFlag {
		return "it is also in " + source.Brief(first.File.Text)
	}
	return fmt.Sprintf("line %d has it as %s", first.Key.Line(), source.Brief(first.Key.Source()))
}

// imply gives a table the default of a key.
func (r *Reader) imply(table *source.Node, k key) {
	n := &source.Node{Place: table.Place, Key: table.Place, Implied: true}
	switch v := k.fallback.(type) {
	case float64:
		n.Kind, n.Value = source.Number, v
	case string:
		n.Kind, n.Text = source.String, v
	case bool:
		n.Kind, n.True = source.Bool, v
	case source.Kind:
		n.Kind = v
		r.conformTable(n, k.shape)
	}
	table.Put(k.name, n)
}

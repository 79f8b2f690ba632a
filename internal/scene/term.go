package scene

import (
	"errors"
	"fmt"
	"regexp"

	"figgen/internal/draw/view"
	"figgen/internal/formula/expr"
	"figgen/internal/scene/source"
)

// term is a number, a list of numbers or a function as the file gives it: a
// way to compute a value from the names that it uses.
type term struct {
	name    string // "" when formulas cannot refer to it
	node    *source.Node
	key     source.Place // where the name is typed
	uses    []use
	slots   map[string]int // from a name to its index in uses
	compute func(*env) *value
	broken  bool // a fault has been reported, and it has no value

	swept      bool
	isFunction bool
	tolerance  float64
	f          *term // what the name f means in it, when that is not the scene's function

	cells []*cell // its distinct bindings
}

// use is the first mention of a name in a term.
type use struct {
	expr.Name
	node *source.Node
}

func (u use) place() source.Place { return u.node.Within(u.Start, u.End) }

// value is what a term computes. A nil *value stands for a fault that has been reported.
type value struct {
	numbers []float64
	bound   string // "lower" or "upper", in place of a number

	function expr.Value
	parts    parts // nil for a single formula
	drawn    *view.Function
}

// mention records the names that a part of the term uses.
func (t *term) mention(n *source.Node, names []expr.Name) {
	for _, name := range names {
		if _, seen := t.slots[name.Text]; seen {
			continue
		}
		if t.slots == nil {
			t.slots = map[string]int{}
		}
		t.slots[name.Text] = len(t.uses)
		t.uses = append(t.uses, use{name, n})
	}
}

// parsed is a formula, a condition or a matrix.
type parsed interface {
	Names() []expr.Name
	Tokens() int
}

// parse reads a part of a term with one of the parsers of expr. After a fault the term is broken.
func parse[T parsed](r *reader, t *term, n *source.Node, parser func(string) (T, error)) T {
	var none T
	if !n.Is(source.String|source.Number) || r.report.Full() || r.tokens > expr.MaxTokens {
		t.broken = true
		return none
	}
	p, err := parser(spelling(n))
	if err == nil {
		if r.tokens += p.Tokens(); r.tokens > expr.MaxTokens {
			err = fmt.Errorf("the formulas together are too long: the limit is %s numbers, names and signs", grouped(expr.MaxTokens))
		}
	}
	if err != nil {
		at, msg, hint := explain(n, err)
		r.rejectAt(n, at, msg, hint)
		t.broken = true
		return none
	}
	t.mention(n, p.Names())
	return p
}

// spelling returns a number or a string as a formula.
func spelling(n *source.Node) string {
	if n.Kind == source.Number {
		return exact(n.Value)
	}
	return n.Text
}

// explain places an error from the formula at n.
func explain(n *source.Node, err error) (at source.Place, msg, hint string) {
	var e *expr.Error
	if !errors.As(err, &e) {
		return n.Place, err.Error(), ""
	}
	return n.Within(e.Start, e.End), e.Msg, e.Hint
}

// quantity is one number of a term.
type quantity struct {
	node    *source.Node
	formula *expr.Formula // nil for a plain number
}

var decimalComma = regexp.MustCompile(`^\s*([-+−]?\d+),(\d+)\s*$`)

func (r *reader) quantity(t *term, n *source.Node) quantity {
	if n.Is(source.Number) {
		return quantity{node: n}
	}
	if m := decimalComma.FindStringSubmatch(textOf(n)); m != nil {
		r.reject(n, "a decimal needs a point, not a comma", source.Brief(fmt.Sprintf("write %s.%s", m[1], m[2])))
	}
	return quantity{n, parse(r, t, n, expr.Parse)}
}

// numbers returns the term for some numbers within limits, given at n.
func (r *reader) numbers(n *source.Node, l limits, parts ...*source.Node) *term {
	t := &term{node: n, broken: n.Kind == source.Invalid}
	quantities := make([]quantity, len(parts))
	for i, part := range parts {
		quantities[i] = r.quantity(t, part)
	}
	t.compute = func(e *env) *value {
		numbers, ok := e.numbers(quantities, l)
		if !ok {
			return nil
		}
		return &value{numbers: numbers}
	}
	return t
}

// foldConstant works out a number that cannot use parameters, and makes n a Number.
func (r *reader) foldConstant(n *source.Node, l limits) {
	t := r.numbers(n, l, n)
	switch {
	case t.broken:
		n.Kind = source.Invalid
	case len(t.uses) > 0:
		r.rejectAt(n, t.uses[0].place(), fmt.Sprintf("%s is the same in every frame, so it cannot use the name %s", n.Name, source.Brief(t.uses[0].Text)),
			`write a number, or a formula of numbers such as "sqrt(2)"`)
	default:
		if v := t.compute(&env{evaluation: &evaluation{report: r.report}, cell: &cell{term: t}}); v != nil {
			n.Kind, n.Value = source.Number, v.numbers[0]
		} else {
			n.Kind = source.Invalid
		}
	}
}

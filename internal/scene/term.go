package scene

import (
	"figgen/internal/formula/expr"
	"figgen/internal/formula/syntax"
	"figgen/internal/quantity"
	"figgen/internal/scene/convexity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// term is a way to compute a value: from the names that its formulas use, from
// the quantities that it needs, and from other terms.
type term struct {
	name string // "" when formulas cannot refer to it
	node *source.Node
	key  source.Place // where the name is typed
	site *site

	uses  []use
	slots map[string]int // from a name to its index in uses
	needs []quantity.Source
	parts []*term
	// inner terms are bound with further names, and computed only on demand.
	inner   []*term
	locals  map[string]*term
	compute func(*env) *value
	broken  bool // a fault has been reported, and it has no value

	varies     variation // by itself, and not through what it uses
	optional   bool      // it may be left out of a frame: it is part of a mark
	demands    bool      // of the site's function, what its needs do
	isFunction bool
	types      expr.Type // that a function may have, which for a definition include maps
	tolerance  float64
	formulas   []*expr.Formula // of a function, to count its variables
	operands   []operand       // of a number, a point or a matrix
	variables  int             // the least that it has
	rule       *quantity.Rule  // if it computes one. The terms of a rule share their cells
}

// variation is a set of ways in which a value can change.
type variation uint8

const (
	byFrame  variation = 1 << iota // with the swept parameter
	byMember                       // with the names of a family
	byTrace                        // with the name that traces a curve
	byStep                         // with the k of a sequence
)

// use is the first mention of a name in a term.
type use struct {
	syntax.Name
	node     *source.Node
	assigned bool // by a method, so it is no use of the parameter of that name
}

func (u use) place() source.Place { return u.node.Within(u.Start, u.End) }

// value is what a term computes. A nil *value stands for a fault that has been reported.
type value struct {
	data any // as package quantity describes it; for a function, its *quantity.Func once prepared

	definition expr.Value // of a term that isFunction
	parts      convexity.Parts
	rows       []quantity.Point
}

var missing = &value{data: quantity.Missing{}}

func (v *value) isMissing() bool {
	_, is := v.data.(quantity.Missing)
	return is
}

// parse reads a part of a term with one of the parsers of expr. After a fault the term is broken.
func parse[T keys.Parsed](r *reader, t *term, n *source.Node, parser func(string) (T, error)) T {
	parsed, ok := keys.Parse(r.Reader, n, parser)
	if !ok {
		t.broken = true
		return parsed
	}
	for _, name := range parsed.Names() {
		if _, seen := t.slots[name.Text]; seen {
			continue
		}
		if t.slots == nil {
			t.slots = map[string]int{}
		}
		t.slots[name.Text] = len(t.uses)
		t.uses = append(t.uses, use{Name: name, node: n})
	}
	return parsed
}

// operand is one number of a term.
type operand struct {
	node    *source.Node
	formula *expr.Formula // nil for a plain number
}

func (r *reader) operands(t *term, nodes ...*source.Node) []operand {
	operands := make([]operand, len(nodes))
	for i, n := range nodes {
		if operands[i].node = n; !n.Is(source.Number) {
			r.RefuseComma(n)
			operands[i].formula = parse(r, t, n, r.language.Parse)
		}
	}
	return operands
}

// numbers computes some operands, which must be within limits.
func (e *env) numbers(operands []operand, l quantity.Limits) ([]float64, bool) {
	numbers, ok := make([]float64, len(operands)), true
	for i, o := range operands {
		if one := e.operand(o, expr.Number, l); one != nil {
			numbers[i] = one[0]
		} else {
			ok = false
		}
	}
	return numbers, ok
}

// operand computes the numbers of a constant that has one of some types. It returns nil after a fault.
func (e *env) operand(o operand, want expr.Type, l quantity.Limits) []float64 {
	numbers := []float64{o.node.Value}
	if o.formula != nil {
		v, warnings, err := o.formula.Eval(e, want)
		if err != nil {
			e.failNumber(o.node, err)
			return nil
		}
		e.warnOf(o.node, warnings)
		numbers = v.Numbers()
	}
	for _, v := range numbers {
		if fault := l.Fault(o.node.Name, v); fault != "" {
			e.Fail(o.node.Place, fault, l.Reason)
			return nil
		}
	}
	return numbers
}

func (t *term) isSwept() bool { return t.varies == byFrame }

func (r *reader) newTerm(n *source.Node, at *site) *term {
	t := &term{node: n, site: at, broken: n.Kind == source.Invalid, optional: at.optional}
	r.terms = append(r.terms, t)
	return t
}

func constant(data any) func(*env) *value {
	return func(*env) *value { return &value{data: data} }
}

// list is the value of a term that only gathers others.
func (e *env) list() *value {
	all := make([]any, len(e.cell.inputs))
	for i, c := range e.cell.inputs {
		all[i] = e.value(c).data
	}
	return &value{data: all}
}

// gather computes the list of a term's parts. It is missing if one of them is.
func gather[T any](convert func(i int, data any) T) func(*env) *value {
	return func(e *env) *value {
		all := make([]T, len(e.cell.inputs))
		for i, c := range e.cell.inputs {
			switch data := e.value(c).data; data.(type) {
			case nil: // a function that could not be prepared
				return nil
			case quantity.Missing:
				return missing
			default:
				all[i] = convert(i, data)
			}
		}
		return &value{data: all}
	}
}

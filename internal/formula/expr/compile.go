package expr

import (
	"errors"
	"slices"
	"strings"

	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
	"figgen/pkg/plq"
)

// compiler evaluates one formula for one set of values of its names.
type compiler struct {
	*syntax.Formula
	fixed     fixedParts
	env       Env
	budget    *function.Budget
	variables int // of the function that is being read, if that is 2
	binders   int // how many of min_u and its relatives are round that place

	stack []Value // the operands of the steps that are under way
	room  [4]Value

	roots    []root
	warnings []syntax.Error
	misread  *syntax.Error // a product such as f*(s), which is why a number may depend on x
}

func newCompiler(f *syntax.Formula, env Env) *compiler {
	c := &compiler{Formula: f, env: env, warnings: slices.Clip(f.Doubts)}
	if c.stack = c.room[:0]; env == nil {
		c.env = Names(nil)
	}
	if shared, ok := env.(interface{ Budget() *function.Budget }); ok {
		c.budget = shared.Budget()
	} else {
		c.budget = &function.Budget{}
	}
	return c
}

// operators holds the rows of the nodes that are not calls.
var operators = [...]*builtin{
	syntax.OpSum: builtins["+"], syntax.OpNegate: builtins["-"], syntax.OpProduct: builtins["*"], syntax.OpQuotient: builtins["/"],
	syntax.OpPower: builtins["^"], syntax.OpBracket: builtins[","], syntax.OpCompose: builtins["()"],
}

// typed returns the value of n, which must have one of some types.
func (c *compiler) typed(n *syntax.Node, want Type) (Value, error) {
	v, err := c.value(n)
	switch {
	case err != nil:
		return Value{}, err
	case v.Is(want):
		return v, nil
	case v.Is(Comparisons) && want&Set != 0:
		if v, err = ofSet(v.asSet()); err != nil {
			return Value{}, c.explain(n, err)
		}
		return v, nil
	case v.Is(Set) && want&^Constant == 0:
		return Value{}, c.mismatch(n.Span, v, want, "a set belongs in [define], or in the regions of a view")
	case v.Is(Set) && n.Op != syntax.OpName:
		return Value{}, c.mismatch(n.Span, v, want, "a set is drawn by the regions of a view, and indicator(...) makes a function of it")
	case v.Is(Function) && c.misread != nil:
		return Value{}, c.misread
	case v.Is(Map) && !v.defined && want&^Constant == 0:
		return Value{}, c.mismatch(n.Span, v, want, "take it at a point, as in grad(f, p), or name it in [define]")
	case v.Is(Function) && want&^Constant == 0:
		return Value{}, c.mismatch(n.Span, v, want, "a function belongs in [function] or [define]")
	case v.Is(Matrix) && want == Definable:
		return Value{}, c.mismatch(n.Span, v, Real|Map, "a matrix belongs in [params]")
	}
	return Value{}, c.mismatch(n.Span, v, want, "")
}

// build is value, for a part that is not kept.
func (c *compiler) build(n *syntax.Node) (Value, error) {
	switch n.Op {
	case syntax.OpNumber:
		return FromNumber(n.Value), nil
	case syntax.OpVariable:
		return realOf(function.Variable(int(n.Index), c.variables)), nil
	case syntax.OpBound:
		return realOf(function.Variable(int(n.Index), 2)), nil
	case syntax.OpMarginal:
		return c.marginal(n)
	case syntax.OpName:
		if v, ok := c.env.Lookup(n.Name); ok {
			return v, nil
		}
		return Value{}, Unknown(syntax.Name{Text: n.Name, Start: n.Start, End: n.End}, nil)
	case syntax.OpApply, syntax.OpCompose:
		return c.compose(n)
	case syntax.OpCall:
		return c.call(n, nil)
	case syntax.OpCompare, syntax.OpIn, syntax.OpAnd, syntax.OpOr:
		return c.comparisons(n)
	case syntax.OpBracket:
		if len(n.Args) == 1 {
			return c.value(n.Args[0])
		} else if n.IsCondition() {
			return c.comparisons(n)
		}
	case syntax.OpPower:
		if c.warnOfStars(n); c.isProduct(n.Args[0]) { // a(x − 1)² is a·(x − 1)²
			bracket := n.Args[0].Args[1]
			power := &syntax.Node{Span: syntax.Span{Start: bracket.Start, End: n.End}, Op: syntax.OpPower, Args: []*syntax.Node{bracket, n.Args[1]}}
			return c.product(n, n.Args[0], power)
		}
	case syntax.OpProduct:
		c.warnOfStars(n)
		fallthrough
	case syntax.OpSum:
		return c.fold(n, operators[n.Op])
	}
	return c.apply(n, operators[n.Op])
}

// parameter returns the value of n, if that is a name which is not a definition.
func (c *compiler) parameter(n *syntax.Node) (Value, bool) {
	if n.Op != syntax.OpName {
		return Value{}, false
	}
	v, ok := c.env.Lookup(n.Name)
	return v, ok && !v.defined && v.Is(Constant|Function|Map)
}

// variablesOf returns the number of variables of the value that has a name.
func (c *compiler) variablesOf(name string) int {
	v, _ := c.env.Lookup(name)
	return v.variables()
}

// isProduct reports whether n is a(…) for a parameter a.
func (c *compiler) isProduct(n *syntax.Node) bool {
	if n.Op != syntax.OpApply {
		return false
	}
	_, ok := c.parameter(n.Args[0])
	return ok
}

// product returns the value of whole: the parameter of an OpApply times factor.
func (c *compiler) product(whole, applied, factor *syntax.Node) (Value, error) {
	if applied.Loose != nil {
		return Value{}, applied.Loose.TwoReadings(c.Source, factor.Span)
	}
	if v, _ := c.parameter(applied.Args[0]); v.Is(Pair) { // p(2) is more likely meant as a part than as 2p
		return Value{}, c.mismatch(applied.Args[0].Span, v, Real|Map|Matrix, "")
	}
	c.warnOfBound(applied)
	return c.value(&syntax.Node{Span: whole.Span, Op: syntax.OpProduct, Args: []*syntax.Node{applied.Args[0], factor}})
}

// compose returns the value of something with a bracket after it.
func (c *compiler) compose(n *syntax.Node) (Value, error) {
	switch {
	case c.isProduct(n):
		return c.product(n, n, n.Args[1])
	case n.Op == syntax.OpCompose && n.Args[0].Op != syntax.OpMarginal:
		return c.call(n.Args[0], n)
	}
	return c.apply(n, operators[syntax.OpCompose])
}

// call returns the value of a call n, or of the composition that it begins if that is not nil.
func (c *compiler) call(n, composition *syntax.Node) (Value, error) {
	row := builtins[n.Name]
	if n.IsOverSet(c.variablesOf) {
		return c.over(n, row)
	} else if row.folds && !n.Reduces() {
		return c.fold(n, row)
	}
	if n.Name == syntax.Prime {
		if v, ok := c.parameter(n.Args[0]); ok && v.Is(Number) {
			return Value{}, n.Errorf("%s is a number, so it has no derivative", n.Args[0].Quote(c.Source)).WithHint("a name cannot hold a prime")
		}
	}
	base, outside := len(c.stack), c.variables
	defer c.pop(base)
	if row.Gives > 0 {
		c.variables = 2
	} else if n.Binds() {
		if c.variables = 1; row.takesPlane() {
			c.variables = n.Args[0].Written(c.variablesOf)
		}
		if v, ok, err := c.concave(n); ok {
			c.variables = outside
			return v, err
		}
	}
	err := c.push(n.Args)
	if c.variables = outside; err != nil {
		return Value{}, err
	} else if composition == nil {
		c.warnOfGraph(n, c.stack[base:])
		return c.step(n, row, row.forms, c.stack[base:], n.Args)
	}

	if err := c.push(composition.Args[1:]); err != nil {
		return Value{}, err
	}
	args, point := c.stack[base:len(c.stack)-1], c.stack[len(c.stack)-1]
	if match(row.at, c.stack[base:]) != nil {
		return c.step(n, row, row.at, c.stack[base:], nil)
	}
	outer, err := c.step(n, row, row.forms, args, n.Args)
	if err != nil {
		return Value{}, err
	}
	if row = operators[syntax.OpCompose]; outer.Is(Matrix) { // A' (x, y)
		row = operators[syntax.OpProduct]
	}
	c.stack = append(c.stack[:base], outer, point)
	return c.step(composition, row, row.forms, c.stack[base:], composition.Args)
}

// over returns the value of a search over a set.
func (c *compiler) over(n *syntax.Node, row *builtin) (Value, error) {
	base, outside := len(c.stack), c.variables
	defer c.pop(base)
	c.variables = 1
	for _, arg := range n.Args {
		c.variables = max(c.variables, arg.Written(c.variablesOf))
	}
	err := c.push(n.Args)
	if c.variables = outside; err != nil {
		return Value{}, err
	}
	return c.step(n, row, row.over, c.stack[base:], n.Args)
}

// push puts the values of some nodes on the stack.
func (c *compiler) push(nodes []*syntax.Node) error {
	for _, n := range nodes {
		v, err := c.value(n)
		if err != nil {
			return err
		}
		c.stack = append(c.stack, v)
	}
	return nil
}

func (c *compiler) pop(base int) { c.stack = c.stack[:base] }

// apply applies a row to the values of n's arguments.
func (c *compiler) apply(n *syntax.Node, row *builtin) (Value, error) {
	base := len(c.stack)
	defer c.pop(base)
	if err := c.push(n.Args); err != nil {
		return Value{}, err
	}
	c.note(n, c.stack[base:])
	return c.step(n, row, row.forms, c.stack[base:], n.Args)
}

// fold applies a row to the values of n's arguments, two at a time.
func (c *compiler) fold(n *syntax.Node, row *builtin) (Value, error) {
	return balanced(0, len(n.Args),
		func(i int) (Value, error) { return c.value(n.Args[i]) },
		func(from, middle, to int, left, right Value) (Value, error) {
			base := len(c.stack)
			defer c.pop(base)
			c.stack = append(c.stack, left, right)
			if do := match(row.forms, c.stack[base:]); do != nil {
				return c.do(n, row, do, c.stack[base:])
			}
			return c.step(n, row, row.forms, c.stack[base:], []*syntax.Node{spanning(n.Args[from:middle]), spanning(n.Args[middle:to])})
		})
}

// spanning returns a node that stands where some terms or factors do.
func spanning(nodes []*syntax.Node) *syntax.Node {
	if len(nodes) == 1 {
		return nodes[0]
	}
	return &syntax.Node{Span: syntax.Span{Start: nodes[0].Start, End: nodes[len(nodes)-1].End}}
}

// step does the work of n on operands that are written at places. It is where all types are checked.
func (c *compiler) step(n *syntax.Node, row *builtin, forms []signature, args []Value, places []*syntax.Node) (Value, error) {
	if do := match(forms, args); do != nil {
		return c.do(n, row, do, args)
	}
	i, want := blame(forms, args)
	at := places[i]
	for at.Op == syntax.OpNegate || at.Op == syntax.OpBracket && len(at.Args) == 1 { // these keep the type
		at = at.Args[0]
	}
	return Value{}, c.mismatch(at.Span, args[i], want, row.hints.of(args[i].typ))
}

// do carries out an operation within the budget, and places its error at n.
func (c *compiler) do(n *syntax.Node, row *builtin, do operation, args []Value) (v Value, err error) {
	work, task := c.workOf(n, row, args)
	switch err = c.budget.Spend(work); {
	case err != nil:
	case task == function.Task{}:
		v, err = do(args)
	default:
		v, err = remembered(task, do, slices.Clone(args))
	}
	if err == nil && v.work > 0 {
		err, v.work = c.budget.Searched(args[0].Function(), task, v.work), 0
	}
	if err != nil {
		return Value{}, c.explain(n, err)
	}
	if v.doubt > 0 {
		c.warnOfDoubt(n, v.doubt)
		v.doubt = 0
	}
	return v, nil
}

// mismatch is the error for a value of the wrong type. A hint that is not empty replaces that of the type.
func (c *compiler) mismatch(at syntax.Span, v Value, want Type, hint string) *syntax.Error {
	msg, ownHint := v.typ.Mismatch(at.Quote(c.Source), want)
	if v.Is(Function) && len(c.Arguments) == 1 {
		msg = strings.Replace(msg, "is a function of x", "is a function of "+c.Arguments[0], 1)
	}
	if hint == "" {
		hint = ownHint
	}
	err := at.Errorf("%s", msg).WithHint("%s", hint)
	if v.Is(vector) && want&Set == 0 && c.Source[at.Start] != '[' { // square brackets are meant as a list
		return syntax.WithDecimalHint(err, c.Source, at)
	}
	return err
}

// explain turns the failure of an operation into an error about n.
func (c *compiler) explain(n *syntax.Node, err error) *syntax.Error {
	f := function.FaultOf(err)
	switch {
	case !errors.Is(err, plq.ErrMinusInfinity):
	case n.Op == syntax.OpProduct || n.Op == syntax.OpQuotient:
		f.Hint = function.DomainHint + ", or keep a factor g from turning +∞ into −∞ by writing max(g, 0)"
	case n.Op == syntax.OpNegate && n == c.Root:
		f.Hint = "for a concave function that is −∞ off its domain, define its negative g and write -g"
	case n.Word != nil && n.Word.Operator:
		f.Hint = "the infimum that defines it is not bounded below"
	}
	explained := n.Errorf("%s %s", n.Quote(c.Source), f.Predicate).WithHint("%s", f.Hint)
	explained.Undefined, explained.Infinite = f.Undefined, f.Infinite
	return explained
}

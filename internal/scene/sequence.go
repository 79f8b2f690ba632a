package scene

// Some formulas are computed while a rule runs, once for each step of a method. Their own
// names, such as k and xk, are locals that vary byStep, and a stepping gives them their values.

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// stepName gives a term a local, under some spellings.
func (t *term) stepName(spellings ...string) *term {
	local := &term{name: spellings[0], node: t.node, varies: byStep}
	local.compute = func(e *env) *value { return cmp.Or(e.locals[local], missing) }
	if t.locals == nil {
		t.locals = map[string]*term{}
	}
	for _, name := range spellings {
		t.locals[name] = local
	}
	return local
}

// stepping computes the inner terms of a cell for one run. All its steps share one limit on work.
type stepping struct {
	evaluation
	cell *cell
}

// stepped is the value of a term whose inner terms vary byStep. It first computes all that the steps
// share, which they then only read, so that any number of steppings can begin at any time.
func stepped(data func(e *env, begin func() *stepping) any) func(*env) *value {
	return func(e *env) *value {
		failed, lacking, seen := false, false, map[*cell]bool{}
		var share func(cells []*cell)
		share = func(cells []*cell) {
			for _, c := range cells {
				if c.varies&byStep == 0 {
					v := e.value(c)
					failed, lacking = failed || v == nil, lacking || v == missing
				} else if !seen[c] {
					seen[c] = true
					share(c.inputs)
				}
			}
		}
		if share(e.cell.inputs); failed {
			return nil
		} else if lacking {
			return missing
		}
		shared := stepping{*e.evaluation, e.cell}
		shared.locals = maps.Collect(maps.All(e.locals))
		return &value{data: data(e, func() *stepping {
			s := shared
			s.report, s.budget, s.quiet = &source.Report{}, function.Budget{}, true
			s.locals, s.stepped = maps.Clone(shared.locals), map[*cell]*value{}
			return &s
		})}
	}
}

// set gives a local a value, or with nil takes it away.
func (s *stepping) set(local *term, data any) {
	clear(s.stepped)
	if s.locals[local] = nil; data != nil {
		s.locals[local] = &value{data: data}
	}
}

// get computes an inner term. Its error is a quantity.Halt or a *placedError.
func (s *stepping) get(i int) (any, error) {
	c := s.cell.inputs[i]
	switch v := s.value(c); {
	case v == nil:
		at, msg, hint := s.report.First()
		if s.budget.Exhausted() {
			msg = "this takes too long: a formula may take 3,000,000 operations, and its searches 2,000,000,000, over all the steps of a method" + s.forLocals()
			hint = "take fewer steps, or give what they share a name in [params] or [define]"
		}
		return nil, &placedError{cmp.Or(at, c.term.node.Place), cmp.Or(msg, c.term.node.Name+" has no value"), hint}
	case v == missing:
		return nil, quantity.Halt{Reason: strings.TrimSpace(c.term.node.Text) + " has no value"}
	default:
		if halt, ok := v.data.(quantity.Halt); ok {
			return nil, halt
		}
		return v.data, nil
	}
}

// halt is the value of a step's formula that cannot be computed. It is a fault unless the formula only lacks a value at this point.
func (e *env) halt(n *source.Node, err error) *value {
	const huge = 1e50 // beyond which a square of a cube overflows, and that is the real cause
	fault, _ := errors.AsType[*syntax.Error](err)
	diverged := false
	for _, v := range e.locals {
		diverged = diverged || v != nil && slices.ContainsFunc(quantity.Unpack(v.data), func(x float64) bool { return math.Abs(x) > huge })
	}
	switch {
	case fault == nil || e.budget.Exhausted() || e.cell.varies&byStep == 0:
	case diverged && e.step() > 0, strings.Contains(fault.Msg, " overflows"):
		return &value{data: quantity.Halt{Overflow: true}}
	case fault.Undefined, strings.Contains(fault.Msg, " does not exist"):
		return &value{data: quantity.Halt{Reason: fault.Msg}}
	}
	return e.fail(keys.Explain(n, err))
}

// step returns the k of the step that is being computed.
func (e *evaluation) step() int {
	for t, v := range e.locals {
		if t.varies == byStep && t.name == "k" && v != nil {
			return int(v.data.(float64))
		}
	}
	return 0
}

// sequence reads a formula in k, where k counts from 0 whatever the parameter of that name.
func (r *reader) sequence(t *term, k *quantity.Key) {
	counter := t.stepName("k")
	t.inner = []*term{r.key(&quantity.Key{Limits: k.Limits}, t.node, t.site)}
	t.compute = stepped(func(e *env, begin func() *stepping) any {
		first := begin()
		first.set(counter, 0.0)
		if _, err := first.get(0); err == nil {
			e.report.TakeWarnings(first.report)
		}
		return func(step int) (float64, error) {
			s := begin()
			s.set(counter, float64(step))
			v, err := s.get(0)
			if number, ok := v.(float64); ok {
				return number, nil
			} else if errors.As(err, &quantity.Halt{}) {
				err = &placedError{t.node.Place, fmt.Sprintf("%s has no value for k = %d", t.node.Name, step), ""}
			}
			return 0, err
		}
	})
}

// placedError is a fault of a formula that is computed while a rule runs.
type placedError struct {
	at        source.Place
	msg, hint string
}

func (p *placedError) Error() string { return p.msg }

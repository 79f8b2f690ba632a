package scene

// Some formulas are computed while a rule runs, once for each step of a method. Their own
// names, such as k and xk, are locals that vary byStep, and a stepping gives them their values.

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
	"figgen/internal/scene/steps"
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

// stepping is the steps.Machine for the inner terms of a cell. All its steps share one limit on work.
type stepping struct {
	evaluation
	cell  *cell
	names []*term // its locals, by number
}

// stepped is the value of a term whose inner terms vary byStep. It first computes all that the steps
// share, which they then only read, so that any number of steppings can begin at any time.
func stepped(locals []*term, data func(e *env, machine func() steps.Machine) any) func(*env) *value {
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
		shared := stepping{*e.evaluation, e.cell, locals}
		shared.locals = maps.Collect(maps.All(e.locals))
		return &value{data: data(e, func() steps.Machine {
			s := shared
			s.report, s.budget, s.quiet = &source.Report{}, function.Budget{}, true
			s.locals, s.stepped = maps.Clone(shared.locals), map[*cell]*value{}
			return &s
		})}
	}
}

// Set implements steps.Machine.
func (s *stepping) Set(i int, data any) {
	local := s.names[i]
	clear(s.stepped)
	if s.locals[local] = nil; data != nil {
		s.locals[local] = &value{data: data}
	}
}

// Get implements steps.Machine.
func (s *stepping) Get(i int) (any, error) {
	c := s.cell.inputs[i]
	switch v := s.value(c); v {
	case nil:
		at, msg, hint := s.report.First()
		if s.budget.Exhausted() {
			msg = strings.Replace(msg, "of one frame", "of one run", 1)
			hint = "take fewer steps, or give what they share a name in [params] or [define]"
		}
		return nil, &steps.Mistake{At: cmp.Or(at, c.term.node.Place), Msg: cmp.Or(msg, c.term.node.Name+" has no value"), Hint: hint}
	case missing:
		return nil, quantity.Halt{Reason: strings.TrimSpace(c.term.node.Text) + " has no value"}
	default:
		if halt, ok := v.data.(quantity.Halt); ok {
			return nil, halt
		}
		return v.data, nil
	}
}

// Doubt implements steps.Machine.
func (s *stepping) Doubt() (at source.Place, msg, hint string) { return s.report.FirstWarning() }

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
	case diverged, strings.Contains(fault.Msg, " overflows"):
		return &value{data: quantity.Halt{Overflow: true}}
	case fault.Undefined, strings.Contains(fault.Msg, " does not exist"):
		return &value{data: quantity.Halt{Reason: fault.Msg}}
	}
	return e.fail(keys.Explain(n, err))
}

// sequence reads a formula in k, where k counts from 0 whatever the parameter of that name.
func (r *reader) sequence(t *term, k *quantity.Key) {
	locals := []*term{t.stepName("k")}
	t.inner = []*term{r.key(&quantity.Key{Limits: k.Limits}, t.node, t.site)}
	t.compute = stepped(locals, func(e *env, machine func() steps.Machine) any {
		at := func(m steps.Machine, step int) (float64, error) {
			m.Set(steps.Counter, float64(step))
			v, err := m.Get(0)
			if steps.IsHalt(err) {
				err = &steps.Mistake{At: t.node.Place, Msg: t.node.Name + " has no value"}
			}
			number, _ := v.(float64)
			return number, err
		}
		first := machine()
		if _, err := at(first, 0); err == nil {
			e.report.TakeWarnings(first.(*stepping).report)
		}
		return func(step int) (float64, error) { return at(machine(), step) }
	})
}

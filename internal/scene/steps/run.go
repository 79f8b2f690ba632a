package steps

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/expr"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

// Machine computes the formulas of one run. They are numbered: the first values of the state, the steps, and then `until`.
type Machine interface {
	// Set gives a local a value, or with nil takes it away.
	Set(local int, value any)
	// Get computes a formula. Its error is a quantity.Halt or a *Mistake.
	Get(formula int) (any, error)
	// Doubt returns the first warning of the formulas so far, or no message.
	Doubt() (at source.Place, msg, hint string)
}

// The locals, by number. The names follow in order.
const (
	Counter = iota
	Point
	FirstName
)

// Mistake is a fault of a formula that is computed while a method runs.
type Mistake struct {
	At        source.Place
	Msg, Hint string
}

func (m *Mistake) Error() string { return m.Msg }

// IsHalt reports whether an error of a Machine only says that a formula has no value.
func IsHalt(err error) bool { return errors.As(err, &quantity.Halt{}) }

// Target returns the local that an assignment sets.
func (p *Program) Target(a Assignment) int {
	if a.Name == "" {
		return Point
	}
	return FirstName + slices.Index(p.Names, a.Name)
}

// Iteration returns the program as a method takes it. Each run has a machine of its own.
func (p *Program) Iteration(machine func() Machine, timeless bool) *quantity.Iteration {
	return &quantity.Iteration{Names: p.Names, Carried: len(p.State), Via: p.via, Timeless: timeless, Begin: func(start any) ([]any, quantity.Stepper, error) {
		r := run{p, machine(), make([]any, FirstName+len(p.Names))}
		if err := r.begin(start); err != nil {
			return nil, nil, err
		}
		doubt := firstDoubt(r.machine)
		return slices.Clone(r.locals[FirstName:]), func(k int) (any, []any, error, error) {
			err := r.step(k)
			return r.locals[Point], slices.Clone(r.locals[FirstName:]), doubt(k), err
		}, nil
	}}
}

// firstDoubt returns a function to call after each step. It gives the machine's first warning, with the step at which that arose.
func firstDoubt(m Machine) func(k int) error {
	var doubt error
	return func(k int) error {
		if at, msg, hint := m.Doubt(); doubt == nil && msg != "" {
			doubt = &Mistake{at, fmt.Sprintf("%s (for k = %d)", msg, k), hint}
		}
		return doubt
	}
}

type run struct {
	*Program
	machine Machine
	locals  []any
}

func (r run) set(local int, value any) {
	r.locals[local] = value
	r.machine.Set(local, value)
}

// begin gives the state its first values.
func (r run) begin(start any) error {
	r.set(Counter, 0.0)
	r.set(Point, start)
	for i, a := range r.State {
		v, err := r.machine.Get(i)
		if IsHalt(err) {
			return &Mistake{At: a.Formula.Place, Msg: a.Name + " has no first value"}
		} else if err != nil {
			return err
		}
		r.set(r.Target(a), v)
	}
	return nil
}

// step carries out the assignments, unless `until` holds. A test that has no value, as before its names are assigned, does not hold.
func (r run) step(k int) error {
	r.set(Counter, float64(k))
	if r.table.Get("until") != nil {
		if holds, err := r.machine.Get(len(r.State) + len(r.Steps)); holds == true {
			return quantity.Halt{}
		} else if err != nil && !IsHalt(err) {
			return err
		}
	}
	mistake := func(at source.Place, format string, args ...any) error {
		return &Mistake{At: at, Msg: fmt.Sprintf(format+" (for k = %d)", append(args, k)...)}
	}
	for i, a := range r.Steps {
		v, err := r.machine.Get(len(r.State) + i)
		if err != nil {
			return err
		}
		target := r.Target(a)
		if before := r.locals[target]; before != nil && typeOf(before) != typeOf(v) {
			return mistake(a.Formula.Place, "%s is %s, so it cannot be given %s", cmp.Or(a.Name, r.point[0]), typeOf(before), typeOf(v))
		}
		if x, ok := v.(float64); ok && target == Point && !geom.Finite(x) {
			return quantity.Halt{Reason: "the next point is infinite"}
		}
		r.set(target, v)
	}
	for j, i := range r.via {
		if got, want := typeOf(r.locals[FirstName+i]), typeOf(r.locals[Point]); got != want {
			return mistake(r.table.Get("via").Items[j].Place, "%s is %s, but a point of the path is %s", r.Names[i], got, want)
		}
	}
	return nil
}

func typeOf(constant any) expr.Type {
	v, _ := quantity.Operand(constant)
	return v.Type()
}

// Measure returns the one formula of a machine as a measure. Its locals are some names, of which it needs those that are marked.
func Measure(typed string, names []string, needed map[int]bool, machine func() Machine) *quantity.Measure {
	return &quantity.Measure{Typed: typed, For: func(own []string) func(int, any, []any) (float64, error, error) {
		from := map[int]int{}
		for i, name := range names {
			if !needed[FirstName+i] {
				continue
			}
			if from[FirstName+i] = slices.Index(own, name); from[FirstName+i] < 0 {
				return nil
			}
		}
		m := machine()
		doubt := firstDoubt(m)
		return func(k int, x any, values []any) (float64, error, error) {
			m.Set(Counter, float64(k))
			m.Set(Point, x)
			for local, i := range from {
				m.Set(local, values[i])
			}
			v, err := m.Get(0)
			if number, ok := v.(float64); ok {
				return number, doubt(k), nil
			} else if IsHalt(err) {
				err = nil
			}
			return math.NaN(), doubt(k), err
		}
	}}
}

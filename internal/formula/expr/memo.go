package expr

import (
	"slices"
	"sync"
)

// memo holds what has been computed from one function, since the marks of a
// figure ask for the same conjugate or prox many times a frame.
type memo struct {
	mu       sync.Mutex
	entries  []*memory // oldest first
	capacity int       // for tasks that vary
}

// task names a computation on a function, with the numbers that it is given.
type task struct {
	name    string
	numbers [2]float64
	varies  bool // it has such numbers
}

const (
	analysis = "analysis"

	// maxRemembered is the most results that a memo keeps of tasks that vary, since a
	// sweep may ask for a new one in each frame.
	maxRemembered = 8
	// largeFunction is the count of pieces from which only the latest is kept.
	largeFunction = 2000
)

type memory struct {
	task
	result func() (any, error)
}

// remembering returns v with a memo.
func (v Value) remembering() Value {
	if v.memo == nil && v.form != constantForm {
		v.memo = &memo{capacity: maxRemembered}
		if v.size() >= largeFunction {
			v.memo.capacity = 1
		}
	}
	return v
}

// remember returns the result of a task, and computes it only if m, which may be nil, lacks it.
func remember[T any](m *memo, t task, compute func() (T, error)) (T, error) {
	if m == nil {
		return compute()
	}
	result, err := m.find(t, func() (any, error) { return compute() }).result()
	value, _ := result.(T)
	return value, err
}

func (m *memo) find(t task, compute func() (any, error)) *memory {
	m.mu.Lock()
	defer m.mu.Unlock()
	varying, oldest := 0, 0
	for i, e := range slices.Backward(m.entries) {
		if e.task == t {
			return e
		}
		if e.varies {
			varying, oldest = varying+1, i
		}
	}
	if t.varies && varying == m.capacity {
		m.entries = slices.Delete(m.entries, oldest, oldest+1)
	}
	e := &memory{t, sync.OnceValues(compute)}
	m.entries = append(m.entries, e)
	return e
}

// taskOf returns the step at n as a task on its first operand, if it is one that is worth remembering.
func taskOf(n *node, operands []Value) (t task, ok bool) {
	g, numbers := operands[0], operands[1:]
	switch {
	case g.memo == nil || len(numbers) > len(t.numbers):
		return t, false
	case n.op == opNegate:
		return task{name: "-"}, g.form == numericForm
	case n.op != opCall || !functions[n.name].operator && !n.reduces():
		return t, false
	}
	for i, v := range numbers {
		if t.numbers[i] = v.constant; v.form != constantForm {
			return t, false
		}
	}
	t.name, t.varies = n.name, len(numbers) > 0
	return t, true
}

package function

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

// Task names a computation on a function, with the numbers that it is given.
type Task struct {
	Name    string
	Numbers [2]float64
	Varies  bool // it has such numbers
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
	Task
	result func() (any, error)
}

// Remembering returns v with a memo.
func (v Value) Remembering() Value {
	if v.memo == nil && v.form != constantForm {
		v.memo = &memo{capacity: maxRemembered}
		if v.Size() >= largeFunction {
			v.memo.capacity = 1
		}
	}
	return v
}

// remember returns the result of a task, and computes it only if m, which may be nil, lacks it.
func remember[T any](m *memo, t Task, compute func() (T, error)) (T, error) {
	if m == nil {
		return compute()
	}
	result, err := m.find(t, func() (any, error) { return compute() }).result()
	value, _ := result.(T)
	return value, err
}

func (m *memo) find(t Task, compute func() (any, error)) *memory {
	m.mu.Lock()
	defer m.mu.Unlock()
	varying, oldest := 0, 0
	for i, e := range slices.Backward(m.entries) {
		if e.Task == t {
			return e
		}
		if e.Varies {
			varying, oldest = varying+1, i
		}
	}
	if t.Varies && varying == m.capacity {
		m.entries = slices.Delete(m.entries, oldest, oldest+1)
	}
	e := &memory{t, sync.OnceValues(compute)}
	m.entries = append(m.entries, e)
	return e
}

// Remember returns the result of a task on g, which is computed once if g has a memo.
func Remember[T any](g Value, t Task, compute func() (T, error)) (T, error) {
	return remember(g.memo, t, compute)
}

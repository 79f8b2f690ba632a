package numeric

import "container/heap"

// queue hands out its items, the most urgent first.
type queue[T any] []queued[T]

type queued[T any] struct {
	item    T
	urgency float64
}

func (q *queue[T]) add(item T, urgency float64) {
	*q = append(*q, queued[T]{item, urgency})
	heap.Fix(q, len(*q)-1)
}

func (q *queue[T]) next() T {
	item := (*q)[0].item
	heap.Pop(q)
	return item
}

// The methods of heap.Interface. Items pass through add and next, so that none is boxed.

func (q *queue[T]) Len() int           { return len(*q) }
func (q *queue[T]) Less(i, j int) bool { return (*q)[i].urgency > (*q)[j].urgency }
func (q *queue[T]) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue[T]) Push(x any)         { *q = append(*q, x.(queued[T])) }
func (q *queue[T]) Pop() any           { *q = (*q)[:len(*q)-1]; return nil }

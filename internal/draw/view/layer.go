package view

import (
	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// Layer is one part of a view's picture.
type Layer interface {
	// shows returns the quantity that the layer draws.
	shows() quantity.Source
	// parts returns what it draws of one frame: none if its quantity is missing, and one for each item of a list.
	parts(quantity.Values) []part
}

// layer draws a quantity of type T. Any of its functions may be nil.
type layer[T any] struct {
	of quantity.Of[T]
	// check reports what is wrong with a frame.
	check func(T, *Spec) *quantity.Fault
	// interest says what the window should hold for one frame.
	interest func(T, extent) interest
	// across returns the heights of the layer's curves over a range of abscissae.
	across func(T, geom.Span) []float64
	// marks is called once for a quantity that does not move.
	marks func(T, *Plot) []mark.Mark
	// readings lists what is printed beside the plot.
	readings func(T, *Spec) []Reading
}

// part is a layer with a value to draw.
type part interface {
	// identity tells a part that is the same in every frame from all others. It is nil for one that moves.
	identity() any
	check(*Spec) *quantity.Fault
	measure(*extent)
	interest(extent) interest
	across(geom.Span) []float64
	marks(*Plot) []mark.Mark
	readings(*Spec) []Reading
}

func (l *layer[T]) shows() quantity.Source { return l.of }

func (l *layer[T]) parts(v quantity.Values) []part {
	value, ok := l.of.Lookup(v)
	if !ok {
		return nil
	}
	return []part{filled[T]{layer: l, value: value, moves: v.Moves(l.of)}}
}

// itemLayer draws each item of a list.
type itemLayer struct {
	list quantity.Of[[]quantity.Item]
	layer[quantity.Item]
}

func (l *itemLayer) shows() quantity.Source { return l.list }

func (l *itemLayer) parts(v quantity.Values) []part {
	items := l.list.In(v)
	parts := make([]part, len(items))
	for i, it := range items {
		parts[i] = filled[quantity.Item]{&l.layer, it, [2]int{it.Index, it.Member}, it.Moves}
	}
	return parts
}

// filled is the part that a layer[T] makes of a value.
type filled[T any] struct {
	layer *layer[T]
	value T
	index [2]int // of an item, and of its member
	moves bool
}

func (f filled[T]) identity() any {
	if f.moves {
		return nil
	}
	return [2]any{f.layer, f.index}
}

func (f filled[T]) measure(e *extent) {
	if q, ok := any(f.value).(quantity.Query); ok {
		e.add(q)
	}
}

func (f filled[T]) check(s *Spec) *quantity.Fault { return call(f.layer.check, f.value, s) }
func (f filled[T]) interest(e extent) interest    { return call(f.layer.interest, f.value, e) }
func (f filled[T]) across(x geom.Span) []float64  { return call(f.layer.across, f.value, x) }
func (f filled[T]) marks(p *Plot) []mark.Mark     { return call(f.layer.marks, f.value, p) }
func (f filled[T]) readings(s *Spec) []Reading    { return call(f.layer.readings, f.value, s) }

// call returns f(a, b), or nothing if there is no f.
func call[A, B, R any](f func(A, B) R, a A, b B) (result R) {
	if f != nil {
		result = f(a, b)
	}
	return result
}

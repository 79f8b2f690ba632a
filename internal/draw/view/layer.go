package view

import (
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// Layer is one part of a view's picture.
type Layer interface {
	// shows returns the quantity that the layer draws.
	shows() quantity.Source
	// parts returns what it draws of one frame: none if its quantity is missing, and one for each item of a list.
	parts(quantity.Values) []part
	hiddenBy() string
}

// LayerOf draws a quantity of type T. Any of its functions may be nil.
type LayerOf[T any] struct {
	Of quantity.Of[T]
	// Part, if set, is the entry of `hide` that leaves the layer out, with its wishes and its readings.
	Part string
	// Check reports what is wrong with a frame.
	Check func(T, *Spec) *quantity.Fault
	// Wish says what the window should hold for one frame.
	Wish func(T, Extent) window.Wish
	// Across returns the heights of the layer's curves over a range of abscissae.
	Across func(T, geom.Span) []float64
	// Marks is called once for a quantity that does not move.
	Marks func(T, *Plot) []mark.Mark
	// Readings lists what is printed beside the plot.
	Readings func(T, *Spec) []Reading
}

// part is a layer with a value to draw.
type part interface {
	// identity tells a part that is the same in every frame from all others. It is nil for one that moves.
	identity() any
	check(*Spec) *quantity.Fault
	measure(*Extent)
	wish(Extent) window.Wish
	marks(*Plot) []mark.Mark
	readings(*Spec) []Reading
}

func (l *LayerOf[T]) shows() quantity.Source { return l.Of }

func (l *LayerOf[T]) hiddenBy() string { return l.Part }

func (l *LayerOf[T]) parts(v quantity.Values) []part {
	value, ok := l.Of.Lookup(v)
	if !ok {
		return nil
	}
	return []part{filled[T]{layer: l, value: value, moves: v.Moves(l.Of)}}
}

// ItemLayer draws each item of a list.
type ItemLayer struct {
	List quantity.Of[[]quantity.Item]
	// Points, if set, lists the coordinates that an item gives.
	Points func(quantity.Item) []quantity.Point
	LayerOf[quantity.Item]
}

func (l *ItemLayer) shows() quantity.Source { return l.List }

func (l *ItemLayer) parts(v quantity.Values) []part {
	items := l.List.In(v)
	parts := make([]part, len(items))
	for i, it := range items {
		parts[i] = filled[quantity.Item]{&l.LayerOf, it, [2]int{it.Index, it.Member}, it.Moves}
	}
	return parts
}

// filled is the part that a layer[T] makes of a value.
type filled[T any] struct {
	layer *LayerOf[T]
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

func (f filled[T]) measure(e *Extent) {
	if q, ok := any(f.value).(quantity.Query); ok {
		e.add(q)
	}
}

func (f filled[T]) wish(e Extent) window.Wish {
	w := call(f.layer.Wish, f.value, e)
	if f.layer.Across != nil {
		w.Follow = append(w.Follow, func(x geom.Span) []float64 { return f.layer.Across(f.value, x) })
	}
	return w
}

func (f filled[T]) check(s *Spec) *quantity.Fault { return call(f.layer.Check, f.value, s) }
func (f filled[T]) marks(p *Plot) []mark.Mark     { return call(f.layer.Marks, f.value, p) }
func (f filled[T]) readings(s *Spec) []Reading    { return call(f.layer.Readings, f.value, s) }

// call returns f(a, b), or nothing if there is no f.
func call[A, B, R any](f func(A, B) R, a A, b B) (result R) {
	if f != nil {
		result = f(a, b)
	}
	return result
}

// Quote borrows the layer of another kind: with its legends reworded, and no checks or readings.
func Quote(l Layer, reword func(*Plot) *strings.Replacer) Layer { return quoted{l, reword} }

type quoted struct {
	Layer
	reword func(*Plot) *strings.Replacer
}

type quotedPart struct {
	part
	reword func(*Plot) *strings.Replacer
}

func (l quoted) parts(v quantity.Values) []part {
	parts := l.Layer.parts(v)
	for i, p := range parts {
		parts[i] = quotedPart{p, l.reword}
	}
	return parts
}

func (quotedPart) check(*Spec) *quantity.Fault { return nil }
func (quotedPart) readings(*Spec) []Reading    { return nil }

func (q quotedPart) marks(p *Plot) []mark.Mark {
	marks, words := q.part.marks(p), q.reword(p)
	for i := range marks {
		marks[i].Legend = words.Replace(marks[i].Legend)
	}
	return marks
}

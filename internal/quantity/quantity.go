// Package quantity declares what a scene computes: its function, its parameters,
// the keys of its tables, and the rules that derive further values from those.
//
// A declaration holds no value. The scene binds each to a cell of its graph and
// computes it once, for formulas, marks, readouts and results alike.
package quantity

import "slices"

// Source is something that has a value in each frame: a *Subject, a *Param, a *Key, a *Rule or an *Elsewhere.
type Source interface {
	// Declared returns the source itself, without the type that Of gives it.
	Declared() Source
}

// Of is a source whose values have the type T.
type Of[T any] struct{ Source }

// In returns the source's value, or the zero T if it has none.
func (q Of[T]) In(v Values) T {
	t, _ := q.Lookup(v)
	return t
}

// Lookup is In, and reports whether there is a value. A key that is left out has none.
func (q Of[T]) Lookup(v Values) (T, bool) {
	value := v.Get(q)
	t, ok := value.(T)
	if ok {
		return t, true
	}
	switch value := value.(type) { // a number is a point of one coordinate
	case float64:
		t, ok = any(Point{X: value, Size: 1}).(T)
	case Point:
		t, ok = any(value.X).(T)
	}
	return t, ok
}

// Values holds the values of some sources in one frame.
type Values struct {
	Sources []Source // as declared; frames share the list
	Entries []Entry
	Origin  any // tells the scene where they were typed
}

// Entry is the value of one source.
type Entry struct {
	Value any  // nil for a key that is left out
	Moves bool // other frames may have another value
}

// Missing is the value of what does not exist in this frame, such as a bound of
// an empty set. Whatever is computed from it is Missing too.
type Missing struct{}

// Get returns the value of a source, or nil.
func (v Values) Get(s Source) any { return v.entry(s).Value }

// Moves reports whether other frames may have another value for a source.
func (v Values) Moves(s Source) bool { return v.entry(s).Moves }

func (v Values) entry(s Source) Entry {
	if i := slices.Index(v.Sources, s.Declared()); i >= 0 {
		return v.Entries[i]
	}
	return Entry{}
}

// Rule derives a value from others.
type Rule struct {
	Needs []Source
	// Compute may return Missing. Its error is a *Fault, or lies with the first key among Needs.
	Compute func(Values) (any, error)
	Fields  []Field
}

// Declared implements Source.
func (r *Rule) Declared() Source { return r }

// Derive declares a rule that cannot fail.
func Derive[T any](compute func(Values) T, needs ...Source) Of[T] {
	return Solve(func(v Values) (T, error) { return compute(v), nil }, needs...)
}

// Maybe declares a rule that has no value in some frames.
func Maybe[T any](compute func(Values) (T, bool), needs ...Source) Of[T] {
	return Of[T]{&Rule{Needs: needs, Compute: func(v Values) (any, error) {
		if t, ok := compute(v); ok {
			return t, nil
		}
		return Missing{}, nil
	}}}
}

// Elsewhere is the list of values, as a []any, that a source has in the views that show it.
type Elsewhere struct{ Of Source }

// Declared implements Source.
func (e *Elsewhere) Declared() Source { return e }

// Solve declares a rule that can fail.
func Solve[T any](compute func(Values) (T, error), needs ...Source) Of[T] {
	return Of[T]{&Rule{Needs: needs, Compute: func(v Values) (any, error) { return compute(v) }}}
}

// With gives a rule a field, which formulas and results know by its name.
func (q Of[T]) With(name string, get func(T) any) Of[T] {
	r := q.Declared().(*Rule)
	r.Fields = append(r.Fields, Field{name, func(value any) any {
		if t, ok := value.(T); ok {
			return get(t)
		}
		return Missing{}
	}})
	return q
}

// Listing makes a parameter a field of a rule, so that results give it among the rule's own.
func (q Of[T]) Listing(p Source) Of[T] {
	r := q.Declared().(*Rule)
	r.Fields = append(r.Fields, Field{Name: p.Declared().(*Param).Name})
	return q
}

// Field is a named part of a rule's value.
type Field struct {
	Name string
	// Get gives a constant (see Operand), a list of numbers, of Points or of Named constants, a bool, a string, Missing
	// or Empty. Formulas can use a constant. It is nil for a parameter.
	Get func(value any) any
}

// Empty is the value of a field that would bound an empty set. Formulas take it as Missing.
type Empty struct{}

// Walk returns some sources and all that their rules need, each once, in the order that they are met.
func Walk(sources ...Source) []Source {
	var all []Source
	var visit func(Source)
	visit = func(s Source) {
		if s = s.Declared(); slices.Contains(all, s) {
			return
		}
		all = append(all, s)
		if r, ok := s.(*Rule); ok {
			for _, need := range r.Needs {
				visit(need)
			}
		}
	}
	for _, s := range sources {
		visit(s)
	}
	return all
}

// Among returns those sources of Walk that have the type T.
func Among[T Source](sources ...Source) []T {
	var found []T
	for _, s := range Walk(sources...) {
		if t, ok := s.(T); ok {
			found = append(found, t)
		}
	}
	return found
}

// Fault is what is wrong with one frame.
type Fault struct {
	At        Source // the key or the parameter to show
	Origin    any    // of the Values that hold it, if they are not the view's
	Msg, Hint string
	So        string // ends the message, after the name of the frame
	Severity  Severity
}

func (f *Fault) Error() string { return f.Msg + f.So }

// Severity is what follows from a fault.
type Severity uint8

// The severities.
const (
	Error   Severity = iota // the scene is refused
	Warning                 // the first frame that has it is named
	Gap                     // the set is empty: a warning that counts the frames, or an error if that is all of them
)

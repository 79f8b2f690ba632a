package expr

import (
	"math"
	"slices"

	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
)

// builtin is a row of the table: an operator or a built-in function.
type builtin struct {
	// Word says how it is written. An operator has no Arguments. Least and Most follow from the signatures.
	syntax.Word
	// forms are its signatures. The first that fits is taken.
	forms []signature
	// at are signatures for name(arguments)(point), where that is cheaper than making the whole function, or means more.
	at []signature
	// over is the signature of a search over a set, such as min(g, C).
	over []signature
	// folds lets it take any number of arguments, two at a time.
	folds bool
	// query marks an operator that is cheap, whatever its numbers, once its function has been studied.
	query bool
	// hints say what to write in place of an argument of some types, if there is more to say than the type does.
	hints hints
}

// hints holds advice for sets of types that do not overlap.
type hints map[Type]string

func (h hints) of(t Type) string {
	for types, hint := range h {
		if types&t != 0 {
			return hint
		}
	}
	return ""
}

// signature is one meaning of a built-in, for arguments of some types.
type signature struct {
	takes   []Type
	repeats bool // the last type, any number of times
	do      operation
}

// operation computes a value. It may not keep args.
type operation func(args []Value) (Value, error)

func on(do operation, takes ...Type) signature { return signature{takes: takes, do: do} }

func onAny(do operation, each Type) signature { return signature{[]Type{each}, true, do} }

func (s *signature) counts(n int) bool { return n == len(s.takes) || s.repeats && n > len(s.takes) }

func (s *signature) typeAt(i int) Type { return s.takes[min(i, len(s.takes)-1)] }

// fits reports whether the signature takes the arguments, leaving aside that of one index.
func (s *signature) fits(args []Value, except int) bool {
	if !s.counts(len(args)) {
		return false
	}
	for i := range args {
		if want := s.typeAt(i); !args[i].Is(want) && i != except && !args[i].standsFor(want) {
			return false
		}
	}
	return true
}

// match returns the operation of the first signature that fits, or nil.
func match(forms []signature, args []Value) operation {
	for i := range forms {
		if forms[i].fits(args, -1) {
			return forms[i].do
		}
	}
	return nil
}

// blame returns the index of an argument that keeps all signatures from fitting, and the types
// that would do in its place. It prefers one that no signature takes there, and then one that is not a real.
func blame(forms []signature, args []Value) (index int, want Type) {
	wanted := func(i int, others bool) (want Type) {
		for _, s := range forms {
			if s.counts(len(args)) && (!others || s.fits(args, i)) {
				want |= s.typeAt(i)
			}
		}
		return want
	}
	for i, v := range args {
		if want := wanted(i, false); !v.Is(want) && (want&Set == 0 || !v.standsForSet()) {
			return i, want
		}
	}
	for _, among := range []Type{^Real, Real} {
		for i, v := range slices.Backward(args) {
			if want := wanted(i, true); v.Is(among) && want != 0 {
				return i, want
			}
		}
	}
	return 0, Real
}

// takesPlane reports whether the first argument may have two variables.
func (b *builtin) takesPlane() bool {
	return slices.ContainsFunc(b.forms, func(s signature) bool { return s.takes[0]&PlaneFunction != 0 })
}

// words tells the parser how the named rows of the table are written.
var words = func() map[string]*syntax.Word {
	words := map[string]*syntax.Word{}
	for name, b := range builtins {
		b.Least = math.MaxInt
		for _, s := range slices.Concat(b.forms, b.over) {
			b.Least, b.Most = min(b.Least, len(s.takes)), max(b.Most, len(s.takes))
			if s.repeats || b.folds {
				b.Most = math.MaxInt
			}
		}
		if b.Arguments != "" {
			words[name] = &b.Word
		}
	}
	return words
}()

// The operations of package function, by the arguments that they take.

func ofOne(f func(g function.Value) (function.Value, error)) operation {
	return func(args []Value) (Value, error) { return checked(f(args[0].Function())) }
}

func ofTwo(f func(g, h function.Value) (function.Value, error)) operation {
	return func(args []Value) (Value, error) { return checked(f(args[0].Function(), args[1].Function())) }
}

func withNumber(f func(g function.Value, a float64) (function.Value, error)) operation {
	return func(args []Value) (Value, error) { return checked(f(args[0].Function(), args[1].Number())) }
}

func unary(f func(v Value) (Value, error)) operation {
	return func(args []Value) (Value, error) { return f(args[0]) }
}

func binary(f func(a, b Value) (Value, error)) operation {
	return func(args []Value) (Value, error) { return f(args[0], args[1]) }
}

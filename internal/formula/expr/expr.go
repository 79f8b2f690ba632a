// Package expr gives formulas their values.
//
// A value has a type: a number, a pair, a matrix, a function, a map or a set (type.go).
// Each operator and built-in function is a row of one table, with the signatures
// that it has (builtins.go). The compiler walks the tree of package syntax, and at
// each node finds the signature that fits, or reports the operand that does not.
// A formula is parsed once, and evaluated for each set of values of its names.
package expr

import (
	"math"
	"slices"

	"figgen/internal/formula/function"
	"figgen/internal/formula/set"
	"figgen/internal/formula/syntax"
	"figgen/pkg/plq"
)

var inf = math.Inf(1)

// Env gives the values of the names that are not built in. If it also has a
// method Budget() *function.Budget, its formulas share one limit on their work.
type Env interface {
	Lookup(name string) (Value, bool)
}

// Names is an Env that holds its values.
type Names map[string]Value

// Lookup returns the value of a name.
func (n Names) Lookup(name string) (Value, bool) {
	v, ok := n[name]
	return v, ok
}

// Scope says which names are the user's. Such a name hides every built-in word
// that is not reserved. In the zero Scope no name is the user's.
type Scope struct {
	// Own reports whether a name, as syntax.CanonicalName gives it, is a parameter or a definition.
	Own func(name string) bool
}

func (s Scope) syntax() syntax.Scope { return syntax.Scope{Words: words, Own: s.Own} }

// Formula is a parsed formula. Its errors are of type *syntax.Error.
type Formula struct {
	*syntax.Formula
	fixed fixedParts
}

func formula(f *syntax.Formula, err error) (*Formula, error) {
	if err != nil {
		return nil, err
	}
	fixed := fixedParts{}
	fixed.find(f.Root)
	return &Formula{f, fixed}, nil
}

// Parse is Scope.Parse in the zero Scope.
func Parse(src string) (*Formula, error) { return Scope{}.Parse(src) }

// Parse reads a formula in any of the accepted spellings.
func (s Scope) Parse(src string) (*Formula, error) { return formula(s.syntax().Parse(src)) }

// ParseDefinition reads a formula that may also be a set.
func (s Scope) ParseDefinition(src string) (*Formula, error) {
	return formula(s.syntax().ParseDefinition(src))
}

// ParsePart reads a formula that is a part of src.
func (s Scope) ParsePart(src string, part syntax.Span) (*Formula, error) {
	return formula(s.syntax().ParsePart(src, part))
}

// ParseComparisons reads comparisons, which may be chained, and joined by commas, "and" and "or".
func (s Scope) ParseComparisons(src string) (*Formula, error) {
	return formula(s.syntax().ParseComparisons(src))
}

// Unknown returns the error for a name that is neither built in nor one of known.
func Unknown(name syntax.Name, known []string) *syntax.Error {
	return Scope{}.syntax().Unknown(name, known)
}

// Eval returns the value of the formula, which must have one of some types, and
// any warnings. Its numbers may be infinite, and are never NaN. A nil Env has no names.
func (f *Formula) Eval(env Env, want Type) (Value, []syntax.Error, error) {
	c := newCompiler(f.Formula, env)
	c.fixed = f.fixed
	v, err := c.typed(f.Root, want)
	return v, c.warnings, err
}

// Number returns the value of a formula that must be a number.
func (f *Formula) Number(env Env) (float64, error) {
	v, _, err := f.Eval(env, Number)
	return v.Number(), err
}

// Compile returns the real function that the formula gives, and any warnings.
func (f *Formula) Compile(env Env) (function.Value, []syntax.Error, error) {
	v, warnings, err := f.Define(env, Real, -inf, inf)
	return v.Function(), warnings, err
}

// Define is Eval for a definition: the result is a function of all the formula's variables, even if
// it is constant. It applies with x from lo to hi, and gives no warning about what happens elsewhere.
// Only the constant inf, which a piece may be, is +∞ everywhere.
func (f *Formula) Define(env Env, want Type, lo, hi float64) (Value, []syntax.Error, error) {
	c := newCompiler(f.Formula, env)
	c.variables = min(f.VariablesGiven(c.variablesOf), 2)
	v, err := c.typed(f.Root, want)
	if err != nil {
		return Value{}, nil, err
	}
	if err = c.budget.Spend(v.size()); err == nil {
		v, err = eachReal(v, c.finish)
	}
	if err != nil {
		return Value{}, nil, c.explain(f.Root, err)
	}
	c.warnOfRoots(lo, hi)
	if v.defined = true; f.IsGraph && v.Is(OneVariable) {
		v.graph = graphOf(v.Function(), syntax.Span{End: len(f.Source)}.Quote(f.Source))
	} else if f.Equation != nil {
		if s, _, err := (&Formula{Formula: f.Equation}).Set(env); err == nil {
			v.graph = func() (set.Set, error) { return s, nil }
		}
	}
	return v, slices.Clip(c.warnings), nil
}

// finish makes a part of a definition ready for use.
func (c *compiler) finish(g function.Value) (_ function.Value, err error) {
	switch {
	case g.Is(-inf):
		return g, plq.ErrMinusInfinity
	case c.variables == 2 && !g.Is(inf):
		g, err = g.InPlane()
	}
	if err == nil && g.Variables() == 2 {
		_, err = g.AsPlane()
	}
	return g.Remembering(), err
}

package expr

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
	"figgen/internal/tol"
)

// roundedDigits is the number of significant digits from which a decimal is taken to be rounded.
const roundedDigits = 6

// Typed is a formula, and the condition under which it applies if it is a piece.
type Typed struct {
	On *Condition
	F  *Formula
}

// Tolerance is function.Tolerance for the v that the typed parts compile to in env.
func Tolerance(v function.Value, env Env, typed ...Typed) float64 {
	return function.Tolerance(v,
		func() bool { return len(typed) != 1 || hasRounded(typed[0].F, env) },
		func(trial uint64) (function.Value, error) { return nudger{env, trial}.compile(typed) })
}

// lastDigit returns a unit of the last digit of a rounded decimal, and 0 for any other text.
func lastDigit(text string) float64 {
	mantissa, exponent, _ := strings.Cut(strings.ToLower(text), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent)
	if fraction == "" || len(strings.TrimLeft(whole+fraction, "-0")) < roundedDigits {
		return 0
	}
	return math.Pow10(power - len(fraction))
}

// shortest writes the value of a parameter, whose own text is not known.
func shortest(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func hasRounded(f *Formula, env Env) bool {
	return slices.ContainsFunc(f.Literals(), func(text string) bool { return lastDigit(text) > 0 }) ||
		slices.ContainsFunc(f.Names(), func(name syntax.Name) bool {
			v, _ := env.Lookup(name.Text)
			return v.Is(Number) && !v.defined && lastDigit(shortest(v.Number())) > tol.Typed*math.Abs(v.Number())
		})
}

// nudger is an Env in which numbers are moved by their rounding. In one trial a
// number moves the same way wherever it stands, so that pieces still share their ends.
type nudger struct {
	Env
	trial uint64
}

func (n nudger) nudge(x float64, text string) float64 {
	const binaryPlaces = 1 << 10 // a multiple of its inverse is exact
	doubt := lastDigit(text)
	if x*binaryPlaces != math.Round(x*binaryPlaces) {
		doubt = max(doubt, tol.Cancelled*math.Abs(x))
	}
	if rand.NewPCG(math.Float64bits(math.Abs(x)), n.trial).Uint64()&1 == 0 {
		doubt = -doubt
	}
	return x + doubt*math.Copysign(1, x)
}

func (n nudger) Lookup(name string) (Value, bool) {
	v, ok := n.Env.Lookup(name)
	if v.Is(Number) && !v.defined {
		v = FromNumber(n.nudge(v.Number(), shortest(v.Number())))
	}
	return v, ok
}

func (n nudger) formula(f *syntax.Formula) *syntax.Formula {
	var move func(*syntax.Node) *syntax.Node
	move = func(from *syntax.Node) *syntax.Node {
		to := *from
		if to.Op == syntax.OpNumber {
			to.Value = n.nudge(to.Value, f.Source[to.Start:to.End])
		}
		to.Args = make([]*syntax.Node, len(from.Args))
		for i, arg := range from.Args {
			to.Args[i] = move(arg)
		}
		return &to
	}
	moved := *f
	moved.Root = move(f.Root)
	return &moved
}

func (n nudger) compile(typed []Typed) (function.Value, error) {
	pieces := make([]function.Piece, len(typed))
	for i, t := range typed {
		v, _, err := (&Formula{Formula: n.formula(t.F.Formula)}).Compile(n)
		if err != nil || t.On == nil {
			return v, err
		}
		on := *t.On.Condition
		on.Formula = n.formula(on.Formula)
		if pieces[i], err = (&Condition{&on}).Piece(n); err != nil {
			return function.Value{}, err
		}
		pieces[i].F = v
	}
	return function.Assemble(pieces)
}

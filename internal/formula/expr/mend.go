package expr

// Pieces that were typed with rounded numbers do not quite meet. Whether rounding
// explains a jump or a fall in slope is found by trying: the function is compiled
// again with each number moved by its last digit, and the fault must be no greater
// than the change that this makes in it.

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"figgen/internal/formula/numeric"
	"figgen/pkg/plq"
)

const (
	// roundedDigits is the number of significant digits from which a decimal is taken to be rounded.
	roundedDigits = 6
	// floatError is the relative error of a number that floats have rounded a few times.
	floatError = 1e-15
	// largestRounding is the relative size of a fault past which no trial is made.
	largestRounding = 1e-3
	// trials is how many choices of signs are tried, and headroom allows for the worst being missed.
	trials, headroom = 12, 2
)

// Typed is a formula, and the condition under which it applies if it is a piece.
type Typed struct {
	On *Condition
	F  *Formula
}

// Tolerance returns a tolerance, for plq.Func.Join or numeric.Curve.Convex, that
// mends only what floating point, or the last digit of a decimal with six or more
// significant digits, can explain. v is what the typed parts compile to in env.
func Tolerance(v Value, env Env, typed ...Typed) float64 {
	if v.form != exactForm && (v.form != numericForm || len(typed) == 1 && !hasRounded(typed[0].F, env)) {
		return floatError
	}
	faults, base := faultsOf(v)
	allowed := make([]step, len(faults))
	explained := func(i int) bool {
		return faults[i].Jump <= max(allowed[i].jump, floatError*faults[i].Size) &&
			faults[i].Fall <= max(allowed[i].fall, floatError*faults[i].SlopeSize)
	}
	open := func() bool {
		for i, f := range faults {
			if f.Relative() <= largestRounding && !explained(i) {
				return true
			}
		}
		return false
	}
	for trial := uint64(0); trial < trials && open(); trial++ {
		moved, err := nudger{env, trial}.compile(typed)
		if err != nil {
			continue
		}
		_, steps := faultsOf(moved)
		for i, f := range faults {
			was, is := base(f.X), steps(f.X)
			allowed[i].jump = max(allowed[i].jump, headroom*math.Abs(is.jump-was.jump))
			allowed[i].fall = max(allowed[i].fall, headroom*math.Abs(is.fall-was.fall))
		}
	}
	tolerance, genuine := floatError, inf
	for i, f := range faults {
		if explained(i) && f.Relative() <= largestRounding {
			tolerance = max(tolerance, headroom*f.Relative(), allowed[i].jump/max(f.Size, f.Jump, math.SmallestNonzeroFloat64))
		} else {
			genuine = min(genuine, f.Relative())
		}
	}
	return min(tolerance, largestRounding, genuine/headroom)
}

// step is how far the value rises and the slope falls at a breakpoint.
type step struct{ jump, fall float64 }

// faultsOf returns the faults of v, and a function that gives its step at the breakpoint nearest to x.
func faultsOf(v Value) ([]numeric.Fault, func(x float64) step) {
	if f, ok := v.PLQ(); ok {
		return exactFaults(f), func(x float64) step {
			x = nearest(f.Breakpoints(), x)
			p, q := f.PieceAt(math.Nextafter(x, -inf)), f.PieceAt(math.Nextafter(x, inf))
			return step{q.Eval(x) - p.Eval(x), p.Slope(x) - q.Slope(x)}
		}
	}
	c, err := v.Analysed()
	if err != nil {
		return nil, func(float64) step { return step{math.NaN(), math.NaN()} }
	}
	return c.Faults(), func(x float64) step {
		x = nearest(c.Breakpoints(), x)
		left, right := c.Limits(x)
		return step{right - left, c.Jet(x).Left - c.Jet(x).Right}
	}
}

// exactFaults measures the faults as plq.Func.Join does. Those that it mends at any tolerance are left out.
func exactFaults(f plq.Func) []numeric.Fault {
	const always = 1e-13
	var faults []numeric.Fault
	for i := 1; i < f.Len() && !f.IsConvex(); i++ {
		p, q := f.Piece(i-1), f.Piece(i)
		if p.C == inf || q.C == inf || p.Lo == p.Hi || q.Lo == q.Hi {
			continue
		}
		x, a, b := q.Lo, max(math.Abs(p.A), math.Abs(q.A)), max(math.Abs(p.B), math.Abs(q.B))
		fault := numeric.Fault{
			X: x, Size: max(a*x*x, b*math.Abs(x), math.Abs(p.C), math.Abs(q.C)), SlopeSize: max(2*a*math.Abs(x), b),
		}
		if jump := math.Abs(q.Eval(x) - p.Eval(x)); jump > always*fault.Size {
			fault.Jump = jump
		}
		if fall := p.Slope(x) - q.Slope(x); fall > always*fault.SlopeSize {
			fault.Fall = fall
		}
		if fault.Jump+fault.Fall > 0 {
			faults = append(faults, fault)
		}
	}
	return faults
}

// nearest returns the one of the sorted points that is nearest to x, or x if there are none.
func nearest(points []float64, x float64) float64 {
	i, _ := slices.BinarySearch(points, x)
	switch {
	case len(points) == 0:
		return x
	case i == len(points) || i > 0 && x-points[i-1] < points[i]-x:
		return points[i-1]
	}
	return points[i]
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
		slices.ContainsFunc(f.Names(), func(name Name) bool {
			x, ok := env.Param(name.Text)
			return ok && lastDigit(shortest(x)) > rounding*math.Abs(x)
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
		doubt = max(doubt, floatError*math.Abs(x))
	}
	if rand.NewPCG(math.Float64bits(math.Abs(x)), n.trial).Uint64()&1 == 0 {
		doubt = -doubt
	}
	return x + doubt*math.Copysign(1, x)
}

func (n nudger) Param(name string) (float64, bool) {
	x, ok := n.Env.Param(name)
	return n.nudge(x, shortest(x)), ok
}

func (n nudger) formula(f *Formula) *Formula {
	var move func(*node) *node
	move = func(from *node) *node {
		to := *from
		if to.op == opNumber {
			to.value = n.nudge(to.value, f.src[to.start:to.end])
		}
		to.args = make([]*node, len(from.args))
		for i, arg := range from.args {
			to.args[i] = move(arg)
		}
		return &to
	}
	moved := *f
	moved.root = move(f.root)
	return &moved
}

func (n nudger) compile(typed []Typed) (Value, error) {
	pieces := make([]Piece, len(typed))
	for i, t := range typed {
		v, _, err := n.formula(t.F).Compile(n)
		if err != nil || t.On == nil {
			return v, err
		}
		on := *t.On
		on.comparisons = slices.Clone(on.comparisons)
		for j, c := range on.comparisons {
			on.comparisons[j].low, on.comparisons[j].high = n.formula(c.low), n.formula(c.high)
		}
		if pieces[i], err = on.Piece(n); err != nil {
			return Value{}, err
		}
		pieces[i].F = v
	}
	return Assemble(pieces)
}

package numeric

import (
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
)

const (
	// approachRungs is the most points taken on the way to a knot.
	approachRungs = 30
	// converged is the part of the way left to go at which a sequence counts as having arrived.
	converged = 0.01
	// crawl is how many of its last steps a slow sequence still has to go.
	crawl = 4
	// undiminished is the ratio of successive terms from which they do not shrink, allowing for the rounding of h.
	undiminished = 0.8
)

// knot is a function at a breakpoint, with its limits from the left and from the right.
type knot struct {
	epssub.Jet
	limits  [2]float64
	size    float64 // about that of the largest term of the formula there
	patches [2]*patch
}

// knotAt returns the function at x, given how far the domain reaches on each
// side without another knot.
func (p program) knotAt(x float64, room [2]float64) knot {
	k := knot{Jet: wall(1)}
	if at := p.At(jet.Variable(x)); geom.Finite(at.V) {
		at = at.Scaled(0)
		k.Value, k.Noise, k.size = at.V, at.Noise, at.Noise/(margin*tol.Roundoff)
	}
	var left, right jet.Jet
	left, k.patches[0] = p.approach(x, -1, room[0])
	right, k.patches[1] = p.approach(x, 1, room[1])
	k.limits, k.Left, k.Right = [2]float64{left.V, right.V}, -left.D, right.D
	for _, side := range [...]jet.Jet{left, right} {
		if geom.Finite(side.V) {
			k.Value, k.Noise = min(k.Value, side.V), max(k.Noise, side.Noise)
		}
	}
	return k
}

// ownValue returns the value at x of a formula with parts that keep their own at a jump, or NaN if it has none.
// A part that has no value there takes its limit, and leaves the others theirs: x·log(x) + sign(x) is 0 at 0.
func (p program) ownValue(x float64, room [2]float64, known map[*graph.Node]float64) float64 {
	own, n := p.Plain(x).V, p.Node()
	if !math.IsNaN(own) || !p.Open {
		return own
	} else if n.G != nil && n.G.Formula != nil && n.G.Open {
		return compile(graph.Lay(n.G.Formula, 1).Substitute(n.A)).ownValue(x, room, known)
	}
	var parts [3]*graph.Node
	for i, part := range [...]*graph.Node{n.A, n.B, n.C} {
		if part == nil {
			continue
		}
		value, ok := known[part]
		if !ok {
			q := compile(part)
			if value = q.ownValue(x, room, known); math.IsNaN(value) {
				k := q.knotAt(x, room)
				q.confirm(&k, x, room)
				value = k.Value
			}
			known[part] = value
		}
		if !geom.Finite(value) {
			return own
		}
		parts[i] = graph.Const(value)
	}
	if value := compile(n.With(parts[0], parts[1], parts[2])).Plain(x).V; geom.Finite(value) {
		return value
	}
	return own
}

// approach returns the limits at x of f and of its rate of change, on the side
// dir, which is ±1. The formula's own value and rate at x are kept if the limits
// bear them out. They may not exist, as for x·log(x) at 0, or belong to another piece.
// If the formula cancels to nothing on the way, the limits are those of a patch.
func (p program) approach(x, dir, room float64) (jet.Jet, *patch) {
	if room == 0 {
		return jet.Jet{V: math.Inf(1), D: math.Inf(1)}, nil
	}
	probe := func(h float64) jet.Jet { return p.At(jet.Jet{V: x + dir*h, D: dir}.Rounded()).Scaled(0) }
	reach := min(room/2, max(1, math.Abs(x)))
	nearest := min(max(8*tol.Roundoff*math.Abs(x), reach*math.Pow(solve.Rung, -approachRungs)), reach/2)
	if p.Open {
		nearest = min(max(nearest, tol.Typed*max(1, math.Abs(x))), reach/2)
	}
	at, near := probe(0), probe(nearest)
	if !near.IsSound() || math.IsInf(near.D, 0) {
		if patch := p.patchAt(x, dir*reach); patch != nil {
			return patch.limit(), patch
		}
	}
	if geom.Finite(at.D) && math.Abs(near.V-at.V) <= margin*near.Noise+2*nearest*max(math.Abs(at.D), min(math.Abs(near.D), solve.Far)) &&
		(math.Abs(near.D-at.D) <= tol.Search*math.Abs(at.D) || p.lipschitz(x, x+dir*nearest)) {
		return at, nil
	}
	if !geom.Finite(at.V) && math.IsInf(near.V, 0) { // f overflows on its way to a pole
		return jet.Jet{V: near.V, D: -near.V}, nil
	}
	var values, rates, moves []solve.Term
	for h := math.Ldexp(1, math.Ilogb(reach)); h >= nearest && h > 0; h /= solve.Rung {
		if y := probe(h); geom.Finite(y.V) && geom.Finite(y.D) {
			values = append(values, solve.Term{Value: y.V, Noise: y.Noise})
			// Noise that grows on the way is a cancellation, which the slope shares. That of a constant is not.
			noise := max(min(tol.Roundoff*math.Abs(y.D)*max(math.Abs(x), reach), margin*y.Noise), y.Noise-2*values[0].Noise)
			rates = append(rates, solve.Term{Value: y.D, Noise: noise / h})
			moves = append(moves, solve.Term{Value: math.Abs(y.D) * h, Noise: y.Noise})
		}
	}
	if len(values) == 0 { // f overflows all the way
		return jet.Jet{V: near.V, D: near.D}, nil
	}
	var limit jet.Jet
	if pole := math.Copysign(math.Inf(1), -rates[len(rates)-1].Value); !geom.Finite(at.V) && unbounded(moves) {
		limit = p.steepLimit(x, nearest, near, pole, steady(rates))
	} else {
		limit = gentleLimit(at, near, values, rates)
	}
	if geom.Finite(limit.V) && turnsBack(rates) {
		if rate, swings := p.swingingRate(x, dir*reach); swings {
			limit.D = rate
		}
	}
	return limit, nil
}

// gentleLimit extrapolates the values and the rates on the way to a knot, given the formula at it and nearest to it.
func gentleLimit(at, near jet.Jet, values, rates []solve.Term) jet.Jet {
	limit := settle(values, at.V)
	if rest := math.Abs(limit.Value - at.V); rest <= solve.Significance*min(at.Noise, near.Noise) &&
		rest < undiminished*math.Abs(values[max(len(values)-2, 0)].Value-at.V) { // still closing in, by steps too small to sum
		limit.Value = at.V
	}
	if limit.Value == at.V { // however slowly it is approached
		limit.Noise = min(limit.Noise, at.Noise)
	}
	if !geom.Finite(at.V) && math.Abs(limit.Value) <= limit.Noise {
		limit.Value = 0
	}
	return jet.Jet{V: limit.Value, D: settle(rates, at.D).Value, Noise: limit.Noise}
}

// steepLimit returns the limit at x of a formula whose slopes are those of a pole. It
// is none if its values within the reach are bounded: 1/log(x) only crawls to its
// limit, x·sin(1/x) swings to it, and cos(log(x)) has no limit.
func (p program) steepLimit(x, reach float64, near jet.Jet, pole float64, oneWay bool) jet.Jet {
	switch around := p.Over(geom.Between(x-reach, x+reach)).Value; {
	case !geom.Finite(around.Size()):
		return jet.Jet{V: pole, D: -pole}
	case oneWay:
		reached := min(max(pole, around.Lo), around.Hi)
		noise := margin * tol.Roundoff * max(math.Abs(reached), math.Abs(near.V))
		return jet.Jet{V: solve.Plain(reached, noise), D: -pole, Noise: noise}
	case around.Size() <= tol.Search*max(1, math.Abs(near.V)):
		return jet.Jet{V: solve.Plain(near.V, around.Size()), D: math.Inf(-1), Noise: around.Size()}
	}
	return jet.Jet{V: math.NaN(), D: math.Inf(-1)}
}

// lipschitz reports whether the slope is bounded between two points. Then no part
// of the formula is vertical there, and the chain rule cannot meet 0·∞ as in √(x²).
func (p program) lipschitz(a, b float64) bool {
	bounds := p.Over(geom.Between(a, b))
	return bounds.Continuous() && geom.Finite(bounds.Slope.Size())
}

// unbounded reports whether h·|f′|, at a distance h from a knot, fails to shrink
// at the end. That shows a pole even where the values cannot: a logarithm gains
// only 37 before the floats run out.
func unbounded(moves []solve.Term) bool {
	for i := max(1, len(moves)-3); i < len(moves); i++ {
		if moves[i].Value > max(2*margin*moves[i].Noise, undiminished*moves[i-1].Value) {
			return true
		}
	}
	// The last few may shrink by chance where f swings, as sin(log(x)) does. Then the last third is no lower than the one before.
	var peaks [3]float64
	for i, move := range moves {
		if third := 3 * i / len(moves); move.Value > 2*margin*move.Noise {
			peaks[third] = max(peaks[third], move.Value)
		}
	}
	return peaks[2] > undiminished*peaks[1] && turnsBack(moves[len(moves)/2:])
}

// steady reports whether the later half of the terms have one sign.
func steady(terms []solve.Term) bool {
	last := terms[len(terms)-1].Value
	return !slices.ContainsFunc(terms[len(terms)/2:], func(t solve.Term) bool { return t.Value*last < 0 })
}

// turnsBack reports whether the terms both rise and fall, by more than their noise.
func turnsBack(terms []solve.Term) bool {
	var rises, falls bool
	for i := 1; i < len(terms); i++ {
		if terms[i].Differs(terms[i-1]) {
			rises, falls = rises || terms[i].Value > terms[i-1].Value, falls || terms[i].Value < terms[i-1].Value
		}
	}
	return rises && falls
}

// settle returns the limit of the terms, or the candidate if that is where they
// are heading. Terms that crawl, as the slopes of |x|^1.001 do, show little more
// than their direction.
func settle(terms []solve.Term, candidate float64) solve.Term {
	limit, last := solve.Limit(terms), terms[len(terms)-1]
	way, share := candidate-last.Value, converged
	if math.Abs(way) > crawl*math.Abs(last.Value-terms[max(len(terms)-2, 0)].Value) {
		share = 0.5
	}
	onTheWay := math.IsInf(limit.Value, 0) && limit.Value*way > 0 && share != converged
	if geom.Finite(candidate) && (onTheWay || math.Abs(limit.Value-candidate) <= share*math.Abs(way)+limit.Noise) {
		limit.Value = candidate
	}
	return limit
}

// beside returns the function at a point that rounding cannot tell from the knot.
func (k knot) beside(offset float64) epssub.Jet {
	limit, slope := k.limits[1], k.Right
	if offset < 0 {
		limit, slope = k.limits[0], k.Left
	}
	if !geom.Finite(limit) {
		return wall(-offset)
	}
	return epssub.Jet{Value: limit, Left: slope, Right: slope, Noise: k.Noise}
}

// Package sweep reads the [sweep] table: the value that its parameter has in each frame.
package sweep

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"figgen/internal/formula/phrase"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
	"figgen/internal/tol"
)

// Sweep is the parameter that moves, and how its frames are played.
type Sweep struct {
	Over      string
	Symbol    string    // of that parameter, in TeX
	Values    []float64 // one for each frame
	Seconds   []float64 // the second parts, if the values are pairs
	Log       bool
	FPS, Hold float64
	Playback  string // "loop", "once" or "bounce"
	Poster    int
}

// Reader knows what values the swept parameter can take.
type Reader struct {
	*keys.Reader
	Limits quantity.Limits
	// SizeFault says why the parameter cannot have some number of coordinates, or returns "".
	SizeFault  func(size int) (fault, hint string)
	CountsRows bool // it is the upto of some data, so it has a frame for each whole number
}

// Read reads the sweep of a parameter. After a fault it has no Values.
func (r Reader) Read(table *source.Node, over string) *Sweep {
	s := &Sweep{
		Over: over, Log: table.Get("scale").AsText() == "log", Playback: table.Get("playback").AsText(),
		FPS: table.Get("fps").AsNumber(), Hold: table.Get("hold").AsNumber(),
	}
	if table.Get("values") != nil {
		s.Values = r.listedValues(table, s)
	} else if table.Is(source.Table) {
		s.Values = r.spacedValues(table, s)
	}
	s.Poster = len(s.Values) / 2
	if poster := table.Get("poster"); poster.Is(source.Number) && s.Values != nil {
		if s.Poster = int(poster.Value); s.Poster >= len(s.Values) {
			r.Reject(poster, fmt.Sprintf("poster is %d, but the frames are numbered from 0 to %d", s.Poster, len(s.Values)-1), "")
		}
	}
	return s
}

func (r Reader) listedValues(table *source.Node, s *Sweep) []float64 {
	list := table.Get("values")
	for _, name := range []string{"from", "to", "frames"} {
		if n := table.Get(name); n.IsGiven() {
			r.Report.Fail(n.Key, name+" cannot be given with values", "keep either values, or from, to and frames")
			break
		}
	}
	if list.Is(source.List) && len(list.Items) == 0 {
		r.Reject(list, "the list of values is empty", "")
	}
	return r.sweptValues(s, list.All()...)
}

// sweptValues returns the nodes' numbers, or nil unless the parameter can take them all.
// Of pairs it returns the first parts, and leaves the second in s.Seconds.
func (r Reader) sweptValues(s *Sweep, nodes ...*source.Node) []float64 {
	var parts [2][]float64
	for _, n := range nodes {
		numbers := n.All()
		if numbers == nil {
			numbers = []*source.Node{n}
		}
		if slices.ContainsFunc(numbers, func(n *source.Node) bool { return !n.Is(source.Number) }) {
			return nil
		}
		fault, hint := r.SizeFault(len(numbers))
		if fault == "" && n.Kind != nodes[0].Kind {
			fault = "the values of a sweep must be all numbers or all pairs"
		}
		for i, part := range numbers {
			if fault = cmp.Or(fault, r.Limits.Fault(s.Over, part.Value)); fault == "" && s.Log && part.Value <= 0 {
				fault = "a log scale needs values above 0, and this is " + phrase.Number(part.Value)
			}
			parts[i] = append(parts[i], part.Value)
		}
		if fault != "" {
			r.Reject(n, fault, hint)
			return nil
		}
	}
	s.Seconds = parts[1]
	return parts[0]
}

// At returns the value in frame k: a float64 or a quantity.Point.
func (s *Sweep) At(k int) any {
	if s.Seconds != nil {
		return quantity.Point{X: s.Values[k], Y: s.Seconds[k], Size: 2}
	}
	return s.Values[k]
}

func (r Reader) spacedValues(table *source.Node, s *Sweep) []float64 {
	from, to, frames := table.Get("from"), table.Get("to"), table.Get("frames")
	if (from == nil || to == nil) && !r.Partial[table] {
		r.Report.Fail(table.Place, "a sweep needs both from and to, or a list of values", "for example, from = 0 and to = 2")
	}
	ends := r.sweptValues(s, from, to)
	if ends == nil || !frames.Is(source.Number) {
		return nil
	}
	n, l := int(frames.Value), r.Limits
	if l.Whole && !frames.IsGiven() {
		n = int(math.Abs(ends[1]-ends[0])) + 1
	}
	if first, last := math.Ceil(min(ends[0], ends[1])), math.Floor(max(ends[0], ends[1])); !l.Whole && !frames.IsGiven() && first < last && !s.Log && r.CountsRows {
		if last-first >= keys.MaxFrames {
			r.Report.Fail(to.Place, fmt.Sprintf("a frame for each row makes more than the limit of %s frames", phrase.Grouped(keys.MaxFrames)), "add frames = 100")
			return nil
		}
		rows := geom.Span{Lo: first, Hi: last}
		n, ends = int(last-first)+1, []float64{rows.Clamp(ends[0]), rows.Clamp(ends[1])}
	}
	if n == 1 && ends[0] != ends[1] {
		r.Report.Warn(frames.Place, "a sweep of one frame shows only the value of from", "")
	}
	values := Spaced(ends[0], ends[1], n, s.Log)
	if s.Seconds != nil {
		s.Seconds = Spaced(s.Seconds[0], s.Seconds[1], n, s.Log)
	}
	for k, v := range values {
		if fault := l.Fault(s.Over, v); fault != "" {
			r.Report.Fail(frames.Place, fmt.Sprintf("in frame %d %s", k, fault), "leave out frames and scale, or list the values")
			return nil
		}
	}
	return values
}

// Spaced returns n values from a to b, in even steps of the value or of its logarithm.
func Spaced(a, b float64, n int, log bool) []float64 {
	values, from, to := make([]float64, n), a, b
	if log {
		from, to = math.Log10(a), math.Log10(b)
	}
	var at func(int) float64
	if n > 2 {
		at = between(from, to, n-1)
	}
	for k := 1; k < n-1; k++ {
		if log {
			v := math.Pow(10, at(k))
			v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 14, 64), 64) // 0.1, not 0.09999999999999999
			values[k] = min(max(v, min(a, b)), max(a, b))
		} else {
			values[k] = at(k)
		}
	}
	values[n-1], values[0] = b, a
	return values
}

// between returns k ↦ a + (b − a)k/n, computed exactly from the decimals that a and
// b print as, so that a sweep lands on 0.3 and on a breakpoint at 2.
func between(a, b float64, n int) func(k int) float64 {
	from, _ := new(big.Rat).SetString(phrase.Exact(a))
	step, _ := new(big.Rat).SetString(phrase.Exact(b))
	step.Sub(step, from).Quo(step, big.NewRat(int64(n), 1))
	first, stride := new(big.Int).Mul(from.Num(), step.Denom()), new(big.Int).Mul(step.Num(), from.Denom())
	below := new(big.Float).SetInt(new(big.Int).Mul(from.Denom(), step.Denom()))
	above, quotient := new(big.Int), new(big.Float).SetPrec(53)
	return func(k int) float64 {
		above.Mul(stride, big.NewInt(int64(k))).Add(above, first)
		v, _ := quotient.Quo(new(big.Float).SetInt(above), below).Float64()
		if math.Abs(v) < tol.Steps*min(math.Abs(a), math.Abs(b)) {
			return 0 // the ends, such as -pi and 2pi, were rounded
		}
		return v
	}
}

// Package numeral writes numbers as TeX maths, with digits chosen from the data:
// as few as keep different values apart, and the same for a whole series.
package numeral

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"figgen/internal/tol"
)

const (
	sameValue  = tol.Search  // relative; values of a series that are closer than this differ by rounding
	sameBound  = tol.Buildup // relative; the same for the two bounds of one interval, and for a bound and 0
	maxDigits  = 15
	usualFixed = 3 // decimals for values that are not round
	powerWidth = 4 // "× 10ⁿ" is about as wide as this many digits
)

// Style is a way to write numbers.
type Style struct {
	Decimals   int
	Scientific bool
}

// Write writes a number. Zero has no sign, and NaN, which stands for no value, is a dash.
func (s Style) Write(v float64) string {
	switch {
	case math.IsNaN(v):
		return `\text{–}`
	case math.IsInf(v, 1):
		return `{+}\infty`
	case math.IsInf(v, -1):
		return `{-}\infty`
	case v == 0 && s.Scientific:
		return "0"
	}
	text := s.digits(math.Abs(v))
	if mantissa, power, ok := strings.Cut(text, "e"); ok {
		n, _ := strconv.Atoi(power)
		text = mantissa + `{\times}10^{` + strconv.Itoa(n) + `}`
		text = strings.TrimPrefix(text, `1{\times}`)
	}
	if s.round(v) < 0 {
		return "{-}" + text
	}
	return text
}

// Interval writes the closed set of numbers between two bounds: ∅ if they are
// the wrong way round, and {v} if they are equal.
func (s Style) Interval(lower, upper float64) string {
	switch {
	case math.IsNaN(lower) || math.IsNaN(upper):
		return s.Write(math.NaN())
	case lower > upper:
		return `\emptyset`
	case lower == upper && !math.IsInf(lower, 0):
		return `\{` + s.Write(lower) + `\}`
	}
	opening, closing := "[", "]"
	if math.IsInf(lower, 0) {
		opening = "("
	}
	if math.IsInf(upper, 0) {
		closing = ")"
	}
	return opening + s.Write(lower) + `{,}\ ` + s.Write(upper) + closing
}

// Pair writes a point.
func (s Style) Pair(a, b float64) string {
	if math.IsNaN(a) || math.IsNaN(b) {
		return s.Write(math.NaN())
	}
	return "(" + s.Write(a) + `{,}\ ` + s.Write(b) + ")"
}

func (s Style) digits(v float64) string {
	if s.Scientific {
		return strconv.FormatFloat(v, 'e', s.Decimals, 64)
	}
	return strconv.FormatFloat(v, 'f', s.Decimals, 64)
}

// round is the number that a reader sees for v.
func (s Style) round(v float64) float64 {
	r, _ := strconv.ParseFloat(s.digits(v), 64)
	return r
}

// Each writes every number in its own shortest style.
func Each(values []float64) []string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = For([]float64{v}).Write(v)
	}
	return texts
}

// For returns the style for a series of numbers, or for the two series of an
// interval's bounds, which then also differ from each other where they should.
func For(series ...[]float64) Style {
	var values []float64
	var apart [][2]float64
	for _, s := range series {
		sorted := slices.DeleteFunc(append(slices.Clone(s), 0), func(v float64) bool { return v-v != 0 })
		slices.Sort(sorted)
		sorted = slices.Compact(sorted)
		for i := 1; i < len(sorted); i++ {
			apart = appendApart(apart, sorted[i-1], sorted[i], sameValue)
		}
		values = append(values, sorted...)
	}
	if len(series) == 2 {
		for i := range series[0] {
			apart = appendApart(apart, series[0][i], series[1][i], sameBound)
		}
	}
	top := max(slices.Max(values), -slices.Min(values))
	magnitude := 0
	if top > 0 {
		magnitude = int(math.Floor(math.Log10(top)))
	}
	scientific, _ := fewest(Style{usualFixed, true}, maxDigits, values, apart)
	// The largest value gets from three to six significant digits.
	usual := Style{Decimals: min(max(usualFixed, 2-magnitude), 5-magnitude)}
	fixed, ok := fewest(usual, maxDigits-magnitude, values, apart)
	if !ok || max(magnitude, 0)+fixed.Decimals > scientific.Decimals+powerWidth+1 {
		return scientific
	}
	return fixed
}

// ForPairs returns the style for a series of points. The two parts of one need not be told apart.
func ForPairs(first, second []float64) Style { return For(first, second, nil) }

// With returns the style for a number, or the bounds of an interval, that were not in
// the series for which s was chosen: s itself, unless it has too few digits for them.
func (s Style) With(values ...float64) Style {
	series := make([][]float64, len(values))
	for i := range values {
		series[i] = values[i : i+1]
	}
	if own := For(series...); own.Scientific != s.Scientific || own.Decimals > s.Decimals {
		return own
	}
	return s
}

func appendApart(apart [][2]float64, a, b, tolerance float64) [][2]float64 {
	if math.Abs(a-b) > tolerance*max(math.Abs(a), math.Abs(b)) {
		return append(apart, [2]float64{a, b})
	}
	return apart
}

// fewest returns the style with the fewest decimals that keeps the pairs apart,
// and either writes every value exactly or has the usual decimals at least.
func fewest(usual Style, most int, values []float64, apart [][2]float64) (Style, bool) {
	s := Style{Scientific: usual.Scientific}
	for ; s.Decimals <= max(most, 0); s.Decimals++ {
		inexact := func(v float64) bool { return math.Abs(s.round(v)-v) > sameValue*math.Abs(v) }
		merged := func(p [2]float64) bool { return s.round(p[0]) == s.round(p[1]) }
		if (s.Decimals >= usual.Decimals || !slices.ContainsFunc(values, inexact)) && !slices.ContainsFunc(apart, merged) {
			return s, true
		}
	}
	return s, false
}

// Clean returns 0 for a value that is only the rounding error of a sum with terms of some size.
func Clean(v, size float64) float64 {
	if math.Abs(v) < sameBound*math.Abs(size) && !math.IsInf(size, 0) {
		return 0
	}
	return v
}

// Series writes values that a formula gives, of which some may be only rounding, as sin(π) is.
type Series struct {
	Style
	size float64 // of the largest, up to 1, if values can be told from rounding
}

// ForSeries chooses how to write some values. A tiny one counts as 0 unless others lead down to it, as those of a method do.
func ForSeries(values []float64) (s Series) {
	const small = 1e-7
	for _, v := range values {
		if v-v == 0 {
			s.size = max(s.size, min(math.Abs(v), 1)) // a pole must not turn the rest to 0
		}
	}
	if slices.ContainsFunc(values, func(v float64) bool { return math.Abs(v) < small*s.size && s.Clean(v) != 0 }) {
		s.size = 0
	}
	cleaned := make([]float64, len(values))
	for i, v := range values {
		cleaned[i] = s.Clean(v)
	}
	s.Style = For(cleaned)
	return s
}

// Clean returns 0 for a value that is only rounding.
func (s Series) Clean(v float64) float64 { return Clean(v, s.size) }

// Exact writes a number with as many digits as it takes to name it.
func Exact(v float64) string {
	mantissa, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(v), 'e', -1, 64), "e")
	if fixed := strconv.FormatFloat(math.Abs(v), 'f', -1, 64); len(fixed) <= len(mantissa)+powerWidth {
		_, decimals, _ := strings.Cut(fixed, ".")
		return Style{Decimals: len(decimals)}.Write(v)
	}
	return Style{Decimals: max(len(mantissa)-2, 0), Scientific: true}.Write(v)
}

// Package phrase writes numbers and intervals as plain text, for messages and tables.
package phrase

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// tidy turns Go's spelling of a number into a scene's.
var tidy = strings.NewReplacer("+Inf", "inf", "Inf", "inf", "NaN", "nan", "e+00", "", "e+0", "e", "e+", "e", "e-0", "e-")

// digits writes a number as a scene would, to a number of significant digits.
func digits(v float64, n int) string {
	return tidy.Replace(strconv.FormatFloat(v+0, 'g', n, 64))
}

// Exact writes a number so that it reads back the same.
func Exact(v float64) string { return digits(v, -1) }

// Number writes a number for a message.
func Number(v float64) string { return digits(v, 12) }

// Distinct writes two numbers with no more digits than it takes to tell them apart.
func Distinct(a, b float64) (string, string) {
	n := 6
	for n < 17 && digits(a, n) == digits(b, n) {
		n++
	}
	return digits(a, n), digits(b, n)
}

// Scientific writes a small number to two digits: 1e-4, 3.3e-5.
func Scientific(v float64) string {
	return strings.Replace(tidy.Replace(fmt.Sprintf("%.1e", v)), ".0e", "e", 1)
}

// Grouped writes a limit as the manual does: 10,000.
func Grouped(v float64) string {
	s := Number(v)
	if strings.ContainsAny(s, ".e") {
		return s
	}
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Count writes "1 frame" or "3 frames".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Interval writes an interval, open where an end is infinite or f, if given, is +∞ at it.
func Interval(i plq.Interval, f func(float64) float64) string {
	if i.IsEmpty() {
		return "∅"
	}
	bracket := func(end float64, closed, open string) string {
		if math.IsInf(end, 0) || f != nil && math.IsInf(f(end), 1) {
			return open
		}
		return closed
	}
	return bracket(i.Lower, "[", "(") + Number(i.Lower) + ", " + Number(i.Upper) + bracket(i.Upper, "]", ")")
}

// Polynomial writes ax² + bx + c as a formula, with fractions where they are simple.
func Polynomial(a, b, c float64) string {
	var sum string
	for i, k := range []float64{a, b, c} {
		if k == 0 {
			continue
		}
		over, under := fraction(math.Abs(k))
		power := []string{"x^2", "x", ""}[i]
		if over == "1" && power != "" {
			over = ""
		}
		switch {
		case sum == "" && k < 0:
			sum = "-"
		case k < 0:
			sum += " - "
		case sum != "":
			sum += " + "
		}
		sum += over + power + under
	}
	if sum == "" {
		return "0"
	}
	return sum
}

// fraction writes v as "7" and "/3" if it has a small denominator, and as a decimal and "" if not.
func fraction(v float64) (over, under string) {
	const largest = 12
	for d := 1.0; d <= largest; d++ {
		if n := math.Round(v * d); math.Abs(v*d-n) < tol.Typed*n {
			return Number(n), strings.TrimSuffix("/"+Number(d), "/1")
		}
	}
	return Number(v), ""
}

// Datum writes v as pgfplots, MATLAB and NumPy all read it, and never as −0. It
// has n significant digits, or for n = −1 the fewest that read back the same.
func Datum(v float64, n int) string {
	return strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(v+0, 'g', n, 64), "+"))
}

// A returns a noun with its article.
func A(noun string) string {
	if strings.ContainsAny(noun[:1], "aeiou") {
		return "an " + noun
	}
	return "a " + noun
}

package data

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"figgen/internal/scene/source"
)

// A cell is read in both ways that numbers are written: 1,234.5 and 1.234,5.
// The rest of the file then settles one that can be either, such as 1,234.
type cell struct {
	line         int
	text         string
	point, comma float64 // its value with each as the decimal mark, or NaN
}

func readCell(r record, column int) (cell, error) {
	c := cell{line: r.line, text: r.cell(column)}
	c.point, c.comma = readings(c.text)
	fault := &Error{Line: r.line}
	switch {
	case math.IsNaN(c.point) && math.IsNaN(c.comma):
		fault.Msg = fmt.Sprintf("%q in column %d is not a number", source.Brief(c.text), column+1)
	case math.IsInf(c.point, 0) || math.IsInf(c.comma, 0):
		fault.Msg = fmt.Sprintf("%q in column %d is too large a number", source.Brief(c.text), column+1)
	default:
		return c, nil
	}
	return c, fault
}

// settle gives the cells' values.
func settle(cells []cell, separator rune, decimal string) ([]float64, error) {
	var points, commas bool // whether some cell can have only that decimal mark
	for _, c := range cells {
		points, commas = points || math.IsNaN(c.comma), commas || math.IsNaN(c.point)
	}
	values := make([]float64, len(cells))
	for i, c := range cells {
		// Where the decimal mark is a comma, spreadsheets part the cells with something else.
		usual := !commas && (points || (separator == ',' || separator == ' ') && !strings.Contains(c.text, ","))
		switch {
		case decimal != "":
			if values[i] = c.point; decimal == "," {
				values[i] = c.comma
			}
			if math.IsNaN(values[i]) {
				return nil, &Error{Line: c.line, Key: "decimal", Msg: fmt.Sprintf("%q is not a number with the decimal mark %q", source.Brief(c.text), decimal)}
			}
		case math.IsNaN(c.point):
			values[i] = c.comma
		case math.IsNaN(c.comma), c.point == c.comma, usual:
			values[i] = c.point
		case commas && !points:
			values[i] = c.comma
		default:
			low, high := c.point, c.comma
			if math.Abs(low) > math.Abs(high) {
				low, high = high, low
			}
			return nil, &Error{Line: c.line, Msg: fmt.Sprintf("%q could be %v or %v", c.text, low, high),
				Hint: `add decimal = "." or decimal = ",", whichever mark the file has`}
		}
	}
	return values, nil
}

var minusSigns = strings.NewReplacer("−", "-", "–", "-")

// readings takes a number as a spreadsheet shows it: with a currency sign, as a
// percentage, or in parentheses if it is negative.
func readings(text string) (point, comma float64) {
	bare := func(s string) string {
		return strings.TrimFunc(s, func(r rune) bool { return r == ' ' || unicode.Is(unicode.Sc, r) })
	}
	text, sign := bare(minusSigns.Replace(text)), "+"
	switch {
	case strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")"):
		text, sign = text[1:len(text)-1], "-"
	case strings.HasPrefix(text, "-"), strings.HasPrefix(text, "+"):
		text, sign = text[1:], text[:1]
	}
	text, exponent := bare(text), ""
	if number, ok := strings.CutSuffix(text, "%"); ok {
		text, exponent = bare(number), "e-2"
	} else if i := strings.IndexAny(text, "eEdD"); i >= 0 { // Fortran writes D
		if text, exponent = text[:i], "e"+text[i+1:]; strings.Contains(exponent, "_") {
			return math.NaN(), math.NaN()
		}
	} else if i := len(text) - len("-100"); i > 0 && (text[i] == '-' || text[i] == '+') && strings.Contains(text[:min(i, 2)], ".") { // and no letter before three digits
		text, exponent = text[:i], "e"+text[i:]
	}
	read := func(mark, thousands string) float64 {
		whole, fraction, _ := strings.Cut(text, mark)
		if !isDigits(whole) && (exponent == "" || exponent == "e-2") {
			whole = ungroup(whole, thousands)
		}
		v, err := strconv.ParseFloat(sign+whole+"."+fraction+exponent, 64)
		if !isDigits(whole) || !isDigits(fraction) || err != nil && !math.IsInf(v, 0) {
			return math.NaN()
		}
		return v + 0 // not −0
	}
	return read(".", ","), read(",", ".")
}

func isDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }

// ungroup takes the separators out of a whole number, if they stand at its thousands.
func ungroup(whole, thousands string) string {
	for _, separator := range []string{thousands, " ", "'", "’"} {
		first, rest, found := strings.Cut(whole, separator)
		if !found || first == "" || len(first) > 3 || first[0] == '0' {
			continue
		}
		for group := range strings.SplitSeq(rest, separator) {
			if len(group) != 3 {
				return whole
			}
		}
		return strings.ReplaceAll(whole, separator, "")
	}
	return whole
}

func isNumber(text string) bool {
	point, comma := readings(text)
	return !math.IsNaN(point) || !math.IsNaN(comma)
}

// missing matches the cells that leave their row out.
var missing = regexp.MustCompile(`^(?i)([-+]?(inf|infinity|∞|nan)|#?n/?a|<na>|)$`)

// noValue matches what programs write in place of a number.
var noValue = regexp.MustCompile(`^(?i)([-+]?(inf|infinity|∞|nan)|#?n/?a|null|none|[-–—?.]+|#\S+[!?]|#{2,})$`)

func isWord(s string) bool {
	i := strings.IndexFunc(s, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
	return i >= 0 && !isDigits(s[i:i+1])
}

// isHeading reports whether two cells are words, and not a point that is mistyped or missing.
func isHeading(x, y string) bool {
	isValue := func(s string) bool { return isNumber(s) || noValue.MatchString(s) && s != "-" } // a dash is also the unit of a pure number
	return (isWord(x) || isWord(y)) && !isValue(x) && !isValue(y)
}

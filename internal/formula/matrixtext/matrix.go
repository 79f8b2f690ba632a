// Package matrixtext reads the matrix of a PLQ function from text that is pasted
// from a console, a program or a paper.
package matrixtext

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
	"figgen/pkg/plq"
)

const columns = 4

// Matrix is a PLQ matrix read from text. It is immutable and safe for
// concurrent use.
type Matrix struct {
	rows     plq.Matrix // with 0 for each of formulas
	spans    [][columns]syntax.Span
	formulas []entry // those that use names
	tokens   int     // in formulas
	factor   float64 // common to all entries
}

// entry is an entry that is not a plain number.
type entry struct {
	row, column int
	formula     *expr.Formula
}

// Parse reads a matrix of four columns as MATLAB, Scilab, NumPy or LaTeX
// take it or print it. Entries may be formulas. Its error is a *syntax.Error.
func Parse(s expr.Scope, src string) (*Matrix, error) {
	// No row is shorter than "0 0 0 0;".
	capacity := min(function.MaxPieces, len(src)/8+1, strings.Count(src, "\n")+strings.Count(src, ";")+1)
	scan := scanner{src: src, width: columns, factor: 1, cells: make([][columns]syntax.Span, 0, capacity)}
	if err := scan.scan(); err != nil {
		return nil, err
	}
	m := &Matrix{rows: make(plq.Matrix, len(scan.cells)), spans: scan.cells, factor: scan.factor}
	for i := range m.spans {
		for j, at := range m.spans[i] {
			var err error
			if m.rows[i][j], err = strconv.ParseFloat(src[at.Start:at.End], 64); err == nil && !math.IsNaN(m.rows[i][j]) {
				continue
			}
			if err := m.parseEntry(s, src, i, j); err != nil {
				return nil, err
			}
			if m.tokens > syntax.MaxTokens {
				return nil, syntax.TooLong(at)
			}
		}
	}
	return m, nil
}

// printedNumber rewrites for strconv what old consoles print, "- 1.000D+09", and Python's infinity.
var printedNumber = strings.NewReplacer(`float('inf')`, "inf", `float("inf")`, "inf", "- ", "-", "−", "-", "D+", "e+", "D-", "e-")

// parseEntry reads an entry that is not a plain number.
func (m *Matrix) parseEntry(s expr.Scope, src string, row, column int) error {
	at := m.spans[row][column]
	text := src[at.Start:at.End]
	if at.Start == at.End {
		return m.spans[row][0].Errorf("row %d has nothing in column %d", row+1, column+1)
	}
	if column == 0 && text == "1/0" { // Inf in MATLAB's format rat
		text = "inf"
	}
	if value, err := strconv.ParseFloat(printedNumber.Replace(text), 64); err == nil {
		if m.rows[row][column] = value; math.IsNaN(value) {
			return at.Errorf("%s is not a number", text)
		}
		return nil
	}
	formula, err := s.ParsePart(src, at)
	if err != nil {
		return err
	}
	if len(formula.Names()) == 0 {
		m.rows[row][column], err = formula.Number(nil)
		return err
	}
	m.formulas, m.tokens = append(m.formulas, entry{row, column, formula}), m.tokens+formula.Tokens()
	return nil
}

// Tokens returns the count of numbers, names and signs in the entries that use names.
func (m *Matrix) Tokens() int { return m.tokens }

// Names returns each use of a name that is not built in.
func (m *Matrix) Names() []syntax.Name {
	var names []syntax.Name
	for _, e := range m.formulas {
		names = append(names, e.formula.Names()...)
	}
	return names
}

// Rows returns the numbers. It leaves to plq whether they make a function.
func (m *Matrix) Rows(env expr.Env) (plq.Matrix, error) {
	rows := slices.Clone(m.rows)
	for _, e := range m.formulas {
		var err error
		if rows[e.row][e.column], err = e.formula.Number(env); err != nil {
			return nil, err
		}
	}
	if m.factor != 1 {
		for i := range rows {
			for j := range rows[i] {
				rows[i][j] *= m.factor
			}
		}
	}
	return rows, nil
}

// Span returns the bytes of the source that hold an entry, or the whole row
// for column −1. Both count from 0.
func (m *Matrix) Span(row, column int) (start, end int) {
	cells := m.spans[min(max(row, 0), len(m.spans)-1)]
	if column < 0 || column >= columns {
		return cells[0].Start, cells[columns-1].End
	}
	return cells[column].Start, cells[column].End
}

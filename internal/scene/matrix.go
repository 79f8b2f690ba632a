package scene

import (
	"errors"
	"fmt"
	"slices"

	"figgen/internal/formula/function"
	"figgen/internal/formula/matrixtext"
	"figgen/internal/formula/phrase"
	"figgen/internal/formula/spell"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
	"figgen/pkg/plq"
)

// matrix reads `plq`, as a string or as lists.
func (r *reader) matrix(t *term) {
	if t.node.Is(source.List) {
		r.matrixRows(t)
		return
	}
	m := parse(r, t, t.node, func(src string) (*matrixtext.Matrix, error) { return matrixtext.Parse(r.language, src) })
	t.compute = func(e *env) *value {
		rows, err := m.Rows(e)
		if err != nil {
			return e.fail(keys.Explain(t.node, err))
		}
		return e.fromMatrix(rows, func(row, column int) source.Place { return t.node.Within(m.Span(row, column)) })
	}
}

// matrixRows reads a matrix that is written as TOML lists.
func (r *reader) matrixRows(t *term) {
	const columns = len(plq.Matrix{{}}[0])
	rows := t.node.Items
	if len(rows) == 0 {
		r.Reject(t.node, "the matrix is empty", "")
		t.broken = true
	}
	if len(rows) > 1 && !slices.ContainsFunc(rows, func(row *source.Node) bool { return len(row.Items) != 1 }) {
		r.Reject(t.node, "each row of the matrix needs brackets of its own", "write [[0, 1, 0, 0], [inf, 0, 0, 0]]")
		t.broken, rows = true, nil
	}
	var entries []operand
	for i, row := range rows {
		if row.Is(source.List) && len(row.Items) != columns {
			hint := "a row [x, a, b, c] says that f(t) = a t^2 + b t + c up to t = x"
			if _, _, found := spell.DecimalComma(row.Source()); found && len(row.Items) > columns {
				hint = keys.PointHint
			}
			r.Reject(row, fmt.Sprintf("row %d has %s and needs %d", i+1, phrase.Count(len(row.Items), "number"), columns), hint)
		}
		t.broken = t.broken || !row.Is(source.List)
		entries = append(entries, r.operands(t, row.All()...)...)
	}
	t.compute = func(e *env) *value {
		numbers, ok := e.numbers(entries, quantity.AnyNumber)
		if !ok {
			return nil
		}
		m := make(plq.Matrix, len(rows))
		for i := range m {
			copy(m[i][:], numbers[i*columns:])
		}
		return e.fromMatrix(m, func(row, column int) source.Place {
			if column < 0 {
				return rows[row].Place
			}
			return rows[row].Items[column].Place
		})
	}
}

// fromMatrix takes rows whose entries are at place(row, column), or the whole row for column -1.
func (e *env) fromMatrix(m plq.Matrix, place func(row, column int) source.Place) *value {
	f, err := plq.New(m)
	if fault := (*plq.MatrixError)(nil); errors.As(err, &fault) && 0 <= fault.Row && fault.Row < len(m) {
		return e.fail(place(fault.Row, fault.Column), fault.Error(), "")
	} else if err != nil {
		return e.fail(e.cell.term.node.Place, err.Error(), "")
	}
	return e.joined(function.FromPLQ(f), e.cell.term.tolerance, func(x float64) (source.Place, bool) {
		row := slices.IndexFunc(m[:len(m)-1], func(row [4]float64) bool { return row[0] > x })
		if row < 0 {
			row = len(m) - 1
		}
		return place(row, -1), false
	})
}

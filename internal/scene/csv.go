package scene

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/function"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/scene/data"
	"figgen/internal/scene/source"
	"figgen/pkg/plq"
)

// csv reads the function through the rows of a data file.
func (r *reader) csv(t *term, table *source.Node) {
	x, xOK := r.column(table.Get("x"))
	y, yOK := r.column(table.Get("y"))
	if t.broken = t.broken || !t.node.Is(source.String) || !xOK || !yOK; t.broken {
		return
	}
	if t.broken = strings.TrimSpace(t.node.Text) == ""; t.broken {
		r.Reject(t.node, "csv needs the name of a file", `for example, write csv = "costs.csv"`)
		return
	}
	rows, f, err := r.readRows(t.node.Text, x, y)
	if err != nil {
		at, where, hint := t.node, source.Brief(t.node.Text), ""
		if fault, ok := errors.AsType[*data.Error](err); ok {
			at, hint, err = cmp.Or(table.Get(fault.Key), at), fault.Hint, errors.New(fault.Msg)
			if fault.Line > 0 {
				where += fmt.Sprintf(", line %d", fault.Line)
			}
		} else {
			hint = "the path is taken from the folder of the scene file"
		}
		r.Report.Fail(at.Place, where+": "+err.Error(), hint)
		t.broken = true
		return
	}
	points := make([]quantity.Point, len(rows))
	for i, row := range rows {
		points[i] = quantity.Point{X: row.X, Y: row.Y, Size: 2}
	}
	t.compute = func(*env) *value { return &value{definition: expr.FromFunction(function.FromPLQ(f)), rows: points} }
}

// maxDataFiles is the most functions that a scene may read from files.
const maxDataFiles = 32

func (r *reader) readRows(path string, x, y data.Column) (rows []geom.Point, f plq.Func, err error) {
	if r.dataFiles++; r.dataFiles > maxDataFiles {
		return nil, f, &data.Error{Msg: fmt.Sprintf("the limit is %d functions from files in a scene", maxDataFiles)}
	}
	if path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/")); !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(r.path), path)
	}
	content, err := r.readData(path)
	if err == nil {
		rows, err = data.Parse(content, x, y)
	}
	if err == nil {
		f, err = data.Function(rows)
	}
	return rows, f, err
}

func (r *reader) column(n *source.Node) (c data.Column, ok bool) {
	if n.Is(source.Number) {
		r.Constant(n, quantity.Whole(1, math.MaxInt32))
	}
	return data.Column{Header: n.AsText(), Number: int(n.AsNumber())}, n == nil || n.Kind != source.Invalid
}

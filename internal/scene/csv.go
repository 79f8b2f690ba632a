package scene

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"unicode"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/function"
	"figgen/internal/quantity"
	"figgen/internal/scene/data"
	"figgen/internal/scene/source"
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
	o := data.Options{X: x, Y: y, Decimal: table.Get("decimal").AsText()}
	if header := table.Get("header"); header.Is(source.Bool) {
		o.Header = &header.True
	}
	tell := func(report func(source.Place, string, string), fault *data.Error) {
		where := source.Brief(t.node.Text)
		if fault.Line > 0 {
			where += fmt.Sprintf(", line %d", fault.Line)
		}
		report(cmp.Or(table.Get(fault.Key), t.node).Place, where+": "+fault.Msg, fault.Hint)
	}
	f, warnings, err := r.readRows(t.node.Text, o)
	if t.broken = err != nil; t.broken {
		if fault, ok := errors.AsType[*data.Error](err); ok {
			tell(r.Report.Fail, fault)
		} else if typed := t.node.Source(); strings.Contains(typed, `\`) && strings.ContainsFunc(t.node.Text, unicode.IsControl) {
			path := strings.ReplaceAll(strings.Trim(typed, `"`), `\\`, `\`)
			r.Reject(t.node, "in double quotes a backslash starts an escape, so this names no file",
				fmt.Sprintf(`use single quotes, '%s', or a slash, "%s"`, source.Brief(path), source.Brief(strings.ReplaceAll(path, `\`, "/"))))
		} else {
			tell(r.Report.Fail, &data.Error{Msg: err.Error(), Hint: "the path is taken from the folder of the scene file"})
		}
		return
	}
	for _, w := range warnings {
		tell(r.Report.Warn, w)
	}
	rows := f.Rows()
	points := make([]quantity.Point, len(rows))
	for i, row := range rows {
		points[i] = quantity.Point{X: row.X, Y: row.Y, Size: 2}
	}
	t.compute = func(*env) *value { return &value{definition: expr.FromFunction(f), rows: points} }
}

// maxDataFiles is the most functions that a scene may read from files.
const maxDataFiles = 32

func (r *reader) readRows(path string, o data.Options) (f function.Value, warnings []*data.Error, err error) {
	if r.dataFiles++; r.dataFiles > maxDataFiles {
		return f, nil, &data.Error{Msg: fmt.Sprintf("the limit is %d functions from files in a scene", maxDataFiles)}
	}
	if path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/")); !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(r.path), path)
	}
	content, err := r.readData(path)
	if err != nil {
		return f, nil, err
	}
	rows, warnings, err := data.Parse(content, o)
	if err != nil {
		return f, nil, err
	}
	if f, err = function.FromRows(rows); err != nil {
		return f, nil, &data.Error{Msg: err.Error()}
	}
	return f, warnings, nil
}

func (r *reader) column(n *source.Node) (c data.Column, ok bool) {
	if n.Is(source.Number) {
		r.Constant(n, quantity.Whole(1, math.MaxInt32))
	}
	return data.Column{Header: n.AsText(), Number: int(n.AsNumber())}, n == nil || n.Kind != source.Invalid
}

package data

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"unicode"

	"figgen/internal/formula/function"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// Files reads the data files of one scene.
type Files struct {
	*keys.Reader
	Scene string // its path
	Read  func(path string) ([]byte, error)

	count int
}

// Function returns the function through the rows of the file that a table names, or reports why there is none.
func (r *Files) Function(table *source.Node) (f function.Value, ok bool) {
	name := table.Get("csv")
	x, xOK := r.column(table.Get("x"))
	y, yOK := r.column(table.Get("y"))
	if !name.Is(source.String) || !xOK || !yOK {
		return f, false
	}
	if strings.TrimSpace(name.Text) == "" {
		r.Reject(name, "csv needs the name of a file", `for example, write csv = "costs.csv"`)
		return f, false
	}
	o := Options{X: x, Y: y, Decimal: table.Get("decimal").AsText()}
	if header := table.Get("header"); header.Is(source.Bool) {
		o.Header = &header.True
	}
	tell := func(report func(source.Place, string, string), fault *Error) {
		where := source.Brief(name.Text)
		if fault.Line > 0 {
			where += fmt.Sprintf(", line %d", fault.Line)
		}
		report(cmp.Or(table.Get(fault.Key), name).Place, where+": "+fault.Msg, fault.Hint)
	}
	f, warnings, err := r.readRows(name.Text, o)
	if err != nil {
		if fault, ok := errors.AsType[*Error](err); ok {
			tell(r.Report.Fail, fault)
		} else if typed := name.Source(); strings.Contains(typed, `\`) && strings.ContainsFunc(name.Text, unicode.IsControl) {
			path := strings.ReplaceAll(strings.Trim(typed, `"`), `\\`, `\`)
			r.Reject(name, "in double quotes a backslash starts an escape, so this names no file",
				fmt.Sprintf(`use single quotes, '%s', or a slash, "%s"`, source.Brief(path), source.Brief(strings.ReplaceAll(path, `\`, "/"))))
		} else {
			tell(r.Report.Fail, &Error{Msg: err.Error(), Hint: "the path is taken from the folder of the scene file"})
		}
		return f, false
	}
	for _, w := range warnings {
		tell(r.Report.Warn, w)
	}
	return f, true
}

// maxDataFiles is the most functions that a scene may read from files.
const maxDataFiles = 32

func (r *Files) readRows(path string, o Options) (f function.Value, warnings []*Error, err error) {
	if r.count++; r.count > maxDataFiles {
		return f, nil, &Error{Msg: fmt.Sprintf("the limit is %d functions from files in a scene", maxDataFiles)}
	}
	if path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/")); !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(r.Scene), path)
	}
	content, err := r.Read(path)
	if err != nil {
		return f, nil, err
	}
	rows, warnings, err := Parse(content, o)
	if err != nil {
		return f, nil, err
	}
	if f, err = function.FromRows(rows); err != nil {
		return f, nil, &Error{Msg: err.Error()}
	}
	return f, warnings, nil
}

func (r *Files) column(n *source.Node) (c Column, ok bool) {
	if n.Is(source.Number) {
		r.Constant(n, quantity.Whole(1, math.MaxInt32))
	}
	return Column{Header: n.AsText(), Number: int(n.AsNumber())}, n == nil || n.Kind != source.Invalid
}

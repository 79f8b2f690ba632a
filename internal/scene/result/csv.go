package result

import (
	"encoding/csv"
	"fmt"
	"io"

	"figgen/internal/formula/phrase"
)

// WriteCSV writes a header and one line for each frame, in a form that pgfplots
// reads. The own results of the Nth view are the columns viewN_NAME. Lists are
// left out, since their length changes from frame to frame.
func (t *Table) WriteCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	for k := t.first; k < t.end; k++ {
		names, values := At(t.scene, k).columns()
		if k == t.first {
			if err := out.Write(names); err != nil {
				return err
			}
		}
		if err := out.Write(values); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func (r Row) columns() (names, values []string) {
	add := func(prefix string, fields []Field) {
		for _, f := range fields {
			if f.List == nil {
				names, values = append(names, prefix+f.Name), append(values, phrase.Datum(f.Value, exact))
			}
		}
	}
	add("", r.numbered(r.Fields))
	for _, v := range r.Views {
		add(fmt.Sprintf("view%d_", v.Number), v.Fields)
	}
	return names, values
}

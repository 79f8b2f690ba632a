package result

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"

	"figgen/internal/formula/phrase"
	"figgen/internal/scene"
)

// WriteCSV writes a header and one line for each frame, in a form that pgfplots reads.
// The own results of the Nth view are the columns viewN_NAME, and those of the Nth
// method methodN_NAME. Lists and texts are left out.
func (t *Table) WriteCSV(w io.Writer) error {
	lines := make([][]string, 1+t.end-t.first)
	for _, s := range append([]section{{columns: []series{t.frames()}}}, t.sections()...) {
		prefix := ""
		if s.Noun != "" {
			prefix = fmt.Sprintf("%s%d_", s.Noun, s.Number)
		}
		for _, c := range slices.DeleteFunc(s.columns, series.isText) {
			lines[0] = append(lines[0], prefix+c[0].Name)
			for k, f := range c {
				lines[1+k] = append(lines[1+k], csvValue(f, prefix != ""))
			}
		}
	}
	return csv.NewWriter(w).WriteAll(lines)
}

// csvValue writes a field. The truth values of a group are 1 and 0, so that they can be plotted.
func csvValue(f scene.Result, inGroup bool) string {
	truth, isBool := f.Value.(bool)
	switch {
	case !isBool:
		return phrase.Datum(f.Number(), exact)
	case inGroup:
		return map[bool]string{true: "1", false: "0"}[truth]
	}
	return Text(f)
}

package result

import (
	"math"
	"slices"
	"strconv"

	"figgen/internal/quantity"
)

// series is one column of a table: a field in every row.
type series []Field

// section is the columns of the scene's own results, or of one group's.
type section struct {
	Group
	columns []series
}

// sections turns the rows of a table into columns. A pair becomes two, a matrix four, and a list of points is left out.
func (t *Table) sections() []section {
	var all []section
	for k := t.first; k < t.end; k++ {
		row := At(t.scene, k)
		for _, g := range slices.Concat([]Group{{Fields: row.Fields}}, row.Views, row.Items) {
			i := slices.IndexFunc(all, func(s section) bool { return s.Noun == g.Noun && s.Number == g.Number })
			if i < 0 {
				i, all = len(all), append(all, section{g, make([]series, len(g.Fields))})
			}
			for j, f := range g.Fields {
				if _, isPoints := f.Other.([]quantity.Point); isPoints {
					f.Other = []quantity.Point(nil) // so that they do not fill the memory
				}
				all[i].columns[j] = append(all[i].columns[j].filledTo(k-t.first, f.Name), f)
			}
		}
	}
	for i, s := range all {
		all[i].columns = nil
		for _, c := range s.columns {
			all[i].columns = append(all[i].columns, c.filledTo(t.end-t.first, c[0].Name).parts()...)
		}
	}
	return all
}

// filledTo adds a field with no value for each row that the series was not in.
func (s series) filledTo(rows int, name string) series {
	return append(s, slices.Repeat(series{{Name: name, Value: math.NaN()}}, rows-len(s))...)
}

// holds reports whether any field of a series has a value of type T.
func holds[T any](s series) bool {
	return slices.ContainsFunc(s, func(f Field) bool { _, ok := f.Other.(T); return ok })
}

func (s series) isText() bool { return s[0].List != nil || holds[string](s) }

// parts returns the columns of a series: p1 and p2 for a pair, and A11 to A22 for a matrix.
func (s series) parts() (columns []series) {
	hasParts := func(f Field) bool { _, ok := quantity.Operand(f.Other); return ok }
	switch {
	case holds[[]quantity.Point](s):
		return nil
	case !slices.ContainsFunc(s, hasParts):
		return []series{s}
	}
	for i := range 2 {
		part := make(series, len(s))
		for k, f := range s {
			name := f.Name + strconv.Itoa(i+1)
			if whole, ok := quantity.Operand(f.Other); ok {
				part[k] = fieldOf(name, quantity.Pack(whole.Part(i).Numbers()))
			} else {
				part[k] = Field{Name: name, Value: f.Value, Empty: f.Empty}
			}
		}
		columns = append(columns, part.parts()...)
	}
	return columns
}

// frames is the column of the frames' numbers.
func (t *Table) frames() series {
	var s series
	for k := t.first; k < t.end; k++ {
		s = append(s, Field{Name: "frame", Value: float64(k)})
	}
	return s
}

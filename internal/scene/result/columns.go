package result

import (
	"slices"
	"strconv"

	"figgen/internal/quantity"
	"figgen/internal/scene"
)

// series is one column of a table: a field in every row.
type series []scene.Result

// section is the columns of the scene's own results, or of one group's.
type section struct {
	scene.Group
	columns []series
}

// sections turns the rows of a table into columns. A pair becomes two, a matrix four, and a list of points is left out.
func (t *Table) sections() []section {
	var all []section
	for k := t.first; k < t.end; k++ {
		row := At(t.scene, k)
		for _, g := range slices.Concat([]scene.Group{{Results: row.Fields}}, row.Views, row.Items) {
			g.Results = flat(g.Results)
			i := slices.IndexFunc(all, func(s section) bool { return s.Noun == g.Noun && s.Number == g.Number })
			if i < 0 {
				i, all = len(all), append(all, section{g, make([]series, len(g.Results))})
			}
			for j, f := range g.Results {
				if _, isPoints := f.Value.([]quantity.Point); isPoints {
					f.Value = []quantity.Point(nil) // so that they do not fill the memory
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

// flat puts the values that a method assigns in the place of their list.
func flat(results []scene.Result) (all []scene.Result) {
	for _, f := range results {
		named, isList := f.Value.([]quantity.Named)
		if !isList {
			all = append(all, f)
		}
		for _, n := range named {
			all = append(all, scene.Result(n))
		}
	}
	return all
}

// filledTo adds a field with no value for each row that the series was not in.
func (s series) filledTo(rows int, name string) series {
	return append(s, slices.Repeat(series{{Name: name}}, rows-len(s))...)
}

// holds reports whether any field of a series has a value of type T.
func holds[T any](s series) bool {
	return slices.ContainsFunc(s, func(f scene.Result) bool { _, ok := f.Value.(T); return ok })
}

func (s series) isText() bool { return holds[[]float64](s) || holds[string](s) }

// parts returns the columns of a series: p1 and p2 for a pair, and A11 to A22 for a matrix.
func (s series) parts() (columns []series) {
	hasParts := func(f scene.Result) bool { v, _ := quantity.Operand(f.Value); return v.Len() > 0 }
	switch {
	case holds[[]quantity.Point](s):
		return nil
	case !slices.ContainsFunc(s, hasParts):
		return []series{s}
	}
	for i := range 2 {
		part := make(series, len(s))
		for k, f := range s {
			if whole, _ := quantity.Operand(f.Value); whole.Len() > 0 {
				f.Value = quantity.Pack(whole.Part(i).Numbers())
			}
			part[k] = scene.Result{Name: f.Name + strconv.Itoa(i+1), Value: f.Value}
		}
		columns = append(columns, part.parts()...)
	}
	return columns
}

// frames is the column of the frames' numbers.
func (t *Table) frames() series {
	var s series
	for k := t.first; k < t.end; k++ {
		s = append(s, frameField(k))
	}
	return s
}

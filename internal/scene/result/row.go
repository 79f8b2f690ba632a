package result

import (
	"fmt"
	"math"

	"figgen/internal/quantity"
	"figgen/internal/scene"
)

// Row holds the numbers of one frame. All rows of a scene have the same fields and views.
type Row struct {
	Frame  int
	Fields []Field
	Views  []View
}

// View holds the numbers of a view whose results are not the scene's.
type View struct {
	Number int // the view's place in the scene, from 1
	Kind   string
	Fields []Field
}

// Heading names the view for people to read.
func (v View) Heading() string { return fmt.Sprintf("view %d: %s", v.Number, v.Kind) }

// At computes frame k of a scene.
func At(s *scene.Scene, k int) Row { return newRow(s, k, s.Frame(k)) }

func newRow(s *scene.Scene, k int, frame scene.Frame) Row {
	own, views := s.Results(frame)
	row := Row{Frame: k, Fields: fields(own)}
	for i, results := range views {
		if results != nil {
			row.Views = append(row.Views, View{Number: i + 1, Kind: s.Views[i].Kind.Name, Fields: fields(results)})
		}
	}
	return row
}

func fields(results []scene.Result) []Field {
	all := make([]Field, len(results))
	for i, r := range results {
		all[i] = Field{Name: r.Name, Value: math.NaN()}
		switch v := r.Value.(type) {
		case float64:
			all[i].Value = v
		case []float64:
			all[i].List = v
		case quantity.Empty:
			all[i].Empty = true
		}
	}
	return all
}

// numbered puts the frame's number before the fields.
func (r Row) numbered(fields []Field) []Field {
	return append([]Field{{Name: "frame", Value: float64(r.Frame)}}, fields...)
}

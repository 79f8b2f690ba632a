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
	Views  []Group // those whose results are not the scene's
	Items  []Group // the methods
}

// Group holds the numbers of one view or one method.
type Group struct {
	Noun   string
	Number int // its place in the scene, from 1
	Kind   string
	Fields []Field
}

// Heading names the group for people to read.
func (g Group) Heading() string { return fmt.Sprintf("%s %d: %s", g.Noun, g.Number, g.Kind) }

// At computes frame k of a scene.
func At(s *scene.Scene, k int) Row { return Of(s, s.Frame(k)) }

// Of gives the numbers of a frame.
func Of(s *scene.Scene, frame scene.Frame) Row {
	own, views, items := s.Results(frame)
	return Row{Frame: frame.Number, Fields: fields(own), Views: groups(views), Items: groups(items)}
}

func groups(results []scene.Group) (all []Group) {
	for _, g := range results {
		all = append(all, Group{g.Noun, g.Number, g.Kind, fields(g.Results)})
	}
	return all
}

func fields(results []scene.Result) []Field {
	all := make([]Field, len(results))
	for i, r := range results {
		all[i] = fieldOf(r.Name, r.Value)
	}
	return all
}

func fieldOf(name string, value any) Field {
	f := Field{Name: name, Value: math.NaN()}
	switch v := value.(type) {
	case float64:
		f.Value = v
	case []float64:
		f.List = v
	case quantity.Empty:
		f.Empty = true
	case quantity.Missing:
	default:
		f.Other = v
	}
	return f
}

// numbered puts the frame's number before the fields.
func (r Row) numbered(fields []Field) []Field {
	return append([]Field{{Name: "frame", Value: float64(r.Frame)}}, fields...)
}

package result

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/draw/view"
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
	row := Row{Frame: k, Fields: sceneFields(s, frame.Main)}
	for i, spec := range s.Views {
		if fields := viewFields(spec, frame.Views[i]); fields != nil {
			row.Views = append(row.Views, View{Number: i + 1, Kind: spec.Kind.Name, Fields: fields})
		}
	}
	return row
}

// sceneFields gives the parameters, f(x̄) and, where a view shows them, the interval and the star.
func sceneFields(s *scene.Scene, in view.Input) []Field {
	names := []string{"xbar", "eps"}
	for _, p := range s.Parameters() {
		names = append(names, p.Name)
	}
	bounded := slices.ContainsFunc(s.Views, func(v view.Spec) bool { return v.Kind.Convex })
	starred := slices.ContainsFunc(s.Views, func(v view.Spec) bool { return v.Kind == view.Brondsted })

	fields := append(parameters(in, names), Field{Name: "f", Value: in.F.Curve.Eval(in.Xbar)})
	if bounded {
		fields = append(fields, bounds(in)...)
	}
	if starred {
		fields = withStar(fields, in)
	}
	return fields
}

// viewFields returns nil for a view that has no results of its own.
func viewFields(spec view.Spec, in view.Input) []Field {
	modelled := spec.Kind == view.CuttingPlanes
	if !modelled && (!spec.Kind.Convex || !spec.HasOwnResults()) {
		return nil
	}
	fields := parameters(in, slices.Concat(spec.Kind.Params, spec.Own))
	if modelled {
		return append(fields, model(in)...)
	}
	fields = append(fields, bounds(in)...)
	if spec.Kind == view.Brondsted {
		fields = withStar(fields, in)
	}
	return fields
}

// parameters gives the named parameters and then the user's own, each once.
func parameters(in view.Input, names []string) []Field {
	for _, p := range in.Params {
		names = append(names, p.Name)
	}
	var fields []Field
	seen := map[string]bool{}
	for _, name := range names {
		if value, ok := in.Value(name); ok && !seen[name] {
			seen[name] = true
			fields = append(fields, Field{Name: name, Value: value})
		}
	}
	return fields
}

// bounds has no values for a function that is not convex and that the views only build on, as in hull(f).
func bounds(in view.Input) []Field {
	lower, upper, empty := math.NaN(), math.NaN(), false
	if in.F.Sub != nil {
		v := in.Support()
		if empty = v.IsEmpty(); !empty {
			lower, upper = v.Lower, v.Upper
		}
	}
	return []Field{{Name: Lower, Value: lower, Empty: empty}, {Name: Upper, Value: upper, Empty: empty}}
}

// withStar ends the fields with those of the Brøndsted–Rockafellar theorem,
// which holds only for a convex function and a slope in the interval.
func withStar(fields []Field, in view.Input) []Field {
	s, x, slope := math.NaN(), math.NaN(), math.NaN()
	if in.F.Sub != nil && !in.F.Nonconvex {
		star := in.Star()
		if star.Inside || in.Subgradient.Number {
			s = star.S
		}
		if star.Inside {
			x, slope = star.X, star.Slope
		}
	}
	fields = slices.DeleteFunc(fields, func(f Field) bool { return f.Name == "lambda" || f.Name == "subgradient" })
	return append(fields,
		Field{Name: "lambda", Value: in.Lambda},
		Field{Name: "subgradient", Value: s},
		Field{Name: "x_lambda", Value: x},
		Field{Name: "s_lambda", Value: slope})
}

func model(in view.Input) []Field {
	m, err := in.Model()
	if err != nil {
		m.Next, m.Gap = math.NaN(), math.NaN()
	}
	points := make([]float64, len(m.Cuts))
	for i, cut := range m.Cuts {
		points[i] = cut.X
	}
	return []Field{{Name: "points", List: points}, {Name: "next", Value: m.Next}, {Name: "eps_k", Value: m.Gap}}
}

// numbered puts the frame's number before the fields.
func (r Row) numbered(fields []Field) []Field {
	return append([]Field{{Name: "frame", Value: float64(r.Frame)}}, fields...)
}

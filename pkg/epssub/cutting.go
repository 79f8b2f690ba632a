package epssub

import (
	"figgen/internal/method/model"
	"figgen/pkg/plq"
)

// Cut is the tangent to f at X. At a kink it has the subgradient of least magnitude.
type Cut struct{ X, Value, Slope float64 }

// Model is the state of the cutting-planes method after k cuts.
type Model struct {
	// Cuts holds the tangents at x¹ … xᵏ, in the order in which they were taken.
	Cuts []Cut
	// Func is the model f̌, their maximum, on the whole line.
	Func plq.Func
	// Next minimises f̌ over the domain of f; of several such points it is the
	// nearest to xᵏ. Lowest is f̌(Next). Gap is εₖ = f(Next) − Lowest, so that 0
	// is an εₖ-subgradient at Next.
	Next, Lowest, Gap float64
}

// CuttingPlanes runs the cutting-planes method on a convex f until the model
// has the given number of cuts, or the gap is 0. The first cuts are at the
// starting points, and each later one is at the minimiser of the model before.
// It is an error if f has no subgradient at a cut, or the model has no minimum.
func CuttingPlanes(f Function, start []float64, cuts int) (Model, error) {
	stage, err := model.NewStages(f, func(x float64) Interval { return f.Support(x, 0).Interval }, start).After(cuts)
	m := Model{Func: stage.Func, Next: stage.Next, Lowest: stage.Lowest, Gap: stage.Gap}
	for _, c := range stage.Cuts {
		m.Cuts = append(m.Cuts, Cut{X: c.At.X, Value: c.Value, Slope: c.Slope.X})
	}
	return m, err
}

package view

// Kind is one kind of view.
type Kind struct {
	Name    string
	Aliases []string
	Summary string   // one line, for the schema
	Keys    []string // the scene keys that only this kind takes
	Params  []string // the built-in parameters that it uses, of xbar, eps, lambda, subgradient and cuts
	Convex  bool     // it needs Function.Sub
	// Strict kinds need a convex function even when the scene says nonconvex = true.
	Strict bool
	// Check, if set, reports why a frame cannot be drawn. The fault lies with the first of Keys.
	Check func(Input) error
}

// The kinds of view.
var (
	Primal        = &Kind{Name: "primal", Params: []string{"xbar", "eps"}, Convex: true}
	Dual          = &Kind{Name: "dual", Params: []string{"xbar", "eps"}, Convex: true}
	Graph         = &Kind{Name: "graph", Keys: []string{"levels"}, Params: []string{"xbar", "eps"}, Convex: true}
	EpsGraph      = &Kind{Name: "eps-graph", Params: []string{"xbar", "eps"}, Convex: true}
	Brondsted     = &Kind{Name: "brondsted-rockafellar", Aliases: []string{"br"}, Params: []string{"xbar", "eps", "lambda", "subgradient"}, Convex: true, Strict: true}
	CuttingPlanes = &Kind{Name: "cutting-planes", Keys: []string{"start"}, Params: []string{"cuts"}, Convex: true, Strict: true}
	Curves        = &Kind{Name: "function", Keys: []string{"curves"}}
)

// Kinds lists every kind of view.
func Kinds() []*Kind { return []*Kind{Primal, Dual, Graph, EpsGraph, Brondsted, CuttingPlanes, Curves} }

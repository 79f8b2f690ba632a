package plane

import (
	"errors"

	"figgen/internal/formula/graph"
)

var errBound = errors.New("a name that is minimised over may be the argument of a function, as in conj(g)(u), but not a part of what is transformed or searched")

// Walls returns formulas that are at most 0 on the domain of a formula in any number of variables.
func Walls(n *graph.Node) []*graph.Node {
	f := &Function{Program: graph.Lay(graph.Simplify(n), 2)}
	return f.walls(f.Shapes(nil))
}

package expr

import (
	"errors"

	"figgen/internal/formula/numeric"
	"figgen/pkg/epssub"
)

var errOnlyPLQ = errors.New("it needs a piecewise linear-quadratic function")

func numericDeriv(g numeric.Node) (numeric.Node, error)            { return g, errOnlyPLQ }
func numericProx(g numeric.Node, _ float64) (numeric.Node, error)  { return g, errOnlyPLQ }
func numericLower(g numeric.Node, _ float64) (numeric.Node, error) { return g, nil }
func numericUpper(g numeric.Node, _ float64) (numeric.Node, error) { return g, nil }
func numericMinimum(numeric.Node) (float64, float64, error)        { return 0, 0, errOnlyPLQ }
func numericBound(epssub.Function, float64, float64) numeric.Node  { return numeric.Const(inf) }

func numericBoundOverEps(epssub.Function, float64, float64) numeric.Node { return numeric.Const(inf) }

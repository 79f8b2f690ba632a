package result

import (
	"math"

	"figgen/internal/quantity"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// working is how one of the paper's algorithms finds the interval of a frame.
type working struct {
	epssub.Steps
	note string // which algorithm ran, or why none did
}

// work runs the algorithm that suits the frame. Where none does, it still gives the matrix of a PLQ function.
func work(v quantity.Values) working {
	in := quantity.Query{F: quantity.Drawn.In(v), Xbar: quantity.Xbar.In(v), Eps: quantity.Eps.In(v)}
	if in.F == nil {
		return working{note: "no matrices, as there is no f"}
	}
	f, ok := in.F.PLQ()
	if !ok {
		return working{note: "no matrices, as f is not PLQ"}
	}
	skipped := func(reason string) working {
		return working{epssub.Steps{F: f.Matrix()}, "no steps, as " + reason}
	}
	ran := func(name string, steps epssub.Steps, err error) working {
		if err != nil {
			return skipped(name + " failed: " + err.Error())
		}
		return working{steps, name}
	}
	switch {
	case in.F.Sub == nil:
		return skipped("no view shows the ε-subdifferential of f")
	case math.IsInf(f.Eval(in.Xbar), 1):
		return skipped("xbar is outside the domain of f")
	case in.F.Nonconvex:
		steps, err := epssub.Algorithm1(f, in.Xbar, in.Eps)
		return ran("Algorithm 1", steps, err)
	case in.Eps == 0:
		return skipped("Algorithm 2 needs eps > 0")
	}
	steps, err := epssub.Algorithm2(f.Matrix(), in.Xbar, in.Eps)
	return ran("Algorithm 2", steps, err)
}

// step is one matrix of the working, which is nil when it was not computed.
type step struct {
	key, heading string
	matrix       plq.Matrix
}

func (w working) list() []step {
	return []step{
		{"f", "f", w.F},
		{"conjugate", "f*", w.Conjugate},
		{"l", "l", w.L},
		{"m", "m = min(f*, l)", w.M},
	}
}

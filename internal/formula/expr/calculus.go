package expr

import "figgen/internal/formula/function"

// ofParts returns the function, or the map, whose parts are given. A part of a map stays a function if it is constant.
func ofParts(parts []function.Value) (Value, error) {
	if len(parts) == 1 {
		return checked(parts[0], nil)
	}
	return listBy(len(parts), func(i int) (Value, error) { return checked(parts[i].InPlane()) })
}

func gradient(g Value) (Value, error) {
	parts, err := function.Grad(g.Function())
	if err != nil {
		return Value{}, err
	}
	return ofParts(parts)
}

func hessian(g Value) (Value, error) {
	rows, err := function.Hess(g.Function())
	switch {
	case err != nil:
		return Value{}, err
	case len(rows) == 1:
		return ofParts(rows[0])
	}
	return listBy(len(rows), func(i int) (Value, error) { return ofParts(rows[i]) })
}

func gradientAt(g, p Value) (Value, error) {
	slope, err := function.GradAt(g.Function(), p.Pair())
	return FromPair(slope), err
}

func hessianAt(g, p Value) (Value, error) {
	h, err := function.HessAt(g.Function(), p.Pair())
	return FromMatrix(h), err
}

func leastRoot(args []Value) (Value, error) {
	x, err := function.Root(args[0].Function(), args[1].Number(), args[2].Number())
	return FromNumber(x + 0), err
}

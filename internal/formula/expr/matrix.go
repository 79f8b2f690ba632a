package expr

// A matrix is the list of its rows, so the same few lines serve one of numbers and one of functions.

import (
	"math"

	"figgen/internal/formula/function"
	"figgen/internal/tol"
)

func entry(a Value, row, column int) Value { return a.Part(row).Part(column) }

func transpose(a Value) (Value, error) {
	return listOf(listOf(entry(a, 0, 0), entry(a, 1, 0)), listOf(entry(a, 0, 1), entry(a, 1, 1))), nil
}

// image returns A p.
func image(a, p Value) (Value, error) {
	return listBy(2, func(i int) (Value, error) { return dot(a.Part(i), p) })
}

// outer returns p qᵀ.
func outer(p, q Value) (Value, error) {
	return listBy(2, func(i int) (Value, error) { return multiply(p.Part(i), q) })
}

// matrixProduct returns A B, whose rows are the images of A's under Bᵀ.
func matrixProduct(a, b Value) (Value, error) {
	columns, _ := transpose(b)
	return listBy(2, func(i int) (Value, error) { return image(columns, a.Part(i)) })
}

// adjugate returns det(A) A⁻¹.
func adjugate(a Value) (Value, error) {
	off, err := negate(listOf(entry(a, 0, 1), entry(a, 1, 0)))
	if err != nil {
		return Value{}, err
	}
	return listOf(listOf(entry(a, 1, 1), off.Part(0)), listOf(off.Part(1), entry(a, 0, 0))), nil
}

func determinant(a Value) (Value, error) {
	adjugate, err := adjugate(a)
	if err != nil {
		return Value{}, err
	}
	return dot(a.Part(0), listOf(entry(adjugate, 0, 0), entry(adjugate, 1, 0)))
}

var errSingular = function.Fault{Predicate: "does not exist: the matrix is singular", Undefined: true, Infinite: true}

// inverse refuses a matrix of numbers whose determinant is no more than the rounding of its two terms.
func inverse(a Value) (Value, error) {
	det, err := determinant(a)
	if err != nil {
		return Value{}, err
	}
	if m := a.Matrix(); a.Is(Matrix) && math.Abs(det.Number()) <= tol.Steps*math.Abs(m[0].X*m[1].Y) {
		return Value{}, errSingular
	}
	adjugate, err := adjugate(a)
	if err != nil {
		return Value{}, err
	}
	return divide(adjugate, det)
}

// Package plq implements piecewise linear-quadratic functions of one variable
// and their exact calculus: sums, minima and maxima, the Legendre–Fenchel
// conjugate, the convex hull, inf-convolutions and the envelopes built on them.
//
// A [Func] is made from a [Matrix], or from [Quadratic] and [Indicator]. It is
// always closed, may be +∞ in places, and need not be convex. N stands for the
// number of pieces in the operands; an operation takes O(N) time unless its
// comment says otherwise.
//
// Results have no redundant rows. Values or slopes that differ by less than
// 10⁻¹³ of the largest term in them count as equal, and a result that is convex
// in exact arithmetic passes [Func.CheckConvex] whenever its operands do.
package plq

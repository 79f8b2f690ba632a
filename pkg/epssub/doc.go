// Package epssub computes the ε-subdifferential of a function of one variable,
//
//	∂εf(x̄) = {s : f(y) ≥ f(x̄) + s·(y − x̄) − ε for all y},
//
// which is a closed interval, possibly unbounded or empty.
//
// A [Function] answers that query. [FromPLQ] and [FromNonconvex] make one from a
// piecewise linear-quadratic function, with exact formulas; [FromOracle] makes
// one from any convex function, solved numerically. [GraphOverX] and
// [GraphOverEps] work on all three; [BrondstedRockafellar] and [CuttingPlanes]
// need a convex function. [Uncertainty] tells how far to trust a numerical answer.
// [InPlane] gives the set for a convex function of two variables.
//
// [Algorithm1] and [Algorithm2] reach the same interval through the conjugate and
// keep each step, after A. Bajaj, W. Hare and Y. Lucet, "Visualization of the
// ε-subdifferential of piecewise linear-quadratic functions", Computational
// Optimization and Applications, 2017.
package epssub

// Package tol defines the tolerances of floating-point work, each once and with
// its reason. All are relative: multiply by the size of the terms that are compared.
// What a reader can see, such as half a pixel, is no tolerance and is not here.
package tol

const (
	// Roundoff is the error of one operation.
	Roundoff = 0x1p-52
	// Cancelled is what is left of terms that cancel: a smaller sum is 0.
	Cancelled = 1e-15
	// Steps is the error of a short formula, of a few operations.
	Steps = 16 * Roundoff
	// Buildup is the error of a long computation: a chain of transforms, or the run of a method.
	// Two computed values that are closer are one value.
	Buildup = 1e-13
	// Typed is the difference between two ways of writing one number, such as 1/3
	// and its first twelve decimals.
	Typed = 1e-12
	// Search is the error that a search may leave. It is also far below what a
	// picture shows, so it settles whether a place is on an edge or a count is whole.
	Search = 1e-9
	// Promised is the accuracy that the manual states, against max(1, |value|).
	// A result that may be worse gets a warning or is refused.
	Promised = 1e-6
)

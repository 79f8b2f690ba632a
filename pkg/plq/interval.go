package plq

import "math"

// Interval is the set of real numbers from Lower to Upper, which may be
// infinite. It is empty when Lower > Upper.
type Interval struct{ Lower, Upper float64 }

// Empty returns the empty interval, [+∞, −∞].
func Empty() Interval { return Interval{math.Inf(1), math.Inf(-1)} }

// IsEmpty reports whether the interval holds no number.
func (i Interval) IsEmpty() bool { return !(i.Lower <= i.Upper) }

// Contains reports whether Lower ≤ x ≤ Upper.
func (i Interval) Contains(x float64) bool { return i.Lower <= x && x <= i.Upper }

// Project returns the point of a non-empty interval that is nearest to x.
func (i Interval) Project(x float64) float64 { return min(max(x, i.Lower), i.Upper) }

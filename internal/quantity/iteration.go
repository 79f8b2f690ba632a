package quantity

// Iteration is a list of assignments that takes x^k to x^(k+1). Its values are constants (see Operand).
type Iteration struct {
	Names []string // those that it carries, and then the others that it assigns
	// Carried counts the first of them, and Via has the indices of those that the path passes through.
	Carried int
	Via     []int
	// Timeless marks an iteration that does not use k, so that it repeats once its values do.
	Timeless bool
	// Begin returns the first values of the names, which are nil unless they are carried, and the stepper of one run.
	Begin func(start any) ([]any, Stepper, error)
}

// Stepper takes the step from x^k, for each k in order. It returns x^(k+1) and the values of the names.
// Its error is a Halt, or else a mistake in the scene. The doubt is the first warning of the steps so far.
type Stepper func(k int) (x any, values []any, doubt, err error)

// Halt is an end of an iteration that is no mistake.
type Halt struct {
	Reason   string // why a formula has no value; "" if the test for stopping holds
	Overflow bool
}

func (h Halt) Error() string { return h.Reason }

// Measure is a formula in xk, k and the names that methods assign.
type Measure struct {
	Typed string
	// For returns the formula's value at each point of a run that assigns some names, or nil if
	// it needs another. The value is NaN where there is none. It is for one goroutine at a time.
	// The doubt is as that of a Stepper.
	For func(names []string) func(k int, x any, values []any) (value float64, doubt, err error)
}

// Named is a constant, or Missing, under a name that the scene has chosen.
type Named struct {
	Name  string
	Value any
}

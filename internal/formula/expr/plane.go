package expr

// planar is a function of two variables.
type planar struct{}

var errNoPlane = fault{predicate: "has two variables, which cannot be computed"}

func planeX() Value                                   { return Value{form: planeForm} }
func planeY() Value                                   { return Value{form: planeForm} }
func planeOperation(string, ...Value) (Value, error)  { return Value{}, errNoPlane }
func planeCompose(Value, ...Value) (Value, error)     { return Value{}, errNoPlane }
func planeIndicator([]constraint) (Value, error)      { return Value{}, errNoPlane }
func planePieces([]Piece) (Value, error)              { return Value{}, errNoPlane }
func planeMinimum(Value) ([2]float64, float64, error) { return [2]float64{}, 0, errNoPlane }

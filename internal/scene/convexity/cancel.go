package convexity

import (
	"fmt"
	"math"
	"math/bits"

	"figgen/internal/formula/phrase"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// spareBits is how many zeros at the end of a float show that it was not rounded.
const spareBits = 8

// warnOfCancelling warns if the coefficients of p cannot hold its values. Multiplied
// out, (x − 1e9)² + 1 has lost its 1.
func (r Request) warnOfCancelling(p plq.Func, report Reporter) {
	for i := range p.Len() {
		q := p.Piece(i)
		lost := math.Nextafter(math.Abs(q.C), math.Inf(1)) - math.Abs(q.C)
		if !(lost > tol.Promised) || lost < 1 && bits.TrailingZeros64(math.Float64bits(q.C)) >= spareBits {
			continue
		}
		x := -q.C / q.B // where the terms cancel most
		if q.A != 0 {
			x = -q.B / (2 * q.A)
		}
		if x = min(max(x, q.Lo), q.Hi); lost > tol.Promised*math.Abs(q.Eval(x)) && (q.A != 0 || q.Lo == x || q.Hi == x) {
			report.Warn(r.Place, fmt.Sprintf("near x = %s the terms of the function cancel, and its values may be off by about %s",
				phrase.Number(x), phrase.Scientific(lost)), "move the origin of x nearer to that point")
			return
		}
	}
}

package function

import (
	"math/rand/v2"
	"testing"

	"figgen/pkg/plq"
)

func TestSpliceIsTheMinimum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(n int) float64 { return float64(random.IntN(n)) }
	for range 2000 {
		var stretches []Value
		var want plq.Func
		for end := -3.0; end < 3; {
			lo := end + pick(3)*pick(2)
			end = lo + pick(3)
			v, err := restrict(FromPLQ(plq.Quadratic(pick(2), pick(2), pick(2))), lo, end)
			if err != nil {
				t.Fatal(err)
			}
			stretches, want = append(stretches, v), plq.Min(want, v.exact)
		}
		got, err := splice(len(stretches), func(i int) (Value, error) { return stretches[i], nil })
		if err != nil || !got.exact.Equal(want) || got.Size() != want.Len() {
			t.Fatalf("got %v, %v, want %v", got.exact.Matrix(), err, want.Matrix())
		}
	}
}

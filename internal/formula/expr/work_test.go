package expr

import (
	"strings"
	"testing"

	"figgen/internal/formula/function"
)

func TestTheLimitOnWorkCountsWhatASearchTakes(t *testing.T) {
	const limit, solves = 5e8, 10_000
	for _, src := range []string{
		"argmin(3(x + y) - log(x) - log(y) - log(4 - x - 2y))", "min((x - 3)^2 + (y - 1)^2 + indicator(norm(x, y) <= 1))",
		"min(exp(x) - 3x)", "min(x^4 - 3x^2 + x)", "conj(exp(x))(2)", "h(1)",
	} {
		e := newEnv(t, "h = exp(x) + 1/x")
		leave := func(operations float64) error {
			e.budget = function.Budget{}
			if err := e.budget.Searched(function.Value{}, function.Task{}, limit-operations); err != nil {
				t.Fatal(err)
			}
			return e.refuse("norm(" + src + ")")
		}
		if err := leave(limit / solves); err != nil {
			t.Errorf("a frame has no room for %d of %s: %v", solves, src, err)
		}
		if err := leave(10); err == nil || !strings.Contains(err.Error(), "numerical searches") || strings.Contains(err.Error(), "pieces") {
			t.Errorf("%s past the limit: %v", src, err)
		}
	}
}

package method

import (
	"strings"
	"testing"
)

func TestPartsMustAddUpAndTheFirstBeSmooth(t *testing.T) {
	for _, c := range []struct {
		variables     int
		g, h, f, want string
	}{
		{1, "abs(x - 3)", "x^2", "", "kink at 3"},
		{1, "exp(x) + max(x, 2x - 0.3)", "0", "", "kink at 0.3"},
		{1, "abs(x)", "indicator(0.5, 9)", "", ""},
		{1, "max(0, 0.7 - x)^2 + max(0, x - 0.1)^3", "abs(x)", "", ""},
		{1, "abs(x - 0.1)^1.5", "abs(x)", "", ""},
		{1, "x log(x)", "abs(x)", "", ""},
		{1, "x^2 - 2x + 1", "0", "(x - 1)^2", ""},
		{1, "1e-12x^2", "1e-14abs(x)", "1e-12x^2", "do not add up"},
		{2, "abs(x) + abs(y)", "x^2", "", "kink at (0, 0)"},
		{2, "x^2 + y^2 + abs(x - 0.3y - 7)/100", "0", "", "kink"},
		{2, "norm(x - 2, y - 1/3)", "x^2", "", "kink at (2, 0.333333)"},
		{2, "abs(x + y)", "indicator(x + y >= 1)", "", ""},
		{2, "max(0, 1 - 0.3x - 0.7y)^2 + max(0, x - y/3)^2", "abs(x)", "", ""},
		{2, "norm(x - 0.1, y)^2 + abs(x - y/3)^3", "abs(x)", "", ""},
		{2, "abs(x - y/3 - 0.1)^1.5", "abs(x)", "", ""},
		{2, "max(0, norm(x, y) - 1.1)^2", "abs(x)", "", ""},
		{2, "log(exp(x) + exp(y)) + log(1 + exp(x - y))", "abs(x)", "", ""},
		{2, "x log(x) + y^2 + indicator(y <= 2)", "abs(y)", "", ""},
	} {
		if c.f == "" {
			c.f = c.g + " + " + c.h
		}
		err := checkParts(compile(c.variables, c.f), compile(c.variables, c.g), compile(c.variables, c.h), at(1, float64(c.variables-1)))
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s and %s: got %v, want %q", c.g, c.h, err, c.want)
		}
	}
}

package figure

import (
	"fmt"
	"strings"
	"testing"
)

func TestAConeOutsideItsBoxIsTold(t *testing.T) {
	for _, c := range []struct {
		f, xbar string
		warns   bool
	}{
		{"x^2 + y^2", "[3, 3]", true},
		{"x^2 + y^2", "[0, 0]", false}, // only its dot is below the box
		{"x^2 - y^2", "[3, 3]", false},
	} {
		text := fmt.Sprintf("function = %q\nparams = { xbar = %s, eps = 0.1 }\n[[view]]\nkind = 'surface'\nx = [-1, 1]\ny = [-1, 1]\nz = [0, 2]", c.f, c.xbar)
		if got := fmt.Sprint(fromText(t, text).Warnings()); strings.Contains(got, "the cone lies outside") != c.warns {
			t.Errorf("%s at %s: got the warnings %s", c.f, c.xbar, got)
		}
	}
}

package scene

import (
	"strings"
	"testing"
)

func TestAPlainMinimumThatIsDrawnAsACurveWarns(t *testing.T) {
	for formula, want := range map[string]string{
		"min(g)": "write min_y(g)", "max(-g)": "write max_y(-g)", "min_y(g)": "", "min(g) + x": "", "min(g(x, 1))": "",
	} {
		got := load(t, "define = { g = 'x^2 + x y + y^2', p = '"+formula+"' }\nview = { kind = 'function', curves = ['p'] }").Warnings
		if want == "" && len(got) != 0 || want != "" && (len(got) != 1 || !strings.Contains(got.Error(), want)) {
			t.Errorf("%s: got %v, want %q", formula, got, want)
		}
	}
}

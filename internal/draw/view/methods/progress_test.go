package methods

import (
	"strings"
	"testing"
)

func TestAMeasureIsLabelledAsMaths(t *testing.T) {
	for typed, want := range map[string]string{
		"norm(grad(f, xk))":  `$\lVert\nablaf(x^{k})\rVert$`,
		"dot(v, 2x_k - w)/2": `$\langlev,\mathrm{2}x^{k}-w\rangle/\mathrm{2}$`,
		"xk^2":               `$(x^{k})^{\mathrm{2}}$`,
	} {
		if got := asMaths(typed); strings.ReplaceAll(got, " ", "") != want {
			t.Errorf("%s: got %s, want %s", typed, got, want)
		}
	}
}

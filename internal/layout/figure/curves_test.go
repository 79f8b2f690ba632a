package figure

import (
	"math"
	"testing"
)

func TestAFunctionViewCanLeaveOutF(t *testing.T) {
	const scene = "function = '(x - 1000)^2'\n[[view]]\nkind = 'function'\nsegments = [{ from = [0, 0], to = [1, 1] }]\n"
	if len(drawnIn(t, scene, "line", "$f$")) == 0 {
		t.Fatal("f is not drawn")
	}
	hidden := scene + "hide = ['function']"
	if got := drawnIn(t, hidden, "line", "$f$"); len(got) > 0 {
		t.Errorf("f is drawn as %+v", got)
	}
	if x := fromText(t, hidden).Window(0).X; math.Abs(x.Lo)+x.Hi > 10 {
		t.Errorf("the window %v is still fitted to f", x)
	}
}

func TestALegendHasNoUnexplainedLetter(t *testing.T) {
	const scene = "function = 'x^2'\n[[view]]\nkind = 'function'\nfunction = 'hull(f)'\n"
	for keys, want := range map[string]string{"": `$\varphi$`, "title = 'Mine'": `$\operatorname{hull}( f)$`} {
		if len(drawnIn(t, scene+keys, "line", want)) == 0 {
			t.Errorf("with %q no curve is called %s", keys, want)
		}
	}
}

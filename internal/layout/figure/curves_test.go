package figure

import (
	"fmt"
	"math"
	"testing"

	"figgen/internal/draw/mark"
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

func TestMembersWithTheirOwnNamesLookDifferent(t *testing.T) {
	const scene = "params.c = 1\n[[view]]\nkind = 'function'\ncurves = [{ f = 'c a x^2', for = { a = [1, 2] }, label = '$\\val{%s}$' }]"
	for name, differ := range map[string]bool{"a": true, "c": false} {
		f := fromText(t, fmt.Sprintf(scene, name))
		var styles []mark.Style
		for _, m := range f.MarksOf(f.scene.Frame(0))[0] {
			if m.Shape == mark.Line {
				styles = append(styles, m.Style)
			}
		}
		if len(styles) != 2 || (styles[0] != styles[1]) != differ {
			t.Errorf("a label that prints %s gives the styles %+v", name, styles)
		}
	}
}

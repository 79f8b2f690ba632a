package figure

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/layout/theme"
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

const functionView = "function = 'abs(x)'\n[[view]]\nkind = 'function'\n"

func TestEachCurveHasAColourOfItsOwn(t *testing.T) {
	for _, curves := range []string{
		"{ f = 'x', label = 'a' }, { subdifferential = 'f', label = 'b' }",
		"{ f = 'x + c', for = { c = [1, 2] }, label = '$\\val{c}$' }, { f = '-x', label = 'b' }",
	} {
		f := fromText(t, functionView+"curves = ["+curves+"]")
		names := map[color.NRGBA]string{}
		for _, m := range f.MarksOf(f.scene.Frame(0))[0] {
			c := theme.New("paper", nil).Style(&m).Color
			if other, taken := names[c]; m.Shape == mark.Line && taken && other != m.Legend {
				t.Errorf("%s and %s are both %v in %s", other, m.Legend, c, curves)
			} else if m.Shape == mark.Line {
				names[c] = m.Legend
			}
		}
		if len(names) < 2 {
			t.Errorf("%s has the colours %v", curves, names)
		}
	}
}

func TestAFamilyKeepsItsLabelWhenAMemberIsLeftOut(t *testing.T) {
	f := fromText(t, functionView+"points = [{ at = ['a', 1], for = { a = [-1, 0, 1] }, when = 'a != 0', label = 'P' }]")
	ids := map[string]bool{}
	for _, m := range f.MarksOf(f.scene.Frame(0))[0] {
		if m.Text == "P" {
			ids[m.ID] = true
		}
	}
	if len(ids) != 1 {
		t.Errorf("the family is labelled %d times", len(ids))
	}
}

func TestACutCurveHasNoLimitFromOutside(t *testing.T) {
	var got [][2]float64
	for _, m := range drawnIn(t, functionView+"y = [-2, 2]\ncurves = [{ f = 'sign(x)', on = 'x >= 0', label = 's' }]", "dots", "s") {
		got = append(got, m.Points...)
	}
	if want := [][2]float64{{0, 0}, {0, 1}}; !slices.Equal(got, want) {
		t.Errorf("the dots are %v, want %v", got, want)
	}
}

func TestLevelCurvesTakeAnItemsColourAndLabel(t *testing.T) {
	lines := drawnIn(t, "function = 'x^2 + y^2'\n[[view]]\nkind = 'primal'\ncurves = [{ f = 'x + y', color = 'curve3', label = 'g' }]", "line", "g")
	if len(lines) < 3 || slices.ContainsFunc(lines, func(m markGeometry) bool { return m.Role != "curve3" }) {
		t.Errorf("the level curves of g are %+v", lines)
	}
}

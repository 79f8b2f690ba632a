package scene

import (
	"image/color"
	"math"
	"reflect"
	"strings"
	"testing"
)

func TestSizes(t *testing.T) {
	for _, c := range []struct {
		views         int
		keys          string
		width, height float64 // pixels
	}{
		{1, "", 900, 675}, {2, "", 1200, 540}, {3, "", 1200, 900}, {5, "", 1200, 1350},
		{3, "columns = 3", 1200, 540}, {2, "columns = 1", 1200, 900},
		{1, "width = 400", 400, 300}, {1, "height = '600 PX'", 800, 600}, {1, "dpi = 100", 450, 338},
		{1, "width = '12.7cm'\nheight = '144.54pt'", 1000, 400}, {1, "width = '(2 + 2)in'\nheight = '127 mm'", 800, 1000},
	} {
		o := load(t, "views = ["+strings.Repeat("'dual',", c.views)+"]\n"+abs+"[output]\n"+c.keys).Output
		if w, h := math.Round(o.Width*o.DPI/72), math.Round(o.Height*o.DPI/72); w != c.width || h != c.height {
			t.Errorf("%d views with %q: %v × %v", c.views, c.keys, w, h)
		}
	}
}

func TestFlagsWinOverTheFile(t *testing.T) {
	text := abs + "[output]\nname = 'a'\nformats = 'PDF'\nheight = '2in'\nTheme = 'dark'\nfont-size = '8pt'\ncolours = { Function = '#f00', grid = 'teal' }"
	s, err := Parse("mine.toml", []byte(text), Options{Name: "b", Formats: []string{"SVG", "png", "svg"}, Width: "3in", DPI: 300, Theme: "grey"})
	if err != nil {
		t.Fatal(err)
	}
	want := Output{
		Name: "b", Formats: []string{"svg", "png"}, FormatsGiven: true, Width: 216, Height: 144, WidthGiven: true, HeightGiven: true,
		DPI: 300, FontSize: 8, Theme: "gray", Colors: map[string]color.NRGBA{"function": {255, 0, 0, 255}, "grid": {0, 128, 128, 255}},
	}
	if !reflect.DeepEqual(s.Output, want) {
		t.Errorf("got  %+v\nwant %+v", s.Output, want)
	}
}

func TestDefaultFormats(t *testing.T) {
	const moving = abs + "[sweep]\nover = 'xbar'\nvalues = [1, 2]"
	for want, s := range map[string]*Scene{"png gif pdf tex": load(t, moving), "png pdf tex": load(t, moving, "xbar=0")} {
		if got := strings.Join(s.Output.Formats, " "); got != want || s.Output.FormatsGiven {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestFileNameThatCannotServe(t *testing.T) {
	if _, err := Parse("what?.toml", []byte(abs), Options{}); err == nil || !strings.Contains(err.Error(), `name = "figure"`) {
		t.Errorf("got %v", err)
	}
	if _, err := Parse("what?.toml", []byte(abs), Options{Name: "what"}); err != nil {
		t.Error(err)
	}
}

func TestOptionsCheck(t *testing.T) {
	if err := (Options{Set: []string{"mu=1/3", "subgradient=upper"}, Width: "85mm", Formats: []string{"PNG"}}).Check(); err != nil {
		t.Error(err)
	}
	for want, o := range map[string]Options{
		"--set eps: --set needs NAME=VALUE":  {Set: []string{"eps"}},
		"--set eps=(1: ":                     {Set: []string{"eps=(1"}},
		"--set ε=2: eps is given twice":      {Set: []string{"eps=1", "ε=2"}},
		"--name ../a: a name cannot hold":    {Name: "../a"},
		"--format jpg: unknown format":       {Formats: []string{"png", "jpg"}},
		"--width -3: width is -3":            {Width: "-3"},
		"--dpi -1: dpi is -1":                {DPI: -1},
		`--theme drak: unknown theme "drak"`: {Theme: "drak"},
	} {
		if err := o.Check(); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

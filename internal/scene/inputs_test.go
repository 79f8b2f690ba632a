package scene

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"figgen/internal/scene/source"
)

func eachInput(t *testing.T, folder string, test func(t *testing.T, name, text, firstLine string)) {
	paths, _ := filepath.Glob(filepath.Join("testdata", folder, "*.toml"))
	if len(paths) == 0 {
		t.Fatal("no inputs in", folder)
	}
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".toml")
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			first, _, _ := strings.Cut(source.Decode(path, data).Text, "\n")
			test(t, name, string(data), first)
		})
	}
}

func TestAcceptedInputs(t *testing.T) {
	titles := map[string]string{
		"special-characters":   `50% of <b>A&B</b> #1 \input{x} (é)`,
		"tex-in-double-quotes": `Lines through $\bar{x}$, $\theta = \frac{1}{2}$`,
	}
	eachInput(t, "accept", func(t *testing.T, name, text, firstLine string) {
		var lower, upper float64
		if _, err := fmt.Sscanf(firstLine, "# gives [%g, %g]", &lower, &upper); err != nil {
			t.Fatal(err)
		}
		s := load(t, text)
		checkInterval(t, s, lower, upper)
		if s.Title != titles[name] || len(s.Warnings) > 0 {
			t.Errorf("title %q, warnings %v", s.Title, s.Warnings)
		}
	})
}

func TestRefusedInputs(t *testing.T) {
	says := map[string][]string{
		"bare-fraction":          {"a fraction needs quotes", `"1/2"`},
		"concave-kink":           {"not convex", "the slope falls from 2 to 1 at x = 1"},
		"decimal-comma":          {"write 0.5"},
		"four-decimals":          {"f jumps by 1e-4 at x = -2", "fractions", "tolerance = 1e-4"},
		"hole":                   {"not convex", "f is undefined between 0 and 1"},
		"jump":                   {"f jumps from 0 to -1 at x = 2", `"2x - 4" would join the pieces`},
		"misspelt-parameter":     {"nothing uses epz", "did you mean eps?"},
		"misspelt-second-view":   {"unknown view", `did you mean "dual"?`},
		"name-leaves-the-folder": {"a name cannot hold a path"},
		"open-parenthesis":       {":3:12:", "never closed"},
		"outside-domain":         {"xbar = -7 is outside the domain [-6, inf)"},
		"overlap":                {"two pieces cover [0, 1]"},
		"short-row":              {"row 2 has 3 numbers and needs 4"},
		"twice":                  {"eps is given twice"},
		"two-readings":           {"x^2/(2*mu) or (x^2/2)*mu"},
		"views-inside-a-table":   {"views belongs at the top", "before the first table"},
	}
	eachInput(t, "refuse", func(t *testing.T, name, text, firstLine string) {
		var line int
		if _, err := fmt.Sscanf(firstLine, "# line %d:", &line); err != nil || says[name] == nil {
			t.Fatal("no expected result:", err)
		}
		got := refusal(t, text)
		if len(got) != 1 || got[0].Line != line {
			t.Errorf("want one problem, on line %d; got\n%v", line, got)
		}
		for _, want := range says[name] {
			if !strings.Contains(got.Error(), want) {
				t.Errorf("want %q in\n%v", want, got)
			}
		}
	})
}

func TestEveryWayOfSaving(t *testing.T) {
	const clean = "title = 'Brøndsted’s'\n[function]\nplq = '''\n-1 0 -7 -5\n1 1 -1 0\ninf 2 -3 1'''\n[params]\nxbar = -1 # é\n"
	encodings := map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with BOM": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16LE with BOM": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16BE with BOM": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	}
	for name, e := range encodings {
		for _, form := range [][2]string{{"\n", " "}, {"\r\n", "\t"}, {"\r", "\u00a0"}, {" \n\n", "  "}} {
			t.Run(fmt.Sprintf("%s %q", name, form), func(t *testing.T) {
				text, err := e.NewEncoder().String(strings.NewReplacer("\n", form[0], " ", form[1]).Replace(clean))
				if err != nil {
					t.Fatal(err)
				}
				s := load(t, text)
				checkInterval(t, s, -7, -1)
				if s.Title != "Brøndsted’s" {
					t.Errorf("title %q", s.Title)
				}
			})
		}
	}
}

func TestOtherSpellingsOfOneScene(t *testing.T) {
	for _, text := range []string{
		`function = "x^2"`,
		"[function]\nf = 'x^2'",
		"```toml\n[function]\nexpr = 'x^2'\n```\n",
		"[[function]]\nexpr = 'x^2'",
		"function.expr = 'x^2'\nparams = { X_Bar = 0, 'ε' = '2/2' }\nviews = 'Eps_Graph'",
		"function = 'a x^2'\n[Parameters]\na = 'b/2'\nb = 2\n[[views]]\nkind = 'Brøndsted–Rockafellar'",
		"[[function.pieces]]\non = 'x < -9'\nf = inf\n[[function.pieces]]\non = 'otherwise'\nf = 'x^2'",
		`function = "\frac{2 x^2}{2}"`,
		`function = "\\frac{2 x^2}{2}"`,
		"function.plq = \"0 1 0 0\\r\\n1\\t1\\t0\\t0\\ninf 1 0 0\"",
		"function = 'g'\n[define]\ng = { plq = [[inf, 'μ', 0, 0]] }\n[params]\nmu = 1",
	} {
		t.Run(text, func(t *testing.T) { checkInterval(t, load(t, text), -2, 2) })
	}
}

func TestLoad(t *testing.T) {
	path := filepath.Join(t.TempDir(), "My scène.TOML")
	if _, err := Load(path, Options{}); err == nil || !strings.HasPrefix(err.Error(), path+": cannot read the scene: ") {
		t.Errorf("a missing file gives %v", err)
	}
	if err := os.WriteFile(path, []byte(abs), 0o600); err != nil {
		t.Fatal(err)
	}
	if s, err := Load(path, Options{}); err != nil || s.Output.Name != "My scène" {
		t.Fatalf("got %v, %v", s, err)
	}
	if err := os.Truncate(path, MaxFileSize+1); err != nil {
		t.Fatal(err)
	}
	if _, err := Load(path, Options{}); err == nil || !strings.Contains(err.Error(), "16 MiB") {
		t.Errorf("a huge file gives %v", err)
	}
}

func TestFromFormula(t *testing.T) {
	s, err := FromFormula("a x^2", Options{Set: []string{"a=1", "ε=4"}})
	if err != nil {
		t.Fatal(err)
	}
	checkInterval(t, s, -4, 4)
	if s.Output.Name != "figure" || len(s.Views) != 3 {
		t.Errorf("name %q and %d views", s.Output.Name, len(s.Views))
	}
	if _, err := FromFormula("x + (1", Options{}); err == nil || !strings.HasPrefix(err.Error(), "-f:1:5: ") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkLargeMatrix(b *testing.B) {
	var text strings.Builder
	text.WriteString("[function]\nplq = '''\n")
	for i := range 100_000 {
		lo, hi := float64(i)/7, float64(i+1)/7
		fmt.Fprintf(&text, "%.17e 0.0 %.17e %.17e\n", hi, lo+hi, -lo*hi)
	}
	data := []byte(text.String() + "inf 0 0 inf'''")
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if _, err := Parse("large.toml", data, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

// The files of a released format are never edited: they must open, whole, for good.
func TestFormat1StillOpens(t *testing.T) {
	eachInput(t, "format1", func(t *testing.T, _, text, firstLine string) {
		s := load(t, text)
		v := query(s, s.Frames()-1).Support
		if want := fmt.Sprintf("[%.4f, %.4f]", v.Lower, v.Upper); !strings.HasSuffix(firstLine, want) || len(s.Warnings) > 0 {
			t.Errorf("got %s and the warnings %v; %s", want, s.Warnings, firstLine)
		}
	})
}

// These add marks, two variables and methods to format 1, and are never edited either.
func TestFormat2StillOpens(t *testing.T) {
	eachInput(t, "format2", func(t *testing.T, _, text, firstLine string) {
		s := load(t, text)
		own, _, _ := s.Results(s.Frame(s.Frames() - 1))
		upper := own[slices.IndexFunc(own, func(r Result) bool { return r.Name == "upper" })].Value
		if want := fmt.Sprintf("upper = %.4f", upper); !strings.HasSuffix(firstLine, want) || len(s.Warnings) > 0 {
			t.Errorf("got %s and the warnings %v; %s", want, s.Warnings, firstLine)
		}
	})
}

func TestScenesOfTheManualOpen(t *testing.T) {
	data, err := os.ReadFile("../../docs/scenes.md")
	if err != nil {
		t.Fatal(err)
	}
	marks, err := os.ReadFile("../../docs/marks.md")
	if err != nil {
		t.Fatal(err)
	}
	manual := string(data) + string(marks)
	for _, block := range regexp.MustCompile("(?s)```toml\n(.*?)```").FindAllStringSubmatch(manual, -1) {
		if warnings := load(t, block[1]).Warnings; len(warnings) > 0 {
			t.Error(warnings)
		}
	}
}

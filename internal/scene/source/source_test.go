package source

import (
	"fmt"
	"strings"
	"testing"
)

func parse(text string) (*Node, Problems) {
	var report Report
	root := Parse(Decode("a.toml", []byte(text)), &report)
	return root, report.Errors()
}

func TestTree(t *testing.T) {
	root, problems := parse("a.b = [1, { 'c d' = true }] # " + strings.Repeat("-", longRun) + "\n[[v]]\n[[v]]\nn = 1_0.5\n[v.w]\nh = 0x10\n[x.y]\n[x]\nz = -inf")
	if problems != nil {
		t.Fatal(problems)
	}
	list, second := root.Get("a").Get("b"), root.Get("v").Items[1]
	if list.Items[0].Value != 1 || !list.Items[1].Get("c d").True || second.Get("n").Value != 10.5 || second.Get("w").Get("h").Value != 16 {
		t.Errorf("wrong values in %+v", root)
	}
	if second.Line() != 3 || second.Get("n").Source() != "1_0.5" || root.Get("x").Get("z").Key.Line() != 9 {
		t.Errorf("wrong places in %+v", root)
	}
}

func TestStrings(t *testing.T) {
	for typed, want := range map[string]string{
		`"\bar \frac \theta \nabla \rho \epsilon \text \right"`: `\bar \frac \theta \nabla \rho \epsilon \text \right`,
		`"\\bar \"a\" \u00e9"`:                `\bar "a" é`,
		`"one\ntwo\tthree\ninf"`:              "one\ntwo\tthree\ninf",
		`"$\nsubseteq$\nnext"`:                "$\\nsubseteq$\nnext",
		`"\\$5\nnext"`:                        "\\$5\nnext",
		`"1\r\n2\r3"`:                         "1\n2\n3",
		`'\n'`:                                `\n`,
		"\"\"\"\na \\ \n  b\"\"\"\"":          `a b"`,
		"'''\n'a'\n'''":                       "'a'\n",
		`""`:                                  "",
		`"` + strings.Repeat(`\n`, 300) + `"`: strings.Repeat("\n", 300),
	} {
		root, problems := parse("a = " + typed)
		if problems != nil || root.Get("a").Text != want {
			t.Errorf("%s gives %+v, %v", typed, root.Get("a"), problems)
		}
	}
}

func TestWithin(t *testing.T) {
	root, _ := parse("a = \"\"\"\n\\u00e9\\\\ \\\n  \\frac here\\n\"\"\"")
	n := root.Get("a")
	for _, word := range []string{"here", `\frac`, "rac"} {
		if i := strings.Index(n.Text, word); n.Within(i, i+len(word)).Source() != word {
			t.Errorf("%s is at %q", word, n.Within(i, i+len(word)).Source())
		}
	}
}

func TestSlips(t *testing.T) {
	for _, c := range []struct{ text, at, says string }{
		{"a = 1/2", "1:5", `write "1/2"`},
		{"a = max(x, 0) # b", "1:5", `write "max(x, 0)"`},
		{`a = \frac{x}{2}`, "1:5", `write '\frac{x}{2}'`},
		{"a = { b = max(x, 0), c = 1 }", "1:11", `write "max(x, 0)"`},
		{"a = -.5", "1:5", "write -0.5"},
		{"a = 2.", "1:5", "write 2.0"},
		{"a = 0,5", "1:5", "write 0.5"},
		{"a = { b = 0,5 }", "1:13", "with a point"},
		{"a = −1", "1:5", "write -1"},
		{"a = [0, -Inf]", "1:9", "write -inf"},
		{"a = True", "1:5", "write true"},
		{"a = (1, 2)", "1:5", "write [1, 2]"},
		{"a = 1;", "1:5", "write 1"},
		{"a = 1 % note", "1:5", "starts with #"},
		{"a =\nb = 1", "1:4", "missing"},
		{"a = “x”", "1:5", "straight quotes"},
		{"a = \"x”\nb = 1", "1:5", "straight quotes"},
		{"a = \"x\nb = 1", "1:5", "never closed"},
		{"a = 'Huber's'", "1:12", "three single quotes"},
		{`a = "é $\lambda$"`, "1:9", "single quotes"},
		{`a = "\xi"`, "1:6", `\xi`},
		{`a = "\upsilon"`, "1:6", `\upsilon`},
		{"a = [0 1 0 0;\n  inf 0 0 0]", "1:6", "goes in quotes"},
		{"a = [\n  { b = 1 }\n  { b = 2 }\n]", "2:12", "a comma is missing"},
		{"a = [\n  { b = 1,\n  { b = 2 },\n]", "2:3", "never closed"},
		{"a = [1, 2,\n[params]", "1:5", "never closed"},
		{"a: 1", "1:1", "in place of the colon"},
		{"% note", "1:1", "starts with #"},
		{"ε = 1", "1:1", "write 'ε'"},
		{"font size = 1", "1:1", "write font_size"},
		{"[params\na = 1", "1:1", "not the name of a table"},
		{"a = 1\na = 2", "2:1", "the first is on line 1"},
		{"[view]\n[view]", "2:1", "write [[view]]"},
		{"a = 1\x1b[2J", "1:6", "U+001B"},
		{"a = '" + strings.Repeat("x", longRun) + "'\nb = 1e999", "2:5", "out of range"},

		{"a = " + strings.Repeat("[", 1_000_000), "1:105", "limit of 100"},
		{"a = " + strings.Repeat("{a=", 1000), "1:304", "limit of 100"},
		{strings.Repeat("a.", 10_000) + "a = 1", "1:202", "limit of 100"},
		{"a = [" + strings.Repeat("1,", maxValues) + "]", "1:200002", "as one string"},
		{"[" + strings.Repeat("a", 1000) + "]\nb = 1", "1:1002", "so long"},
	} {
		_, got := parse(c.text)
		if len(got) != 1 || !strings.HasPrefix(got.Error(), "a.toml:"+c.at+": ") || !strings.Contains(got[0].Msg+got[0].Hint, c.says) {
			t.Errorf("%.40q: want one problem at %s that says %s; got\n%v", c.text, c.at, c.says, got)
		}
	}
}

func TestScanGoesOnAfterAFaultyValue(t *testing.T) {
	root, problems := parse("a = [1 2]\nb = [.5, 2]\nc = 3")
	if len(problems) != 2 || root.Get("a").Kind != Invalid || root.Get("b").Items[1].Value != 2 || root.Get("c").Value != 3 {
		t.Errorf("got %+v and\n%v", root, problems)
	}
}

func TestExcerptOfALongLine(t *testing.T) {
	f := &File{Path: "a\x1b", Text: strings.Repeat("é", 1000) + "\tx̄ here" + strings.Repeat("z", 1000)}
	at := strings.Index(f.Text, "here")
	p := Place{f, at, at + 4}.Problem("bad\u009b", "")
	want := fmt.Sprintf("a\ufffd:1:1005: bad\ufffd\n  1 | …%s x̄ here%s…\n    | %s^^^^", strings.Repeat("é", 66), strings.Repeat("z", 45), strings.Repeat(" ", 70))
	if p.Error() != want {
		t.Errorf("got\n%s\nwant\n%s", p.Error(), want)
	}
}

package data_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"figgen/internal/formula/function"
	"figgen/internal/geom"
	"figgen/internal/scene/data"
)

type column = data.Column

var byDefault column

func called(header string) column { return column{Header: header} }

func TestFilesAsSpreadsheetsSaveThem(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("t\tcost\r\n-1,5\t2\r\n3\t1250\r\n")
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"plain":              "t,cost\n-1.5,2\n3,1250",
		"byte order mark":    "\ufefft,cost\r\n-1.5,2\r\n3,1250\r\n",
		"UTF-16":             utf16,
		"old Mac":            "t,cost\r-1.5,2\r3,1250\r",
		"semicolons":         "T;Cost\n-1,5;2\n3;1.250\n",
		"declared":           "sep=;\nt;cost\n-1,5;2\n3;1250\n",
		"spaces":             "t   cost\n-1.5  2\n 3   1250\n",
		"quotes":             `"t","cost"` + "\n" + `"-1,5" , "2"` + "\n" + `3,"1 250,0"`,
		"title":              "Costs, by year\nYear,2024\n\nt,cost\n-1.5,2\n3,1250\n",
		"title of a name":    "cost;;\n;;\nt;cost;\n-1,5;2;\n;;\n3;1250;\n;;\n",
		"units":              "t,cost\n(h),EUR\n-1.5,2\n3,1250\n",
		"empty first column": "Costs,,\n,t,cost\n,-1.5,2\n,3,1250\n",
		"notes":              "t,cost,note\n-1.5,2,5\" pipe; bent\n3,1250,\"two\nlines; more\"\n",
		"comments":           "# t, cost\n-1.5, 2\n# more\n3, 1250\n",
		"savetxt":            "# made by hand\n# t cost err\n-1.5 2 0.1\n# 2 2 0\n3 1250 0.2 \n",
		"per cent comment":   "% t cost\n-1.5 2\n3 1250\n",
		"money":              "t,cost\n($1.50),$2\n€ 3,\"$1,250\"\n",
		"scientific":         "t;cost\n\u22121,500E+00;200%\n+3;1,250E+03\n",
	} {
		for _, c := range [][2]column{{}, {called("t"), called("COST")}} {
			if rows, _, err := data.Parse([]byte(text), data.Options{X: c[0], Y: c[1]}); fmt.Sprint(rows) != "[{-1.5 2} {3 1250}]" {
				t.Errorf("%s, columns %v: %v, %v", name, c, rows, err)
			}
		}
	}
}

func TestFilesAsProgramsWriteThem(t *testing.T) {
	for name, c := range map[string]struct{ text, warning string }{
		"to_csv":           {text: ",t,cost\n0,0.5,4\n1,1.5,1\n"},
		"to_csv, twice":    {text: ",Unnamed: 0,t,cost\n0,0,0.5,4\n1,1,1.5,1\n"},
		"named index":      {text: "     cost  gap\nt\n0.5  4  9\n1.5  1  8\n"},
		"groupby":          {text: ",cost,gap\n,mean,max\nt,,\n0.5,4,9\n1.5,1,8\n"},
		"tibble":           {text: "# A tibble: 2 x 2\n      t  cost\n  <dbl> <dbl>\n1   0.5     4\n2   1.5     1\n"},
		"savetxt, commas":  {text: "# t cost gap\n0.5,4,9\n1.5,1,8\n"},
		"colons":           {text: "t cost gap\n0.5: 4 9\n1.5: 1 8\n"},
		"total at right":   {"t,cost,run\n0.5,4,a\n1.5,1,b\n2,5,Total\n", `line 4: the row "Total"`},
		"pivot table":      {"t,cost\n0.5,4\n1.5,1\nGrand Total,5\n", "line 4"},
		"an empty column":  {text: ",t,cost,test\n0,0.5,4,\n1,1.5,1,\n"},
		"no unit":          {text: "t,cost\n-,EUR\n0.5,4\n1.5,1\n"},
		"numbers in notes": {text: "t\tcost\tnote\n0.5\t4\t1 2\n1.5\t1\t3 4\n"},
		"to_string":        {text: "     t  cost\n0  0.5     4\n1  1.5     1\n"},
		"write.csv":        {text: "\"\",\"t\",\"cost\"\n\"1\",0.5,4\n\"2\",1.5,1\n"},
		"write.table":      {text: "\"t\" \"cost\"\n\"1\" 0.5 4\n\"2\" 1.5 1\n"},
		"with commas":      {text: "\"t\",\"cost\"\n\"1\",0.5,4\n\"2\",1.5,1\n"},
		"named rows":       {text: "t\tcost\tkind\na\t0.5\t4\tu\nb\t1.5\t1\tv\n"},
		"unnamed notes":    {text: "t;cost\n0,5;4;good\n1,5;1;bad\n"},
		"units":            {text: "t,cost,w\n,EUR,kg\n0.5,4,7\n1.5,1,7\n"},
		"savetxt":          {text: "# t cost\n0.5\t4\n1.5\t1\n"},
		"spaces and tabs":  {text: "t\tcost gap\n0.5 \t4  9\n1.5\t1 8\n"},
		"runs of tabs":     {text: "t\t\tcost\tthe gap\n0.5\t4\t\t9\n1.5\t1\t8\n"},
		"comments":         {text: "%t,cost\n0.5,4\n#1,7\n% 1,8\n1.5,1\n"},
		"repeated":         {text: "t,cost\n0.5,4\nt,cost\n1.5,1\n"},
		"Markdown":         {text: "| t | cost |\n|---|---:|\n| 0.5 | 4 |\n| 1.5 | 1 |\n"},
		"bars":             {text: "------\n t | cost | pri res | time (s)\n------\n0.5| 4 1e-3 0.1\n1.5| 1 1e-4 0.2\n------\n"},
		"gaps at the end":  {text: "t,cost\n0.5,4\n1.5,1\n2,\n3,NA\n"},
		"empty cell, tabs": {"t\tcost\tgap\n0.5\t4\t9\n1\t\t7\n1.5\t1\n", "line 3: this row has no value"},
		"gaps":             {"t,cost\nNaN,NaN\n0.5,4\n#N/A,4\n1,-inf\n1.5,1\n", "line 2: 3 rows"},
		"totals":           {"t,cost\n0.5,4\n1.5,1\nSUM,5\nMean,2.5\n", `line 4: the row "SUM"`},
		"whole log": {"Solver v1.0\nn = 2, m = 3\nrho 0.1 (adaptive)\n\n  t   cost   pri res   time\n0.5  4.0D+00  1e-3  1e-5s\n1.5  1.0D+00  1e-4  2e-5s\n\nstatus: solved\niterations: 50\n",
			"line 9: the table ends here"},
	} {
		for _, o := range []data.Options{{}, {X: called("t"), Y: called("cost")}} {
			rows, warnings, err := data.Parse([]byte(c.text), o)
			if fmt.Sprint(rows) != "[{0.5 4} {1.5 1}]" || (warnings == nil) != (c.warning == "") || !strings.Contains(fmt.Sprint(warnings), c.warning) {
				t.Errorf("%s, %v: %v, %v, %v", name, o, rows, warnings, err)
			}
		}
	}
}

func TestOptions(t *testing.T) {
	for _, c := range []struct {
		text string
		o    data.Options
		want string
	}{
		{"0,1\n0.5,4.0", data.Options{Header: new(true)}, "[{0.5 4}]"},
		{"0,1\n0.5,4.0", data.Options{Header: new(false)}, "[{0 1} {0.5 4}]"},
		{"t,cost\n0.5,4.0", data.Options{Header: new(true)}, "[{0.5 4}]"},
		{"a,0,1\nmean,1,4\nmean,2,3", data.Options{X: column{Number: 2}, Y: column{Number: 3}}, "[{0 1} {1 4} {2 3}]"},
		{"0,1\n1,4", data.Options{}, "[{0 1} {1 4}]"},
		{",0,1\n0,0.5,4.0", data.Options{}, "[{0.5 4}]"},
		{"     0    1\n0  0.5  4.0", data.Options{}, "[{0.5 4}]"},
		{",loss\n0,4\n1,3", data.Options{}, "[{0 4} {1 3}]"},
		{",loss,gap\n0,4,9\n1,3,8", data.Options{Y: called("loss")}, "[{0 4} {1 3}]"},
		{",loss,gap\n0,4,9\n1,3,8", data.Options{X: column{Number: 1}, Y: column{Number: 3}}, "[{0 9} {1 8}]"},
		{"id,t,cost\n#1,0.5,4", data.Options{X: called("t"), Y: called("cost")}, "[{0.5 4}]"},
		{"1 0.25-106\n2 -1.5+100", data.Options{}, "[{1 2.5e-107} {2 -1.5e+100}]"},
		{"1;1.234", data.Options{Decimal: "."}, "[{1 1.234}]"},
		{"1;1.234", data.Options{Decimal: ","}, "[{1 1234}]"},
		{"1,5 2,5", data.Options{Decimal: ","}, "[{1.5 2.5}]"},
	} {
		if rows, warnings, err := data.Parse([]byte(c.text), c.o); fmt.Sprint(rows) != c.want || warnings != nil {
			t.Errorf("%q: %v, %v, %v; want %s", c.text, rows, warnings, err, c.want)
		}
	}
}

func TestColumns(t *testing.T) {
	for _, c := range []struct {
		text string
		x, y column
		want string
	}{
		{"1.234,2\n3,4", byDefault, byDefault, "[{1.234 2} {3 4}]"},
		{"1,5;2,5\n3,5;4,5", byDefault, byDefault, "[{1.5 2.5} {3.5 4.5}]"},
		{"a,1,2\nb,3,4", column{Number: 3}, column{Number: 2}, "[{2 1} {4 3}]"},
		{"t,2023,2024\n1,2,3", byDefault, called("2024"), "[{1 3}]"},
		{"# measurements\n0 1\n1 0", byDefault, byDefault, "[{0 1} {1 0}]"},
		{"# data\n0 1 5\n1 0 5", byDefault, byDefault, "[{0 1} {1 0}]"},
		{"# cost\n0 1\n1 0", byDefault, called("cost"), "[{0 1} {1 0}]"},
		{"% gain\n0 1\n1 0", called("%"), called("gain"), "[{0 1} {1 0}]"},
		{"T,t\n1,2", called("t"), called("T"), "[{2 1}]"},
		{"t;co\xfbt\n1;2", byDefault, called("Coût"), "[{1 2}]"},
	} {
		if rows, _, err := data.Parse([]byte(c.text), data.Options{X: c.x, Y: c.y}); fmt.Sprint(rows) != c.want {
			t.Errorf("%q: %v, %v; want %s", c.text, rows, err, c.want)
		}
	}
}

func TestFaults(t *testing.T) {
	for _, c := range []struct {
		text string
		y    column
		want string
	}{
		{"t,cost,secret\n1,2,secret\n\n3,abc,secret", byDefault, `line 4: "abc" in column 2 is not a number`},
		{"t,cost\n1,abc\n3,4", byDefault, `line 2: "abc" in column 2 is not a number`},
		{"t,cost\nabc,1\n3,4", byDefault, `line 2: "abc" in column 1 is not a number`},
		{"1O,2O\n3,4", byDefault, `line 1: "1O" in column 1 is not a number`},
		{"t,cost\n2024-01-02,2\n2024-01-03,4", byDefault, `line 2: "2024-01-02" in column 1 is not a number`},
		{"t,cost\n1,2\n#DIV/0!,4", byDefault, `line 3: "#DIV/0!" in column 1 is not a number`},
		{"t cost\n1 2\nsolve failed\n3 4", byDefault, `line 3: "solve" in column 1 is not a number`},
		{"t,cost\n1,0x10", byDefault, `line 2: "0x10" in column 2 is not a number`},
		{"t,cost\n1,1e999", byDefault, `line 2: "1e999" in column 2 is too large a number`},
		{"t;cost\n1;1,234", byDefault, `line 2: "1,234" could be 1.234 or 1234`},
		{"t;cost\n1;1.234", byDefault, `line 2: "1.234" could be 1.234 or 1234`},
		{"t;cost\n0.5;0,5\n1;1.234", byDefault, `line 3: "1.234" could be 1.234 or 1234`},
		{"t,cost\n1,2,5\n2,3,5", byDefault, "line 2: this row has 3 cells, and the first has 2"},
		{"step size cost err\n1 2 3", called("cost"), "line 2: this row has 3 cells, and the first has 4"},
		{"t cost err\n1 2 3\n2 3", byDefault, "line 3: this row has 2 cells, and the first has 3"},
		{"1,2,5\n2,3", byDefault, "line 2: this row has 2 cells, and the first has 3"},
		{"t,cost,note\n1,2,\"open\n3,4,secret\n", byDefault, "line 2: a quote opens a cell, and does not close it"},
		{"t,secret\n1,2", called("cost"), `no column is called "cost"`},
		{"t,a,a\n1,2,3", called("a"), `line 1: columns 2 and 3 are both called "a"`},
		{"t,cost\n1,2", called("t"), "x and y are the same column"},
		{"t,cost\n1,2", column{Number: 3}, "the file has nothing in column 3"},
		{"1\n2\n", byDefault, "the file needs two columns of numbers"},
		{"", byDefault, "the file needs two columns of numbers"},
		{"t,cost\n", byDefault, "the file has no rows of numbers"},
		{"PK\x03\x04\x14\x00\x06\x00\x08\x00\x00\x00!\x00b\xee", byDefault, "the file is not text"},
		{"1,2\n" + strings.Repeat(",", 70_000), byDefault, "line 2: the line is longer than the limit of 64 KiB"},
		{strings.Repeat("1,2\n", data.MaxRows+1), byDefault, "line 200001: the file has more rows than the limit of 200,000"},
	} {
		rows, _, err := data.Parse([]byte(c.text), data.Options{X: byDefault, Y: c.y})
		if fault, ok := errors.AsType[*data.Error](err); !ok || err.Error() != c.want || strings.Contains(fault.Hint, "secret") {
			t.Errorf("%.40q: %d rows, error %v; want %s", c.text, len(rows), err, c.want)
		}
	}
}

func TestReadFile(t *testing.T) {
	dir := t.TempDir()
	large := filepath.Join(dir, "large.csv")
	if err := errors.Join(os.WriteFile(large, nil, 0o666), os.Truncate(large, data.MaxFileSize+1)); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{dir: "it is not a regular file", large: "it is larger than the limit of 32 MiB"} {
		if _, err := data.ReadFile(path); err == nil || err.Error() != want {
			t.Errorf("%s: error %v, want %s", path, err, want)
		}
	}
	if _, err := data.ReadFile(filepath.Join(dir, "none.csv")); !errors.Is(err, os.ErrNotExist) || strings.Contains(err.Error(), dir) {
		t.Errorf("a missing file gives %v", err)
	}
}

func TestFunctionPassesThroughTheLowestRows(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := 1; n < 60; n++ {
		rows, lowest := make([]geom.Point, n), map[float64]float64{}
		for i := range rows {
			r := geom.Point{X: float64(random.IntN(30)) - 10, Y: random.NormFloat64()}
			if y, seen := lowest[r.X]; !seen || r.Y < y {
				lowest[r.X] = r.Y
			}
			rows[i] = r
		}
		v, err := function.FromRows(rows)
		f, _ := v.PLQ()
		if err != nil {
			t.Fatal(err)
		}
		for x, y := range lowest {
			next, adjoins := lowest[x+1]
			if math.Abs(f.Eval(x)-y) > 1e-12 || adjoins && math.Abs(f.Eval(x+0.5)-(y+next)/2) > 1e-12 {
				t.Fatalf("%v: wrong near x = %v", rows, x)
			}
		}
		if !math.IsInf(f.Eval(-10.1), 1) || !math.IsInf(f.Eval(19.1), 1) {
			t.Fatalf("%v: finite outside the rows", rows)
		}
	}
}

func TestDecimalsOnALineAreConvex(t *testing.T) {
	var rows []geom.Point
	for k := range 500 {
		rows = append(rows, geom.Point{X: float64(2_000_000+k) / 1000, Y: float64(max(7*k, 3500-3*k)) / 100})
	}
	v, err := function.FromRows(rows)
	f, _ := v.PLQ()
	if err == nil {
		err = f.CheckConvex()
	}
	if err != nil {
		t.Error(err)
	}
	if _, err := function.FromRows([]geom.Point{{X: 0, Y: -1e308}, {X: 1e-9, Y: 1e308}}); err == nil {
		t.Error("an infinite slope is accepted")
	}
}

func BenchmarkLargestFile(b *testing.B) {
	text := []byte("t;cost\n")
	for k := range data.MaxRows {
		text = fmt.Appendf(text, "%d,25;%d,5\n", k, k*k%9973)
	}
	for b.Loop() {
		rows, _, err := data.Parse(text, data.Options{X: byDefault, Y: byDefault})
		if err == nil {
			_, err = function.FromRows(rows)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}

//go:build unix

// Bench times figgen as a whole process, beside a baseline, and prints ratios from the one run.
//
//	bench FIGGEN [BASELINE [PLANE_BASELINE [SOLVES_BASELINE]]]
//
// The baselines are shell commands, for the paper's animations, for one of two variables, and for
// 2,000 minimisations. Each {out} in them stands for an empty folder. The last prints its own seconds first.
package main

import (
	"cmp"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// rounds is how often each command runs; the median is reported.
const rounds = 7

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 {
		log.Fatal("usage: bench FIGGEN [BASELINE [PLANE_BASELINE [SOLVES_BASELINE]]]")
	}
	args := append(os.Args[1:], "", "", "")
	if err := run(args[0], args[1], args[2], args[3]); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run(figgen, baseline, planeBaseline, solvesBaseline string) error {
	dir, err := os.MkdirTemp("", "figgen-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	b := &bench{figgen: figgen, dir: dir}
	fmt.Printf("Whole processes on %d cores, %s/%s; medians of %d alternating runs\n", runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, rounds)
	b.paper(baseline)
	b.plane(planeBaseline)
	b.solves(solvesBaseline)
	b.frames()
	b.still()
	b.window()
	b.numeric()
	b.upToDate()
	b.pieces() // last, as its scene makes this program large
	return b.err
}

func report(what, format string, values ...any) {
	fmt.Printf("%-44s %s\n", what, fmt.Sprintf(format, values...))
}

// paper times the paper's four animations.
func (b *bench) paper(baseline string) {
	args := []string{"--format", "png,gif"}
	for _, name := range []string{"4-4-moving-xbar", "4-5-moving-eps", "4-6a-br-lambda", "4-6b-br-eps"} {
		args = append(args, filepath.Join("scenes", "paper", "fig-"+name+".toml"))
	}
	commands := [][]string{b.render(args...), b.render(append(args, "--jobs=1")...), b.render(append(args, "--jobs=2")...)}
	if baseline != "" {
		commands = append(commands, []string{"sh", "-c", baseline})
	}
	m := b.compare(commands...)
	report("the paper's four animations", "%.3f s, %.0f MB of memory", m[0].seconds, m[0].memory)
	report("  their files", "GIF %.2f MB, PNG %.1f MB", m[0].sizes[".gif"], m[0].sizes[".png"])
	report("  two jobs against one", "%.2f times faster; same bytes: %t", m[1].seconds/m[2].seconds, m[1].digest == m[2].digest)
	if baseline != "" {
		report("  the baseline", "%.2f s, %.0f MB of memory, GIF %.2f MB, PNG %.1f MB", m[3].seconds, m[3].memory, m[3].sizes[".gif"], m[3].sizes[".png"])
		report("  against the baseline", "%.1f times faster", m[3].seconds/m[0].seconds)
	}
}

// plane times a walk of x̄ over the kinks of a function of two variables, and its surface as it turns.
func (b *bench) plane(baseline string) {
	const (
		f    = `expr = "abs(x) + abs(y) + (x^2 + x y + y^2)/2"`
		walk = "[params]\nxbar = ['cos(t)', 'sin(t)']\neps = 0.3\n[sweep]\nover = 't'\nfrom = 0\nto = '2pi'\n"
		turn = "[params]\nxbar = [0.4, -0.2]\neps = 1.5\n[sweep]\nover = 'azimuth'\nfrom = -60\nto = 294\n"
	)
	render := func(name, rest string) []string {
		return b.render(b.scene(name, f, rest), "--width=1200", "--height=660", "--format=png,gif")
	}
	commands := [][]string{
		render("walk", walk+"frames = 50"), render("long", walk+"frames = 500"), render("turn", turn+"frames = 50\n[[view]]\nkind = 'surface'"),
	}
	if baseline != "" {
		commands = append(commands, []string{"sh", "-c", baseline})
	}
	m := b.compare(commands...)
	report("two variables, 50 frames", "%.3f s, %.0f MB of memory", m[0].seconds, m[0].memory)
	report("  500 frames against 50", "%.1f times the time, %.2f times the memory", m[1].seconds/m[0].seconds, m[1].memory/m[0].memory)
	report("  a turning surface against it", "%.1f times the time", m[2].seconds/m[0].seconds)
	if baseline != "" {
		report("  against the baseline", "%.1f times faster than its %.2f s", m[3].seconds/m[0].seconds, m[3].seconds)
	}
}

// solves times 1,000 points of a central path and 1,000 projections.
func (b *bench) solves(baseline string) {
	const marks = `[[view]]
kind = "function"
x = [-4, 4]
y = [-4, 4]
[[view.points]]
at = "argmin(t (x + y) - log(x) - log(y) - log(4 - x - 2y))"
for.t = { from = 0.01, to = 100, count = 1000, scale = "log" }
[[view.points]]
at = "argmin((x - 3cos(t))^2 + (y - 3sin(t))^2 + indicator(x^2 + x y + 2y^2 <= 2, x + y <= 1))"
for.t = { from = 0, to = 6, count = 1000 }
`
	path := filepath.Join(b.dir, "solves.toml")
	b.note(os.WriteFile(path, []byte(marks), 0o644))
	m := b.compare(b.render(path, "--format=json"))[0]
	report("2,000 minimisations in two variables", "%.3f s", m.seconds)
	if baseline == "" {
		return
	}
	seconds := make([]float64, rounds)
	for i := range seconds {
		said, err := exec.Command("sh", "-c", baseline).Output()
		_, unread := fmt.Sscan(string(said), &seconds[i])
		b.note(cmp.Or(err, unread))
	}
	slices.Sort(seconds)
	report("  against the baseline's solves alone", "%.1f times faster than its %.2f s", seconds[rounds/2]/m.seconds, seconds[rounds/2])
}

func (b *bench) frames() {
	const f = `expr = "max(-x, x^2/2)"`
	few, many := b.scene("few", f, overXbar(60)), b.scene("many", f, overXbar(600))
	for _, format := range []string{"png", "gif", "pdf"} {
		m := b.compare(b.render(few, "--format", format), b.render(many, "--format", format))
		report("600 frames against 60, "+format, "%.1f times the time, %.2f times the memory", m[1].seconds/m[0].seconds, m[1].memory/m[0].memory)
	}
}

// still compares the memory of an animation with that of its still, for each kind of mark that may stand still in it.
func (b *bench) still() {
	const (
		line   = "expr = 'max(-x, x^2/2)'\n[[view]]\nkind = 'primal'\n"
		data   = "[define]\nd.csv = 'rows.csv'\n"
		plane  = "expr = 'abs(x) + y^2'\n[params]\nxbar = ['t/3', 0]\nt = 0\n[[view]]\nkind = 'primal'\n"
		family = "%s = [{ %s, for.a = { from = -3, to = 3, count = %d } }]\n"
	)
	var rows strings.Builder
	for i := range 20_000 {
		x := float64(i)/4000 - 2.5
		fmt.Fprintf(&rows, "%g,%.4f\n", x, x*x/2+math.Sin(float64(i*i)))
	}
	b.note(os.WriteFile(filepath.Join(b.dir, "rows.csv"), []byte(rows.String()), 0o644))
	for _, c := range []struct{ name, scene, over string }{
		{"20,000 dots", line + "points = [{ data = 'd' }]\n" + data, "xbar"},
		{"a curve of as many rows", line + "curves = 'd'\n" + data, "xbar"},
		{"1,000 points", line + fmt.Sprintf(family, "points", "at = ['a', 'sin(40a)']", 1000), "xbar"},
		{"1,000 segments", line + fmt.Sprintf(family, "segments", "from = ['a', 0], to = ['a', 'sin(40a)']", 1000), "xbar"},
		{"300 curves", line + fmt.Sprintf(family, "curves", "f = 'sin(3x + a) + a'", 300), "xbar"},
		{"30 regions", line + fmt.Sprintf(family, "regions", "above = 'sin(x) + a', below = 'sin(x) + a + 0.1'", 30), "xbar"},
		{"100 labels", line + fmt.Sprintf(family, "labels", "at = ['a', '3sin(40a)'], text = 't'", 100), "xbar"},
		{"level curves", plane, "t"},
	} {
		const formats = "--format=png,gif,pdf,html"
		sweep := strings.Replace(overXbar(100), "xbar", c.over, 1)
		m := b.compare(b.render(b.scene("still", c.scene, ""), formats, "--jobs=2"), b.render(b.scene("moving", c.scene, sweep), formats, "--jobs=2"))
		report("100 frames against 1, "+c.name, "%.2f times the memory of %.0f MB", m[1].memory/m[0].memory, m[0].memory)
	}
}

// window measures the choice of a window for a function whose every value takes a search.
func (b *bench) window() {
	const f, sweep = "expr = 'prox(x^2/4 + cos(3x), a)'", "[sweep]\nover = 'a'\nfrom = 0.1\nto = 2\n[[view]]\nkind = 'function'\n"
	m := b.compare(b.render(b.scene("given", f, sweep+"x = [-5, 5]\ny = [-5, 5]")), b.render(b.scene("automatic", f, sweep)))
	report("an automatic window against a given one", "%.2f times the time, %.2f times the memory", m[1].seconds/m[0].seconds, m[1].memory/m[0].memory)
}

// pieces compares x²/2 to the left of 0 and x² to the right with its chords over many short steps.
func (b *bench) pieces() {
	const n, width = 100_000, 20.0
	f := func(x float64) float64 { return x * x * (0.5 + max(min(x*n, 0.5), 0)) }
	var rows strings.Builder
	for i := range n {
		lo, hi := width*(float64(i)/n-0.5), width*(float64(i+1)/n-0.5)
		slope := (f(hi) - f(lo)) / (hi - lo)
		end := fmt.Sprint(hi)
		if i == n-1 {
			end = "inf"
		}
		fmt.Fprintln(&rows, end, 0, slope, f(lo)-slope*lo)
	}
	m := b.compare(
		b.render(b.scene("two", `plq = "0 0.5 0 0; inf 1 0 0"`, overXbar(60))),
		b.render(b.scene("large", `plq = """`+rows.String()+`"""`, overXbar(60))))
	report("100,000 pieces against 2", "%.2f times the time, %.2f times the PDF", m[1].seconds/m[0].seconds, m[1].sizes[".pdf"]/m[0].sizes[".pdf"])
}

func (b *bench) numeric() {
	sweeps := [][2]string{
		{"x̄", overXbar(60) + "[params]\nt = 1\n"},
		{"ε", "[sweep]\nover = 'eps'\nfrom = 0.1\nto = 2\n[params]\nt = 1\n"},
		{"a parameter of f", "[sweep]\nover = 't'\nfrom = 0.5\nto = 2\n"},
	}
	for _, s := range sweeps {
		m := b.compare(
			b.render(b.scene("exact", `expr = "max(-x, t x^2/2)"`, s[1])),
			b.render(b.scene("numeric", `expr = "log(1 + exp(x)) + t x^4/12"`, s[1])),
			b.render(b.scene("envelope", `expr = "moreau(exp(x) + abs(x), t)"`, s[1])),
			b.render(b.scene("average", `expr = "proxavg(exp(x), cosh(x), t/3)"`, s[1])))
		report("not PLQ against PLQ, over "+s[0], "%.2f times the time; moreau %.2f, proxavg %.2f",
			m[1].seconds/m[0].seconds, m[2].seconds/m[0].seconds, m[3].seconds/m[0].seconds)
	}
}

func (b *bench) upToDate() {
	kept := []string{b.figgen, "render", "scenes", "--quiet", "-o", filepath.Join(b.dir, "kept")}
	b.once(kept)
	m := b.compare(b.render("scenes"), kept)
	report("every scene, with nothing changed", "%.3f of the first run's %.2f s", m[1].seconds/m[0].seconds, m[0].seconds)
}

func overXbar(frames int) string {
	return fmt.Sprintf("[sweep]\nover = 'xbar'\nfrom = -3\nto = 3\nframes = %d\n", frames)
}

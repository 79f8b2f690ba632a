//go:build tools

package mathtext

import (
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Every command, and every mixture of them that is a label, must compile.
func TestPDFLaTeXSetsWhatIsWritten(t *testing.T) {
	var labels, pieces []string
	for _, name := range slices.Sorted(maps.Keys(commands())) {
		pieces = append(pieces, `\`+name+" ")
		if !slices.ContainsFunc([]string{`{A}{B}_1^2`, `(`, `(A\right)`}, func(rest string) bool {
			label := `$\` + name + " " + rest + "$"
			labels = append(labels, label)
			_, ok := rewritten(label)
			return ok
		}) {
			t.Errorf(`\%s cannot be written in LaTeX`, name)
		}
	}
	for r := range rune(0x3000) {
		labels = append(labels, "a"+string(r), "$"+string(r)+"^2$")
	}
	syntax := strings.Fields(`{ { } } ^ _ ' x A 1 + ( ] [ $ ~ % é ² ₁ ε \rm \bf \cal \displaystyle \limits \nolimits \left( \right| \middle| \text{ \bar \not \sqrt \, \dots \big(`)
	random := rand.New(rand.NewPCG(3, 4))
	for range 60_000 {
		label := "$"
		for range 1 + random.IntN(8) {
			from := [][]string{syntax, syntax, syntax, pieces}[random.IntN(4)]
			label += from[random.IntN(len(from))] + " "
		}
		labels = append(labels, label+"$")
	}
	document := []byte("\\documentclass{article}\\usepackage{amsmath,amssymb}\\begin{document}\n")
	for _, label := range labels {
		if text, ok := rewritten(label); ok {
			document = append(document, `\setbox0\hbox{`+text+"}\n"...)
		}
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "all.tex"), append(document, `\end{document}`...), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "all.tex")
	cmd.Dir = dir
	if log, err := cmd.Output(); err != nil || strings.Contains(string(log), "Warning") {
		t.Errorf("pdflatex: %v\n%.4000s", err, log)
	}
}

//go:build tools

package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"figgen/internal/export/exporttest"
	"figgen/internal/scene"
)

func TestViewersShowThePaperFigures(t *testing.T) {
	for name, theme := range map[string]string{
		"fig-1-2-cutting-planes": "gray", "fig-4-4-moving-xbar": "paper", "fig-4-6b-br-eps": "dark",
	} {
		exporttest.CheckViewers(t, exportSource(t, "paper/"+name, scene.Options{Theme: theme}))
	}
}

func TestLaTeXDocuments(t *testing.T) {
	dir, docs := t.TempDir(), filepath.Join("..", "..", "docs")
	for _, name := range append([]string{"fig-1-1-construction", "fig-4-2-kink"}, paperAnimations...) {
		src := exportSource(t, "paper/"+name, scene.Options{})
		exporttest.Save(t, filepath.Join(dir, "out"), exporttest.Write(t, src, 2, "png", "pdf", "tex", "csv", "sheet"))
	}
	if err := os.CopyFS(dir, os.DirFS(filepath.Join(docs, "latex"))); err != nil {
		t.Fatal(err)
	}
	documents := []string{"article.tex", "talk.tex"}

	manual, err := os.ReadFile(filepath.Join(docs, "latex.md"))
	if err != nil {
		t.Fatal(err)
	}
	for class, text := range manualDocuments(string(manual)) {
		name := "manual-" + class + ".tex"
		exporttest.Save(t, dir, fstest.MapFS{name: {Data: []byte(text)}})
		documents = append(documents, name)
	}
	if len(documents) != 4 {
		t.Fatalf("the manual should have examples for an article and for beamer, but there are only %v", documents)
	}
	for _, name := range documents {
		exporttest.LaTeX(t, dir, name, 2)
		exporttest.Run(t, dir, "qpdf", "--check", filepath.Join("latex", strings.TrimSuffix(name, "tex")+"pdf"))
	}
}

// manualDocuments gathers the manual's LaTeX examples, among them the paper's two
// forms, into one document for each class.
func manualDocuments(manual string) map[string]string {
	preambles, bodies := map[string]string{}, map[string]string{}
	for _, block := range regexp.MustCompile("(?s)```latex\n(.*?)```").FindAllStringSubmatch(manual, -1) {
		example, class := block[1], "article"
		if strings.Contains(example, `\begin{frame}`) {
			class = "beamer"
		}
		if preamble, body, ok := strings.Cut(example, "\n\n"); ok && strings.HasPrefix(preamble, `\usepackage`) {
			preambles[class] += preamble + "\n"
			example = body
		}
		bodies[class] += example + "\n"
	}
	for class, body := range bodies {
		bodies[class] = `\documentclass{` + class + "}\n" + preambles[class] + "\\parindent=0pt\n\\begin{document}\n" + body + `\end{document}`
	}
	return bodies
}

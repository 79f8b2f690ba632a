//go:build unix && tools

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTutorialEndsInAnAnimatedPDF(t *testing.T) {
	dir := follow(t, "../../docs/tutorial.md", "figgen", "pdflatex")
	shell(t, dir, "qpdf --check notes.pdf")
	log, err := os.ReadFile(filepath.Join(dir, "notes.log"))
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(string(log), "<a0,fr49>") || strings.Contains(string(log), "Warning") {
		t.Errorf("the document should hold 50 frames and give no warning:\n%s", log)
	}
}

package export_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"figgen/internal/export"
	"figgen/internal/export/exporttest"
)

func TestOnlyUneditedLaTeXIsOwn(t *testing.T) {
	own := map[string]string{"a.tex": string(exporttest.Write(t, source("a", 3), 1, "tex")["a.tex"].Data)}
	released, _ := filepath.Glob("testdata/released/*.tex")
	for _, path := range released {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		own[filepath.Base(path)] = string(text)
	}
	if len(own) != 5 {
		t.Fatalf("found only %v", released)
	}
	for name, text := range own {
		for _, same := range []string{text, "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), text + "\n", strings.TrimSpace(text)} {
			if !export.IsOwn(name, []byte(same)) {
				t.Errorf("%s is not known as figgen's:\n%s", name, same)
			}
		}
		for _, edited := range []string{
			text + `\caption{Mine}`,
			text + "% a note\n",
			text + text,
			"\\documentclass{article}\n" + text,
			strings.Replace(text, "\n", " Mine too.\n", 1),
			strings.Replace(text, "keepaspectratio", "keepaspectratio,angle=90", 1),
			strings.Replace(text, "0.8", "0.5", 1),
			strings.Replace(text, `\linewidth<`, `\linewidth<1`, 1),
			strings.Replace(text, `/\fi `, `/\fi other-`, 1),
		} {
			if export.IsOwn(name, []byte(edited)) {
				t.Errorf("%s would be replaced:\n%s", name, edited)
			}
		}
	}
}

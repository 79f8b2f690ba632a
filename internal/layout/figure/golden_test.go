package figure

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite testdata/windows.txt; look at each picture whose window changes")

func TestWindowsOfBuiltInScenes(t *testing.T) {
	const path = "testdata/windows.txt"
	var got []string
	figures := builtIn(t, "*/*")
	for _, name := range slices.Sorted(maps.Keys(figures)) {
		for i, v := range figures[name].scene.Views {
			w := figures[name].Window(i)
			got = append(got, fmt.Sprintf("%s %d %s: x [%.4g, %.4g] y [%.4g, %.4g]", name, i+1, v.Kind.Name, w.X.Lo, w.X.Hi, w.Y.Lo, w.Y.Hi))
		}
	}
	if *update {
		if err := os.WriteFile(path, []byte(strings.Join(got, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	stored, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	want := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(stored), "\r", "")), "\n")
	for _, line := range got {
		if !slices.Contains(want, line) {
			t.Errorf("new:  %s", line)
		}
	}
	for _, line := range want {
		if !slices.Contains(got, line) {
			t.Errorf("gone: %s", line)
		}
	}
}

package build

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const fromData = `views = ["primal"]
function = { csv = "../numbers/d.csv" }
output = { name = "d", formats = ["csv"] }`

func TestChangedDataPutsASceneOutOfDate(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	save(t, "scenes/a.toml", fromData)
	for _, step := range []struct {
		data, scene string
		upToDate    bool
	}{
		{"-1,1\n0,0\n1,1", "scenes/a.toml", false},
		{"-1,1\n0,0\n1,1", filepath.Join(dir, "scenes/a.toml"), true},
		{"-1,1\n0,0\n1,2", "scenes/a.toml", false},
	} {
		save(t, "numbers/d.csv", step.data)
		if r := render(t, Options{Out: "out", Jobs: 1}, Files([]string{step.scene})...).results[0]; r.Err != nil || r.UpToDate != step.upToDate {
			t.Errorf("with %q: %+v", step.data, r)
		}
	}
	must(t, os.Remove("numbers/d.csv"))
	if r := render(t, Options{Out: "out", Jobs: 1}, Files([]string{"scenes/a.toml"})...).results[0]; r.Err == nil {
		t.Errorf("with no data: %+v", r)
	}
}

func TestDataIsNotWrittenOver(t *testing.T) {
	t.Chdir(t.TempDir())
	const rows = "-1,1\n0,0\n1,1"
	save(t, "scenes/a.toml", fromData)
	save(t, "numbers/d.csv", rows)
	err := render(t, Options{Out: "numbers", Jobs: 1}, Files([]string{"scenes/a.toml"})...).results[0].Err
	if now, _ := os.ReadFile("numbers/d.csv"); err == nil || !strings.Contains(err.Error(), "holds the data of") || string(now) != rows {
		t.Errorf("the error is %v, and the file holds %q", err, now)
	}
}

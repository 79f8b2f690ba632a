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

func TestUsersFilesAreNotWrittenOver(t *testing.T) {
	t.Chdir(t.TempDir())
	run := func(format, params string) error {
		save(t, "m.toml", "function = 'abs(x)'\nviews = ['primal']\noutput.formats = ['"+format+"']\n"+params)
		return render(t, Options{Out: ".", Jobs: 1, Force: true}, Files([]string{"m.toml"})...).results[0].Err
	}
	for _, format := range []string{"csv", "json", "svg", "html", "pdf"} {
		const mine = "frame,loss\n0,1\n"
		save(t, "m."+format, mine)
		err := run(format, "")
		if now, _ := os.ReadFile("m." + format); err == nil || string(now) != mine {
			t.Errorf("%s: the error is %v, and the file holds %.40q", format, err, now)
		}
		must(t, os.Remove("m."+format))
		must(t, run(format, ""))
		must(t, os.RemoveAll(".figgen"))
		must(t, run(format, "")) // it knows its own with no record
	}
	must(t, run("csv", ""))
	must(t, os.RemoveAll(".figgen"))
	must(t, run("csv", "params = { a = 1, xbar = 'a' }")) // and with fewer columns
	must(t, run("json", ""))
	must(t, run("csv", "")) // and with more, by the record of an earlier run
}

func TestWatchFollowsDataInAnyLetterCase(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "a.toml", fromData)
	w := NewWatcher()
	w.Follow("a.toml", "costs.csv")
	expect := watching(t, w, "a.toml")
	expect("a.toml")
	save(t, "Costs.CSV", "0,1")
	expect("a.toml")
}

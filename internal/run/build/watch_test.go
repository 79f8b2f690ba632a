package build

import (
	"context"
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"
)

// watching starts Watch, and returns a function that waits for it to report just the given files.
func watching(t *testing.T, w *Watcher, paths ...string) (expect func(files string)) {
	ctx, stop := context.WithCancel(t.Context())
	changes, done := make(chan string, 100), make(chan error)
	go func() { done <- w.Watch(ctx, paths, func(files []string) { changes <- slashed(files) }) }()
	t.Cleanup(func() {
		stop()
		must(t, <-done)
	})
	last := ""
	return func(want string) {
		t.Helper()
		for {
			select {
			case got := <-changes:
				if got == want {
					last = got
					return
				}
				if got != last { // on a busy machine, one save may be seen as two
					t.Fatalf("changed: %q, want %q", got, want)
				}
			case <-time.After(20 * time.Second):
				t.Fatalf("no change, want %q", want)
			}
		}
	}
}

func TestWatchFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	expect := watching(t, NewWatcher())
	expect("")

	save(t, "scenes/a.toml", "the folder is new too")
	expect("scenes/a.toml")
	save(t, "scenes/.a.toml.swp", "")
	save(t, "scenes/deep/er/b.toml", "")
	expect("scenes/deep/er/b.toml")
	save(t, "scenes/a.toml", "saved in place")
	expect("scenes/a.toml")

	must(t, os.RemoveAll("scenes/deep"))
	expect("scenes/deep/er/b.toml")
	save(t, "scenes/deep/er/c.toml", "")
	expect("scenes/deep/er/c.toml")
	must(t, os.Rename("scenes/deep", "scenes/moved"))
	expect("scenes/deep/er/c.toml, scenes/moved/er/c.toml")
	save(t, "scenes/moved/er/c.toml", "in a folder that has moved")
	expect("scenes/moved/er/c.toml")
}

func TestWatchFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "a.toml", "")
	save(t, "elsewhere/target", "")
	must(t, os.Symlink("elsewhere/target", "link.toml"))
	expect := watching(t, NewWatcher(), "a.toml", "link.toml")
	expect("a.toml, link.toml")
	for range 2 {
		save(t, "other.toml", "")
		save(t, "a.tmp", "saved by renaming")
		must(t, os.Rename("a.tmp", "a.toml"))
		expect("a.toml")
		save(t, "elsewhere/target", "saved at the far end of a link")
		expect("link.toml")
	}
}

func TestWatchData(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "scenes/a.toml", "")
	save(t, "scenes/b.toml", "")
	w := NewWatcher()
	expect := watching(t, w)
	expect("scenes/a.toml, scenes/b.toml")
	for _, text := range []string{"the file and its folders are new", "saved in place"} {
		w.Follow("scenes/a.toml", "far/away/d.csv")
		save(t, "far/away/d.csv", text) // before its folder is watched, the first time
		expect("scenes/a.toml")
		w.Follow("scenes/b.toml", "far/away/d.csv")
		time.Sleep(2 * settle) // and after
		must(t, os.Rename("far/away/d.csv", "far/away/e.csv"))
		expect("scenes/b.toml")
	}
}

// The channels have no buffer, so each send waits until the event has been read.
func TestEventsAreReadWhileNobodyTakesThem(t *testing.T) {
	events := make(chan fsnotify.Event)
	defer close(events)
	waiting := collect(events, nil)
	for k := range 500 {
		events <- fsnotify.Event{Name: fmt.Sprint(k), Op: fsnotify.Write}
		events <- fsnotify.Event{Name: "scanned", Op: fsnotify.Chmod}
	}
	<-waiting.ready
	if ops, lost := waiting.take(); len(ops) != 500 || lost {
		t.Errorf("took %d names, want the 500 that were written; lost is %v", len(ops), lost)
	}
}

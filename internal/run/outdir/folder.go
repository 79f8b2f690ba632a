// Package outdir writes to the output folder so that nothing is lost.
//
// The files of one figure are gathered in a Stage, out of sight, and renamed
// into place together once all of them are whole. A Record of their checksums
// later tells whether they are still as they were written. Every access goes
// through an os.Root, so no name and no symbolic link leads outside the folder.
//
// Nothing is synced to the disk, which would cost more than drawing a frame. A
// file that a power cut damages fails its checksum and is made again.
package outdir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// What the package keeps for itself, inside the output folder.
const (
	private     = ".figgen"
	lockName    = "lock" // in private, held to change the folder; in a stage, held while it is in use
	stagePrefix = "stage-"
	recordExt   = ".json"
)

// Folder is an output folder. Several goroutines and processes may use one at once.
type Folder struct {
	path    string
	root    *os.Root          // nil while there is no such folder
	records map[string]Record // by key, as they were on opening
}

// Open reads the folder's records and removes the stages of runs that died. It
// creates nothing. A folder that cannot be read counts as empty, and Create says why.
func Open(dir string) *Folder {
	f := &Folder{path: dir, records: map[string]Record{}}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return f
	}
	f.root = root
	entries, _ := fs.ReadDir(root.FS(), private)
	for _, e := range entries {
		name := path.Join(private, e.Name())
		switch {
		case e.IsDir() && strings.HasPrefix(e.Name(), stagePrefix):
			f.removeIfAbandoned(name)
		case e.Type().IsRegular() && path.Ext(name) == recordExt:
			r := f.readRecord(name)
			f.records[r.Key] = r
		}
	}
	return f
}

// Create makes the folder if need be, and checks that it can be written to. It
// must succeed before Stage is called.
func (f *Folder) Create() error {
	err := f.createRoot()
	if err == nil {
		err = f.locked(func() error { return nil })
	}
	if err != nil {
		return fmt.Errorf("cannot write to the output folder %s: %w", f.path, Cause(err))
	}
	return nil
}

func (f *Folder) createRoot() (err error) {
	if f.root == nil {
		if err := os.MkdirAll(f.path, 0o777); err != nil {
			return err
		}
		if f.root, err = os.OpenRoot(f.path); err != nil {
			return err
		}
	}
	return f.mkdir(private)
}

// Close releases the folder.
func (f *Folder) Close() {
	if f.root != nil {
		_ = f.root.Close() // a handle that was only read through has nothing to lose
	}
}

// mkdir makes sure that name is a folder inside the output folder.
func (f *Folder) mkdir(name string) error {
	err := f.root.Mkdir(name, 0o777)
	if !errors.Is(err, fs.ErrExist) {
		return err
	}
	switch info, err := f.root.Stat(name); {
	case err != nil:
		return fmt.Errorf("%s is a link that leads to no folder inside the output folder", name)
	case !info.IsDir():
		return fmt.Errorf("the file %s is in the way of a folder", name)
	}
	return nil
}

// locked runs change while no other goroutine or process is changing the folder.
func (f *Folder) locked(change func() error) error {
	file, err := f.openLock(private)
	if err != nil {
		return err
	}
	defer file.Close()
	lock(file, true)
	return change()
}

// openLock opens the lock file of dir. The system drops a lock when its file is
// closed or its process dies, however it dies, so a lock is never stale.
func (f *Folder) openLock(dir string) (*os.File, error) {
	return f.root.OpenFile(path.Join(dir, lockName), os.O_RDWR|os.O_CREATE, 0o666)
}

// removeIfAbandoned removes a stage whose lock nobody holds. What cannot be
// removed now is no reason to fail, and is tried again by the next run.
func (f *Folder) removeIfAbandoned(stage string) {
	_ = f.locked(func() error {
		file, err := f.openLock(stage)
		if err != nil {
			return err
		}
		abandoned := lock(file, false)
		if err := file.Close(); err != nil || !abandoned {
			return err
		}
		return f.root.RemoveAll(stage)
	})
}

// cannot words a failure on the file that the user knows, not on its staged copy.
func (f *Folder) cannot(verb, name string, err error) error {
	return fmt.Errorf("cannot %s %s: %w", verb, filepath.Join(f.path, name), Cause(err))
}

// Cause strips the name of the system call, and its paths, from a file error.
func Cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return Cause(e.Err)
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

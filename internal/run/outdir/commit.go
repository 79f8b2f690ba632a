package outdir

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
)

// Commit puts the staged files in place, removes the frames that they leave
// stale, and keeps r, with its files filled in, as their record. If any of them
// was not written whole, or cannot take its place, the folder stays as it was.
func (s *Stage) Commit(r Record) error {
	r.Files = make(map[string]Checksum, len(s.files))
	for _, file := range s.files {
		if err := file.Close(); err != nil {
			return err
		}
		r.Files[file.name] = file.sum
	}
	// The lock keeps the frames of two runs from being mixed.
	return s.folder.locked(func() error {
		stale := s.folder.succeed(&r)
		if err := s.stageRecord(r); err != nil {
			return err
		}
		c := change{Stage: s, folders: map[string]bool{".": true}}
		if err := c.make(stale); err != nil {
			return errors.Join(err, c.revert())
		}
		if info, err := s.folder.root.Lstat(r.Name); len(stale) > 0 && err == nil && info.IsDir() {
			_ = s.folder.root.Remove(r.Name) // succeeds only if the folder is now empty
		}
		return nil
	})
}

func (s *Stage) stageRecord(r Record) error {
	w, err := s.create(recordFile(r.Name))
	if err != nil {
		return err
	}
	if err := json.NewEncoder(w).Encode(r); err != nil {
		return err
	}
	return w.Close()
}

// A change alters the folder step by step. What it replaces or removes waits in
// the stage, so that every step can be undone.
type change struct {
	*Stage
	folders map[string]bool // known to exist
	undo    []func() error
}

func (c *change) make(stale []string) error {
	for _, name := range stale {
		if err := c.moveAside(name); err != nil {
			return c.refused("remove", name, err)
		}
	}
	for _, file := range c.files {
		if err := c.put(file); err != nil {
			return err
		}
	}
	return nil
}

func (c *change) put(file *stagedFile) error {
	root := c.folder.root
	if dir := path.Dir(file.name); !c.folders[dir] {
		if err := c.folder.mkdir(dir); err != nil {
			return c.folder.cannot("write to", dir, err)
		}
		c.folders[dir] = true
	}
	undo := func() error { return root.Remove(file.name) }
	switch info, err := root.Lstat(file.name); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return file.fail(err)
	case info.IsDir():
		return file.fail(errors.New("a folder is in the way of this file"))
	default:
		// A second link keeps the old file with no moment at which its name is
		// missing. Some file systems have no links.
		if spare := c.spare(); root.Link(file.name, spare) == nil {
			undo = func() error { return root.Rename(spare, file.name) }
		} else if err := c.moveAside(file.name); err != nil {
			return c.refused("replace", file.name, err)
		}
	}
	if err := root.Rename(file.staged, file.name); err != nil {
		return c.refused("replace", file.name, err)
	}
	c.undo = append(c.undo, undo)
	return nil
}

// spare names the place in the stage for what the next step displaces.
func (c *change) spare() string { return path.Join(c.dir, "old-"+strconv.Itoa(len(c.undo))) }

func (c *change) moveAside(name string) error {
	root, spare := c.folder.root, c.spare()
	if err := root.Rename(name, spare); err != nil {
		return err
	}
	c.undo = append(c.undo, func() error { return root.Rename(spare, name) })
	return nil
}

// refused gives the usual cause: on Windows, a file that is open cannot be replaced.
func (c *change) refused(verb, name string, err error) error {
	return fmt.Errorf("%w\n  hint: if a viewer has the file open, close the viewer and render again; otherwise check that you may write to its folder", c.folder.cannot(verb, name, err))
}

func (c *change) revert() (failure error) {
	for _, undo := range slices.Backward(c.undo) {
		if err := undo(); err != nil {
			failure = fmt.Errorf("some of the earlier files could not be put back: %w", Cause(err))
		}
	}
	return failure
}

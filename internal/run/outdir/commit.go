package outdir

import (
	"encoding/json"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// Commit puts the staged files in place, removes the frames that they leave
// stale, and keeps r, with its Files filled in, as their record. If any of them
// was not written whole, or has no place to go, no file is changed.
func (s *Stage) Commit(r Record) error {
	r.Files = make(map[string]Checksum, len(s.files))
	for _, file := range s.files {
		if err := file.Close(); err != nil {
			return err
		}
		r.Files[file.name] = file.sum
	}
	// Files in a subfolder go first: if it refuses them, nothing has changed yet.
	slices.SortStableFunc(s.files, func(a, b *stagedFile) int {
		return strings.Count(b.name, "/") - strings.Count(a.name, "/")
	})
	if err := s.stageRecord(r); err != nil {
		return err
	}
	// The lock keeps the frames of two runs from being mixed.
	return s.folder.locked(func() error {
		if err := s.makeRoom(); err != nil {
			return err
		}
		for _, file := range s.files {
			if err := s.folder.root.Rename(file.staged, file.name); err != nil {
				return file.fail(err)
			}
		}
		return s.folder.removeStaleFrames(r)
	})
}

func (s *Stage) stageRecord(r Record) error {
	w, err := s.create(path.Join(private, r.Name+recordExt))
	if err != nil {
		return err
	}
	if err := json.NewEncoder(w).Encode(r); err != nil {
		return err
	}
	return w.Close()
}

// makeRoom finds, before the first rename, what would stop a later one.
func (s *Stage) makeRoom() error {
	made := map[string]bool{".": true}
	for _, file := range s.files {
		if dir := path.Dir(file.name); !made[dir] {
			if err := s.folder.mkdir(dir); err != nil {
				return s.folder.cannot("write to", dir, err)
			}
			made[dir] = true
		}
		switch info, err := s.folder.root.Lstat(file.name); {
		case err == nil && info.IsDir():
			return file.fail(errors.New("a folder is in the way of this file"))
		case err != nil && !errors.Is(err, fs.ErrNotExist):
			return file.fail(err)
		}
	}
	return nil
}

func (f *Folder) removeStaleFrames(r Record) error {
	stale := f.staleFrames(r)
	for _, name := range stale {
		if err := f.root.Remove(name); err != nil {
			return f.cannot("remove", name, err)
		}
	}
	if info, err := f.root.Lstat(r.Name); len(stale) > 0 && err == nil && info.IsDir() {
		_ = f.root.Remove(r.Name) // succeeds only if the folder is now empty
	}
	return nil
}

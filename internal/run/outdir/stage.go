package outdir

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
	"sync"
)

// Stage gathers files that are to appear together, or not at all.
type Stage struct {
	folder *Folder
	dir    string
	inUse  *os.File // locked, which tells other runs to leave the stage alone

	mu    sync.Mutex
	files []*stagedFile
}

// Stage starts a set of files. The caller must Close it.
func (f *Folder) Stage() (*Stage, error) {
	s := &Stage{folder: f, dir: path.Join(private, stagePrefix+rand.Text())}
	// Under the folder's lock, no other run sees the stage before it is marked as in use.
	err := f.locked(func() (err error) {
		if err := f.root.Mkdir(s.dir, 0o777); err != nil {
			return err
		}
		if s.inUse, err = f.openLock(s.dir); err == nil {
			lock(s.inUse, true)
		}
		return err
	})
	if err != nil {
		return nil, f.cannot("write to", private, err)
	}
	return s, nil
}

// Close discards whatever has not been committed. Should that fail, the next
// run finds the stage abandoned and removes it.
func (s *Stage) Close() {
	for _, file := range s.files {
		_ = file.Close()
	}
	_ = s.inUse.Close()
	_ = s.folder.root.RemoveAll(s.dir)
}

// Create starts the file that Commit will put at name, a path with slashes
// under the output folder. It is safe for concurrent use.
func (s *Stage) Create(name string) (io.WriteCloser, error) {
	top, _, _ := strings.Cut(name, "/")
	if !fs.ValidPath(name) || strings.EqualFold(top, private) {
		return nil, s.folder.cannot("write", name, errors.New("figgen puts no figure there"))
	}
	return s.create(name)
}

func (s *Stage) create(name string) (io.WriteCloser, error) {
	file := &stagedFile{folder: s.folder, name: name}
	s.mu.Lock()
	// A bare number keeps half a picture from being taken for a picture.
	file.staged = path.Join(s.dir, strconv.Itoa(len(s.files)))
	s.files = append(s.files, file)
	s.mu.Unlock()

	var err error
	if file.out, err = s.folder.root.OpenFile(file.staged, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return nil, file.fail(err)
	}
	return file, nil
}

// stagedFile takes its checksum as it is written, and keeps its first error.
type stagedFile struct {
	folder       *Folder
	name, staged string
	out          *os.File // nil once closed
	sum          Checksum
	err          error
}

func (f *stagedFile) Write(p []byte) (int, error) {
	n, err := io.MultiWriter(f.out, &f.sum).Write(p)
	return n, f.fail(err)
}

// Close may be called more than once.
func (f *stagedFile) Close() error {
	if f.out == nil {
		return f.err
	}
	err := f.out.Close()
	f.out = nil
	return f.fail(err)
}

func (f *stagedFile) fail(err error) error {
	if err != nil && f.err == nil {
		f.err = f.folder.cannot("write", f.name, err)
	}
	return f.err
}

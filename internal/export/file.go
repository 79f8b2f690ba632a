package export

import (
	"bufio"
	"cmp"
	"io"
)

// A file is a buffered file of the output. Its first error is kept until Close.
type file struct {
	*bufio.Writer
	closer io.Closer
}

func (j *job) create(name string) (file, error) {
	f, err := j.dir.Create(name)
	if err != nil {
		return file{}, err
	}
	return file{bufio.NewWriter(f), f}, nil
}

// close ends the file. It gives the first of err and its own errors.
func (f file) close(err error) error {
	return cmp.Or(err, f.Flush(), f.closer.Close())
}

func (j *job) writeFile(name string, write func(io.Writer) error) error {
	f, err := j.create(name)
	if err != nil {
		return err
	}
	return f.close(write(f))
}

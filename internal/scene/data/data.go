// Package data reads points from a CSV file, as spreadsheets, statistics
// packages and solvers write it.
//
// A scene from someone else can name any file, so an error shows no more of the
// file than the cell at fault.
package data

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// The limits of one file.
const (
	MaxFileSize = 32 << 20
	MaxRows     = 200_000
	maxLine     = 64 << 10 // bytes
)

// Column chooses a column by its header, or by its number from 1. The zero
// Column is the first for x, and the second for y.
type Column struct {
	Header string
	Number int
}

// Error is a fault in a file or in the choice of a column, or a warning of one.
type Error struct {
	Line      int    // 0 if no one line is at fault
	Key       string // "x", "y" or "decimal", if that choice is at fault
	Msg, Hint string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Msg
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Msg)
}

var (
	errNotRegular = errors.New("it is not a regular file")
	errTooLarge   = fmt.Errorf("it is larger than the limit of %d MiB", MaxFileSize>>20)
)

// ReadFile reads a regular file. Its error gives the cause and not the path.
func ReadFile(path string) ([]byte, error) {
	content, err := readFile(path)
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return content, err
}

func readFile(path string) ([]byte, error) {
	// Merely to open a device may act on it, or to open a pipe may wait for ever.
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errNotRegular
	case info.Size() > MaxFileSize:
		return nil, errTooLarge
	case info.Size() == 0: // so are the system's endless files, which must not be read
		return nil, nil
	}
	file, err := os.OpenFile(path, os.O_RDONLY|noWait, 0)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, MaxFileSize+1))
}

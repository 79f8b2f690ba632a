// Package data reads points from a CSV file, as spreadsheets save it, and joins
// them into a function.
//
// A scene from someone else can name any file, so an error shows no more of the
// file than the cell at fault.
package data

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"slices"
	"syscall"

	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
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

// Error is a fault in a file, or in the choice of a column.
type Error struct {
	Line      int    // 0 if no one line is at fault
	Key       string // "x" or "y", if the choice of that column is at fault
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
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, MaxFileSize+1))
}

// Function is piecewise linear through the rows, and +∞ outside them. A repeated
// x takes its lowest value.
func Function(rows []geom.Point) (plq.Func, error) {
	if len(rows) == 0 {
		return plq.Func{}, plq.ErrEmptyDomain
	}
	points := corners(rows)
	if len(points) == 1 {
		return plq.New(plq.Matrix{{points[0].X, 0, 0, points[0].Y}})
	}
	inf := math.Inf(1)
	m := append(make(plq.Matrix, 0, len(points)+1), [4]float64{points[0].X, 0, 0, inf})
	for i, q := range points[1:] {
		p := points[i]
		b := slope(p, q)
		if math.Abs(q.X) < math.Abs(p.X) {
			p = q // the end nearer 0 loses fewer digits of the intercept
		}
		c := p.Y - b*p.X
		if !(math.Abs(c) < inf) {
			return plq.Func{}, fmt.Errorf("the line from x = %g to %g is too steep or too long to compute with", points[i].X, q.X)
		}
		m = append(m, [4]float64{q.X, 0, b, c})
	}
	return plq.New(append(m, [4]float64{inf, 0, 0, inf}))
}

func slope(p, q geom.Point) float64 { return (q.Y - p.Y) / (q.X - p.X) }

// corners sorts the rows, and drops those above another and those on the line
// between their neighbours, where rounding would make a kink of either sign.
func corners(rows []geom.Point) []geom.Point {
	rows = slices.SortedFunc(slices.Values(rows), func(p, q geom.Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	rows = slices.CompactFunc(rows, func(p, q geom.Point) bool { return p.X == q.X })
	kept := rows[:1]
	for i := 1; i < len(rows); i++ {
		if p, q := kept[len(kept)-1], rows[i]; i+1 < len(rows) {
			b := slope(p, rows[i+1])
			// Reading the decimals and finding the line each round once.
			if math.Abs(q.Y-p.Y-b*(q.X-p.X)) < 2*tol.Roundoff*(math.Abs(p.Y)+math.Abs(q.Y)+math.Abs(b*q.X)) {
				continue
			}
		}
		kept = append(kept, rows[i])
	}
	return kept
}

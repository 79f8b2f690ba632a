package pdf

import (
	"bytes"
	"fmt"
	"io"

	"github.com/klauspost/compress/zlib"
)

// An object is the number by which one part of a PDF file refers to another.
type object int

func (o object) String() string { return fmt.Sprintf("%d 0 R", int(o)) }

// A file writes numbered objects as they come, and keeps only where each began.
// After an error it writes nothing more.
type file struct {
	w       io.Writer
	written int
	offsets []int // object n starts at offsets[n−1]
	err     error

	deflater *deflater
}

func newFile(w io.Writer) *file {
	f := &file{w: w, deflater: newDeflater()}
	// 1.4 is the first version with translucency; pdflatex warns of any after its
	// own. The comment's high bytes mark the file as binary.
	f.printf("%%PDF-1.4\n%%\xe2\xe3\xcf\xd3\n")
	return f
}

func (f *file) printf(format string, args ...any) {
	if f.err == nil {
		var n int
		n, f.err = fmt.Fprintf(f.w, format, args...)
		f.written += n
	}
}

// reserve numbers an object that put will write later.
func (f *file) reserve() object {
	f.offsets = append(f.offsets, 0)
	return object(len(f.offsets))
}

func (f *file) put(o object, format string, args ...any) {
	f.offsets[o-1] = f.written
	f.printf("%d 0 obj\n", int(o))
	f.printf(format, args...)
	f.printf("\nendobj\n")
}

func (f *file) add(format string, args ...any) object {
	o := f.reserve()
	f.put(o, format, args...)
	return o
}

type deflater struct {
	*zlib.Writer
	out bytes.Buffer
}

func newDeflater() *deflater {
	d := &deflater{}
	d.Writer = zlib.NewWriter(&d.out)
	return d
}

// A stream is data that is yet to be written. A long one is compressed as it grows.
type stream struct {
	data []byte
	head *deflater // has taken what came before data, if anything did
}

func (s *stream) compressIfLong() {
	const long = 1 << 20
	if len(s.data) < long {
		return
	}
	if s.head == nil {
		s.head = newDeflater()
	}
	_, _ = s.head.Write(s.data) // a Buffer cannot fail
	s.data = s.data[:0]
}

// addStream writes a stream, compressed, with further entries for its dictionary.
func (f *file) addStream(entries string, s *stream) object {
	d := s.head
	if d == nil {
		d = f.deflater
		d.out.Reset()
		d.Reset(&d.out)
	}
	_, _ = d.Write(s.data)
	_ = d.Close()
	return f.add("<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream", entries, d.out.Len(), d.out.Bytes())
}

// close writes the table of offsets and the trailer.
func (f *file) close(catalogue, info object) error {
	table, size := f.written, len(f.offsets)+1
	f.printf("xref\n0 %d\n0000000000 65535 f \n", size)
	for _, offset := range f.offsets {
		f.printf("%010d 00000 n \n", offset)
	}
	f.printf("trailer\n<</Size %d/Root %v/Info %v>>\nstartxref\n%d\n%%%%EOF\n", size, catalogue, info, table)
	return f.err
}

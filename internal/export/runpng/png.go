// Package runpng writes RGB PNG files straight from runs of equal pixels.
//
// A general compressor must sum and search every byte of a picture to find the
// runs that are known here from the start. On a frame of figure 4.4, the fastest
// level of klauspost/compress takes five times as long and image/png sixty times;
// BenchmarkFrame in internal/e2e measures them.
package runpng

import (
	"encoding/binary"
	"hash/crc32"
	"io"
	"math"
	"slices"
	"sync"

	"figgen/pkg/anim"
)

// Encoder writes pictures that resemble a base picture. They all use the base's
// Huffman code, so a row that they share with it is compressed only once.
// An Encoder is safe for concurrent use.
type Encoder struct {
	base anim.RunImage
	dpi  float64
	code *code
	rows []codedRow // of the base
}

type codedRow struct {
	bits bitWriter
	sum  checksum
}

// NewEncoder prepares to write pictures at dpi pixels to the inch. The bounds of
// the base and of every picture must start at (0, 0).
func NewEncoder(base anim.RunImage, dpi float64) *Encoder {
	var counts tally
	m := newMatcher(base)
	tokens := make([][]token, base.Bounds().Dy())
	for y := range tokens {
		tokens[y] = slices.Clone(m.row(y))
		counts.add(tokens[y])
	}
	e := &Encoder{base, dpi, counts.code(), make([]codedRow, len(tokens))}
	for y := range tokens {
		e.code.write(&e.rows[y].bits, tokens[y])
		e.rows[y].sum = rowChecksum(base.Row(y))
	}
	return e
}

var buffers = sync.Pool{New: func() any { return new([]byte) }}

// Encode writes a picture, in one call of w.Write. It has a pHYs chunk, from
// which LaTeX takes its size, and no gAMA or sRGB, so pdfTeX copies it undecoded.
func (e *Encoder) Encode(w io.Writer, m anim.RunImage) error {
	const depth, rgb, metre, metresPerInch = 8, 2, 1, 0.0254
	pair := func(b []byte, x, y int) []byte {
		return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(b, uint32(x)), uint32(y))
	}
	size, density := m.Bounds().Size(), int(math.Round(e.dpi/metresPerInch))

	buffer := buffers.Get().(*[]byte)
	defer buffers.Put(buffer)
	b := append((*buffer)[:0], "\x89PNG\r\n\x1a\n"...)
	b = chunk(b, "IHDR", func(b []byte) []byte { return append(pair(b, size.X, size.Y), depth, rgb, 0, 0, 0) })
	b = chunk(b, "pHYs", func(b []byte) []byte { return append(pair(b, density, density), metre) })
	b = chunk(b, "IDAT", func(b []byte) []byte { return e.compress(b, m) })
	*buffer = chunk(b, "IEND", func(b []byte) []byte { return b })
	_, err := w.Write(*buffer)
	return err
}

// chunk appends a length, a name, what body appends, and a check.
func chunk(b []byte, name string, body func([]byte) []byte) []byte {
	start := len(b)
	b = body(append(append(b, 0, 0, 0, 0), name...))
	binary.BigEndian.PutUint32(b[start:], uint32(len(b)-start-8))
	return binary.BigEndian.AppendUint32(b, crc32.ChecksumIEEE(b[start+4:]))
}

// compress appends the picture's rows as a zlib stream.
func (e *Encoder) compress(b []byte, picture anim.RunImage) []byte {
	w := bitWriter{bytes: append(b, 0x78, 0x01)}
	e.code.begin(&w)
	m := newMatcher(picture)
	var sum checksum
	reusable := 0 // the base's tokens serve only from the row whose copies cannot reach a change
	for y := range picture.Bounds().Dy() {
		row := picture.Row(y)
		if y >= len(e.rows) || !slices.Equal(row, e.base.Row(y)) {
			reusable = y + maxDistance/int(m.stride) + 2
		}
		if y >= reusable {
			w.append(&e.rows[y].bits)
			sum = sum.then(e.rows[y].sum)
		} else {
			e.code.write(&w, m.row(y))
			sum = sum.then(rowChecksum(row))
		}
	}
	e.code.end(&w)
	return binary.BigEndian.AppendUint32(w.flush(), sum.adler32())
}

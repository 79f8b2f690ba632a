// Package runpng writes RGB PNG files straight from runs of equal pixels.
//
// A general compressor must filter, sum and search every byte of a picture to
// find the runs that are known here from the start. BenchmarkEncode compares
// the two.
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
	var counts [tokenCount]int
	var f filtered
	rows := make([]codedRow, base.Bounds().Dy())
	for y := range rows {
		f.set(base.Row(y), above(base, y))
		for _, t := range f.tokens {
			counts[t]++
		}
	}
	c := newCode(&counts)
	for y := range rows {
		f.set(base.Row(y), above(base, y))
		f.encode(&rows[y].bits, c)
		rows[y].sum = f.sum
	}
	return &Encoder{base, dpi, c, rows}
}

// above is the row over row y. PNG takes the one over the first as black.
func above(m anim.RunImage, y int) []anim.Run {
	if y == 0 {
		return []anim.Run{{End: int32(m.Bounds().Dx())}}
	}
	return m.Row(y - 1)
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

// compress appends the picture's filtered rows as a zlib stream.
func (e *Encoder) compress(b []byte, m anim.RunImage) []byte {
	w := bitWriter{bytes: append(b, 0x78, 0x01)}
	w.append(&e.code.header)
	var sum checksum
	var f filtered
	aboveShared := true
	for y := range m.Bounds().Dy() {
		shared := y < len(e.rows) && slices.Equal(m.Row(y), e.base.Row(y))
		if shared && aboveShared {
			w.append(&e.rows[y].bits)
			sum = sum.then(e.rows[y].sum)
		} else {
			f.set(m.Row(y), above(m, y))
			f.encode(&w, e.code)
			sum = sum.then(f.sum)
		}
		aboveShared = shared
	}
	w.write(e.code.words[endOfBlock])
	return binary.BigEndian.AppendUint32(w.flush(), sum.adler32())
}

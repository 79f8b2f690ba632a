package anim

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"slices"
)

// Writer streams frames to a GIF file. After an error it writes nothing more,
// and every call returns that error.
type Writer struct {
	w       io.Writer
	repeat  bool
	palette *Palette // these two are the first frame's
	size    image.Point
	buffer  []byte
	err     error
}

// NewWriter starts a GIF that repeats for ever, unless playback is Once. For a
// bounce the caller writes the frames in the order of [Timing.Steps].
func NewWriter(w io.Writer, playback Playback) *Writer {
	return &Writer{w: w, repeat: playback != Once}
}

// WriteFrame adds a frame that stays for delay hundredths of a second. Each
// frame must have been encoded against the image of the one before it, and the
// first against nil. All must have one size and one palette.
func (w *Writer) WriteFrame(f Frame, delay int) error {
	if w.err == nil {
		w.err = w.check(f, delay)
	}
	if w.err != nil {
		return w.err
	}
	b := w.buffer[:0]
	if w.palette == nil {
		w.palette, w.size = f.palette, f.size
		b = w.appendHeader(b)
	}
	w.buffer = appendFrame(b, f, delay)
	_, w.err = w.w.Write(w.buffer)
	return w.err
}

// Close ends the GIF. It does not close the underlying writer.
func (w *Writer) Close() error {
	const trailer = 0x3b
	if w.err == nil && w.palette == nil {
		w.err = errors.New("a GIF needs at least one frame")
	}
	if w.err != nil {
		return w.err
	}
	if _, w.err = w.w.Write([]byte{trailer}); w.err != nil {
		return w.err
	}
	w.err = errors.New("the GIF is closed")
	return nil
}

func (w *Writer) check(f Frame, delay int) error {
	switch {
	case f.palette == nil:
		return errors.New("the frame has no image")
	case delay < 0 || delay > maxDelay:
		return fmt.Errorf("a GIF's delay must be from 0 to %d hundredths of a second, not %d", maxDelay, delay)
	case w.palette == nil && !f.whole:
		return errors.New("the first frame was encoded against an earlier image, so it has holes")
	case w.palette != nil && f.palette != w.palette:
		return errors.New("a frame has another palette than the first")
	}
	return checkSize(f.size, cmp.Or(w.size, f.size))
}

func checkSize(size, first image.Point) error {
	switch {
	case min(size.X, size.Y) < 1 || max(size.X, size.Y) > math.MaxUint16:
		return fmt.Errorf("a GIF's sides must be from 1 to %d pixels, not %d × %d", math.MaxUint16, size.X, size.Y)
	case size != first:
		return fmt.Errorf("a frame is %d × %d pixels, but the first was %d × %d", size.X, size.Y, first.X, first.Y)
	}
	return nil
}

func (w *Writer) appendHeader(b []byte) []byte {
	const globalTableOf256 = 0xf7
	b = appendWords(append(b, "GIF89a"...), w.size.X, w.size.Y)
	b = append(b, globalTableOf256, 0, 0)
	var table [256]uint32
	copy(table[:], w.palette.colours)
	for _, rgb := range table {
		b = append(b, byte(rgb>>16), byte(rgb>>8), byte(rgb))
	}
	if w.repeat {
		b = append(b, "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"...) // a count of 0 is for ever
	}
	return b
}

func appendFrame(b []byte, f Frame, delay int) []byte {
	const (
		extension, graphicControl, descriptor = 0x21, 0xf9, 0x2c
		leaveInPlace, hasTransparent          = 1 << 2, 1
	)
	b = append(b, extension, graphicControl, 4, leaveInPlace|hasTransparent)
	b = append(appendWords(b, delay), transparent, 0, descriptor)
	b = appendWords(b, f.box.Min.X, f.box.Min.Y, f.box.Dx(), f.box.Dy())
	b = append(b, 0, literalBits)
	for block := range slices.Chunk(f.data, math.MaxUint8) {
		b = append(append(b, byte(len(block))), block...)
	}
	return append(b, 0)
}

func appendWords(b []byte, words ...int) []byte {
	for _, word := range words {
		b = binary.LittleEndian.AppendUint16(b, uint16(word))
	}
	return b
}

package anim

import (
	"image"
	"slices"
	"sync"
)

// Frame is the compressed difference between two images, made by [Palette.Encode].
type Frame struct {
	palette *Palette
	size    image.Point     // of the whole image
	box     image.Rectangle // holds the changes
	whole   bool            // no earlier image shows through
	data    []byte
}

// A change gives the pixels x0 ≤ x < x1 of row y a new index.
type change struct {
	y, x0, x1 int32
	index     uint8
}

// An encoder is the working storage for one frame.
type encoder struct {
	changes []change
	lzw     lzw
}

var encoders = sync.Pool{New: func() any { return new(encoder) }}

// Encode compresses the pixels of m that differ from those of the previous
// image. All of m is taken if previous is nil or of another size. Frames may be
// encoded in any order, and at the same time. A nil m gives a frame that
// [Writer.WriteFrame] refuses.
func (p *Palette) Encode(m, previous image.Image) Frame {
	if isNil(m) {
		return Frame{}
	}
	e := encoders.Get().(*encoder)
	defer encoders.Put(e)
	e.lzw.start()

	size, row := m.Bounds().Size(), rowsOf(m)
	box := image.Rectangle{Max: size}
	whole := isNil(previous) || previous.Bounds().Size() != size
	if whole {
		for y := range size.Y {
			e.writeRow(p, row(y))
		}
	} else {
		e.changes = e.changes[:0]
		before := rowsOf(previous)
		for y := range size.Y {
			e.compare(p, int32(y), row(y), before(y))
		}
		box = e.box()
		e.writeChanges(box)
	}
	return Frame{p, size, box, whole, slices.Clone(e.lzw.finish())}
}

func (e *encoder) writeRow(p *Palette, row []Run) {
	x := int32(0)
	for _, run := range row {
		e.lzw.write(p.index(run.RGB), int(run.End-x))
		x = run.End
	}
}

// compare notes where a row and its earlier self get different indices.
func (e *encoder) compare(p *Palette, y int32, row, before []Run) {
	x := int32(0)
	for i, j := 0, 0; i < len(row) && j < len(before); {
		now, then := row[i], before[j]
		if now == then { // by far the commonest case
			x, i, j = now.End, i+1, j+1
			continue
		}
		end := min(now.End, then.End)
		if now.RGB != then.RGB {
			if index := p.index(now.RGB); index != p.index(then.RGB) {
				e.changes = append(e.changes, change{y, x, end, index})
			}
		}
		x = end
		if now.End == end {
			i++
		}
		if then.End == end {
			j++
		}
	}
}

// box is the smallest rectangle that holds the changes. It cannot be empty.
func (e *encoder) box() image.Rectangle {
	if len(e.changes) == 0 {
		return image.Rect(0, 0, 1, 1)
	}
	first, last := e.changes[0], e.changes[len(e.changes)-1]
	left, right := first.x0, first.x1
	for _, c := range e.changes {
		left, right = min(left, c.x0), max(right, c.x1)
	}
	return image.Rect(int(left), int(first.y), int(right), int(last.y)+1)
}

// writeChanges codes the box's pixels, with all but the changes transparent.
func (e *encoder) writeChanges(box image.Rectangle) {
	done := 0
	for _, c := range e.changes {
		at, n := (int(c.y)-box.Min.Y)*box.Dx()+int(c.x0)-box.Min.X, int(c.x1-c.x0)
		e.lzw.write(transparent, at-done)
		e.lzw.write(c.index, n)
		done = at + n
	}
	e.lzw.write(transparent, box.Dx()*box.Dy()-done)
}

// Package anim writes animated GIFs one frame at a time, in constant memory.
// [Encode] does it in one call, for frames that are already in memory.
//
// All frames use one [Palette], chosen by a [Histogram], with no dithering, so
// nothing flickers. A frame holds only the pixels that differ from the frame
// before it. [Timing] gives the order of the frames and their delays.
//
// Images are taken as opaque: any alpha is dropped, as if they lay over black.
package anim

import (
	"image"
	"image/color"
	"reflect"
)

// Run is a stretch of equal pixels in a row, which begins where the last ended.
type Run struct {
	End int32  // one past its last pixel, counted from the image's left edge
	RGB uint32 // its colour, as 0xRRGGBB
}

// RunImage is an image that knows its runs. This package then reads those, and
// never looks at single pixels.
type RunImage interface {
	image.Image
	// Row gives the runs that make up row y, from left to right. The caller
	// may keep the slice but must not change it.
	Row(y int) []Run
}

// isNil is also true of a nil pointer, such as a *image.RGBA that was never set.
func isNil(m image.Image) bool {
	v := reflect.ValueOf(m)
	return m == nil || v.Kind() == reflect.Pointer && v.IsNil()
}

// rowsOf gives a function that lists the runs of m's rows, counted from the top.
// Each result is valid until the next call.
func rowsOf(m image.Image) func(row int) []Run {
	b := m.Bounds()
	if m, ok := m.(RunImage); ok {
		return func(row int) []Run { return m.Row(b.Min.Y + row) }
	}
	var runs []Run
	return func(row int) []Run {
		runs = runs[:0]
		for x := range b.Dx() {
			run := Run{int32(x + 1), pack(m.At(b.Min.X+x, b.Min.Y+row))}
			if x > 0 && runs[len(runs)-1].RGB == run.RGB {
				runs = runs[:len(runs)-1]
			}
			runs = append(runs, run)
		}
		return runs
	}
}

func pack(c color.Color) uint32 {
	r, g, b, _ := c.RGBA()
	return r>>8<<16 | g>>8<<8 | b>>8
}

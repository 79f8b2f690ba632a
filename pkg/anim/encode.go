package anim

import (
	"cmp"
	"fmt"
	"image"
	"io"
)

// defaultFPS is the rate of [Encode] when none is given.
const defaultFPS = 12

// Encode writes the images to w as one GIF. They must have one size. A nil
// Timing, or an FPS of 0, means 12 frames a second.
//
// For an animation too long to keep in memory, use a [Writer].
func Encode(w io.Writer, frames []image.Image, t *Timing) error {
	timing := *cmp.Or(t, new(Timing))
	timing.FPS = cmp.Or(timing.FPS, defaultFPS)
	steps, err := timing.Steps(len(frames))
	if err != nil {
		return err
	}
	var colours Histogram
	for k, m := range frames {
		if isNil(m) {
			return fmt.Errorf("frame %d is nil", k)
		}
		if err := checkSize(m.Bounds().Size(), frames[0].Bounds().Size()); err != nil {
			return err
		}
		colours.Add(m)
	}
	palette, writer := colours.Palette(0), NewWriter(w, timing.Playback)
	var previous image.Image
	for _, step := range steps {
		if err := writer.WriteFrame(palette.Encode(frames[step.Frame], previous), step.Delay); err != nil {
			return err
		}
		previous = frames[step.Frame]
	}
	return writer.Close()
}

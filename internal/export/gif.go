package export

import (
	"context"
	"image"
	"image/color"

	"figgen/internal/export/raster"
	"figgen/internal/layout/page"
	"figgen/pkg/anim"
)

// paletteTolerance is below the mean error of 0.3 that a frame may have, which
// leaves room for the frames that choosePalette does not draw.
const paletteTolerance = 0.2

// choosePalette keeps the first pages, so that a short animation is laid out only once.
const keptPages, keptBytes = 64, 3 << 20

func (src Source) timing() anim.Timing {
	return anim.Timing{FPS: src.FPS, Hold: src.Hold, Playback: anim.Playback(src.Playback)}
}

func gifFiles(src Source) ([]string, error) {
	_, err := src.timing().Steps(src.Frames)
	return []string{src.Name + gifSuffix}, err
}

type gifStream struct {
	job     *job
	palette *anim.Palette
	steps   []anim.Step // those still to be written
	file    file
	writer  *anim.Writer
}

func startGIF(ctx context.Context, j *job) (stream, error) {
	timing := j.timing()
	steps, err := timing.Steps(j.Frames)
	if err != nil {
		return nil, err
	}
	palette, err := choosePalette(ctx, j)
	if err != nil {
		return nil, err
	}
	f, err := j.create(j.Name + gifSuffix)
	if err != nil {
		return nil, err
	}
	return &gifStream{j, palette, steps, f, anim.NewWriter(f, timing.Playback)}, nil
}

// choosePalette runs before the first frame is written. It predicts the flat
// colours of every frame. For the blends along edges it draws the poster, the
// last frame, and each frame that brings a new colour.
func choosePalette(ctx context.Context, j *job) (palette *anim.Palette, err error) {
	var histogram anim.Histogram
	var kept []*page.Page
	room := keptBytes
	seen := map[color.RGBA]bool{}
	err = j.play(ctx, nil, j.frames, func(f, _ *frame) (func() error, error) {
		shares, size := raster.Colours(f.page()), f.page().SizeBeside(j.index())
		return func() error {
			if room -= size; room >= 0 && len(kept) < keptPages {
				kept = append(kept, f.page())
			}
			known := len(seen)
			for c, share := range shares {
				seen[c] = true
				histogram.AddColor(c, share)
			}
			if len(seen) > known || f.index == j.Poster || f.index == j.Frames-1 {
				histogram.Add(f.picture())
			}
			return nil
		}, nil
	})
	if err != nil {
		return nil, err
	}
	j.kept = kept
	err = j.workers.do(ctx, func() error { palette = histogram.Palette(paletteTolerance); return nil })
	return palette, err
}

func (s *gifStream) encode(f, previous *frame) (func() error, error) {
	picture := f.picture()
	var before image.Image
	if previous != nil {
		before = previous.picture()
	}
	coded := s.palette.Encode(picture, before)
	return func() error {
		step := s.steps[0]
		s.steps = s.steps[1:]
		return s.writer.WriteFrame(coded, step.Delay)
	}, nil
}

// end adds the way back of a bounce.
func (s *gifStream) end(ctx context.Context, err error) error {
	if err == nil && len(s.steps) > 0 {
		err = s.job.play(ctx, s.job.frame(s.job.Frames-1), s.job.wayBack, s.encode)
	}
	if err == nil {
		err = s.writer.Close()
	}
	return s.file.close(err)
}

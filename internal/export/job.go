package export

import (
	"context"
	"iter"
	"sync"

	"figgen/internal/export/raster"
	"figgen/internal/layout/page"
)

// A job is one call of Write. What its formats share is made on first use.
type job struct {
	Source
	formats []string
	dir     Folder
	workers *Workers

	poster func() *page.Page
	index  func() *page.Index  // of the poster
	base   func() *raster.Base // the poster, drawn; other frames redo only what differs from it
	kept   []*page.Page        // the first pages, if an earlier pass has laid them out
}

func newJob(src Source, formats []string, dir Folder, w *Workers) *job {
	j := &job{Source: src, formats: formats, dir: dir, workers: w}
	j.poster = sync.OnceValue(func() *page.Page { return src.Page(src.Poster) })
	j.index = sync.OnceValue(func() *page.Index { return j.poster().Index() })
	j.base = sync.OnceValue(func() *raster.Base { return raster.NewBase(j.poster(), src.DPI) })
	return j
}

// A frame is laid out and drawn at most once, by whichever format first needs it.
type frame struct {
	index   int
	page    func() *page.Page
	picture func() *raster.Picture
}

func (j *job) frame(k int) *frame {
	if k == j.Poster {
		return &frame{k, j.poster, func() *raster.Picture { return j.base().Picture }}
	}
	f := &frame{index: k}
	f.page = sync.OnceValue(func() *page.Page {
		if k < len(j.kept) {
			return j.kept[k]
		}
		return j.Page(k)
	})
	f.picture = sync.OnceValue(func() *raster.Picture { return j.base().Draw(f.page()) })
	return f
}

// frames yields every frame in turn.
func (j *job) frames(yield func(*frame) bool) {
	for k := range j.Frames {
		if !yield(j.frame(k)) {
			return
		}
	}
}

// wayBack yields the frames that a bounce shows again. Drawing them again keeps memory flat.
func (j *job) wayBack(yield func(*frame) bool) {
	for k := j.Frames - 2; k > 0; k-- {
		if !yield(j.frame(k)) {
			return
		}
	}
}

// vector gives a page as the vector formats are to have it.
func (j *job) vector(p *page.Page) (*page.Page, error) {
	if j.Opaque {
		return raster.Opaque(p)
	}
	return p, nil
}

// A stream takes the frames of a figure.
type stream interface {
	// encode does the work on a frame that needs no order, beside other calls.
	// The function that it gives, unless nil, is run in the order of the frames.
	encode(f, previous *frame) (then func() error, err error)
	// end completes the output if err is nil, and in any case closes its files.
	// It gives the first of err and its own errors.
	end(ctx context.Context, err error) error
}

// An encoder is the encode method of a stream.
type encoder func(f, previous *frame) (then func() error, err error)

// play gives frames to the encoders. The first follows previous, which may be nil.
func (j *job) play(ctx context.Context, previous *frame, frames iter.Seq[*frame], encoders ...encoder) error {
	return j.workers.inOrder(ctx, func(yield func(task) bool) {
		for f := range frames {
			if !yield(encoding(f, previous, encoders)) {
				return
			}
			previous = f
		}
	})
}

func encoding(f, previous *frame, encoders []encoder) task {
	return func() (func() error, error) {
		var ordered []func() error
		for _, encode := range encoders {
			then, err := encode(f, previous)
			if err != nil {
				return nil, err
			}
			if then != nil {
				ordered = append(ordered, then)
			}
		}
		return func() error {
			for _, then := range ordered {
				if err := then(); err != nil {
					return err
				}
			}
			return nil
		}, nil
	}
}

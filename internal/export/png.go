package export

import (
	"context"
	"io"
	"strconv"

	"figgen/internal/export/raster"
	"figgen/internal/export/runpng"
	"figgen/internal/layout/page"
)

// PNG writes one page at dpi pixels to the inch, with the pixels that Write gives it.
func PNG(w io.Writer, p *page.Page, dpi float64) error {
	picture := raster.NewBase(p, dpi).Picture
	return runpng.NewEncoder(picture, dpi).Encode(w, picture)
}

// framePrefix is the path of a frame's file, up to its number.
func framePrefix(name string) string { return name + "/" + name + "-" }

// frameFile has no padding in its number, as beamer's \multiinclude needs.
func frameFile(name string, k int) string { return framePrefix(name) + strconv.Itoa(k) + pngSuffix }

func pngFiles(src Source) ([]string, error) {
	files := []string{src.Name + pngSuffix}
	if src.Animated {
		for k := range src.Frames {
			files = append(files, frameFile(src.Name, k))
		}
	}
	return files, nil
}

type pngStream struct {
	job     *job
	encoder *runpng.Encoder
}

func startPNG(ctx context.Context, j *job) (stream, error) {
	s := &pngStream{job: j}
	return s, j.workers.do(ctx, func() error {
		poster := j.base().Picture
		s.encoder = runpng.NewEncoder(poster, j.DPI)
		return s.write(j.Name+pngSuffix, poster)
	})
}

func (s *pngStream) write(name string, picture *raster.Picture) error {
	return s.job.writeFile(name, func(w io.Writer) error { return s.encoder.Encode(w, picture) })
}

func (s *pngStream) encode(f, _ *frame) (func() error, error) {
	if !s.job.Animated {
		return nil, nil
	}
	return nil, s.write(frameFile(s.job.Name, f.index), f.picture())
}

func (s *pngStream) end(_ context.Context, err error) error { return err }

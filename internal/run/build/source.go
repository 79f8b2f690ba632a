package build

import (
	"fmt"
	"io"

	"figgen/internal/export"
	"figgen/internal/layout/figure"
	"figgen/internal/layout/page"
	"figgen/internal/scene"
	"figgen/internal/scene/result"
)

// Source lays a scene out, ready to be written in any format.
func Source(s *scene.Scene) (export.Source, error) {
	fig, err := figure.New(s)
	if err != nil {
		return export.Source{}, err
	}
	return SourceOf(s, fig, nil)
}

// outline returns a source with no pages, which is enough to plan its files.
// With a frame, it is a still of that frame, under a name of its own.
func outline(s *scene.Scene, frame *int) (export.Source, error) {
	src := export.Source{Name: s.Output.Name, Frames: 1, DPI: s.Output.DPI, Opaque: s.Output.Opaque}
	switch w := s.Sweep; {
	case frame != nil && *frame >= s.Frames():
		return src, noSuchFrame(s, *frame)
	case frame != nil:
		src.Name += fmt.Sprintf("-frame-%d", *frame)
	case s.Pinned:
		src.Name += "-still"
	case w != nil:
		src.Animated, src.Frames = true, s.Frames()
		src.FPS, src.Hold, src.Playback, src.Poster = w.FPS, w.Hold, w.Playback, w.Poster
	}
	return src, nil
}

func noSuchFrame(s *scene.Scene, k int) error {
	if s.Sweep == nil {
		return fmt.Errorf("%s: there is no frame %d: a still has only frame 0", s.Path, k)
	}
	return fmt.Errorf("%s: there is no frame %d: the frames are 0 to %d", s.Path, k, s.Frames()-1)
}

// SourceOf is Source for a scene that is laid out already. With a frame, it is a still that
// keeps the windows of its sweep, so it is the very picture that the animation shows.
func SourceOf(s *scene.Scene, fig *figure.Figure, frame *int) (export.Source, error) {
	src, err := outline(s, frame)
	if err != nil {
		return src, err
	}
	table := result.New(s, false)
	src.Title, src.Page, src.Sheet = fig.Title(), fig.Page, fig.Sheet
	if src.Animated {
		src.Swept = fig.Swept()
	}
	poster := src.Poster
	if frame != nil {
		poster = *frame
		src.Page = func(int) *page.Page { return fig.Page(*frame) }
		table = table.Only(*frame)
	}
	src.Geometry = func(w io.Writer) error { return fig.WriteGeometry(w, poster) }
	src.CSV = table.WriteCSV
	return src, nil
}

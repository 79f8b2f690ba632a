// Package export writes a figure's pages as files, with one source file for each
// format. Each frame is laid out once, whatever the formats, and is written as
// soon as it is drawn, so memory does not grow with the number of frames.
package export

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"figgen/internal/layout/page"
)

// Source is a figure, with all that its files need to know.
type Source struct {
	Name, Title string
	Frames      int
	Animated    bool
	Page        func(k int) *page.Page // deterministic, and safe for concurrent use
	Sheet       func() *page.Page
	CSV         func(io.Writer) error

	DPI       float64
	FPS, Hold float64
	Playback  string
	Poster    int // the frame that stands for the animation
}

// Folder is where the files go. It must be safe for concurrent use.
type Folder interface {
	// Create opens the file at a slash-separated path under the folder.
	Create(name string) (io.WriteCloser, error)
}

// A format is one kind of output.
type format struct {
	name         string
	animatedOnly bool
	// files names the format's files, or says why the source cannot have them.
	files func(Source) ([]string, error)
	// start writes what it can at once. It gives a stream if it needs the frames.
	start func(context.Context, *job) (stream, error)
}

var allFormats = []format{
	{name: "png", files: pngFiles, start: startPNG},
	{name: "gif", files: gifFiles, start: startGIF, animatedOnly: true},
	{name: "pdf", files: named(pdfSuffix), start: startPDF},
	{name: "svg", files: named(svgSuffix), start: writing(svgSuffix, writeSVG)},
	{name: "tex", files: texFiles, start: writing(texSuffix, writeTeX)},
	{name: "csv", files: named(csvSuffix), start: writing(csvSuffix, writeCSV)},
	{name: "sheet", files: named(sheetSuffix), start: writing(sheetSuffix, writeSheet), animatedOnly: true},
}

// What follows a figure's name in the names of its files.
const (
	pngSuffix   = ".png"
	gifSuffix   = ".gif"
	pdfSuffix   = ".pdf"
	svgSuffix   = ".svg"
	texSuffix   = ".tex"
	csvSuffix   = ".csv"
	sheetSuffix = "-sheet.pdf"
)

func writeCSV(w io.Writer, j *job) error { return j.CSV(w) }

func named(suffix string) func(Source) ([]string, error) {
	return func(src Source) ([]string, error) { return []string{src.Name + suffix}, nil }
}

// writing starts a format of one file, which needs no stream of frames.
func writing(suffix string, write func(io.Writer, *job) error) func(context.Context, *job) (stream, error) {
	return func(ctx context.Context, j *job) (stream, error) {
		return nil, j.workers.do(ctx, func() error {
			return j.writeFile(j.Name+suffix, func(w io.Writer) error { return write(w, j) })
		})
	}
}

// FormatNames lists the formats that Plan and Write know.
func FormatNames() []string {
	names := make([]string, len(allFormats))
	for i, f := range allFormats {
		names[i] = f.name
	}
	return names
}

// choose gives the formats to write, and the names of those that a still has not.
func choose(src Source, names []string) (chosen []format, skipped []string, err error) {
	for _, name := range names {
		if !slices.Contains(FormatNames(), name) {
			return nil, nil, fmt.Errorf("unknown format %q: the formats are %s", name, strings.Join(FormatNames(), ", "))
		}
	}
	if slices.Contains(names, "tex") && !slices.Contains(names, "png") {
		names = append(slices.Clip(names), "pdf") // for the snippet to include
	}
	for _, f := range allFormats {
		switch {
		case !slices.Contains(names, f.name):
		case f.animatedOnly && !src.Animated:
			skipped = append(skipped, f.name)
		default:
			chosen = append(chosen, f)
		}
	}
	return chosen, skipped, nil
}

// Plan lists the files that Write would make, and the formats that it would skip
// because the source is a still. It draws nothing.
func Plan(src Source, formats []string) (files, skipped []string, err error) {
	chosen, skipped, err := choose(src, formats)
	if err != nil {
		return nil, nil, err
	}
	for _, f := range chosen {
		names, err := f.files(src)
		if err != nil {
			return nil, nil, err
		}
		files = append(files, names...)
	}
	return files, skipped, nil
}

// Write makes the files that Plan lists. Their bytes do not depend on the
// workers. It calls frameDone, unless that is nil, once for each frame.
func Write(ctx context.Context, src Source, formats []string, dir Folder, w *Workers, frameDone func()) (err error) {
	if _, _, err := Plan(src, formats); err != nil {
		return err
	}
	chosen, _, err := choose(src, formats)
	if err != nil {
		return err
	}
	j := newJob(src, chosen, dir, w)
	var encoders []encoder
	for _, f := range chosen {
		s, startErr := f.start(ctx, j)
		if startErr != nil {
			return startErr
		}
		if s != nil {
			defer func() { err = s.end(ctx, err) }()
			encoders = append(encoders, s.encode)
		}
	}
	if frameDone != nil {
		encoders = append(encoders, func(_, _ *frame) (func() error, error) {
			return func() error { frameDone(); return nil }, nil
		})
	}
	return j.play(ctx, nil, j.frames, encoders...)
}

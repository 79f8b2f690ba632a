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
	"sync/atomic"

	"figgen/internal/export/format"
	"figgen/internal/layout/page"
)

// Source is a figure, with all that its files need to know.
type Source struct {
	Name, Title string
	Frames      int
	Animated    bool
	Page        func(k int) *page.Page // deterministic, and safe for concurrent use
	Swept       func(k int) string     // the swept parameter and its value in a frame, in plain text; may be nil
	Sheet       func() *page.Page
	CSV         func(io.Writer) error
	Geometry    func(io.Writer) error // of the poster, as JSON

	DPI       float64
	Opaque    bool // the vector formats use no transparency
	FPS, Hold float64
	Playback  string
	Poster    int // the frame that stands for the animation
}

// Folder is where the files go. It must be safe for concurrent use.
type Folder interface {
	// Create opens the file at a slash-separated path under the folder.
	Create(name string) (io.WriteCloser, error)
}

// A writer makes the files of one format.
type writer struct {
	// files names the files, or says why the source cannot have them.
	files func(Source) ([]string, error)
	// start writes what it can at once. It gives a stream if it needs the frames.
	start func(context.Context, *job) (stream, error)
}

// writers has one for each of format.All.
var writers = map[string]writer{
	"png":   {pngFiles, startPNG},
	"gif":   {gifFiles, startGIF},
	"pdf":   {named(pdfSuffix), startPDF},
	"svg":   {named(svgSuffix), writing(svgSuffix, writeSVG)},
	"tex":   {texFiles, writing(texSuffix, writeTeX)},
	"csv":   {named(csvSuffix), writing(csvSuffix, writeCSV)},
	"json":  {named(jsonSuffix), writing(jsonSuffix, writeJSON)},
	"tikz":  {named(tikzSuffix), writing(tikzSuffix, writeTikZ)},
	"html":  {named(htmlSuffix), startHTML},
	"mp4":   {mp4Files, startMP4},
	"sheet": {named(sheetSuffix), writing(sheetSuffix, writeSheet)},
}

// What follows a figure's name in the names of its files.
const (
	pngSuffix   = ".png"
	gifSuffix   = ".gif"
	pdfSuffix   = ".pdf"
	svgSuffix   = ".svg"
	texSuffix   = ".tex"
	tikzSuffix  = ".tikz"
	jsonSuffix  = ".json"
	htmlSuffix  = ".html"
	mp4Suffix   = ".mp4"
	csvSuffix   = ".csv"
	sheetSuffix = "-sheet.pdf"
)

func writeCSV(w io.Writer, j *job) error { return j.CSV(w) }

func writeJSON(w io.Writer, j *job) error { return j.Geometry(w) }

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

// choose gives the formats to write, and the names of those that a still has not.
func choose(src Source, names []string) (chosen, skipped []string, err error) {
	for _, name := range names {
		if !slices.Contains(format.Names(), name) {
			return nil, nil, fmt.Errorf("unknown format %q: the formats are %s", name, strings.Join(format.Names(), ", "))
		}
	}
	if slices.Contains(names, "tex") && !slices.Contains(names, "png") {
		names = append(slices.Clip(names), "pdf") // for the snippet to include
	}
	for _, f := range format.All {
		switch {
		case !slices.Contains(names, f.Name):
		case f.AnimatedOnly && !src.Animated:
			skipped = append(skipped, f.Name)
		default:
			chosen = append(chosen, f.Name)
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
		names, err := writers[f].files(src)
		if err != nil {
			return nil, nil, err
		}
		files = append(files, names...)
	}
	return files, skipped, nil
}

// Doubt says why other programs may fail to read a file that Write makes.
type Doubt struct{ Msg, Hint string }

// Doubts gives those of the formats of a source.
func Doubts(src Source, formats []string) (doubts []Doubt) {
	chosen, _, _ := choose(src, formats)
	for _, f := range chosen {
		if doubt := map[string]func(Source) (msg, hint string){"tikz": tikzDoubt, "mp4": mp4Doubt}[f]; doubt != nil {
			if msg, hint := doubt(src); msg != "" {
				doubts = append(doubts, Doubt{msg, hint})
			}
		}
	}
	return doubts
}

var inProgress atomic.Int64

// InProgress counts the figures that are being written.
func InProgress() int { return int(inProgress.Load()) }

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
	inProgress.Add(1)
	defer inProgress.Add(-1)
	j := newJob(src, chosen, dir, w)
	var encoders []encoder
	for _, f := range chosen {
		s, startErr := writers[f].start(ctx, j)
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

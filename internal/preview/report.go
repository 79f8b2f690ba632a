package preview

import (
	"strings"

	"figgen/internal/export/format"
	"figgen/internal/quantity"
)

// maxText is how many bytes of a scene file the page shows. A browser takes seconds to lay out a huge matrix.
const maxText = 100_000

// report is the state of a scene: what is wrong with its file, and its last good figure.
type report struct {
	Errors string       `json:"errors"`
	Figure *description `json:"figure"`
}

// description is all that the page needs of a figure but its frames.
type description struct {
	Version  string `json:"version"`
	Title    string `json:"title"`
	Text     string `json:"text"`
	Warnings string `json:"warnings"`

	Frames   int     `json:"frames"`
	Poster   int     `json:"poster"`
	FPS      float64 `json:"fps"`
	Hold     float64 `json:"hold"`
	Playback string  `json:"playback"`

	Sweep [][]float64 `json:"sweep"` // the swept value in each frame

	Parameters []parameter `json:"parameters"`
	Formats    []string    `json:"formats"`
	LaTeX      string      `json:"latex"`
}

type parameter struct {
	Name  string `json:"name"`
	Text  string `json:"text"`
	Swept bool   `json:"swept"`
}

func newReport(l loaded) report {
	r := report{Errors: l.errors}
	if l.drawing != nil {
		r.Figure = describe(l.drawing)
	}
	return r
}

func describe(f *drawing) *description {
	src := f.source
	d := &description{
		Version: f.version(), Title: src.Title, Text: shorten(f.scene.Text), Warnings: f.warnings().Error(),
		Frames: src.Frames, Poster: src.Poster, FPS: src.FPS, Hold: src.Hold, Playback: src.Playback,
		Parameters: []parameter{}, LaTeX: f.input(src.Name),
	}
	for _, p := range f.shown() {
		d.Parameters = append(d.Parameters, parameter{p.Name, p.Text, p.Swept})
	}
	for _, name := range format.Names() {
		if _, err := newDownload(f, name, src.Poster, nil); err == nil {
			d.Formats = append(d.Formats, name)
		}
	}
	if w := f.scene.Sweep; w != nil {
		for k := range w.Values {
			d.Sweep = append(d.Sweep, quantity.Unpack(w.At(k)))
		}
	}
	return d
}

func shorten(text string) string {
	if len(text) <= maxText {
		return text
	}
	return strings.ToValidUTF8(text[:maxText], "") + "\n… the file goes on"
}

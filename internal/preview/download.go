package preview

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"slices"

	"figgen/internal/export"
	"figgen/internal/layout/page"
	"figgen/internal/run/build"
)

// holdsOnePicture reports whether the download of a format is the picture in view.
func holdsOnePicture(format string, animated bool) bool {
	return slices.Contains([]string{"png", "svg", "json", "tikz"}, format) || format == "pdf" && !animated
}

// download is the one file that stands for a format.
type download struct {
	source       export.Source
	format, file string
}

// newDownload plans a format of a drawing, with frame k in view and some values moved within its axes.
func newDownload(d *drawing, format string, k int, values []string) (download, error) {
	src, pinned := d.source, d.isPinnedBy(values)
	single := holdsOnePicture(format, src.Animated && !pinned)
	if src.Animated && single {
		var err error
		if src, err = build.SourceOf(d.scene, d.figure, &k); err != nil {
			return download{}, err
		}
	}
	if len(values) > 0 {
		m, err := d.momentOf(k, values)
		if err != nil || !single {
			return download{}, cmp.Or(err, fmt.Errorf("the format %s takes its parameters as set, and not as value", format))
		}
		if pinned {
			src.Name = d.source.Name + "-still"
		}
		src.Title, src.Page = m.figure.TitleIn(m.frame), func(int) *page.Page { return m.figure.Draw(m.frame) }
		src.Geometry = func(w io.Writer) error { return m.figure.WriteGeometryOf(w, m.frame) }
	}
	files, skipped, err := export.Plan(src, []string{format})
	if err != nil {
		return download{}, err
	}
	if len(skipped) > 0 {
		return download{}, fmt.Errorf("only an animation has the format %s", format)
	}
	// A format's own file comes after those that it includes.
	return download{source: src, format: format, file: files[len(files)-1]}, nil
}

func (s *server) serveDownload(w http.ResponseWriter, r *http.Request, f *drawing, k int) {
	d, err := newDownload(f, r.PathValue("format"), k, r.URL.Query()["value"])
	if err != nil {
		status := http.StatusNotFound
		if errors.Is(err, export.ErrNoFFmpeg) {
			status = http.StatusNotImplemented
		}
		http.Error(w, err.Error(), status)
		return
	}
	out := &outlet{file: d.file, to: w}
	switch err := export.Write(r.Context(), d.source, []string{d.format}, out, s.workers, nil); {
	case err == nil || errors.Is(err, errSent):
	case out.begun:
		abortOn(err)
	default:
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

// errSent ends an export once the wanted file is whole, so that a snippet does not wait for its PDF.
var errSent = errors.New("the file has been sent")

// outlet is an export.Folder that streams one file and discards the others.
type outlet struct {
	file  string
	to    http.ResponseWriter
	begun bool // until then, the answer can still be an error
}

func (o *outlet) Create(name string) (io.WriteCloser, error) {
	if name == o.file {
		return outletFile{o, errSent}, nil
	}
	return outletFile{io.Discard, nil}, nil
}

func (o *outlet) Write(p []byte) (int, error) {
	if !o.begun {
		o.begun = true
		o.to.Header().Set("Content-Type", "application/octet-stream")
		o.to.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": o.file}))
	}
	return o.to.Write(p)
}

type outletFile struct {
	io.Writer
	onClose error
}

func (f outletFile) Close() error { return f.onClose }

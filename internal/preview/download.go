package preview

import (
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"

	"figgen/internal/export"
	"figgen/internal/layout/page"
)

// download is the one file that stands for a format.
type download struct {
	source       export.Source
	format, file string
}

// newDownload plans a format of a figure. The formats that hold one picture take frame k.
func newDownload(src export.Source, format string, k int) (download, error) {
	if pages := src.Page; src.Animated && (format == "png" || format == "svg") {
		src.Name += fmt.Sprintf("-frame-%d", k)
		src.Animated, src.Frames, src.Poster = false, 1, 0
		src.Page = func(int) *page.Page { return pages(k) }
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

func (s *server) serveDownload(w http.ResponseWriter, r *http.Request, f *figure, k int) {
	d, err := newDownload(f.source, r.PathValue("format"), k)
	if err != nil {
		http.Error(w, err.Error(), http.StatusNotFound)
		return
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": d.file}))
	err = export.Write(r.Context(), d.source, []string{d.format}, outlet{d.file, w}, s.workers, nil)
	if !errors.Is(err, errSent) {
		abortOn(err)
	}
}

// errSent ends an export once the wanted file is whole, so that a snippet does not wait for its PDF.
var errSent = errors.New("the file has been sent")

// outlet is an export.Folder that streams one file and discards the others.
type outlet struct {
	file string
	to   io.Writer
}

func (o outlet) Create(name string) (io.WriteCloser, error) {
	if name == o.file {
		return outletFile{o.to, errSent}, nil
	}
	return outletFile{io.Discard, nil}, nil
}

type outletFile struct {
	io.Writer
	onClose error
}

func (f outletFile) Close() error { return f.onClose }

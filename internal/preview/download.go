package preview

import (
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"slices"

	"figgen/internal/export"
	"figgen/internal/run/build"
)

// ofOneFrame lists the formats whose download holds the frame in view.
var ofOneFrame = []string{"png", "svg", "json", "tikz"}

// download is the one file that stands for a format.
type download struct {
	source       export.Source
	format, file string
}

// newDownload plans a format of a drawing, with frame k in view.
func newDownload(d *drawing, format string, k int) (download, error) {
	src := d.source
	if src.Animated && slices.Contains(ofOneFrame, format) {
		var err error
		if src, err = build.SourceOf(d.scene, d.figure, &k); err != nil {
			return download{}, err
		}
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
	d, err := newDownload(f, r.PathValue("format"), k)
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

package preview

import (
	"cmp"
	"encoding/json"
	"io"
	"net/http"
	"path"
	"strconv"
	"time"

	"figgen/internal/export"
)

// contentTypes is our own table because package mime asks the system, and
// Windows may call a script plain text, which a browser then refuses to run.
var contentTypes = map[string]string{
	".html": "text/html; charset=utf-8",
	".css":  "text/css; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".svg":  "image/svg+xml",
}

func serveAsset(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(r.PathValue("name"), "index.html")
	data, err := web.ReadFile("web/" + name)
	if err != nil {
		data, err = export.Player.ReadFile("web/" + name)
	}
	if err != nil {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", contentTypes[path.Ext(name)])
	_, err = w.Write(data)
	abortOn(err)
}

// serveEvents sends a server-sent event at once, and another whenever a scene file changes.
// In between it shows that it is alive, since a suspended server keeps its connections.
func (s *server) serveEvents(w http.ResponseWriter, r *http.Request) {
	const changed, alive = "retry: 1000\ndata: changed\n\n", "event: alive\ndata:\n\n"
	w.Header().Set("Content-Type", "text/event-stream")
	for event, next := changed, s.catalogue.nextChange(); ; {
		_, err := io.WriteString(w, event)
		abortOn(err)
		abortOn(http.NewResponseController(w).Flush())
		select {
		case <-next:
			event, next = changed, s.catalogue.nextChange()
		case <-time.After(time.Second):
			event = alive
		case <-r.Context().Done():
			return
		}
	}
}

func (s *server) serveList(w http.ResponseWriter, _ *http.Request) {
	writeJSON(w, s.catalogue.list())
}

func (s *server) serveReport(w http.ResponseWriter, r *http.Request) {
	e, ok := s.catalogue.find(r.PathValue("id"))
	if !ok {
		http.NotFound(w, r)
		return
	}
	writeJSON(w, newReport(s.cache.load(e, r.URL.Query()["set"])))
}

// frameHandler answers for frame k of a figure.
type frameHandler func(w http.ResponseWriter, r *http.Request, f *drawing, k int)

// withFrame finds the frame that an address names, in the scene's last good figure.
func (s *server) withFrame(next frameHandler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		e, ok := s.catalogue.find(r.PathValue("id"))
		if !ok {
			http.NotFound(w, r)
			return
		}
		l := s.cache.load(e, r.URL.Query()["set"])
		f := l.drawing
		if f == nil {
			http.Error(w, l.errors, http.StatusUnprocessableEntity)
			return
		}
		k, err := strconv.Atoi(r.PathValue("frame"))
		if err != nil || k < 0 || k >= f.source.Frames {
			http.NotFound(w, r)
			return
		}
		next(w, r, f, k)
	}
}

func servePicture(w http.ResponseWriter, _ *http.Request, f *drawing, k int) {
	w.Header().Set("Content-Type", contentTypes[".svg"])
	abortOn(export.SVG(w, f.source.Page(k), f.source.Title))
}

func serveNumbers(w http.ResponseWriter, _ *http.Request, f *drawing, k int) {
	writeJSON(w, numbersAt(f.moment(k), nil))
}

func writeJSON(w http.ResponseWriter, value any) {
	w.Header().Set("Content-Type", "application/json")
	abortOn(json.NewEncoder(w).Encode(value))
}

// abortOn breaks the connection when an answer fails part way, so that the
// browser does not take it for a whole one. This panic is net/http's way to do so.
func abortOn(err error) {
	if err != nil {
		panic(http.ErrAbortHandler)
	}
}

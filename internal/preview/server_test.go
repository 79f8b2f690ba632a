package preview

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const sweep = `# <b>not markup</b>
title = "First"
views = ["primal"]
[function]
expr = "abs(x)"
[params]
eps = 1
[sweep]
over = "xbar"
from = -2
to = 2
frames = 5
`

func edited(old, replacement string) string { return strings.Replace(sweep, old, replacement, 1) }

func save(t *testing.T, file, text string) {
	t.Helper()
	if err := os.WriteFile(file, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

// site is a server for a folder that starts with one scene.
type site struct {
	*server
	t          *testing.T
	file, base string
}

func newSite(t *testing.T) site {
	t.Helper()
	file := filepath.Join(t.TempDir(), "mine.toml")
	save(t, file, sweep)
	s := site{server: newServer([]string{filepath.Dir(file)}), t: t, file: file}
	s.base = "/scenes/" + decode[[]entry](s, "/scenes")[0].ID
	return s
}

// save does the watcher's part too.
func (s site) save(text string) {
	save(s.t, s.file, text)
	s.catalogue.changed([]string{s.file})
}

func (s site) do(r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	s.handler().ServeHTTP(w, r)
	return w
}

func request(method, path string) *http.Request {
	return httptest.NewRequest(method, "http://127.0.0.1:8000"+path, nil)
}

func (s site) get(path string) *httptest.ResponseRecorder {
	s.t.Helper()
	w := s.do(request(http.MethodGet, path))
	if w.Code != http.StatusOK {
		s.t.Fatalf("%s: status %d: %s", path, w.Code, w.Body)
	}
	return w
}

func decode[T any](s site, path string) (value T) {
	s.t.Helper()
	if err := json.Unmarshal(s.get(path).Body.Bytes(), &value); err != nil {
		s.t.Fatal(err)
	}
	return value
}

package preview

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"net/http"

	"figgen/internal/export"
)

// Shelf gives the preview's answers for scenes that are held in memory, with no disk
// and no connection. A site stores some of them, and its engine gives the rest.
type Shelf struct {
	catalogue *catalogue
	routes    http.Handler
}

// held is a scene that is in no file.
type held struct {
	text     []byte
	readData func(path string) ([]byte, error)
}

// NewShelf returns an empty shelf.
func NewShelf() *Shelf {
	const variants = 6 // each pause in typing makes one, and a phone has little memory
	s := serverOf(&catalogue{held: map[string]entry{}}, variants)
	return &Shelf{s.catalogue, s.routes()}
}

// Put adds the scene of a path, or replaces it as a save does, and returns its id.
func (s *Shelf) Put(path string, text []byte, readData func(path string) ([]byte, error)) string {
	c, id := s.catalogue, idOf(path)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.held[id] = entry{ID: id, Path: path, Version: idOf(string(text)), file: path, size: int64(len(text)), held: &held{text, readData}}
	return id
}

// Answer is what a route gives. It is an http.ResponseWriter.
type Answer struct {
	bytes.Buffer
	Status int
	header http.Header
}

// Header implements http.ResponseWriter.
func (a *Answer) Header() http.Header { return a.header }

// WriteHeader implements http.ResponseWriter.
func (a *Answer) WriteHeader(status int) { a.Status = status }

// Ask gets the answer of a route, such as /scenes/ID/view?frame=3.
func (s *Shelf) Ask(ctx context.Context, address string) (a *Answer) {
	defer func() {
		if cause := recover(); cause != nil {
			a = &Answer{Status: http.StatusInternalServerError}
			fmt.Fprintf(a, "%v: %v", errInternal, cause)
		}
	}()
	a = &Answer{Status: http.StatusOK, header: http.Header{}}
	if r, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil); err != nil {
		http.Error(a, err.Error(), http.StatusBadRequest)
	} else {
		s.routes.ServeHTTP(a, r)
	}
	return a
}

// Page lists the folders whose web/ holds the files of the page. An earlier one hides a later one's file.
func Page() []fs.FS { return []fs.FS{web, export.Player} }

// Package preview serves a live page for scene files: a gallery, and a player
// for each scene that follows its file as it is saved. Everything is drawn on
// demand by the code that render uses, and nothing is written to disk.
package preview

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"runtime"
	"strconv"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"figgen/internal/export"
	"figgen/internal/run/build"
)

const (
	headerTimeout = 10 * time.Second
	stopTimeout   = time.Second // for the answers under way when the server stops
	maxHeader     = 64 << 10    // bytes, which bounds the parameters in an address
	maxDownloads  = 2           // at once
)

//go:embed web
var web embed.FS

// Listen takes a port on the loopback interface. Port 0 takes any free one.
func Listen(port int) (net.Listener, error) {
	l, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if failed, ok := errors.AsType[*os.SyscallError](err); ok {
		return nil, fmt.Errorf("cannot use port %d: %w\n  hint: choose another with --port, or a free one with --port 0", port, failed.Err)
	}
	return l, err
}

// Serve previews the scenes under paths until ctx is done. It closes l.
func Serve(ctx context.Context, l net.Listener, paths []string) error {
	group, ctx := errgroup.WithContext(ctx)
	s := newServer(paths)
	front := &http.Server{
		Handler:           s.handler(),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: headerTimeout,
		MaxHeaderBytes:    maxHeader,
	}
	group.Go(func() error { return s.watcher.Watch(ctx, paths, s.changed) })
	group.Go(func() error {
		if err := front.Serve(l); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	group.Go(func() error {
		<-ctx.Done()
		patience, cancel := context.WithTimeout(context.WithoutCancel(ctx), stopTimeout)
		defer cancel()
		if front.Shutdown(patience) != nil {
			return front.Close()
		}
		return nil
	})
	return group.Wait()
}

type server struct {
	catalogue *catalogue
	cache     cache
	watcher   *build.Watcher

	// Downloads queue apart from the page's requests, so that a long one stalls no frame.
	drawing, downloading *semaphore.Weighted
	workers              *export.Workers
}

func serverOf(c *catalogue, variants int) *server {
	cores := runtime.GOMAXPROCS(0)
	return &server{
		catalogue:   c,
		cache:       cache{most: variants},
		drawing:     semaphore.NewWeighted(int64(cores)),
		downloading: semaphore.NewWeighted(maxDownloads),
		workers:     export.NewWorkers(cores),
	}
}

func newServer(paths []string) *server {
	s, folders := serverOf(newCatalogue(paths), maxVariants), NewDataFolders(paths)
	s.watcher = build.NewWatcher()
	s.cache.findData = func(scene, data string) (string, error) {
		found, err := folders.Find(data)
		if err == nil {
			s.watcher.Follow(scene, data)
		}
		return found, err
	}
	return s
}

// changed wakes the pages. It also reads the files that they have shown, so that
// a good save counts as the last good one even if no page is in sight to ask for it.
func (s *server) changed(files []string) {
	entries := s.catalogue.changed(files)
	go func() {
		defer func() { _ = recover() }() // the page that asks for the scene is told
		for _, e := range entries {
			if s.cache.knows(e) {
				s.cache.load(e, nil)
			}
		}
	}()
}

func (s *server) handler() http.Handler {
	mux := s.routes()
	mux.HandleFunc("GET /{$}", serveAsset)
	mux.HandleFunc("GET /web/{name}", serveAsset)
	mux.HandleFunc("GET /events", s.serveEvents)
	mux.Handle("GET /scenes", limit(s.drawing, s.serveList))
	return guard(mux)
}

// routes answers for one scene.
func (s *server) routes() *http.ServeMux {
	const frame = "GET /scenes/{id}/frames/{frame}"
	mux := http.NewServeMux()
	mux.Handle("GET /scenes/{id}", limit(s.drawing, s.serveReport))
	mux.Handle("GET /scenes/{id}/view", limit(s.drawing, s.serveView))
	mux.Handle(frame+"/picture", limit(s.drawing, s.withFrame(servePicture)))
	mux.Handle(frame+"/numbers", limit(s.drawing, s.withFrame(serveNumbers)))
	mux.Handle(frame+"/download/{format}", limit(s.downloading, s.withFrame(s.serveDownload)))
	return mux
}

package preview

import (
	"bufio"
	"context"
	"fmt"
	"net"
	"net/http"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

// patience only keeps a failing test from hanging.
const patience = time.Minute

// start serves a folder until the test ends, and returns the page's address.
func start(t *testing.T, dir string) string {
	t.Helper()
	port, _ := startOn(t, 0, dir)
	return fmt.Sprintf("http://127.0.0.1:%d/", port)
}

func startOn(t *testing.T, port int, dirs ...string) (taken int, stop func()) {
	t.Helper()
	l, err := Listen(port)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	stopped := make(chan error)
	go func() { stopped <- Serve(ctx, l, dirs) }()
	stop = sync.OnceFunc(func() {
		cancel()
		if err := <-stopped; err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(stop)
	return l.Addr().(*net.TCPAddr).Port, stop
}

func TestSavingSendsAnEvent(t *testing.T) {
	dir := t.TempDir()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	r, err := http.NewRequestWithContext(ctx, http.MethodGet, start(t, dir)+"events", nil)
	if err != nil {
		t.Fatal(err)
	}
	answer, err := http.DefaultClient.Do(r)
	if err != nil {
		t.Fatal(err)
	}
	defer answer.Body.Close()

	// Connecting gives one event and the watcher's start may give another, so the third is from a save.
	lines := bufio.NewScanner(answer.Body)
	for events := 0; events < 3; {
		if !lines.Scan() {
			t.Fatalf("the stream ended after %d events: %v", events, lines.Err())
		}
		if lines.Text() == "data: changed" {
			events++
			save(t, filepath.Join(dir, "mine.toml"), sweep)
		}
	}
}

func TestListen(t *testing.T) {
	l, err := Listen(0)
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	address := l.Addr().(*net.TCPAddr)
	if !address.IP.IsLoopback() {
		t.Errorf("listening on %v", address)
	}
	if _, err := Listen(address.Port); err == nil || !strings.Contains(err.Error(), "--port 0") {
		t.Errorf("a port that is taken gives %v", err)
	}
}

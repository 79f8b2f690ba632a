package preview

import (
	"context"
	"net/http"
	"net/url"
	"strings"
	"testing"
)

func TestOnlyLoopbackNamesAreAnswered(t *testing.T) {
	s := newSite(t)
	for host, want := range map[string]int{
		"127.0.0.1:8000":         http.StatusOK,
		"LocalHost:9000":         http.StatusOK,
		"localhost":              http.StatusOK,
		"[::1]:8000":             http.StatusOK,
		"":                       http.StatusForbidden,
		"example.test:8000":      http.StatusForbidden,
		"localhost.example.test": http.StatusForbidden,
		"127.0.0.1.example.test": http.StatusForbidden,
	} {
		r := request(http.MethodGet, "/scenes")
		r.Host = host
		w := s.do(r)
		if w.Code != want {
			t.Errorf("Host %q: status %d, want %d", host, w.Code, want)
		}
		if h := w.Header(); h.Get("Content-Security-Policy") != policy || h.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("Host %q: headers %v", host, h)
		}
	}
}

func TestOtherSitesMayOnlyLinkToThePage(t *testing.T) {
	s := newSite(t)
	for path, want := range map[string]int{"/": http.StatusOK, "/scenes": http.StatusForbidden} {
		r := request(http.MethodGet, path)
		r.Header.Set("Sec-Fetch-Site", "cross-site")
		if w := s.do(r); w.Code != want {
			t.Errorf("%s: status %d, want %d", path, w.Code, want)
		}
	}
}

func TestOnlyScenesAndTheirFramesAreServed(t *testing.T) {
	s := newSite(t)
	for path, want := range map[string]int{
		"/mine.toml":                                 http.StatusNotFound,
		"/scenes/mine.toml":                          http.StatusNotFound,
		"/scenes/" + url.PathEscape(s.file):          http.StatusNotFound,
		"/scenes/unknown/frames/0/picture":           http.StatusNotFound,
		"/web/":                                      http.StatusNotFound,
		"/web/..%2Fserve.go":                         http.StatusNotFound,
		s.base + "/frames/-1/picture":                http.StatusNotFound,
		s.base + "/frames/5/picture":                 http.StatusNotFound,
		s.base + "/frames/last/numbers":              http.StatusNotFound,
		s.base + "/frames/0/download/toml":           http.StatusNotFound,
		s.base + "/frames/0/download/gif?set=xbar=0": http.StatusNotFound,
		s.base + "/frames/0/picture?set=eps=-1":      http.StatusUnprocessableEntity,
	} {
		if w := s.do(request(http.MethodGet, path)); w.Code != want {
			t.Errorf("%s: status %d, want %d", path, w.Code, want)
		}
	}
	if w := s.do(request(http.MethodPost, s.base)); w.Code != http.StatusMethodNotAllowed {
		t.Errorf("POST: status %d", w.Code)
	}
}

func TestLimitsOfRenderApply(t *testing.T) {
	s := newSite(t)
	s.save(edited("frames = 5", "frames = 10001"))
	if r := decode[report](s, s.base); !strings.Contains(r.Errors, "10,000") || r.Figure != nil {
		t.Errorf("got %+v", r)
	}
}

func TestFramesDoNotWaitForDownloads(t *testing.T) {
	s := newSite(t)
	if !s.downloading.TryAcquire(maxDownloads) {
		t.Fatal("a download is under way")
	}
	s.get(s.base + "/frames/0/picture")

	ctx, giveUp := context.WithCancel(t.Context())
	go giveUp()
	w := s.do(request(http.MethodGet, s.base+"/frames/0/download/csv").WithContext(ctx))
	if w.Code != http.StatusServiceUnavailable {
		t.Errorf("a download with no place gives status %d", w.Code)
	}
}

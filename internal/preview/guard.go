package preview

import (
	"net/http"
	"net/url"
	"strings"

	"golang.org/x/sync/semaphore"
)

// policy lets the page use its own files and nothing else: no inline script or style, and no other site.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard keeps the scenes from the other sites that the browser has open.
func guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Content-Security-Policy", policy)
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Cross-Origin-Resource-Policy", "same-origin")
		h.Set("Referrer-Policy", "no-referrer")
		h.Set("Cache-Control", "no-store")
		switch {
		case !isLoopback(r.Host):
			http.Error(w, "the preview answers only at 127.0.0.1 and localhost", http.StatusForbidden)
		case fromAnotherSite(r) && r.URL.Path != "/":
			http.Error(w, "the preview answers only its own page", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// isLoopback refuses a site that has pointed its own name at this machine. Any
// port will do, so that the preview works through a tunnel.
func isLoopback(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	return name == "127.0.0.1" || name == "::1" || strings.EqualFold(name, "localhost")
}

func fromAnotherSite(r *http.Request) bool {
	site := r.Header.Get("Sec-Fetch-Site")
	return site == "cross-site" || site == "same-site"
}

// limit makes each request wait for a place. One that is dropped meanwhile costs nothing.
func limit(places *semaphore.Weighted, next http.HandlerFunc) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := places.Acquire(r.Context(), 1); err != nil {
			http.Error(w, err.Error(), http.StatusServiceUnavailable)
			return
		}
		defer places.Release(1)
		next(w, r)
	})
}

package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"figgen/internal/export"
)

// garbage is how many bytes of it may gather between two collections, and twice that while several figures are written.
const garbage = 8 << 20

// paceCollector allows a fixed amount of garbage, where Go allows a multiple of the live heap. Frames make
// much of it beside a small heap, so a low multiple costs time, and a high one multiplies all that is kept.
// A large heap may still grow by half. The pace is set again after each collection.
func paceCollector() {
	const least = 4 << 20 // Go reckons with a heap of at least this size
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	allowed := uint64(garbage * min(max(export.InProgress(), 1), 2))
	debug.SetGCPercent(max(int(100*allowed/max(live[0].Value.Uint64(), least)), 50))
	runtime.AddCleanup(new(*int), func(struct{}) { paceCollector() }, struct{}{})
}

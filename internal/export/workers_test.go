package export_test

import (
	"context"
	"errors"
	"io"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"figgen/internal/export"
	"figgen/internal/export/exporttest"
	"figgen/internal/layout/page"
	"figgen/internal/layout/page/pagetest"
)

// A smallDisk takes so many bytes, and counts its open files.
type smallDisk struct{ room, open atomic.Int64 }

func newDisk(room int) *smallDisk {
	d := new(smallDisk)
	d.room.Store(int64(room))
	return d
}

var errFull = errors.New("disk full")

func (d *smallDisk) Create(string) (io.WriteCloser, error) { d.open.Add(1); return d, nil }
func (d *smallDisk) Close() error                          { d.open.Add(-1); return nil }
func (d *smallDisk) Write(p []byte) (int, error) {
	if d.room.Add(-int64(len(p))) < 0 {
		return 0, errFull
	}
	return len(p), nil
}

func TestFullDiskIsReportedAndFilesAreClosed(t *testing.T) {
	src := source("a", 6)
	src.Playback = "bounce"
	for _, format := range exporttest.OwnFormats() {
		size := 0
		for _, f := range exporttest.Write(t, src, 1, format) {
			size += len(f.Data)
		}
		for _, room := range []int{0, size / 2, size - 1} {
			disk := newDisk(room)
			err := export.Write(t.Context(), src, []string{format}, disk, export.NewWorkers(3), nil)
			if !errors.Is(err, errFull) || disk.open.Load() != 0 {
				t.Errorf("%s with room for %d of %d bytes: error %v, %d files open", format, room, size, err, disk.open.Load())
			}
		}
	}
}

func TestInterruptionStopsTheFrames(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	disk := newDisk(math.MaxInt)
	done := 0
	err := export.Write(ctx, source("a", 500), []string{"png", "gif", "pdf"}, disk, export.NewWorkers(3), func() {
		if done++; done == 4 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || done != 4 || disk.open.Load() != 0 {
		t.Errorf("error %v after %d frames, with %d files open", err, done, disk.open.Load())
	}
}

func TestFiguresShareTheWorkers(t *testing.T) {
	var busy, frames atomic.Int32
	src := source("a", 20)
	src.Page = func(k int) *page.Page {
		if n := busy.Add(1); n > 2 {
			t.Errorf("%d pages are laid out at once on two workers", n)
		}
		defer busy.Add(-1)
		return pagetest.Frame(k)
	}
	disk := newDisk(math.MaxInt)
	var group sync.WaitGroup
	workers := export.NewWorkers(2)
	for range 4 {
		group.Go(func() {
			if err := export.Write(t.Context(), src, exporttest.OwnFormats(), disk, workers, func() { frames.Add(1) }); err != nil {
				t.Error(err)
			}
		})
	}
	if group.Wait(); frames.Load() != 80 {
		t.Errorf("%d frames were reported, want 80", frames.Load())
	}
}

func TestMemoryIsFlat(t *testing.T) {
	const early, late, bytesPerFrame = 70, 270, 1000 // a page alone takes ten times as much
	var live []int
	done := 0
	err := export.Write(t.Context(), source("a", late+10), []string{"png", "gif", "pdf"}, newDisk(math.MaxInt), export.NewWorkers(1), func() {
		if done++; done == early || done == late {
			var stats runtime.MemStats
			runtime.GC()
			runtime.GC() // the second empties the pools
			runtime.ReadMemStats(&stats)
			live = append(live, int(stats.HeapAlloc))
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	if growth := live[1] - live[0]; growth > (late-early)*bytesPerFrame {
		t.Errorf("the heap grew by %d bytes over %d frames", growth, late-early)
	}
}

// Package build decides which scenes become which files, and on which workers.
//
// A run has two passes. The first plans every scene's files, from its record if
// it is up to date and by parsing it if not, so that collisions are known before
// anything is written. The second lays out and writes the scenes that need it.
package build

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"figgen/internal/export"
	"figgen/internal/run/outdir"
	"figgen/internal/scene"
)

// Options are the settings of one run.
type Options struct {
	Scene scene.Options
	Frame *int   // the one frame to draw, as a still; nil draws them all
	Out   string // the output folder
	Jobs  int    // how many goroutines compute at once; at least 1
	Force bool   // render what is up to date too

	Watcher *Watcher // if not nil, is told of each data file that a scene reads
}

// Result is what became of one scene.
type Result struct {
	Path     string
	Name     string   // with which all its files begin
	Files    []string // sorted, with slashes, under the output folder
	Skipped  []string // formats that were asked for, and that a still does not have
	UpToDate bool
	Warnings scene.Problems
	Err      error // names the scene
}

// Reporter follows a run.
type Reporter interface {
	// Start gives the number of frames that Render has to draw.
	Start(frames int)
	// Advance counts frames that are done with. Several goroutines call it.
	Advance(frames int)
	// Report is called for each scene, in the order of the inputs.
	Report(Result)
}

// Render writes the files of the scenes that are not up to date. A scene's
// failure goes to r and stops no other. The error is what stopped the whole run:
// an output folder that cannot be written to, or the end of ctx.
func Render(ctx context.Context, inputs []Input, o Options, r Reporter) error {
	out := outdir.Open(o.Out)
	defer out.Close()
	current := out.Current
	if o.Force {
		current = noRecord
	}
	jobs := plan(ctx, inputs, o, current)
	failOverwrittenData(jobs, out)
	frames := 0
	for _, j := range jobs {
		if j.pending() {
			frames += j.frames
		}
	}
	if frames > 0 && ctx.Err() == nil {
		if err := out.Create(); err != nil {
			return err
		}
		r.Start(frames)
	}
	workers := export.NewWorkers(o.Jobs)
	return finish(ctx, jobs, o.Jobs, r, func(j *job) error {
		var drawn atomic.Int64
		defer func() { r.Advance(j.frames - int(drawn.Load())) }()
		src, err := j.layOut()
		if err != nil {
			return err
		}
		if err := j.write(ctx, src, out, workers, func() { drawn.Add(1); r.Advance(1) }); err != nil {
			return fmt.Errorf("%s: %w", j.Path, err)
		}
		return nil
	})
}

// Check reports what Render would find wrong with the scenes, and writes nothing.
func Check(ctx context.Context, inputs []Input, o Options, r Reporter) error {
	jobs := plan(ctx, inputs, o, noRecord)
	return finish(ctx, jobs, o.Jobs, r, func(j *job) error {
		_, err := j.layOut()
		return err
	})
}

func noRecord(string) (outdir.Record, bool) { return outdir.Record{}, false }

// Parsed scenes are kept between the passes within a budget, counted in bytes of
// source. The rest are parsed twice, so memory does not grow with their number.
const (
	keptBytes     = scene.MaxFileSize + sceneOverhead // any one scene fits
	sceneOverhead = 256 << 10                         // so at most 65 small ones do
)

// plan is the first pass.
func plan(ctx context.Context, inputs []Input, o Options, current func(string) (outdir.Record, bool)) (jobs []*job) {
	for _, in := range inputs {
		jobs = append(jobs, &job{Result: Result{Path: in.Path}, input: in, options: o})
	}
	var kept atomic.Int64
	each(ctx, jobs, o.Jobs, func(j *job) {
		j.try(func() error { return j.plan(current) })
		if !j.pending() || kept.Add(int64(j.size+sceneOverhead)) > keptBytes {
			j.scene = nil
		}
	})
	failCollisions(jobs)
	return jobs
}

// finish is the second pass: it runs step on the pending jobs, and reports each
// job as soon as those before it have been reported.
func finish(ctx context.Context, jobs []*job, limit int, r Reporter, step func(*job) error) error {
	var mu sync.Mutex
	waiting := jobs
	each(ctx, jobs, limit, func(j *job) {
		if j.pending() {
			j.try(func() error { return step(j) })
		}
		mu.Lock()
		defer mu.Unlock()
		j.scene, j.finished = nil, true
		for ; len(waiting) > 0 && waiting[0].finished; waiting = waiting[1:] {
			if next := waiting[0]; next.Err == nil || ctx.Err() == nil { // an interruption is no fault of a scene
				r.Report(next.Result)
			}
		}
	})
	return ctx.Err()
}

// each starts do on the jobs in order, at most limit at once, until ctx is done.
func each(ctx context.Context, jobs []*job, limit int, do func(*job)) {
	var running sync.WaitGroup
	slots := make(chan struct{}, limit)
	for _, j := range jobs {
		if slots <- struct{}{}; ctx.Err() != nil {
			break
		}
		running.Go(func() {
			do(j)
			<-slots
		})
	}
	running.Wait()
}

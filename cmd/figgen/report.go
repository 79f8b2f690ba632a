package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"figgen/internal/run/build"
)

// reporter prints a run: a line for each scene, and on a terminal a progress bar below them.
type reporter struct {
	w        io.Writer
	quiet    bool
	describe func(build.Result) string // a scene that succeeded

	mu             sync.Mutex // keeps the bar out of the middle of a line
	bar            *progressbar.ProgressBar
	scenes, failed int
	pathFailed     bool

	known map[string]string // while watching, the problems last printed for each scene
}

// barRefresh keeps drawing the bar from costing as much as drawing a frame.
const barRefresh = 50 * time.Millisecond

// Start implements build.Reporter.
func (r *reporter) Start(frames int) {
	if file, ok := r.w.(*os.File); r.quiet || !ok || !term.IsTerminal(int(file.Fd())) {
		return
	}
	r.bar = progressbar.NewOptions(frames,
		progressbar.OptionSetWriter(r.w),
		progressbar.OptionSetDescription("frames"),
		progressbar.OptionSetWidth(24),
		progressbar.OptionShowCount(),
		progressbar.OptionThrottle(barRefresh),
		progressbar.OptionClearOnFinish(),
	)
}

// Advance implements build.Reporter.
func (r *reporter) Advance(frames int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.bar != nil {
		_ = r.bar.Add(frames) // a bar that cannot be drawn is no reason to stop
	}
}

// Report implements build.Reporter.
func (r *reporter) Report(result build.Result) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.scenes++
	var lines []string
	if len(result.Warnings) > 0 {
		lines = append(lines, result.Warnings.Error())
	}
	if result.Err != nil {
		r.failed++
		lines = append(lines, result.Err.Error())
	}
	if r.isOldNews(result, strings.Join(lines, "\n")) {
		return
	}
	if result.Err == nil && !r.quiet {
		if len(result.Skipped) > 0 {
			lines = append(lines, fmt.Sprintf("%s: note: skipped %s, which only an animation has",
				result.Path, strings.Join(result.Skipped, " and ")))
		}
		lines = append(lines, result.Path+": "+r.describe(result))
	}
	r.clearBar()
	for _, line := range lines {
		fmt.Fprintln(r.w, line)
	}
}

// repeatOnly starts a round of watching: from now on a scene that has nothing
// new to say is passed over, unless it is among the changed ones.
func (r *reporter) repeatOnly(changed []string) {
	if r.known == nil {
		r.known = map[string]string{}
	}
	for _, path := range changed {
		delete(r.known, path)
	}
}

func (r *reporter) isOldNews(result build.Result, problems string) bool {
	if r.known == nil {
		return false
	}
	before, seen := r.known[result.Path]
	r.known[result.Path] = problems
	return seen && before == problems && (result.UpToDate || result.Err != nil)
}

// fail reports a path that leads to no scene.
func (r *reporter) fail(err error) {
	r.pathFailed = true
	fmt.Fprintln(r.w, err)
}

// finish ends a run that returned err, and gives the command's error.
func (r *reporter) finish(err error) error {
	r.clearBar()
	if err == nil && (r.failed > 0 || r.pathFailed) {
		err = errReported
		if r.failed > 0 && r.scenes > 1 && r.known == nil {
			err = fmt.Errorf("%d of %d scenes failed", r.failed, r.scenes)
		}
	}
	r.bar, r.scenes, r.failed, r.pathFailed = nil, 0, 0, false
	return err
}

func (r *reporter) clearBar() {
	if r.bar != nil {
		_ = r.bar.Clear()
	}
}

// written describes a scene's files in the folder out, as in
// "wrote out/a.{gif,png}, out/a-sheet.pdf, out/a/ (frames 0 to 49)".
func written(out string) func(build.Result) string {
	return func(r build.Result) string {
		if r.UpToDate {
			return "up to date"
		}
		var extensions, parts []string
		frames := 0
		for _, file := range r.Files {
			if ext, ok := strings.CutPrefix(file, r.Name+"."); ok {
				extensions = append(extensions, ext)
			} else if strings.HasPrefix(file, r.Name+"/") {
				frames++
			} else {
				parts = append(parts, filepath.Join(out, file))
			}
		}
		base := filepath.Join(out, r.Name)
		if list := strings.Join(extensions, ","); len(extensions) > 1 {
			parts = slices.Insert(parts, 0, base+".{"+list+"}")
		} else if list != "" {
			parts = slices.Insert(parts, 0, base+"."+list)
		}
		if frames > 0 {
			parts = append(parts, fmt.Sprintf("%s%c (frames 0 to %d)", base, filepath.Separator, frames-1))
		}
		if len(parts) == 0 {
			return "wrote nothing"
		}
		return "wrote " + strings.Join(parts, ", ")
	}
}

package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// maxShown is the number of problems that a report prints.
const maxShown = 20

// Report collects errors and warnings. It keeps the first of each at any one
// place, so a fault that recurs in every frame is told once,
// as is one that recurs on its line.
type Report struct {
	errors, warnings notes
}

type note struct {
	Place
	msg, hint string
}

type notes struct {
	list []note
	seen map[Place]bool
}

// Fail records an error.
func (r *Report) Fail(at Place, msg, hint string) { r.errors.add(note{at, msg, hint}) }

// Warn records a warning.
func (r *Report) Warn(at Place, msg, hint string) { r.warnings.add(note{at, msg, hint}) }

// Failed reports whether there is an error.
func (r *Report) Failed() bool { return len(r.errors.list) > 0 }

// Full reports whether further errors would go unprinted.
func (r *Report) Full() bool { return len(r.errors.list) > maxShown }

// Errors returns the first errors in the order of the file.
func (r *Report) Errors() Problems { return r.errors.problems(false) }

// Warnings returns the first warnings in the order of the file.
func (r *Report) Warnings() Problems { return r.warnings.problems(true) }

func (n *notes) add(x note) {
	if n.seen[x.Place] {
		return
	}
	if n.seen == nil {
		n.seen = map[Place]bool{}
	}
	n.seen[x.Place] = true
	if len(n.list) <= maxShown && slices.ContainsFunc(n.list, func(y note) bool {
		return y.msg == x.msg && y.File == x.File && !strings.Contains(x.File.Text[min(x.Start, y.Start):max(x.Start, y.Start)], "\n")
	}) {
		return
	}
	n.list = append(n.list, x)
}

func (n *notes) problems(warning bool) Problems {
	slices.SortStableFunc(n.list, func(a, b note) int { return cmp.Compare(a.rank(), b.rank()) })
	var ps Problems
	for _, x := range n.list[:min(len(n.list), maxShown)] {
		p := x.Problem(x.msg, x.hint)
		p.Warning = warning
		ps = append(ps, p)
	}
	if len(n.list) > maxShown {
		ps = append(ps, Problem{Path: ps[0].Path, Msg: fmt.Sprintf("there are more problems than these %d", maxShown), Warning: warning})
	}
	return ps
}

// rank orders notes: those on flags come before those in the file.
func (x note) rank() int {
	if x.File.IsFlag {
		return -1
	}
	return x.Start
}

// First returns the error that was recorded first, if there is one.
func (r *Report) First() (at Place, msg, hint string) {
	if !r.Failed() {
		return at, "", ""
	}
	first := r.errors.list[0]
	return first.Place, first.msg, first.hint
}

// FirstWarning is First for the warnings.
func (r *Report) FirstWarning() (at Place, msg, hint string) {
	for _, first := range r.warnings.list {
		return first.Place, first.msg, first.hint
	}
	return at, "", ""
}

// TakeWarnings records the warnings of another report.
func (r *Report) TakeWarnings(from *Report) {
	for _, x := range from.warnings.list {
		r.warnings.add(x)
	}
}

package scene

import (
	"cmp"
	"slices"
	"strings"

	"figgen/internal/scene/source"
)

// step is a term that is being bound, with the name that it is waiting for.
type step struct {
	name string
	next *use
}

// reportCycle tells of the cycle that runs from a step of the trail to its end, unless it shares a name with one that is known.
func (s *scope) reportCycle(from int) {
	var names []string
	var last *use
	for _, step := range s.trail[from:] {
		if step.name != "" {
			names = append(names, step.name)
		}
		last = cmp.Or(step.next, last)
	}
	if !slices.ContainsFunc(names, func(name string) bool { return s.cyclic[name] }) {
		s.cyclic[names[0]] = true
		s.Report.Fail(last.place(), source.Brief(names[0])+" depends on itself: a cycle "+strings.Join(names, " → ")+" → "+names[0], "")
	}
}

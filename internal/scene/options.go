package scene

import (
	"errors"
	"fmt"

	"figgen/internal/scene/option"
	"figgen/internal/scene/output"
	"figgen/internal/scene/source"
)

// Options holds the command-line flags that override a scene.
type Options option.Flags

// Check reports the faults that the flags have whatever the scene.
func (o Options) Check() error {
	r := newReader("")
	r.root = &source.Node{}
	set, flags := option.Flags(o).Tables(r.Reader, r.path)
	r.params(set)
	output.CheckFlags(r.Reader, flags)
	var faults []error
	for _, p := range r.Report.Errors() {
		if p.Hint != "" {
			p.Msg += "\n  hint: " + p.Hint
		}
		faults = append(faults, fmt.Errorf("%s: %s", p.Excerpt, p.Msg))
	}
	return errors.Join(faults...)
}

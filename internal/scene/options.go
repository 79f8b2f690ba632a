package scene

import (
	"errors"
	"fmt"
	"strings"

	"figgen/internal/formula/phrase"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/output"
	"figgen/internal/scene/source"
)

// Options holds the command-line flags that override a scene. A zero field is not given.
type Options struct {
	Set           []string // NAME=VALUE
	Name          string
	Formats       []string
	Width, Height string
	DPI           float64
	Theme         string
	Preset        string
	Opaque        bool

	// ValuesOnly leaves out what only a figure needs. The scene then cannot be drawn.
	ValuesOnly bool `json:"-"`

	// ReadData gives the bytes of a data file, by its path beside the scene's. Nil reads the disk.
	ReadData func(path string) ([]byte, error) `json:"-"`
}

// Check reports the faults that the flags have whatever the scene.
func (o Options) Check() error {
	r := newReader("")
	r.root = &source.Node{}
	set, flags := r.flags(o)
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

// flags returns the options as the tables [params] and [output], so that they
// are read by the same rules as the file.
func (r *reader) flags(o Options) (set, table *source.Node) {
	nowhere := source.Place{File: source.Flag(r.path, "")}
	set = &source.Node{Kind: source.Table, Place: nowhere}
	for _, assignment := range o.Set {
		name, value, found := strings.Cut(assignment, "=")
		n := r.flag("--set "+strings.TrimSuffix(assignment, value), value)
		n.Name = strings.TrimSpace(name)
		n.Key.Start, n.Key.End = len("--set "), len("--set ")+len(name)
		if !found || n.Name == "" {
			r.Report.Fail(n.Key, "--set needs NAME=VALUE", "for example, --set eps=0.5")
			continue
		}
		set.Items = append(set.Items, n)
	}
	r.Conform(set, keys.Scene.Of("params"))

	table = &source.Node{Kind: source.Table, Place: nowhere}
	for _, f := range [][2]string{{"name", o.Name}, {"width", o.Width}, {"height", o.Height}, {"theme", o.Theme}, {"preset", o.Preset}} {
		if f[1] != "" {
			table.Put(f[0], r.flag("--"+f[0]+" ", f[1]))
		}
	}
	if o.Opaque {
		table.Put("opaque", &source.Node{Kind: source.Bool, True: true, Place: r.flag("--opaque", "").Place})
	}
	if o.DPI != 0 {
		table.Put("dpi", r.flag("--dpi ", phrase.Number(o.DPI)))
	}
	if len(o.Formats) > 0 {
		formats := &source.Node{Kind: source.List, Place: r.flag("--format ", strings.Join(o.Formats, ",")).Place}
		for _, format := range o.Formats {
			formats.Items = append(formats.Items, r.flag("--format ", format))
		}
		table.Put("formats", formats)
	}
	r.Conform(table, keys.Scene.Of("output"))
	return set, table
}

func (r *reader) flag(prefix, value string) *source.Node {
	file := source.Flag(r.path, prefix+value)
	return source.Verbatim(source.Place{File: file, Start: len(prefix), End: len(file.Text)})
}

// Package option has the command-line flags that override a scene.
package option

import (
	"strings"

	"figgen/internal/formula/phrase"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// Flags holds their values. A zero field is not given.
type Flags struct {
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

// Tables returns the flags as the tables [params] and [output], so that they
// are read by the same rules as the file.
func (o Flags) Tables(r *keys.Reader, path string) (set, table *source.Node) {
	nowhere := source.Place{File: source.Flag(path, "")}
	set = &source.Node{Kind: source.Table, Place: nowhere}
	for _, assignment := range o.Set {
		name, value, found := strings.Cut(assignment, "=")
		n := flag(path, "--set "+strings.TrimSuffix(assignment, value), value)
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
			table.Put(f[0], flag(path, "--"+f[0]+" ", f[1]))
		}
	}
	if o.Opaque {
		table.Put("opaque", &source.Node{Kind: source.Bool, True: true, Place: flag(path, "--opaque", "").Place})
	}
	if o.DPI != 0 {
		table.Put("dpi", flag(path, "--dpi ", phrase.Number(o.DPI)))
	}
	if len(o.Formats) > 0 {
		formats := &source.Node{Kind: source.List, Place: flag(path, "--format ", strings.Join(o.Formats, ",")).Place}
		for _, format := range o.Formats {
			formats.Items = append(formats.Items, flag(path, "--format ", format))
		}
		table.Put("formats", formats)
	}
	r.Conform(table, keys.Scene.Of("output"))
	return set, table
}

func flag(path, prefix, value string) *source.Node {
	file := source.Flag(path, prefix+value)
	return source.Verbatim(source.Place{File: file, Start: len(prefix), End: len(file.Text)})
}

// Package output reads the [output] table of a scene: its files, their size and their colours.
package output

import (
	"cmp"
	"fmt"
	"image/color"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"figgen/internal/draw/view"
	"figgen/internal/export/format"
	"figgen/internal/layout/preset"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// Settings say which files to write and how they look, with defaults and flags applied.
type Settings struct {
	Name         string
	Formats      []string
	FormatsGiven bool

	Width, Height           float64 // in points of 1/72 in
	WidthGiven, HeightGiven bool

	DPI, FontSize float64
	Theme         string
	Colors        map[string]color.NRGBA // by role
	Letters       bool
	Sheet         []int // the frames of the sheet format; nil is an even spread
	Opaque        bool
	ForPrint      bool // a preset has sized it for a page
	Columns       int  // 0 is the default arrangement
}

type reader struct{ *keys.Reader }

// CheckFlags reports the faults that the flags have whatever the scene.
func CheckFlags(from *keys.Reader, flags *source.Node) {
	r := reader{from}
	r.name(flags, "figure")
	r.length(flags.Get("width"), pointsPerInch)
	r.length(flags.Get("height"), pointsPerInch)
}

// Read reads the table with the flags laid over it, for a scene with some views, and a sweep of some frames or else 0.
func Read(from *keys.Reader, table, flags *source.Node, ofFile string, views []*view.Spec, frames int) Settings {
	r := reader{from}
	if !table.Is(source.Table) {
		return Settings{}
	}
	for _, n := range flags.Items {
		if n.IsGiven() {
			table.Put(n.Name, n)
		}
	}
	o := Settings{
		Name: r.name(table, ofFile), Theme: table.Get("theme").AsText(), Colors: map[string]color.NRGBA{},
		DPI: table.Get("dpi").AsNumber(), FontSize: table.Get("font_size").AsNumber(), Columns: int(table.Get("columns").AsNumber()),
	}
	o.Opaque, o.Letters = table.Get("opaque").IsTrue(), table.Get("letters").IsTrue()
	for _, n := range table.Get("sheet").All() {
		if o.Sheet = append(o.Sheet, int(n.AsNumber())); frames > 0 && int(n.AsNumber()) >= frames {
			r.Reject(n, fmt.Sprintf("there is no frame %g: the frames are numbered from 0 to %d", n.Value, frames-1), "")
		}
	}
	if n := table.Get("sheet"); n.Is(source.List) && len(n.Items) == 0 {
		r.Reject(n, "the list of frames is empty", "leave it out for six frames, evenly spread")
	}
	o.Formats, o.FormatsGiven = r.formats(table.Get("formats"), frames > 0)
	for _, n := range table.Get("colors").All() {
		if n.Is(source.String) {
			o.Colors[n.Name] = r.Color(n)
		}
	}
	usual := usualSize(views, o.Columns)
	if name := table.Get("preset").AsText(); name != "" {
		usual = preset.For(name, len(views))
		o.Columns, o.ForPrint = cmp.Or(o.Columns, usual.Columns), usual.OpenHeight
		if !table.Get("font_size").IsGiven() {
			o.FontSize = usual.FontSize
		}
	}
	if o.DPI > 0 {
		r.size(&o, table, usual)
	}
	return o
}

func (r reader) formats(list *source.Node, animated bool) (formats []string, given bool) {
	switch {
	case list == nil:
		return format.Defaults(animated), false
	case list.Is(source.List) && len(list.Items) == 0:
		r.Reject(list, "the list of formats is empty", "leave it out for the default formats")
	}
	for _, n := range list.All() {
		if !slices.Contains(formats, n.Text) {
			formats = append(formats, n.Text)
		}
	}
	return formats, true
}

// name returns `name`, or else the name of the scene's file.
func (r reader) name(table *source.Node, ofFile string) string {
	n := table.Get("name")
	if n == nil {
		if fault := fileNameFault(ofFile); fault != "" {
			r.Report.Fail(table.Place, "the output is named after this file, but "+fault, `rename the file, or write name = "figure" in [output]`)
		}
		return ofFile
	}
	if fault := fileNameFault(n.Text); fault != "" && n.Is(source.String) {
		r.Reject(n, fault, "write a plain name, such as \"figure\"; -o chooses the folder")
	}
	return n.Text
}

// maxName leaves room for a frame's number and an extension in the 255 bytes of a file's name.
const maxName = 200

var windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *(\.|$)`)

// fileNameFault says why a name cannot serve on every system, or returns "".
func fileNameFault(name string) string {
	const forbidden = `<>:"|?*`
	switch {
	case strings.TrimSpace(name) == "":
		return "a name cannot be empty"
	case strings.ContainsAny(name, `/\`), name == ".", name == "..":
		return "a name cannot hold a path"
	case strings.ContainsFunc(name, unicode.IsControl), !utf8.ValidString(name):
		return "a name cannot hold control characters, or bytes that are not UTF-8"
	case strings.ContainsAny(name, forbidden):
		return "a name cannot hold any of " + forbidden + ", which Windows cannot store"
	case strings.HasSuffix(name, "."), name != strings.TrimSpace(name):
		return "a name cannot end with a dot, or start or end with a space"
	case windowsDevice.MatchString(name):
		return "Windows keeps the name " + source.Brief(name) + " for a device"
	case strings.EqualFold(name, ".figgen"):
		return "figgen keeps the name .figgen for its records"
	case len(name) > maxName:
		return fmt.Sprintf("a name cannot be longer than the limit of %d bytes", maxName)
	}
	return ""
}

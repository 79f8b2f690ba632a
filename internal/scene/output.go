package scene

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"image/color"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/image/colornames"

	"figgen/internal/export/format"
	"figgen/internal/formula/spell"
	"figgen/internal/layout/preset"
	"figgen/internal/scene/source"
)

// output reads [output] with the flags laid over it, for a scene whose sweep and views are known.
func (r *reader) output(table, flags *source.Node, name string, s *Scene) Output {
	if !table.Is(source.Table) {
		return Output{}
	}
	for _, n := range flags.Items {
		if n.IsGiven() {
			table.Put(n.Name, n)
		}
	}
	o := Output{
		Name: r.outputName(table, name), Theme: table.Get("theme").AsText(), Colors: map[string]color.NRGBA{},
		DPI: table.Get("dpi").AsNumber(), FontSize: table.Get("font_size").AsNumber(), Columns: int(table.Get("columns").AsNumber()),
	}
	o.Opaque, o.Letters = table.Get("opaque").IsTrue(), table.Get("letters").IsTrue()
	for _, n := range table.Get("sheet").All() {
		if o.Sheet = append(o.Sheet, int(n.AsNumber())); s.Sweep != nil && int(n.AsNumber()) >= s.Frames() {
			r.Reject(n, fmt.Sprintf("there is no frame %g: the frames are numbered from 0 to %d", n.Value, s.Frames()-1), "")
		}
	}
	if n := table.Get("sheet"); n.Is(source.List) && len(n.Items) == 0 {
		r.Reject(n, "the list of frames is empty", "leave it out for six frames, evenly spread")
	}
	o.Formats, o.FormatsGiven = r.formats(table.Get("formats"), s.Sweep != nil)
	for _, n := range table.Get("colors").All() {
		if n.Is(source.String) {
			o.Colors[n.Name] = r.color(n)
		}
	}
	usual := usualSize(s.Views, o.Columns)
	if name := table.Get("preset").AsText(); name != "" {
		usual = preset.For(name, len(s.Views))
		o.Columns = cmp.Or(o.Columns, usual.Columns)
		if !table.Get("font_size").IsGiven() {
			o.FontSize = usual.FontSize
		}
	}
	if o.DPI > 0 {
		r.size(&o, table, usual)
	}
	return o
}

func (r *reader) formats(list *source.Node, animated bool) (formats []string, given bool) {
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

// outputName returns `name`, or else the name of the scene's file.
func (r *reader) outputName(table *source.Node, ofFile string) string {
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

// color reads #rgb, #rrggbb or the name of an SVG colour.
func (r *reader) color(n *source.Node, roles ...string) color.NRGBA {
	typed := strings.ToLower(strings.ReplaceAll(n.Text, " ", ""))
	if c, ok := colornames.Map[typed]; ok {
		return color.NRGBA(c)
	}
	code := strings.TrimPrefix(typed, "#")
	if len(code) == 3 {
		code = string([]byte{code[0], code[0], code[1], code[1], code[2], code[2]})
	}
	if rgb, err := hex.DecodeString(code); err == nil && len(rgb) == 3 {
		return color.NRGBA{R: rgb[0], G: rgb[1], B: rgb[2], A: 0xff}
	}
	hint := `write "#1f77b4", "#f00" or a name such as "teal"`
	if meant, ok := spell.Nearest(typed, slices.Concat(roles, colornames.Names)); ok {
		hint = fmt.Sprintf("did you mean %q?", meant)
	}
	r.Reject(n, fmt.Sprintf("unknown colour %q", source.Brief(n.Text)), hint)
	return color.NRGBA{}
}

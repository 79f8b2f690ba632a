// Package format lists the kinds of output, for the packages that name formats
// and write none.
package format

// Format is one kind of output.
type Format struct {
	Name         string
	Default      bool // written when no formats are asked for
	AnimatedOnly bool // a still has no such file
}

// All lists the formats. Package export has a writer for each.
var All = []Format{
	{Name: "png", Default: true},
	{Name: "gif", Default: true, AnimatedOnly: true},
	{Name: "pdf", Default: true},
	{Name: "svg"},
	{Name: "tex", Default: true},
	{Name: "csv"},
	{Name: "sheet", AnimatedOnly: true},
	{Name: "json"},
	{Name: "tikz"},
	{Name: "html"},
	{Name: "mp4", AnimatedOnly: true},
}

// Names lists every format.
func Names() []string { return names(func(Format) bool { return true }) }

// Defaults lists the formats of an animation or a still that asks for none.
func Defaults(animated bool) []string {
	return names(func(f Format) bool { return f.Default && (animated || !f.AnimatedOnly) })
}

func names(wanted func(Format) bool) (list []string) {
	for _, f := range All {
		if wanted(f) {
			list = append(list, f.Name)
		}
	}
	return list
}

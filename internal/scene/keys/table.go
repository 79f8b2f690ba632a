package keys

import (
	"math"
	"slices"
	"sync"

	"figgen/internal/draw/view"
	"figgen/internal/draw/view/kinds"
	"figgen/internal/export/format"
	"figgen/internal/layout/preset"
	"figgen/internal/layout/theme"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

// The limits on a scene, beside those on its TOML, its formulas and its picture.
const (
	MaxFrames = 10_000
	maxViews  = 16
	maxSheet  = 26
	maxFPS    = 50
	// A GIF's delay is at most 655 s, which these two keep to.
	minFPS  = 0.02
	maxHold = 600
)

// DefaultTolerance is the relative fault at a breakpoint that counts as rounding.
const DefaultTolerance = 1e-6

// key is one key of a table.
type key struct {
	name      string
	shape     *Shape
	doc       string
	aliases   []string
	fallback  any    // a float64, string or bool; or a source.Kind, for an empty table
	example   string // of a key that is required
	inherited bool   // [defaults] may give it in place of its table
	minor     bool   // a stray key of this name is more likely meant for another table
}

// Scene is the table of keys. It drives the reader, its hints and the JSON Schema.
var Scene *Shape

func init() { Scene = sceneShape() } // its checks refer to it

func sceneShape() *Shape {
	one := viewShape()
	views := listOf(one).atMost(maxViews, "views")
	return table("at the top of the file, before the first table", append([]key{
		{name: "title", shape: text(), doc: "The figure's title, with TeX maths between $ signs."},
		{name: "views", shape: views, doc: `The kinds of view, in place of [[view]] tables: ["primal", "dual"].`},
		{name: "function", shape: functionShape("in [function]", key{name: "nonconvex", shape: boolean(), fallback: false,
			doc: "Compute the ε-subdifferential of a function that is not convex."}),
			doc: "The function f, by exactly one of expr, pieces, plq and csv."},
		{name: "define", shape: table("in [define]").withOthers(functionShape("in a definition")),
			doc: "Named functions of x, for use in formulas.", fallback: source.Table, aliases: []string{"definitions"}},
		{name: "params", shape: paramsShape(), doc: "The parameters.", fallback: source.Table, aliases: []string{"parameters"}},
		{name: "sweep", shape: sweepShape(), doc: "The parameter that moves. Leave it out for a still."},
		{name: "view", shape: views, doc: "One table for each view."},
		{name: "defaults", shape: defaultsShape(one), doc: "Keys for every view that takes them and does not give them."},
		{name: "output", shape: outputShape(), doc: "The files and their look.", fallback: source.Table},
		{name: "range", shape: table("in [range]").withOthers(slider()), doc: "The ends of the preview's slider, for each parameter.", aliases: []string{"ranges"}},
	}, allDeclared(kinds.Globals())...)...)
}

func functionShape(home string, more ...key) *Shape {
	piece := table("in a piece",
		key{name: "on", shape: word(`a condition in quotes, such as "0 <= x <= 1"`), example: `on = "x >= 0"`,
			doc: `Where the piece applies: "a <= x <= b", "x < b", "x = a", "[a, b]" or "otherwise".`},
		key{name: "f", shape: formula(), doc: "The piece's formula in x.", example: `f = "x^2"`, aliases: []string{"expr"}},
	)
	piece.noun = `a condition and a formula in braces: { on = "x >= 0", f = "x^2" }`
	column := &Shape{kinds: source.String | source.Number, noun: "a header in quotes or a column's number; a window belongs in a [[view]]"}
	matrix := &Shape{kinds: source.List | source.String, noun: "a list of rows, or a matrix in quotes",
		item: &Shape{kinds: source.List, noun: "a row [x, a, b, c]", isRow: true, item: variable(quantity.AnyNumber)}}
	return table(home, append([]key{
		{name: "expr", shape: formula(), doc: "One formula in x, or in x and y.", aliases: []string{"f"}},
		{name: "pieces", shape: listOf(piece), doc: "Pieces, in any order. f is +inf where none applies."},
		{name: "plq", shape: matrix, doc: "Rows [x, a, b, c], each giving a t² + b t + c up to t = x; or a matrix pasted from MATLAB or Scilab."},
		{name: "csv", shape: word("a file's name in quotes"), doc: "A CSV file, beside the scene file. The function joins its rows by lines."},
		{name: "x", shape: column, doc: "The column of csv that holds x: a header, or a number from 1. By default the first.", minor: true},
		{name: "y", shape: column, doc: "The column of csv that holds the values. By default the second.", minor: true},
		{name: "header", shape: boolean(), doc: "With true, the first line of csv is a header even if it holds numbers.", minor: true},
		{name: "decimal", shape: oneOf("decimal mark", words(".", ",")), doc: "The decimal mark of csv, where its numbers do not show it.", minor: true},
		{name: "closed", shape: boolean(), fallback: true, doc: "With false, the pieces keep the values at their ends as typed."},
		{name: "tolerance", shape: constant(quantity.Limits{Lo: 0, Hi: 1}),
			doc: "The relative jump in value, or fall in slope, at a breakpoint that counts as rounding. By default what the typed digits explain, and 1e-6 for a matrix."},
	}, more...)...).shortFor("expr")
}

var paramsShape = sync.OnceValue(func() *Shape {
	var keys []key
	for _, p := range kinds.Params() {
		if !p.Later {
			keys = append(keys, declared(&p.Key))
		}
	}
	return table("in [params]", keys...).withOthers(anyConstant())
})

func sweepShape() *Shape {
	rate := quantity.Limits{Lo: minFPS, Hi: maxFPS, Unit: "fps", Reason: "browsers play a GIF of more than 50 fps at 10 fps"}
	return table("in [sweep]",
		key{name: "over", shape: word(`a parameter's name in quotes, such as "xbar"`), doc: "The parameter that moves.", example: `over = "xbar"`},
		key{name: "from", shape: constantOrPair(quantity.Finite), doc: "The value in the first frame."},
		key{name: "to", shape: constantOrPair(quantity.Finite), doc: "The value in the last frame."},
		key{name: "frames", shape: constant(quantity.Whole(1, MaxFrames)), fallback: 50.0,
			doc: "The number of frames. A sweep over cuts, k or the parameter of an upto has one for each whole number by default."},
		key{name: "values", shape: listOf(constantOrPair(quantity.AnyNumber)).atMost(MaxFrames, "frames"), doc: "The value in each frame, in place of from, to and frames."},
		key{name: "scale", shape: oneOf("scale", words("linear", "log")), doc: "The spacing of the values.", fallback: "linear"},
		key{name: "fps", shape: constant(rate), doc: "Frames a second.", fallback: 12.0},
		key{name: "playback", shape: oneOf("playback", words("loop", "once", "bounce")), doc: "How the GIF and the .tex file play.", fallback: "loop"},
		key{name: "hold", shape: constant(quantity.Limits{Lo: 0, Hi: maxHold, Unit: "s"}), doc: "Extra seconds on a GIF's last frame.", fallback: 0.0},
		key{name: "poster", shape: constant(quantity.Whole(0, MaxFrames)), doc: "The frame for print, counted from 0. By default, the middle one."},
	)
}

func viewShape() *Shape {
	var named, own []key
	seen := map[*quantity.Key]bool{}
	for _, k := range kinds.All() {
		if !slices.Contains(names(named), k.Name) {
			named = append(named, key{name: k.Name, aliases: k.Aliases, doc: k.Summary})
		}
		for _, d := range k.Keys() {
			if !seen[d] {
				own, seen[d] = merged(own, d), true
			}
		}
	}
	kind := oneOf("view", named)
	kind.advice = kinds.Advice
	scale := oneOf("scale", words("linear", "log"))
	return table("in a [[view]]", append([]key{
		{name: "kind", shape: kind, doc: "What the view shows.", example: `kind = "primal"`, inherited: true},
		{name: "x", shape: window(), doc: "The horizontal window. Automatic when left out.", aliases: []string{"xlim"}},
		{name: "y", shape: window(), doc: "The vertical window. Automatic when left out.", aliases: []string{"ylim"}},
		{name: "params", shape: paramsShape(), doc: "Parameters for this view alone.", aliases: []string{"parameters"}},
		{name: "function", shape: formula(), doc: `The function that this view shows in place of f: "conj(f)".`},
		{name: "axes", shape: oneOf("kind of axes", words("box", "arrows", "none")), doc: "A frame with a grid, arrows through the origin, or none."},
		{name: "aspect", shape: oneOf("aspect", words("auto", "equal")), doc: "With equal, a unit is as long on both axes."},
		{name: "xscale", shape: scale, doc: "The scale of the horizontal axis."},
		{name: "yscale", shape: scale, doc: "The scale of the vertical axis."},
		{name: "legend", shape: oneOf("legend", words("below", "inline")), doc: "Under the plot, or each name beside its curve."},
		{name: "hide", shape: listOf(oneOf("part", words(view.Parts()...))), doc: "Parts to leave out."},
	}, own...)...).shortFor("kind")
}

// defaultsShape has the keys of a view, none of them required.
func defaultsShape(view *Shape) *Shape {
	keys := slices.Clone(view.keys)
	for i := range keys {
		keys[i].example, keys[i].minor = "", true
	}
	return table("in [defaults]", keys...)
}

func outputShape() *Shape {
	colors := table("in the colors of [output]",
		named(theme.Roles(), word(`a colour in quotes, such as "#1f77b4"`), `"#rgb", "#rrggbb" or a colour's name.`)...)
	length := &Shape{kinds: source.String | source.Number, noun: `a number of pixels, or a length such as "12cm"`}
	return table("in [output]",
		key{name: "name", shape: word("a name in quotes"), doc: "The name of the output files. By default, that of the scene file."},
		key{name: "formats", shape: listOf(oneOf("format", words(format.Names()...))), aliases: []string{"format"},
			doc: "The files to write. By default png, pdf and tex, and gif for a sweep."},
		key{name: "width", shape: length, doc: `Pixels, or a length: "12cm", "85mm", "4.5in", "345pt".`},
		key{name: "height", shape: length, doc: "As width. With one of the two given, the other follows."},
		key{name: "dpi", shape: constant(quantity.Limits{Lo: 1, Hi: math.MaxFloat64}), doc: "Pixels to the inch.", fallback: 200.0},
		key{name: "font_size", shape: constant(quantity.Limits{Lo: 1, Hi: 1000, Unit: "pt"}), doc: "The size of the type, in points.", fallback: 9.0},
		key{name: "theme", shape: oneOf("theme", words(theme.Names()...)), doc: "The set of colours and line styles.", fallback: "paper"},
		key{name: "colors", shape: colors, doc: "Colours by role, in place of the theme's."},
		key{name: "columns", shape: constant(quantity.Whole(1, maxViews)), doc: "Views in a row."},
		key{name: "letters", shape: boolean(), doc: "Mark the views (a), (b), and so on."},
		key{name: "preset", shape: oneOf("preset", words(preset.Names()...)), doc: "A size, a size of type and an arrangement. Other keys win over it."},
		key{name: "opaque", shape: boolean(), doc: "Use no transparency, for EPS, or to include in a PDF/A-1 document."},
		key{name: "sheet", shape: listOf(constant(quantity.Whole(0, MaxFrames))).atMost(maxSheet, "frames on its sheet"), doc: "The frames of the sheet format, counted from 0."},
	)
}

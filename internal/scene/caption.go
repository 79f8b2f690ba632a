package scene

import (
	"math"
	"slices"
	"strings"
	"sync"

	"figgen/internal/formula/expr"
	"figgen/internal/layout/mathtext"
	"figgen/internal/layout/numeral"
	"figgen/internal/quantity"
)

// caption reads a text. Each \val in it is a part of the term, and keeps the same digits in all frames.
func (r *reader) caption(t *term) {
	typed := t.node.Text
	values, _ := mathtext.Values(typed) // it has been checked
	if len(values) == 0 {
		t.compute = constant(quantity.Caption{Typed: typed})
		return
	}
	for _, v := range values {
		part := r.key(&quantity.Key{Limits: quantity.AnyNumber, Sizes: [2]int{1, 2}, Matrix: true}, t.node.Part(v.Offset, v.Offset+len(v.Formula), `\val`), t.site)
		part.optional, t.parts = true, append(t.parts, part)
	}
	seen := make([][]float64, len(values)) // while the frames are checked
	writers := sync.OnceValue(func() (writers []numeral.Series) {
		for _, series := range seen {
			writers = append(writers, numeral.ForSeries(series))
		}
		return writers
	})
	blank := mathtext.Fill(typed, values, slices.Repeat([]string{numeral.Style{}.Write(math.NaN())}, len(values)))
	t.compute = func(e *env) *value {
		caption, constants := quantity.Caption{Typed: typed, OfMember: e.cell.varies&byMember != 0}, make([]expr.Value, len(values))
		if e.cell.moves() {
			caption.Blank = blank
		}
		for i, c := range e.cell.inputs {
			var exists bool
			if constants[i], exists = quantity.Operand(e.value(c).data); !exists {
				constants[i] = expr.FromNumber(math.NaN())
				caption.Partial = caption.Partial || slices.ContainsFunc(c.inputs, func(used *cell) bool { return e.value(used).isMissing() })
			}
			if !e.scene.sealed {
				seen[i] = append(seen[i], constants[i].Numbers()...)
			}
		}
		isNew := e.given != nil // it was not among the frames
		caption.Fill = func() string {
			texts := make([]string, len(constants))
			for i, w := range writers() {
				texts[i] = quantity.Write(constants[i], func(number float64) string {
					if number = w.Clean(number); isNew {
						return w.With(number).Write(number)
					}
					return w.Write(number)
				})
				if constants[i].Is(expr.Pair) { // as a point is printed
					texts[i] = "(" + strings.Trim(texts[i], "[]") + ")"
				}
			}
			return mathtext.Fill(typed, values, texts)
		}
		return &value{data: caption}
	}
}

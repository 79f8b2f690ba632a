package scene

import (
	"math"
	"slices"
	"sync"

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
		part := r.key(&quantity.Key{Limits: quantity.AnyNumber}, t.node.Part(v.Offset, v.Offset+len(v.Formula), `\val`), t.site)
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
		caption, numbers := quantity.Caption{Typed: typed, OfMember: e.cell.varies&byMember != 0}, make([]float64, len(values))
		if e.cell.moves() {
			caption.Blank = blank
		}
		for i, c := range e.cell.inputs {
			number, exists := e.value(c).data.(float64)
			if numbers[i] = number; !exists {
				numbers[i] = math.NaN()
				caption.Partial = caption.Partial || slices.ContainsFunc(c.inputs, func(used *cell) bool { return e.value(used).isMissing() })
			}
			if !e.scene.sealed {
				seen[i] = append(seen[i], numbers[i])
			}
		}
		isNew := e.given != nil // it was not among the frames
		caption.Fill = func() string {
			texts := make([]string, len(numbers))
			for i, w := range writers() {
				number, style := w.Clean(numbers[i]), w.Style
				if isNew {
					style = style.With(number)
				}
				texts[i] = style.Write(number)
			}
			return mathtext.Fill(typed, values, texts)
		}
		return &value{data: caption}
	}
}

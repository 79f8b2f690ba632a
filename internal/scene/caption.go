package scene

import (
	"math"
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
	styles := sync.OnceValue(func() (styles []numeral.Style) {
		for _, series := range seen {
			styles = append(styles, numeral.For(series))
		}
		return styles
	})
	t.compute = func(e *env) *value {
		caption, numbers := quantity.Caption{Typed: typed}, make([]float64, len(values))
		for i, c := range e.cell.inputs {
			number, exists := e.value(c).data.(float64)
			if numbers[i] = number; !exists {
				numbers[i], caption.Partial = math.NaN(), true
			}
			if !e.scene.sealed {
				seen[i] = append(seen[i], numbers[i])
			}
		}
		isNew := e.given != nil // it was not among the frames
		caption.Fill = func() string {
			texts := make([]string, len(numbers))
			for i, style := range styles() {
				if isNew {
					style = style.With(numbers[i])
				}
				texts[i] = style.Write(numbers[i])
			}
			return mathtext.Fill(typed, values, texts)
		}
		return &value{data: caption}
	}
}

package view

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// Plot draws the frames of one view in a fixed window. It is safe for concurrent use.
type Plot struct {
	mark.Window
	Spec    *Spec
	name    string // of the function, in TeX
	Settled any    // by the frame function of its kind
	// Coarseness multiplies the steps and the errors allowed when a curve is sampled.
	Coarseness float64
	still      *sync.Map         // what Once has computed, such as the marks of each part that does not move
	most       *atomic.Int64     // marks in a frame so far
	short      *atomic.Uint32    // the Shortfalls so far
	Frames     []quantity.Values // all of the sweep, or an even spread of them
	Values     quantity.Values   // of the frame that is being drawn
	Beneath    []mark.Mark       // of the layers before the one that is being drawn
}

// Plot prepares to draw the view in a window.
func (f *Framing) Plot(w mark.Window) *Plot {
	name, _ := f.spec.Symbol()
	return &Plot{Window: w, Spec: f.spec, name: name, Settled: f.settled, Frames: f.frames, Coarseness: 1, still: &sync.Map{}, most: &atomic.Int64{}, short: &atomic.Uint32{}}
}

// Sketch is a quick, rough Plot, for learning which marks a view has before its size is known.
func (f *Framing) Sketch(box geom.Box) *Plot {
	const side, em = 200, 9 // points
	p := f.Plot(mark.Window{Box: box, Width: side, Height: side, Em: em, XScale: f.spec.XScale, YScale: f.spec.YScale, Axes: f.spec.Axes})
	p.Coarseness = 100
	return p
}

// Marks returns what the view shows of one frame.
func (p *Plot) Marks(v quantity.Values) []mark.Mark {
	frame := *p
	frame.Spec, frame.Values = p.Spec.in(v), v
	parts := p.Spec.parts(v)
	frame.Beneath = make([]mark.Mark, 0, max(int(p.most.Load()), len(parts)))
	for _, part := range parts {
		frame.Beneath = append(frame.Beneath, frame.draw(part)...)
	}
	p.most.Store(max(p.most.Load(), int64(len(frame.Beneath))))
	p.measurePiles(frame.Beneath)
	return slices.DeleteFunc(frame.Beneath, p.Spec.hides)
}

// draw returns the marks of a part, which are made only once if it does not move.
func (p *Plot) draw(part part) []mark.Mark {
	item, isItem := part.(filled[quantity.Item])
	marks := func() []mark.Mark {
		if isItem && p.Spec.Kind.Item != nil {
			return p.bendStraight(p.Spec.Kind.Item(p, item.value, item.marks))
		}
		return p.bendStraight(part.marks(p))
	}
	id := part.identity()
	if id == nil || isItem && p.carries(item.value) {
		return marks()
	}
	return p.Once(id, func() any {
		still := slices.Clone(marks())
		for i := range still {
			still[i].Still = &still[i]
		}
		return still
	}).([]mark.Mark)
}

// Once returns what all the frames share under a key, which is computed when it is first asked for.
func (p *Plot) Once(key any, compute func() any) any {
	found, known := p.still.Load(key)
	if !known {
		found, _ = p.still.LoadOrStore(key, &shared{})
	}
	s := found.(*shared)
	s.Do(func() { s.value = compute() })
	return s.value
}

type shared struct {
	sync.Once
	value any
}

// carries reports whether the view moves an item that is itself the same in every frame: with its sight, or by its levels.
func (p *Plot) carries(it quantity.Item) bool {
	hasLevels := func(e quantity.Entry) bool {
		f, ok := e.Value.(quantity.Formula)
		return ok && f.Func != nil && f.Plane != nil
	}
	sight := p.Spec.Kind.Sight
	return sight != nil && p.Values.Moves(sight) || p.Values.Moves(givenLevels) && slices.ContainsFunc(it.Entries, hasLevels)
}

func (p *Plot) bendStraight(marks []mark.Mark) []mark.Mark {
	for i := range marks {
		if isStraight(marks[i]) {
			marks[i] = p.Bent(marks[i])
		}
	}
	return marks
}

// TeX is Spec.TeX with the name of the view's function.
func (p *Plot) TeX(label string) string { return p.Spec.TeX(label, p.name) }

var withoutEps = strings.NewReplacer(`\partial_\varepsilon`, `\partial`, ` - \varepsilon`, "", ` = [v_l,\,v_u]`, "", `slopes $v_l,\,v_u$`, "supporting lines")

// TeX puts the name of the view's function in place of each # of a label, and leaves out an ε that is always 0.
func (s *Spec) TeX(label, name string) string {
	if s.Exact {
		label = withoutEps.Replace(label)
	}
	return strings.ReplaceAll(strings.ReplaceAll(label, "#", name), "^*}^*", "^{**}}")
}

var (
	letter    = regexp.MustCompile(`^[A-Za-wyz]$`)
	conjugate = regexp.MustCompile(`^conj\(([A-Za-wyz])\)$`)
)

// Symbol returns the TeX name of the function that the view shows, and whether
// that name says what the function is. If not, it stands for Spec.Function.
func (s *Spec) Symbol() (name string, telling bool) {
	formula := cmp.Or(strings.ReplaceAll(s.Function, " ", ""), "f")
	if m := conjugate.FindStringSubmatch(formula); m != nil {
		return "{" + m[1] + "^*}", true
	}
	if letter.MatchString(formula) {
		return formula, true
	}
	return `\varphi`, false
}

package view

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"figgen/internal/draw/mark"
)

// Plot draws the frames of one view in a fixed window. It is safe for concurrent use.
type Plot struct {
	mark.Window
	spec Spec
	name string // of the function, in TeX
	// coarseness multiplies the steps and the errors allowed when a curve is sampled.
	coarseness float64

	mu     sync.Mutex
	traces []trace // the latest first
}

// NewPlot prepares to draw a view in a window.
func NewPlot(spec Spec, w mark.Window) *Plot {
	name, _ := spec.Symbol()
	return &Plot{Window: w, spec: spec, name: name, coarseness: 1}
}

// NewSketch is a quick, rough NewPlot, for learning which marks a view has before its size is known.
func NewSketch(spec Spec, box mark.Box) *Plot {
	const side = 200 // points
	p := NewPlot(spec, mark.Window{Box: box, Width: side, Height: side})
	p.coarseness = 100
	return p
}

// Marks returns what the view shows of one frame.
func (p *Plot) Marks(in Input) []mark.Mark {
	marks := p.spec.Kind.marks(in, p)
	for _, l := range in.Labels {
		marks = append(marks, mark.Mark{Shape: mark.Note, Role: mark.Label, Points: []mark.Point{{X: l.X, Y: l.Y}}, Text: l.Text})
	}
	if p.spec.Hide[PartShading] {
		marks = slices.DeleteFunc(marks, func(m mark.Mark) bool { return m.Shape == mark.Region && m.Role != mark.Rectangle })
	}
	return marks
}

// tex puts the name of the view's function in place of each # of a label.
func (p *Plot) tex(label string) string {
	return strings.ReplaceAll(strings.ReplaceAll(label, "#", p.name), "^*}^*", "^{**}}")
}

var (
	letter    = regexp.MustCompile(`^[A-Za-wyz]$`)
	conjugate = regexp.MustCompile(`^conj\(([A-Za-wyz])\)$`)
)

// Symbol returns the TeX name of the function that the view shows, and whether
// that name says what the function is. If not, it stands for Spec.Function.
func (s Spec) Symbol() (name string, telling bool) {
	formula := cmp.Or(strings.ReplaceAll(s.Function, " ", ""), "f")
	if m := conjugate.FindStringSubmatch(formula); m != nil {
		return "{" + m[1] + "^*}", true
	}
	if letter.MatchString(formula) {
		return formula, true
	}
	return `\varphi`, false
}

// trace is a sampled curve, kept for the frames that show it again.
type trace struct {
	key   traceKey
	marks []mark.Mark
}

type traceKey struct {
	f      *Function
	role   mark.Role
	series int
	param  float64
}

// keptTraces bounds the memory of a sweep in which every curve changes.
const keptTraces = 32

// once returns the marks for a key, drawing them only if no recent frame did.
func (p *Plot) once(key traceKey, draw func() []mark.Mark) []mark.Mark {
	p.mu.Lock()
	i := slices.IndexFunc(p.traces, func(t trace) bool { return t.key == key })
	var found trace
	if i >= 0 {
		found = p.traces[i]
		p.traces = slices.Delete(p.traces, i, i+1)
	} else {
		p.mu.Unlock()
		found = trace{key, draw()}
		p.mu.Lock()
	}
	p.traces = slices.Insert(p.traces[:min(len(p.traces), keptTraces-1)], 0, found)
	p.mu.Unlock()
	return slices.Clone(found.marks)
}

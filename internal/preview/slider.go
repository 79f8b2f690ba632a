package preview

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"figgen/internal/layout/figure"
	"figgen/internal/layout/mathtext"
	"figgen/internal/quantity"
	"figgen/internal/scene"
	"figgen/internal/scene/result"
	"figgen/internal/tol"
)

const (
	leastSteps = 150        // into which a slider or an axis is divided
	widestGap  = 2.5        // between the numbers of roundUp, as a ratio
	usualEps   = 2.0        // the end of its slider
	noise      = tol.Search // of a step: what rounding may leave
)

// control is a parameter as it stands in one picture.
type control struct {
	Name    string   `json:"name"`
	Symbol  string   `json:"symbol"`
	Text    string   `json:"text"` // in the file, or as it was set; empty when swept
	Swept   bool     `json:"swept"`
	Moves   bool     `json:"moves"` // with the sweep
	Sliders []slider `json:"sliders"`
}

// slider is the range of a number, or of one part of a pair.
type slider struct {
	Value float64 `json:"value"`
	Lo    float64 `json:"lo"`
	Hi    float64 `json:"hi"`
	Step  float64 `json:"step"`
	Log   bool    `json:"log"`
}

// handle is a figure.Handle, with its plot in fractions of the page.
type handle struct {
	Box   [4]float64 `json:"box"` // left, top, width, height
	Turns bool       `json:"turns"`
	Along []ruler    `json:"along"`
}

type ruler struct {
	Name string `json:"name"`
	Part int    `json:"part"`
	slider
}

func handlesOf(all []figure.Handle, width, height float64) []handle {
	handles := []handle{}
	for _, h := range all {
		made := handle{Box: [4]float64{h.Plot.X.Lo / width, h.Plot.Y.Lo / height, h.Plot.Width() / width, h.Plot.Height() / height}, Turns: h.Turns}
		for _, r := range h.Along {
			made.Along = append(made.Along, ruler{r.Name, r.Part, slider{Lo: r.Lo, Hi: r.Hi, Step: stepFor(r.Lo, r.Hi), Log: r.Log}})
		}
		handles = append(handles, made)
	}
	return handles
}

// controls describes the parameters in a moment of a drawing. The ranges come
// from the drawing, so they stay still while a value moves.
func (d *drawing) controls(m moment) []control {
	controls := []control{}
	for _, p := range d.parameters() {
		c := control{Name: p.Name, Symbol: p.Name, Text: p.Text, Swept: p.Swept, Moves: p.Swept || d.scene.Kept[0].Main.Moves(p.Declared), Sliders: []slider{}}
		if run, err := mathtext.Typeset("$" + cmp.Or(p.Declared.Symbol, mathtext.Symbol(p.Name)) + "$"); err == nil && !script.MatchString(run.Plain) {
			c.Symbol = run.Plain
		}
		for part, value := range m.valueOf(p) {
			if s := d.slider(p, part, m); isFinite(value) && isFinite(s.Hi-s.Lo) && s.Lo < s.Hi {
				if math.Abs(value) > noise*s.Step {
					s.Value = value
				}
				c.Sliders = append(c.Sliders, s)
			}
		}
		controls = append(controls, c)
	}
	return controls
}

// valueOf gives a parameter's number, or its two. A word stands for the result of that name.
func (m moment) valueOf(p scene.Parameter) []float64 {
	i := slices.IndexFunc(m.scene.Parameters(), func(q scene.Parameter) bool { return q.Name == p.Name })
	if i < 0 {
		return nil
	}
	switch v := m.frame.Main.Get(m.scene.Parameters()[i].Declared).(type) {
	case float64:
		return []float64{v}
	case quantity.Point:
		return []float64{v.X, v.Y}
	case string:
		return m.results(v)
	}
	return nil
}

func (m moment) results(names ...string) (values []float64) {
	if len(names) == 0 {
		return nil
	}
	for _, f := range result.Of(m.scene, m.frame).Fields {
		if slices.Contains(names, f.Name) && isFinite(f.Number()) {
			values = append(values, f.Number())
		}
	}
	return values
}

func (d *drawing) slider(p scene.Parameter, part int, m moment) slider {
	s, given := slider{}, p.Range != nil
	if given {
		s.Lo, s.Hi = p.Range[0], p.Range[1]
	} else {
		s.Lo, s.Hi = d.usualRange(p, part, m)
	}
	s.Lo, s.Hi = max(s.Lo, p.Limits.Lo), min(s.Hi, p.Limits.Hi)
	if s.Step = stepFor(s.Lo, s.Hi); p.Limits.Whole {
		s.Step = 1
	}
	if !given { // round inwards, so that the steps land on round numbers
		s.Lo, s.Hi = multiple(math.Ceil(s.Lo/s.Step-noise), s.Step), multiple(math.Floor(s.Hi/s.Step+noise), s.Step)
		if s.Lo < p.Limits.Lo {
			s.Lo += s.Step
		}
	}
	if w := d.scene.Sweep; p.Swept && w.Log && part == 0 && !p.Limits.Whole {
		if !given {
			s.Lo, s.Hi = slices.Min(w.Values), slices.Max(w.Values)
		}
		s.Log = s.Lo > 0
	}
	return s
}

// usualRange is, of these, the first that there is: what the parameter's words stand for, its
// declared range, the axis that it is dragged along, its sweep, and up to twice its value.
func (d *drawing) usualRange(p scene.Parameter, part int, m moment) (lo, hi float64) {
	if ends := m.results(p.Declared.Words...); len(ends) > 1 {
		return slices.Min(ends), slices.Max(ends)
	}
	lo, hi = math.Inf(1), math.Inf(-1)
	for _, frame := range d.scene.Kept {
		if v := (moment{d, frame}).valueOf(p); part < len(v) && isFinite(v[part]) {
			lo, hi = min(lo, v[part]), max(hi, v[part])
		}
	}
	if ends := p.Declared.Slider; ends[0] < ends[1] && (!p.Swept || lo == hi) {
		return min(lo, ends[0]), max(hi, ends[1])
	}
	for _, h := range d.handles() {
		for _, r := range h.Along {
			if r.Name == p.Name && r.Part == part && !h.Turns {
				return min(lo, r.Lo), max(hi, r.Hi)
			}
		}
	}
	switch reach := roundUp(2 * math.Abs(lo)); {
	case lo < hi:
		return lo, hi
	case p.Limits.Whole:
		return min(0, 2*lo), max(10, 2*hi)
	case lo == 0:
		return -1, 1
	case p.Declared == quantity.Xbar.Declared():
		return -max(reach, 1), max(reach, 1)
	case lo < 0:
		return -reach, reach
	case p.Name != epsName: // a step or a weight, as often as not, which 0 does not suit
		return stepFor(0, reach), reach
	case reach > usualEps/20: // so that the range does not shrink with each ε that is typed
		return 0, max(reach, usualEps)
	default:
		return 0, reach
	}
}

func isFinite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// roundUp gives the least of 1, 2 and 5 times a power of ten that is at least v.
func roundUp(v float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(v)))
	for _, n := range []float64{1, 2, 5} {
		if multiple(n, unit) >= v {
			return multiple(n, unit)
		}
	}
	return multiple(10, unit)
}

// stepFor gives a round step, so that a slider can land on a kink at a round number.
func stepFor(lo, hi float64) float64 { return roundUp((hi/leastSteps - lo/leastSteps) / widestGap) }

// multiple is n·unit without the noise of binary fractions.
func multiple(n, unit float64) float64 {
	v, _ := strconv.ParseFloat(strconv.FormatFloat(n*unit, 'g', 15, 64), 64)
	return v + 0 // never −0
}

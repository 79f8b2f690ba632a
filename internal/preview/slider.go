package preview

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"figgen/internal/formula/phrase"
	"figgen/internal/geom"
	"figgen/internal/layout/mathtext"
	"figgen/internal/quantity"
	"figgen/internal/scene"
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
	Name     string    `json:"name"`
	Symbol   string    `json:"symbol"`
	Text     string    `json:"text"` // in the file, or as it was set; empty when swept
	Swept    bool      `json:"swept"`
	Moves    bool      `json:"moves"`    // with the sweep
	Computed bool      `json:"computed"` // from other names, so it has no slider
	Value    string    `json:"value"`    // in a few digits
	Values   []float64 `json:"values"`   // one, the two of a pair or the four of a matrix; none unless all are finite
	Sliders  []slider  `json:"sliders"`
}

// slider is the range of a number, or of one part of a pair or a matrix.
type slider struct {
	Value float64 `json:"value"`
	Lo    float64 `json:"lo"`
	Hi    float64 `json:"hi"`
	Step  float64 `json:"step"`
	Log   bool    `json:"log"`
}

// controls describes the parameters in a moment of a drawing. The ranges come
// from the drawing, so they stay still while a value moves.
func (d *drawing) controls(m moment) []control {
	controls := []control{}
	tidy := m.tidier()
	for _, p := range d.shown() {
		c := control{Name: p.Name, Symbol: symbolOf(p), Text: p.Text, Swept: p.Swept, Computed: p.Computed, Values: []float64{}, Sliders: []slider{}}
		c.Moves = p.Swept || d.scene.Kept[0].Main.Moves(p.Declared)
		values := m.valueOf(p)
		if c.Value = "none"; values != nil {
			v, _ := quantity.Operand(quantity.Pack(values))
			c.Value = quantity.Write(v, func(v float64) string { return phrase.Datum(tidy(v), 4) })
		}
		if slices.ContainsFunc(values, func(v float64) bool { return !geom.Finite(v) }) {
			values = nil
		}
		for part, value := range values {
			if p.Computed {
				c.Values = append(c.Values, tidy(value))
				continue
			}
			s := d.slider(p, part, m)
			if s.Value = value; math.Abs(value) <= noise*s.Step && !s.Log {
				s.Value = 0
			}
			if c.Values = append(c.Values, s.Value); geom.Finite(s.Hi-s.Lo) && s.Lo < s.Hi && len(c.Sliders) == part {
				c.Sliders = append(c.Sliders, s)
			}
		}
		controls = append(controls, c)
	}
	return controls
}

// symbolOf gives a parameter's symbol in plain text, or its name.
func symbolOf(p scene.Parameter) string {
	if run, err := mathtext.Typeset("$" + cmp.Or(p.Declared.Symbol, mathtext.Symbol(p.Name)) + "$"); err == nil && !script.MatchString(run.Plain) {
		return run.Plain
	}
	return p.Name
}

// valueOf gives a parameter's numbers. A word stands for the result of that name.
func (m moment) valueOf(p scene.Parameter) []float64 {
	own, exists := m.parameter(p.Name) // a twin has its own declarations
	if !exists {
		return nil
	}
	value := m.frame.Main.Get(own.Declared)
	if word, ok := value.(string); ok {
		return m.results(word)
	}
	return quantity.Unpack(value)
}

func (m moment) results(names ...string) (values []float64) {
	if len(names) == 0 {
		return nil
	}
	for _, f := range m.row().Fields {
		if slices.Contains(names, f.Name) && geom.Finite(f.Number()) {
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
	if axis, ok := d.axisOf(p, part); ok && axis.Log && s.Lo > 0 && !p.Limits.Whole {
		return slider{Lo: max(s.Lo, p.Limits.Lo), Hi: min(s.Hi, p.Limits.Hi), Step: stepFor(s.Lo, s.Hi), Log: true}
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

// axisOf returns the first axis along which a part of a parameter is dragged.
func (d *drawing) axisOf(p scene.Parameter, part int) (slider, bool) {
	for _, h := range d.handles() {
		for _, r := range h.Along {
			if r.coordinate == (coordinate{p.Name, part}) && !h.Turns {
				return r.slider, true
			}
		}
	}
	return slider{}, false
}

// usualRange is, of these, the first that there is: what the parameter's words stand for, its
// declared range, the axis that it is dragged along, its sweep, and up to twice its value.
func (d *drawing) usualRange(p scene.Parameter, part int, m moment) (lo, hi float64) {
	if ends := m.results(p.Declared.Words...); len(ends) > 1 {
		return slices.Min(ends), slices.Max(ends)
	}
	lo, hi = math.Inf(1), math.Inf(-1)
	for _, frame := range d.scene.Kept {
		if v := d.momentWith(frame, nil).valueOf(p); part < len(v) && geom.Finite(v[part]) {
			lo, hi = min(lo, v[part]), max(hi, v[part])
		}
	}
	if ends := p.Declared.Slider; ends[0] < ends[1] && (!p.Swept || lo == hi) {
		return min(lo, ends[0]), max(hi, ends[1])
	}
	if axis, ok := d.axisOf(p, part); ok {
		return min(lo, axis.Lo), max(hi, axis.Hi)
	}
	parts, size := d.moment(0).valueOf(p), math.Abs(lo)
	for _, v := range parts {
		size = max(size, math.Abs(v))
	}
	switch reach := roundUp(2 * size); {
	case lo < hi:
		return lo, hi
	case p.Limits.Whole:
		return min(0, 2*lo), max(10, 2*hi)
	case size == 0:
		return -1, 1
	case p.Declared == quantity.Xbar.Declared():
		return -max(reach, 1), max(reach, 1)
	case lo < 0, len(parts) > 1:
		return -reach, reach
	case p.Name != epsName: // a step or a weight, as often as not, which 0 does not suit
		return stepFor(0, reach), reach
	case reach > usualEps/20: // so that the range does not shrink with each ε that is typed
		return 0, max(reach, usualEps)
	default:
		return 0, reach
	}
}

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

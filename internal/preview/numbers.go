package preview

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/layout/mathtext"
	"figgen/internal/layout/numeral"
	"figgen/internal/quantity"
	"figgen/internal/scene"
	"figgen/internal/scene/result"
)

// numbers is the results of a scene, or of one of its views or methods, as the page prints them.
type numbers struct {
	Heading  string  `json:"heading"`
	Interval string  `json:"interval"`
	Fields   []field `json:"fields"`
}

type field struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// numbersAt gives the results of a moment, but for those of the scene that are named as idle.
func numbersAt(m moment, idle map[string]bool) []numbers {
	row, tidy := m.row(), m.tidier()
	tidied := func(fields []scene.Result) []scene.Result {
		fields = slices.Clone(fields)
		for i, f := range fields {
			parts := slices.Clone(quantity.Unpack(f.Value))
			if p, isParameter := m.parameter(f.Name); len(parts) > 0 && (!isParameter || p.Computed || p.Swept) {
				for j, v := range parts {
					parts[j] = tidy(v)
				}
				fields[i].Value = quantity.Pack(parts)
			}
		}
		return fields
	}
	own := slices.DeleteFunc(slices.Clone(row.Fields), func(f scene.Result) bool { return idle[f.Name] })
	all := []numbers{newNumbers("", tidied(own), m.onLine())}
	for _, v := range row.Views {
		all = append(all, newNumbers(v.Heading(), tidied(v.Results), m.onLine()))
	}
	for _, v := range row.Items {
		all = append(all, newNumbers(v.Heading(), tidied(v.Results), false))
	}
	return all
}

// shownNumbers leaves out what the figure does not use, and what a method does not have, such
// as f where there is none. A method goes by its label or name, since any of the user's own is "custom".
func (m moment) shownNumbers() []numbers {
	all := numbersAt(m, m.idle())
	for i, g := range m.row().Items {
		n := &all[1+len(m.row().Views)+i]
		n.Fields = slices.DeleteFunc(n.Fields, func(f field) bool { return f.Text == "" || f.Text == "none" })
		g.Kind = cmp.Or(m.labelOf(g), g.Kind)
		n.Heading = g.Heading()
	}
	return all
}

func (m moment) labelOf(g scene.Group) string {
	list, _ := valueNamed(m.frame.Main, g.Noun).([]quantity.Item)
	i := slices.IndexFunc(list, func(it quantity.Item) bool { return it.Index+1 == g.Number })
	if i < 0 || list[i].Members > 0 { // the members of a family share their number
		return ""
	}
	if label, ok := valueNamed(list[i].Values, "label").(quantity.Caption); ok {
		if run, err := mathtext.Typeset(label.String()); err == nil {
			return run.Plain
		}
	}
	return list[i].Name
}

// valueNamed returns the value of a key, or nil.
func valueNamed(v quantity.Values, name string) any {
	for i, source := range v.Sources {
		if k, ok := source.(*quantity.Key); ok && k.Name == name {
			return v.Entries[i].Value
		}
	}
	return nil
}

// onLine reports whether ∂εf(x̄) is an interval. In the plane, lower and upper bound it in one direction.
func (m moment) onLine() bool { return quantity.Center.In(m.frame.Main).Size < 2 }

// tidier returns a function that gives 0 for what is only rounding beside the moment's other numbers, as sin(π) is.
func (m moment) tidier() func(float64) float64 {
	var all []float64
	for _, f := range m.row().Fields {
		all = append(all, quantity.Unpack(f.Value)...)
	}
	return numeral.ForSeries(all).Clean
}

// idle names the results that the figure does not use: its idle parameters, and what an idle x̄, ε or direction gives.
func (m moment) idle() map[string]bool {
	idle := map[string]bool{quantity.Xbar.Declared().(*quantity.Param).Name: true, epsName: true}
	for _, p := range m.scene.Parameters() {
		idle[p.Name] = true
	}
	for _, p := range m.shown() {
		idle[p.Name] = false
	}
	for _, rule := range quantity.Among[*quantity.Rule](m.frame.Main.Sources...) {
		for _, needed := range quantity.Among[*quantity.Param](rule) {
			for _, f := range rule.Fields {
				_, isParameter := m.parameter(f.Name)
				if idle[needed.Name] && !isParameter && (needed.Universal || !m.onLine() && (f.Name == result.Lower || f.Name == result.Upper)) {
					idle[f.Name] = true
				}
			}
		}
	}
	return idle
}

func newNumbers(heading string, fields []scene.Result, hasInterval bool) numbers {
	n := numbers{Heading: heading}
	var lower scene.Result
	for _, f := range fields {
		switch {
		case hasInterval && f.Name == result.Lower:
			lower = f
		case hasInterval && f.Name == result.Upper:
			n.Interval = interval(lower, f)
		default:
			n.Fields = append(n.Fields, field{f.Name, result.Text(f)})
		}
	}
	return n
}

func interval(lower, upper scene.Result) string {
	switch {
	case lower.Value == quantity.Empty{}:
		return "∅"
	case math.IsNaN(lower.Number()):
		return ""
	}
	left, right := "["+result.Text(lower), result.Text(upper)+"]"
	if math.IsInf(lower.Number(), -1) {
		left = "(-∞"
	}
	if math.IsInf(upper.Number(), 1) {
		right = "∞)"
	}
	return left + ", " + right
}

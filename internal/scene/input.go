package scene

import (
	"slices"

	"figgen/internal/draw/view"
)

// input computes the panel for a frame. Its F is nil after a fault.
func (p *panel) input(e *evaluation) view.Input {
	var in view.Input
	ok := !p.broken
	get := func(c *cell) *value {
		v := e.value(c)
		if v == nil {
			ok = ok && c == nil
			return &value{}
		}
		ok = ok && (c.need == unseen || v.drawn != nil)
		return v
	}
	f := get(p.f).drawn
	in.Levels, in.Start = get(p.levels).numbers, get(p.start).numbers
	for _, param := range p.params {
		set(&in, param.text, get(param.what))
	}
	for i, c := range p.curves {
		in.Curves = append(in.Curves, view.Overlay{F: get(c.what).drawn, Formula: spelling(p.terms.curves[i].what.node), Label: c.text})
	}
	for _, l := range p.labels {
		if at := get(l.what).numbers; at != nil {
			in.Labels = append(in.Labels, view.Label{X: at[0], Y: at[1], Text: l.text})
		}
	}
	if ok {
		in.F = f
	}
	return in
}

// param returns the cell of a parameter.
func (p *panel) param(name string) *cell {
	return p.params[slices.IndexFunc(p.params, func(c captioned[*cell]) bool { return c.text == name })].what
}

func set(in *view.Input, name string, v *value) {
	if v.numbers == nil {
		in.Subgradient.Upper = v.bound == "upper"
		return
	}
	switch x := v.numbers[0]; name {
	case "xbar":
		in.Xbar = x
	case "eps":
		in.Eps = x
	case "lambda":
		in.Lambda = x
	case "subgradient":
		in.Subgradient = view.Choice{Number: true, Value: x}
	case "cuts":
		in.Cuts = int(x)
	default:
		in.Params = append(in.Params, view.Param{Name: name, Value: x})
	}
}

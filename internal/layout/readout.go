package layout

import (
	"math"
	"slices"
)

// fieldGap is the space between the values of a readout, in ems.
const fieldGap = 1.6

// texts lists a text as it is in each frame.
func texts(frames []Frame, text func(*Frame) string) []string {
	all := make([]string, len(frames))
	for k := range frames {
		all[k] = text(&frames[k])
	}
	return all
}

// title returns the lines of a title.
func (p pen) title(frames []Frame, text func(*Frame) string, size, width float64) block {
	return p.slots(texts(frames, text), text, size, width)
}

// readout sets readings on as many lines as a width needs. A reading that is too
// wide for a line is broken after its = sign, and never inside its value.
func (p pen) readout(frames []Frame, readings func(*Frame) []Reading, width float64) block {
	var lines block
	var waiting []piece
	for i := range readings(&frames[0]) {
		slot := func(write func(Reading) string) []piece {
			return p.title(frames, func(f *Frame) string {
				if all := readings(f); i < len(all) {
					return "$" + write(all[i]) + "$"
				}
				return ""
			}, p.em, math.MaxFloat32)
		}
		whole := slot(func(r Reading) string {
			if r.Name == "" {
				return r.Value
			}
			return r.Name + " = {" + r.Value + "}"
		})
		if block(whole).width() <= width {
			waiting = append(waiting, whole...)
			continue
		}
		name := slot(func(r Reading) string { return r.Name + " =" })
		value := slot(func(r Reading) string { return "{" + r.Value + "}" })
		lines, waiting = slices.Concat(lines, flow(waiting, fieldGap*p.em, width), name, value), nil
	}
	return append(lines, flow(waiting, fieldGap*p.em, width)...)
}

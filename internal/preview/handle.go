package preview

// What can be dragged. A kind of view may name parameters that a pointer sets anywhere in its plot.
// Besides, a point, a tick or the start of a method is a grip for each free parameter that it has as a
// coordinate. Those are found by trial, so that families, parts and aliases need no rules: a coordinate
// stands at a parameter if it equals it, and still does when the parameter is nudged.

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/scene"
)

const maxPlaces = 200 // points and ticks of one list that are looked at

// handle is a plot, or a grip in one, that a pointer drags. Places are in fractions of the page.
type handle struct {
	Key   string      `json:"key"` // the same from picture to picture
	Box   [4]float64  `json:"box"` // of the plot: left, top, width, height
	At    *[2]float64 `json:"at,omitempty"`
	Turns bool        `json:"turns"` // the parameters are angles in degrees, and have no axes
	Along []ruler     `json:"along"` // the abscissa, and perhaps the ordinate
}

// ruler is an axis. With a name, it stands for a parameter or for one part of it.
type ruler struct {
	coordinate
	slider
}

type coordinate struct {
	Name string `json:"name"`
	Part int    `json:"part"`
}

// place is a point or a tick. A tick has NaN for its other coordinate.
type place struct {
	key string
	at  [2]float64
}

func (d *drawing) placesIn(frame scene.Frame, view int) (places []place) {
	v, kind := frame.Views[view], d.scene.Views[view].Kind
	if kind.Place != nil { // in space, the page has no axis for a coordinate
		return nil
	}
	if kind.Grips != nil {
		for i, at := range kind.Grips(v) {
			places = append(places, place{fmt.Sprint("own", i), [2]float64{at.X, at.Y}})
		}
	}
	for i, source := range v.Sources {
		items, _ := v.Entries[i].Value.([]quantity.Item)
		for _, it := range items[:min(len(items), maxPlaces)] {
			at := quantity.Unpack(valueNamed(it.Values, "at"))
			list, isKey := source.(*quantity.Key)
			if len(at) == 0 || !isKey {
				continue
			}
			key := fmt.Sprint(list.Name, it.Index, it.Member)
			switch {
			case list.Name == "points" && len(at) == 2:
				places = append(places, place{key, [2]float64(at)})
			case list.Name == "xticks":
				places = append(places, place{key, [2]float64{at[0], math.NaN()}})
			case list.Name == "yticks":
				places = append(places, place{key, [2]float64{math.NaN(), at[0]}})
			}
		}
	}
	return places
}

// draggable reports whether a pointer may set a parameter.
func (m moment) draggable(p scene.Parameter) bool {
	return !p.Computed || p.Declared == quantity.Xbar.Declared() && (p.Set || m.scene.Kept[0].Main.Moves(p.Declared))
}

// standsAt returns what one coordinate of a place in a view stands at, or no name.
func (m moment) standsAt(view int, at place, axis int) coordinate {
	for _, p := range m.shown() {
		for part, v := range quantity.Unpack(m.frame.Main.Get(p.Declared)) {
			if v != at.at[axis] || !m.draggable(p) {
				continue
			}
			c := coordinate{p.Name, part}
			key := fmt.Sprint(view, at.key, axis, c)
			follows, known := m.trials.Load(key)
			if !known {
				if follows, known = m.try(p, part, view, at.key, axis); known {
					m.trials.Store(key, follows)
				}
			}
			if follows == true {
				return c
			}
		}
	}
	return coordinate{}
}

// try nudges a part of a parameter, up or else down, and reports whether a coordinate follows it.
func (m moment) try(p scene.Parameter, part, view int, key string, axis int) (follows, known bool) {
	for _, sign := range []float64{1, -1} {
		numbers := slices.Clone(quantity.Unpack(m.frame.Main.Get(p.Declared)))
		step := (math.Abs(numbers[part]) + 1e-3) / (1000 * math.Pi)
		if p.Limits.Whole {
			step = 1
		}
		numbers[part] += sign * step
		values := map[string][]float64{}
		maps.Copy(values, m.values)
		values[p.Name] = numbers
		if frame, err := m.scene.FrameWith(m.frame.Number, values); err == nil {
			for _, moved := range m.placesIn(frame, view) {
				if moved.key == key {
					return moved.at[axis] == numbers[part], true
				}
			}
		}
	}
	return false, false
}

// handlesOn lists the plots that can be dragged, each followed by its grips, on a page of some size.
func (m moment) handlesOn(size geom.Point) []handle {
	handles := []handle{}
	for i, v := range m.scene.Views {
		w, plot := m.figure.Window(i), m.figure.Plot(i)
		add := func(key string, at *[2]float64, along []coordinate) {
			h := handle{Key: fmt.Sprint(i, key), At: at, Turns: v.Kind.Axes == mark.NoAxes}
			h.Box = [4]float64{plot.X.Lo / size.X, plot.Y.Lo / size.Y, plot.Width() / size.X, plot.Height() / size.Y}
			for axis, c := range along {
				span, scale := [2]geom.Span{w.X, w.Y}[axis], [2]mark.Scale{w.XScale, w.YScale}[axis]
				h.Along = append(h.Along, ruler{c, slider{Lo: span.Lo, Hi: span.Hi, Step: stepFor(span.Lo, span.Hi), Log: scale == mark.Log}})
			}
			same := func(o handle) bool { return at != nil && o.At != nil && *o.At == *at && slices.Equal(o.Along, h.Along) }
			if slices.ContainsFunc(along, func(c coordinate) bool { return c.Name != "" }) && !slices.ContainsFunc(handles, same) {
				handles = append(handles, h)
			}
		}
		places := m.placesIn(m.frame, i)
		var stands [][]coordinate
		for _, p := range places {
			along := []coordinate{m.standsAt(i, p, 0), m.standsAt(i, p, 1)}
			if along[1] == along[0] || along[1].Name == "" {
				along = along[:1]
			}
			stands = append(stands, along)
		}
		add("", nil, m.dragged(i, stands))
		for n, p := range places {
			at, foot, box := geom.Pt(p.at[0], p.at[1]), w.Crossing(), w.Scaled()
			if math.IsNaN(at.X) {
				at.X = foot.X
			} else if math.IsNaN(at.Y) {
				at.Y = foot.Y
			}
			if at = w.To(at); box.X.Grow(noise).Contains(at.X) && box.Y.Grow(noise).Contains(at.Y) {
				x, y := (at.X-box.X.Lo)/box.X.Size(), (box.Y.Hi-at.Y)/box.Y.Size()
				add(p.key, &[2]float64{(plot.X.Lo + x*plot.Width()) / size.X, (plot.Y.Lo + y*plot.Height()) / size.Y}, stands[n])
			}
		}
	}
	return handles
}

// dragged returns what a pointer sets anywhere in view i. A kind that does not itself
// draw such a parameter may have other axes, so one of its places must stand at it.
func (m moment) dragged(i int, stands [][]coordinate) (along []coordinate) {
	kind := m.scene.Views[i].Kind
	for _, source := range kind.Dragged {
		declared := source.Declared().(*quantity.Param)
		p, exists := m.parameter(declared.Name)
		for part := range quantity.Unpack(m.frame.Main.Get(declared)) {
			c, axis := coordinate{p.Name, part}, len(along)
			marked := slices.ContainsFunc(stands, func(s []coordinate) bool { return axis < len(s) && s[axis] == c })
			if !exists || !m.draggable(p) || !marked && (!m.uses()[i][p.Name] || !slices.Contains(kind.Params(), declared)) {
				c = coordinate{}
			}
			along = append(along, c)
		}
	}
	return along[:min(len(along), 2)]
}

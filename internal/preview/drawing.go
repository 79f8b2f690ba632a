package preview

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"sync"

	"figgen/internal/export"
	"figgen/internal/geom"
	"figgen/internal/layout/figure"
	"figgen/internal/layout/page"
	"figgen/internal/quantity"
	"figgen/internal/run/build"
	"figgen/internal/scene"
	"figgen/internal/scene/result"
)

var errInternal = errors.New("internal error, which is a fault in figgen")

// drawing is a scene that has no error, laid out.
type drawing struct {
	edition  *edition
	scene    *scene.Scene
	figure   *figure.Figure
	source   export.Source
	warnings func() scene.Problems
	uses     func() []map[string]bool // for each view, the parameters that it depends on
	shown    func() []scene.Parameter // those that change the figure
	handles  func() []handle          // of the first, the poster and the last frame
	trials   sync.Map                 // what has been found out by trying, by a key of the trier's own

	// twin has the same windows, with ε = 0 if this has not, and the reverse. A figure
	// with ε = 0 speaks of ∂f, so its legend and its readout are laid out differently.
	twin func() (*drawing, error)
}

var epsName = quantity.Eps.Declared().(*quantity.Param).Name

func newDrawing(e *edition, set []string, parse func(set []string) (*scene.Scene, error)) (*drawing, error) {
	s, err := parse(set)
	if err != nil {
		return nil, err
	}
	d, err := layOut(e, s, figure.New)
	if err != nil {
		return nil, err
	}
	d.twin = sync.OnceValues(func() (*drawing, error) {
		other := "=0"
		if isExact(s.Kept[0]) {
			other = "=1"
		}
		twin, err := parse(append(without(set, epsName), epsName+other))
		if err != nil {
			return nil, err
		}
		return layOut(e, twin, d.figure.Like)
	})
	return d, nil
}

func layOut(e *edition, s *scene.Scene, newFigure func(*scene.Scene) (*figure.Figure, error)) (*drawing, error) {
	fig, err := newFigure(s)
	if err != nil {
		return nil, err
	}
	d := &drawing{edition: e, scene: s, figure: fig, warnings: sync.OnceValue(fig.Warnings)}
	d.uses = sync.OnceValue(func() (uses []map[string]bool) {
		for i := range s.Views {
			uses = append(uses, s.Uses(i))
		}
		return uses
	})
	d.shown = sync.OnceValue(func() []scene.Parameter { return slices.DeleteFunc(slices.Clone(s.Parameters()), d.isIdle) })
	d.handles = sync.OnceValue(func() (handles []handle) {
		for _, k := range slices.Compact([]int{0, d.source.Poster, s.Frames() - 1}) {
			handles = append(handles, d.moment(k).handlesOn(geom.Pt(1, 1))...)
		}
		return handles
	})
	d.source, err = build.SourceOf(s, fig, nil)
	return d, err
}

func (d *drawing) parameter(name string) (scene.Parameter, bool) {
	if i := slices.IndexFunc(d.scene.Parameters(), func(p scene.Parameter) bool { return p.Name == name }); i >= 0 {
		return d.scene.Parameters()[i], true
	}
	return scene.Parameter{}, false
}

// isIdle reports whether a parameter changes nothing in the figure. One that the scene does not mention
// may feed only what is never drawn, such as the cone of a function that is not convex, so it is tried.
func (d *drawing) isIdle(p scene.Parameter) bool {
	used := false
	for i, v := range d.scene.Views {
		dragged := slices.ContainsFunc(v.Kind.Dragged, func(s quantity.Source) bool { return s.Declared() == p.Declared })
		if p.Swept || d.uses()[i][p.Name] && (dragged || !p.Implied || p.Limits.Whole) {
			return false
		}
		used = used || d.uses()[i][p.Name]
	}
	numbers := quantity.Unpack(d.scene.Kept[0].Main.Get(p.Declared))
	if !used || numbers == nil {
		return !used
	}
	drawn := func(by float64) *page.Page {
		moved := slices.Clone(numbers)
		for i := range moved {
			moved[i] += by
		}
		if frame, err := d.scene.FrameWith(d.source.Poster, map[string][]float64{p.Name: moved}); err == nil {
			return d.figure.Draw(frame)
		}
		return nil
	}
	return reflect.DeepEqual(drawn(0), drawn(1/math.Pi))
}

func isExact(f scene.Frame) bool { return quantity.Eps.In(f.Main) == 0 }

// version changes whenever the scene file or its data do.
func (d *drawing) version() string {
	return d.edition.Version + "-" + strconv.FormatInt(d.edition.number, 10)
}

// moment is one frame, and the drawing that is to show it.
type moment struct {
	*drawing
	frame  scene.Frame
	values map[string][]float64 // that stand in place of the scene's
	row    func() result.Row
}

func (d *drawing) momentWith(frame scene.Frame, values map[string][]float64) moment {
	return moment{d, frame, values, sync.OnceValue(func() result.Row { return result.Of(d.scene, frame) })}
}

func (d *drawing) moment(k int) moment { return d.momentWith(d.scene.Frame(k), nil) }

// at computes frame k with new values, for the windows that the drawing has.
func (d *drawing) at(k int, values map[string][]float64) (moment, error) {
	if len(values) == 0 {
		return d.moment(k), nil
	}
	for name := range values {
		if _, exists := d.parameter(name); !exists {
			return moment{}, fmt.Errorf("the scene has no parameter %q", name)
		}
	}
	frame, err := d.scene.FrameWith(k, values)
	if first := d.scene.Kept[0]; err != nil || first.Main.Moves(quantity.Eps) || isExact(frame) == isExact(first) {
		return d.momentWith(frame, values), err
	}
	if twin, err := d.twin(); err == nil { // otherwise the other ε does not suit some other frame
		values = maps.Clone(values)
		values[epsName] = []float64{quantity.Eps.In(frame.Main)}
		if frame, err := twin.scene.FrameWith(k, values); err == nil {
			return twin.momentWith(frame, values), nil
		}
	}
	return d.momentWith(frame, values), nil
}

package preview

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"sync"

	"figgen/internal/export"
	"figgen/internal/layout/figure"
	"figgen/internal/quantity"
	"figgen/internal/run/build"
	"figgen/internal/scene"
)

var errInternal = errors.New("internal error, which is a fault in figgen")

// drawing is a scene that has no error, laid out.
type drawing struct {
	edition  *edition
	scene    *scene.Scene
	figure   *figure.Figure
	source   export.Source
	handles  func() []figure.Handle
	idle     func() []string
	warnings func() scene.Problems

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
	d, err := layOut(e, s)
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
		d.figure.LendWindows(twin)
		return layOut(e, twin)
	})
	return d, nil
}

func layOut(e *edition, s *scene.Scene) (*drawing, error) {
	fig, err := figure.New(s)
	if err != nil {
		return nil, err
	}
	source, err := build.SourceOf(s, fig, nil)
	return &drawing{edition: e, scene: s, figure: fig, source: source, handles: sync.OnceValue(fig.Handles), idle: sync.OnceValue(fig.Idle),
		warnings: sync.OnceValue(fig.Warnings)}, err
}

// parameters leaves out those that change nothing in the figure.
func (d *drawing) parameters() []scene.Parameter {
	return slices.DeleteFunc(slices.Clone(d.scene.Parameters()), func(p scene.Parameter) bool { return slices.Contains(d.idle(), p.Name) })
}

func isExact(f scene.Frame) bool { return quantity.Eps.In(f.Main) == 0 }

// version changes whenever the scene file or its data do.
func (d *drawing) version() string {
	return d.edition.Version + "-" + strconv.FormatInt(d.edition.number, 10)
}

// moment is one frame, and the drawing that is to show it.
type moment struct {
	*drawing
	frame scene.Frame
}

// at computes frame k with new values, for the windows that the drawing has.
func (d *drawing) at(k int, values map[string][]float64) (moment, error) {
	if len(values) == 0 {
		return moment{d, d.scene.Frame(k)}, nil
	}
	for name := range values {
		if !slices.ContainsFunc(d.scene.Parameters(), func(p scene.Parameter) bool { return p.Name == name }) {
			return moment{}, fmt.Errorf("the scene has no parameter %q", name)
		}
	}
	frame, err := d.scene.FrameWith(k, values)
	if first := d.scene.Kept[0]; err != nil || first.Main.Moves(quantity.Eps) || isExact(frame) == isExact(first) {
		return moment{d, frame}, err
	}
	if twin, err := d.twin(); err == nil { // otherwise the other ε does not suit some other frame
		values = maps.Clone(values)
		values[epsName] = []float64{quantity.Eps.In(frame.Main)}
		if frame, err := twin.scene.FrameWith(k, values); err == nil {
			return moment{twin, frame}, nil
		}
	}
	return moment{d, frame}, nil
}

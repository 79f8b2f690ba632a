package scene

import (
	"slices"

	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

// Checking computes every frame, and keeps them all if they are light, or else
// an even spread of them, so that memory stays bounded and no frame is computed
// more than twice. A frame weighs as many pieces as its moving functions have,
// and one for each mark that moves.
const (
	keptWeight    = 1 << 16
	numericWeight = keptWeight / 64   // of a function that is not PLQ
	leastWeight   = keptWeight / 1024 // of a frame
)

// Frame holds the quantities of one frame.
type Frame struct {
	Number int
	Moved  bool              // by FrameWith
	Main   quantity.Values   // the scene's own function, parameters and results
	Views  []quantity.Values // in the order of Scene.Views

	weight int
}

// Frame returns frame k.
func (s *Scene) Frame(k int) Frame {
	if i, ok := slices.BinarySearchFunc(s.Kept, k, func(f Frame, k int) int { return f.Number - k }); ok {
		return s.Kept[i]
	}
	return s.evaluation(k, &source.Report{}).frame()
}

// KeptOf returns the values of one view in the frames that are Kept.
func (s *Scene) KeptOf(view int) []quantity.Values {
	frames := make([]quantity.Values, len(s.Kept))
	for k, frame := range s.Kept {
		frames[k] = frame.Views[view]
	}
	return frames
}

// FrameWith returns frame k with new values for some of the scene's Parameters: one number,
// two for a pair or four for a matrix. It computes only what depends on them. Its error is Problems.
func (s *Scene) FrameWith(k int, values map[string][]float64) (Frame, error) {
	e := s.evaluation(k, &source.Report{})
	e.given, e.affected = map[*term]*value{}, map[*cell]bool{}
	for _, p := range s.parameters {
		numbers, ok := values[p.Name]
		if !ok {
			continue
		}
		size := max(1, len(quantity.Unpack(s.Kept[0].Main.Get(p.Declared))))
		if len(numbers) != size {
			return Frame{}, Problems{{Path: s.Path, Msg: p.Name + " takes " + phrase.Count(size, "number")}}
		}
		for _, v := range numbers {
			if fault := p.Limits.Fault(p.Name, v); fault != "" {
				return Frame{}, Problems{{Path: s.Path, Msg: fault}}
			}
		}
		e.given[p.term] = &value{data: quantity.Pack(numbers)}
	}
	frame := e.frame()
	if e.report.Failed() {
		return Frame{}, e.report.Errors()
	}
	return frame, nil
}

// Evaluations counts the frames that have been computed so far.
func (s *Scene) Evaluations() int { return int(s.evaluations.Load()) }

func (s *Scene) evaluation(k int, report *source.Report) *evaluation {
	s.evaluations.Add(1)
	return &evaluation{scene: s, report: report, number: k, moving: map[*cell]*value{}}
}

// frame computes the panels. One that has a fault has no values.
func (e *evaluation) frame() Frame {
	values := func(p *panel) quantity.Values {
		if v := e.value(p.record); v != nil {
			return v.data.(quantity.Values)
		}
		return quantity.Values{}
	}
	frame := Frame{Number: e.number, Moved: len(e.given) > 0, Main: values(e.scene.main)}
	for _, p := range e.scene.panels {
		frame.Views = append(frame.Views, values(p))
	}
	frame.weight = max(e.weight, leastWeight)
	return frame
}

// keep adds the next frame to the surveys and to Kept, which holds every stride-th frame and the latest.
func (s *Scene) keep(frame Frame) {
	for i, survey := range s.Surveys {
		survey.Measure(frame.Views[i])
	}
	s.Kept, s.weight = append(s.Kept, frame), s.weight+frame.weight
	if n := len(s.Kept) - 2; n >= 0 && s.Kept[n].Number%s.stride != 0 {
		s.drop(s.Kept[n])
		s.Kept = slices.Delete(s.Kept, n, n+1)
	}
	for s.weight > keptWeight && len(s.Kept) > 2 {
		s.stride *= 2
		s.Kept = slices.DeleteFunc(s.Kept, func(f Frame) bool {
			dropped := f.Number%s.stride != 0 && f.Number != frame.Number
			if dropped {
				s.drop(f)
			}
			return dropped
		})
	}
}

func (s *Scene) drop(frame Frame) {
	s.weight -= frame.weight
	for i, survey := range s.Surveys {
		survey.Pass(frame.Views[i])
	}
}

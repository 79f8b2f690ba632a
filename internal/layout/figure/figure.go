// Package figure joins a scene to its views and its layout, and draws its pages.
package figure

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"sync"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/layout"
	"figgen/internal/layout/mathtext"
	"figgen/internal/layout/page"
	"figgen/internal/layout/theme"
	"figgen/internal/scene"
)

// Figure is a scene that is ready to draw. It is safe for concurrent use.
type Figure struct {
	scene    *scene.Scene
	framings []*view.Framing
	readouts readouts
	spec     layout.Figure // with no Frames
	layout   *layout.Layout
	plots    []*view.Plot

	made       map[[2]int][]mark.Mark // by view and frame, while labels are settled
	madePoints int
}

// New settles the windows and the layout of a scene. Its error is a scene.Problems.
func New(s *scene.Scene) (*Figure, error) { return layOut(s, nil) }

func layOut(s *scene.Scene, lent []*view.Framing) (*Figure, error) {
	f := &Figure{scene: s, readouts: newReadouts(s), made: map[[2]int][]mark.Mark{}}
	for i, survey := range s.Surveys {
		f.framings = append(f.framings, survey.Framing(s.KeptOf(i)))
	}
	for i, framing := range lent {
		f.framings[i].Adopt(framing)
	}
	described, err := panels(s, f.framings)
	if err != nil {
		return nil, scene.Problems{s.ProblemAt("function", err.Error(), "scale the function or its parameters down")}
	}
	for _, framing := range f.framings {
		framing.Chosen()
	}
	out := s.Output
	f.spec = layout.Figure{
		Width: out.Width, Height: out.Height, OpenWidth: !out.WidthGiven, OpenHeight: !out.HeightGiven,
		DPI: out.DPI, FontSize: out.FontSize, Theme: theme.New(out.Theme, out.Colors), Columns: out.Columns,
		Panels: described,
	}
	spec := f.spec
	sketches, legends := f.sketch(s.Kept)
	addLegends(described, s, legends)
	spec.Frames = f.measured(sketches)
	if f.layout, err = layout.New(spec); err != nil {
		return nil, scene.Problems{sizeProblem(s, err)}
	}
	f.plots = f.plotsOn(f.layout)
	f.settle(sketches, legends)
	return f, nil
}

func (f *Figure) plotsOn(l *layout.Layout) []*view.Plot {
	plots := make([]*view.Plot, len(f.framings))
	for i, framing := range f.framings {
		plots[i] = framing.Plot(l.Window(i))
	}
	return plots
}

// settle steadies the labels of the views that have any: from a few frames if they can keep their places, and else from many.
func (f *Figure) settle(sketches []layout.Frame, legends [][]mark.Mark) {
	const few, many = 17, 80
	for i, p := range f.spec.Panels {
		labelled := func(frame layout.Frame) bool {
			return slices.ContainsFunc(frame.Panels[i].Marks, func(m mark.Mark) bool { return m.Text != "" })
		}
		levels := slices.ContainsFunc(legends[i], func(m mark.Mark) bool { return m.Role == mark.Contour }) // a sketch lacks their values
		if v := f.scene.Views[i]; v.Hide[view.PartLevelValues] || p.Bar != nil && v.Given[usermarks.CurvesKey] < 2 {
			levels = false
		}
		if len(sketches) < 2 || !slices.ContainsFunc(sketches, labelled) && !levels && !p.InlineLegend && p.Axes != mark.ArrowAxes {
			continue
		}
		frames := func(most int) iter.Seq2[int, layout.Content] {
			return func(yield func(int, layout.Content) bool) {
				for k, marks := range f.keptMarks(i, layout.Samples(len(sketches), most)) {
					c := sketches[k].Panels[i]
					if c.Marks = marks; !yield(sketches[k].Number, c) {
						return
					}
				}
			}
		}
		if !f.layout.Settle(i, frames(few), f.scene.Sweep.Poster, len(sketches) > few) {
			f.layout.Settle(i, frames(many), f.scene.Sweep.Poster, false)
		}
	}
}

// keptMarks yields what view i shows of some frames of Kept, and makes the next ones meanwhile.
// Those of a function of two variables are slow to make, so it keeps some for Page.
func (f *Figure) keptMarks(i int, samples []int) iter.Seq2[int, []mark.Mark] {
	const most, perMark, ahead = 400_000, 16, 3 // points, and frames
	start := func(frame scene.Frame) func() []mark.Mark {
		if marks, made := f.made[[2]int{i, frame.Number}]; made {
			return func() []mark.Mark { return marks }
		}
		marks := sync.OnceValue(func() []mark.Mark { return f.plots[i].Marks(frame.Views[i]) })
		go func() {
			defer func() { _ = recover() }() // the caller gets the panic too
			marks()
		}()
		return marks
	}
	return func(yield func(int, []mark.Mark) bool) {
		var started []func() []mark.Mark
		for n, k := range samples {
			for len(started) < min(n+1+ahead, len(samples)) {
				started = append(started, start(f.scene.Kept[samples[len(started)]]))
			}
			marks, key := started[n](), [2]int{i, f.scene.Kept[k].Number}
			if started[n] = nil; f.scene.Views[i].Kind.Plane && f.made[key] == nil && f.madePoints < most {
				f.made[key] = marks
				for _, m := range marks {
					f.madePoints += perMark + cap(m.Points)
				}
			}
			if !yield(k, marks) {
				return
			}
		}
	}
}

// Window returns the window of view i.
func (f *Figure) Window(i int) mark.Window { return f.layout.Window(i) }

// Marks returns what each view shows of frame k.
func (f *Figure) Marks(k int) [][]mark.Mark { return f.MarksOf(f.scene.Frame(k)) }

// MarksOf returns what each view shows of a frame.
func (f *Figure) MarksOf(frame scene.Frame) [][]mark.Mark { return marksOf(f.plots, frame) }

func marksOf(plots []*view.Plot, frame scene.Frame) [][]mark.Mark {
	marks := make([][]mark.Mark, len(plots))
	for i, p := range plots {
		marks[i] = p.Marks(frame.Views[i])
	}
	return marks
}

// Page draws frame k.
func (f *Figure) Page(k int) *page.Page {
	frame := f.scene.Frame(k)
	shown := f.texts(frame)
	for i, p := range f.plots {
		if shown.Panels[i].Marks = f.made[[2]int{i, k}]; shown.Panels[i].Marks == nil {
			shown.Panels[i].Marks = p.Marks(frame.Views[i])
		}
	}
	return f.layout.Draw(shown)
}

// Draw draws a frame in the figure's windows. Its values need not be those of the sweep.
func (f *Figure) Draw(frame scene.Frame) *page.Page {
	shown := f.texts(frame)
	for i, marks := range f.MarksOf(frame) {
		shown.Panels[i].Marks = marks
	}
	return f.layout.Draw(shown)
}

// texts returns all that a frame shows but its marks.
func (f *Figure) texts(frame scene.Frame) layout.Frame {
	s := f.scene
	shown := layout.Frame{Number: frame.Number, Moved: frame.Moved, Title: s.TitleIn(frame), Panels: make([]layout.Content, len(s.Views))}
	readings := make([][]view.Reading, len(s.Views))
	for i, v := range s.Views {
		c := &shown.Panels[i]
		c.Title, readings[i] = title(s, i, frame), v.Readings(frame.Views[i])
		c.XTicks, c.YTicks = v.Ticks(frame.Views[i])
	}
	f.readouts.write(&shown, func(p *printed) []float64 { return p.Pick(readings[p.view]) })
	return shown
}

// Title is the figure's name in plain text: the scene's title, or else that of its only view, or else the output's name.
func (f *Figure) Title() string { return f.TitleIn(f.scene.Kept[0]) }

// TitleIn is Title, with the values of a frame.
func (f *Figure) TitleIn(frame scene.Frame) string {
	s := f.scene
	title := s.TitleIn(frame)
	if title == "" && len(s.Views) == 1 {
		title = s.Views[0].TitleIn(frame.Views[0])
	}
	if run, err := mathtext.Typeset(title); err == nil && run.Plain != "" {
		return run.Plain
	}
	return f.scene.Output.Name
}

func sizeProblem(s *scene.Scene, err error) scene.Problem {
	const millimetre = page.PointsPerInch / 25.4
	if errors.Is(err, layout.ErrWindow) {
		return s.ProblemAt("view", err.Error(), "give x and y; on a log axis both ends must be positive")
	}
	key, side, size := "output.width", "width", s.Output.Width
	if errors.Is(err, layout.ErrTooLow) {
		key, side, size = "output.height", "height", s.Output.Height
	}
	return s.ProblemAt(key,
		fmt.Sprintf("a %s of %.0f mm (%.0f pixels) is too small to hold the views in %g pt type",
			side, size/millimetre, size*s.Output.DPI/page.PointsPerInch, s.Output.FontSize),
		fmt.Sprintf("give a larger %s, a smaller font_size or fewer views, or shorten the labels", side))
}

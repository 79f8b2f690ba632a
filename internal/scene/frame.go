package scene

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"figgen/internal/draw/view"
	"figgen/internal/formula/expr"
	"figgen/internal/scene/source"
)

// Checking computes every frame. The first few are kept, which spares a sweep
// of the usual length from compiling its functions again; memory stays bounded.
const (
	keptFrames = 64
	keptPieces = expr.MaxPieces // in the functions that move
)

// Frame returns the mathematics of frame k. Frames share a *view.Function that
// does not depend on the swept parameter.
func (s *Scene) Frame(k int) Frame {
	e := s.evaluation(k, &source.Report{})
	if frame, ok := s.kept[e.swept]; ok {
		return frame
	}
	return s.frame(e)
}

func (s *Scene) evaluation(k int, report *source.Report) *evaluation {
	e := &evaluation{report: report, nonconvex: s.nonconvex, moving: map[*cell]*value{}}
	if s.Sweep != nil {
		e.over, e.swept = s.Sweep.Over, s.Sweep.Values[k]
	}
	return e
}

func (s *Scene) frame(e *evaluation) Frame {
	frame := Frame{Main: s.main.input(e), Views: make([]view.Input, len(s.panels))}
	for i, p := range s.panels {
		frame.Views[i] = p.input(e)
	}
	return frame
}

// checkFrames computes the frames up to the first that has a fault.
func (r *reader) checkFrames(s *Scene) {
	s.kept = map[float64]Frame{}
	misses, pieces := make([]miss, len(s.panels)), 0
	for k := range s.Frames() {
		e := s.evaluation(k, r.report)
		frame := s.frame(e)
		ok := frame.Main.F != nil
		for i, in := range frame.Views {
			ok = in.F != nil && s.panels[i].check(in, e, &misses[i]) && ok
		}
		if !ok && k < s.Frames()-1 {
			return
		}
		if pieces += e.pieces; k == 0 || len(s.kept) < keptFrames && pieces <= keptPieces {
			s.kept[e.swept] = frame
		}
	}
	if s.Sweep != nil || s.Pinned || s.root.Get("sweep") == nil {
		r.reportMisses(s, misses)
	}
}

// miss counts the frames in which a view's x̄ is outside the domain.
type miss struct {
	frames int
	first  string // describes the first of them
}

// check looks at one frame of a view, and reports whether it can be drawn.
func (p *panel) check(in view.Input, e *evaluation, m *miss) bool {
	kind, when := p.terms.Kind, ""
	if p.moving {
		when = e.when()
	}
	if kind.Check != nil {
		if err := kind.Check(in); err != nil {
			e.report.Fail(p.terms.node.Get(kind.Keys[0]).Place, err.Error()+when, "")
			return false
		}
	}
	for i, l := range in.Labels {
		if beyond(p.terms.X, l.X) || beyond(p.terms.Y, l.Y) {
			e.report.Warn(p.labels[i].what.term.node.Place, "this label is outside the view's window"+when+", so it is not drawn", "")
		}
	}
	switch {
	case !kind.Uses("xbar"):
	case math.IsInf(in.F.Curve.Eval(in.Xbar), 1):
		if m.frames++; m.frames == 1 {
			if m.first = outside(in); e.over != "xbar" {
				m.first += when
			}
		}
	case kind.Uses("subgradient") && in.Subgradient.Number && !in.Star().Inside:
		if e.over == "subgradient" {
			when = "" // the message starts with its value
		}
		e.report.Warn(p.param("subgradient").term.node.Place,
			fmt.Sprintf("subgradient = %s is outside the ε-subdifferential %s%s, so its star is hollow",
				number(in.Subgradient.Value), interval(in.Support().Interval, nil), when), "")
	}
	return true
}

// beyond reports whether a window is given and misses v.
func beyond(window *[2]float64, v float64) bool {
	return window != nil && (v < window[0] || v > window[1])
}

func outside(in view.Input) string {
	domain := in.F.Sub.Domain()
	if domain.Lower < in.Xbar && in.Xbar < domain.Upper {
		return fmt.Sprintf("xbar = %s is outside the domain: f is +inf there, or too large to compute", number(in.Xbar))
	}
	return fmt.Sprintf("xbar = %s is outside the domain %s", number(in.Xbar), interval(domain, in.F.Curve.Eval))
}

// reportMisses refuses a view whose x̄ is never in the domain, and warns once of any other miss.
func (r *reader) reportMisses(s *Scene, misses []miss) {
	someInside, warned := false, false
	for i, p := range s.panels {
		someInside = someInside || p.terms.Kind.Uses("xbar") && misses[i].frames < s.Frames()
	}
	for i, m := range misses {
		if m.frames == 0 {
			continue
		}
		terms, xbar := s.panels[i].terms, s.panels[i].param("xbar").term.node
		at, hint := xbar.Place, ""
		if !given(xbar) {
			at, hint = terms.f.node.Key, "xbar is 0 unless [params] or --set gives it"
		}
		switch fatal := m.frames == s.Frames() && (terms.Function == "" || !someInside); {
		case fatal && !given(xbar) && slices.ContainsFunc(r.report.Errors(), mentionsXbar):
		case fatal && s.Frames() > 1:
			r.report.Fail(at, m.first+", and no frame is inside it", hint)
		case fatal:
			r.report.Fail(at, m.first, hint)
		case !warned:
			r.report.Warn(at, fmt.Sprintf("%s: the set is empty in %d of %s", m.first, m.frames, count(s.Frames(), "frame")), hint)
			warned = true
		}
	}
}

// mentionsXbar recognises a problem that may be why xbar has its default.
func mentionsXbar(p Problem) bool { return strings.Contains(p.Msg+p.Hint, "xbar") }

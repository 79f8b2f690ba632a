package scene

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"figgen/internal/draw/view"
	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

// checkFrames computes the frames up to the first that has a fault.
func (r *reader) checkFrames(s *Scene) {
	s.stride = 1
	for _, spec := range s.Views {
		s.Surveys = append(s.Surveys, view.NewSurvey(spec, !s.valuesOnly))
	}
	gaps, valued := make([]gap, len(s.panels)), map[*cell]bool{}
	for k := range s.Frames() {
		e := s.evaluation(k, r.Report)
		frame := e.frame()
		if r.Report.Failed() { // what the faults leave whole may have faults of its own
			for _, c := range r.allCells {
				if c.varies&^byFrame == 0 {
					e.value(c)
				}
			}
		}
		for _, p := range s.panels {
			for _, c := range p.essentials() {
				valued[c] = valued[c] || e.value(c) != missing
			}
		}
		if k == 0 {
			view.FindExact(s.Views, frame.Views)
		}
		ok := frame.Main.Sources != nil
		for i, v := range frame.Views {
			ok = v.Sources != nil && s.panels[i].check(v, e, &gaps[i]) && ok
		}
		if !ok && k < s.Frames()-1 {
			return
		}
		if !r.Report.Failed() {
			s.keep(frame)
			r.warnOfDoubt(frame.Main, e)
		}
	}
	if s.Sweep != nil || s.Pinned || s.root.Get("sweep") == nil {
		r.reportGaps(s, gaps)
	}
	if !r.Report.Failed() {
		r.warnOfLogAxes(s)
		for _, p := range s.panels {
			if i := slices.IndexFunc(p.essentials(), func(c *cell) bool { return !valued[c] }); i >= 0 {
				t := p.essentials()[i].term
				r.Report.Warn(t.node.Place, cmp.Or(t.name, t.node.Name)+" has no value in any frame, so what depends on it is not drawn",
					"it uses a result that does not exist, such as a bound of an empty set")
			}
		}
	}
}

// warnOfDoubt tells of an f(x̄) that has lost digits to rounding.
func (r *reader) warnOfDoubt(v quantity.Values, e *evaluation) {
	if f := quantity.Drawn.In(v); f != nil {
		if doubt := f.Value.Doubt(quantity.Xbar.In(v)); doubt > 0 {
			r.Report.Warn(r.top.f.node.Place, "f(xbar) may be off by about "+phrase.Scientific(doubt)+e.when(), "64-bit numbers hold no more digits there")
		}
	}
}

// essentials returns the cells of the functions and the parameters that a view needs.
func (p *panel) essentials() (cells []*cell) {
	if p.record == nil {
		return nil
	}
	for i, need := range p.record.term.needs {
		switch need.(type) {
		case *quantity.Subject, *quantity.Param:
			cells = append(cells, p.record.inputs[i])
		}
	}
	return cells
}

// gap counts the frames in which a parameter leaves a view's set empty.
type gap struct {
	frames int
	first  string // describes the first of them
	param  *quantity.Param
	node   *source.Node
}

// check looks at one frame of a view, and reports whether it can be drawn.
func (p *panel) check(v quantity.Values, e *evaluation, g *gap) bool {
	for _, fault := range p.spec.Check(v) {
		msg, node := fault.Msg, p.record.nodeOf(fault)
		param, _ := fault.At.Declared().(*quantity.Param)
		if p.moving && (param == nil || e.scene.Sweep == nil || param.Name != e.scene.Sweep.Over) { // or else the message has its value
			msg += e.when()
		}
		switch msg += fault.So; fault.Severity {
		case quantity.Error:
			e.report.Fail(node.Place, msg, fault.Hint)
			return false
		case quantity.Warning:
			if node.Implied && p.site.f.isFunction {
				node = p.site.f.node
			}
			e.report.Warn(node.Place, msg, fault.Hint)
		case quantity.Gap:
			if g.frames++; g.frames == 1 {
				g.first, g.param, g.node = msg, param, node
			}
		}
	}
	return true
}

// reportGaps refuses a view whose set is empty in every frame, and warns once of any other gap.
func (r *reader) reportGaps(s *Scene, gaps []gap) {
	warned := false
	for i, g := range gaps {
		if g.frames == 0 {
			continue
		}
		someFilled := false
		for j, p := range s.panels {
			someFilled = someFilled || slices.Contains(p.spec.Kind.Params(), g.param) && gaps[j].frames < s.Frames()
		}
		p, name, at, hint := s.panels[i], g.param.Name, g.node.Place, ""
		if !g.node.IsGiven() {
			at, hint = p.site.f.node.Key, fmt.Sprintf("%s is %v unless [params] or --set gives it", name, g.param.Default)
		}
		mayBeMistyped := func(p Problem) bool { return strings.Contains(p.Msg+p.Hint, name) }
		switch fatal := g.frames == s.Frames() && (p.spec.Function == "" || !someFilled); {
		case fatal && !g.node.IsGiven() && slices.ContainsFunc(r.Report.Errors(), mayBeMistyped):
		case fatal && s.Frames() > 1:
			r.Report.Fail(at, g.first+", and no frame is inside it", hint)
		case fatal:
			r.Report.Fail(at, g.first, hint)
		case !warned:
			r.Report.Warn(at, fmt.Sprintf("%s: the set is empty in %d of %s", g.first, g.frames, phrase.Count(s.Frames(), "frame")), hint)
			warned = true
		}
	}
}

// warnOfLogAxes tells of each axis whose log scale leaves something out.
func (r *reader) warnOfLogAxes(s *Scene) {
	for i, p := range s.panels {
		for axis, name := range []string{"xscale", "yscale"} {
			if n := p.site.table.Get(name); n.AsText() == "log" && s.Surveys[i].LeavesOut(axis, s.KeptOf(i)) {
				r.Report.Warn(n.Place, "what is not above 0 is left out of this log axis", "")
			}
		}
	}
}

package scene

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"sync"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/formula/expr"
	"figgen/internal/formula/function"
	"figgen/internal/formula/phrase"
	"figgen/internal/formula/syntax"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
	"figgen/internal/tol"
)

// The most steps of a traced curve: of formulas, and of other points. A family shares them, but each member keeps a few.
const (
	maxSteps, maxSearches = 30_000, 4000
	fewSteps, fewSearches = 2000, 300
)

// traced reads a point with the `along` beside it. The name of that is a local of the term.
func (r *reader) traced(t *term, k *quantity.Key) {
	along := t.site.table.Get("along")
	if len(along.All()) != 1 || along.Items[0].Kind == source.Invalid {
		if along.Is(source.Table) && len(along.Items) != 1 && !r.Partial[along] {
			r.Reject(along, "along takes one name and its range", `write along = { t = [0, "2pi"] }; for more curves, add for`)
		}
		r.Skip(t.node)
		t.broken = true
		return
	}
	n := along.Items[0]
	local := &term{name: r.canonical(n.Name), node: n, varies: byTrace}
	local.compute = func(e *env) *value { return e.locals[local] }
	r.declare(local, n.Key)
	if t.site.table.Get("for").Get(n.Name) != nil {
		r.Report.Fail(n.Key, n.Name+" is in both for and along", "give one of them another name")
	}
	ends, spacing := n.Items, map[string]mark.Scale{"log": mark.Log}[n.Get("scale").AsText()]
	if n.Is(source.Table) {
		ends = []*source.Node{n.Get("from"), n.Get("to")}
	}
	for _, end := range ends {
		t.parts = append(t.parts, r.key(&quantity.Key{Limits: quantity.Finite}, end, t.site))
	}
	r.firstMembers[local.name] = cmp.Or(r.firstMembers[local.name], t.parts[0])
	point := *k
	point.Type = quantity.Position
	t.locals, t.inner = map[string]*term{local.name: local}, []*term{r.key(&point, t.node, t.site)}

	t.compute = func(e *env) *value {
		from, to := e.value(e.cell.inputs[0]), e.value(e.cell.inputs[1])
		if from == missing || to == missing {
			return missing
		}
		p := &sample.Path{From: from.data.(float64), To: to.data.(float64), Spacing: spacing}
		if least := min(p.From, p.To); spacing == mark.Log && least <= 0 {
			return e.fail(n.Place, "a log scale needs values above 0, and this has "+phrase.Number(least), "")
		}
		return e.trace(p, &tracing{evaluation: *e.evaluation, local: local, point: e.cell.inputs[2], known: map[float64]sample.Triple{}})
	}
}

// tracing computes a point for any value of one name, also after its frame is done.
type tracing struct {
	evaluation
	local *term
	point *cell

	mutex sync.Mutex
	known map[float64]sample.Triple
	size  int
	later bool // the frame is done, so each point has a budget of its own
}

func (t *tracing) at(u float64) sample.Triple {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	q, known := t.known[u]
	if known {
		return q
	}
	if t.later {
		t.budget, t.stopped, t.forked = function.Budget{}, false, false
	}
	t.locals[t.local], t.traced, q = &value{data: u}, map[*cell]*value{}, sample.Triple{math.NaN()}
	if v := t.value(t.point); v != nil && v != missing {
		p := v.data.(quantity.Point)
		q, t.size = sample.Triple{p.X, p.Y, p.Z}, p.Size
	}
	t.known[u] = q
	return q
}

// trace completes a path. A point that cannot be computed is an error only if none can.
func (e *env) trace(p *sample.Path, t *tracing) *value {
	// All that the points share is computed now, so that they only read it.
	if !e.computeShared(t.point) {
		return nil
	}
	t.budget, t.report, t.affected, t.locals = e.budget, &source.Report{}, maps.Clone(e.affected), maps.Collect(maps.All(e.locals))
	p.At = t.at
	seeds := p.Seeds()
	inner := seeds[1 : len(seeds)-1] // an end is often where the point ceases to exist
	if p.Parts = t.formulas(p); p.Parts == nil {
		for _, u := range inner {
			t.at(u)
		}
	}
	at, msg, hint := t.report.First()
	e.report.TakeWarnings(t.report)
	switch {
	case t.size == 0 && msg != "":
		e.report.Fail(at, msg, hint)
		return nil
	case t.size == 0:
		return missing
	case msg != "" && !t.stopped:
		e.Warn(at, msg+", so the curve is broken there", hint)
	}
	p.Size, p.Most = t.size, max(maxSearches/max(e.family, 1), fewSearches)
	if p.Parts != nil {
		cost := 0.0
		for _, part := range p.Parts {
			cost += part.Cost
		}
		const usualCost = 100 // operations of a point
		p.Most = max(int(maxSteps*min(usualCost/cost, 1))/max(e.family, 1), fewSteps)
		p.At = valuesOf(p.Parts)
	}
	rough := p.Survey()
	if e.budget, t.later = t.budget, true; t.stopped {
		e.Fail(e.cell.term.node.Place, "this curve takes too long to trace", "name what does not change along it under [params] or [define], so that it is found once")
		return nil
	}
	if rough {
		e.Warn(e.cell.term.node.Place, "this curve has more detail than the limit of "+phrase.Grouped(float64(p.Most))+" points can follow, so it is drawn roughly", "trace a shorter range")
	}
	return &value{data: p}
}

// computeShared computes the cells under c that do not change along a path, and reports whether they are sound.
func (e *env) computeShared(c *cell) bool {
	seen := map[*cell]bool{}
	var visit func(c *cell) bool
	visit = func(c *cell) bool {
		if seen[c] {
			return true
		}
		if seen[c] = true; c.varies&byTrace == 0 {
			return e.value(c) != nil
		}
		return !slices.ContainsFunc(c.inputs[:len(c.inputs)-len(c.term.inner)], func(input *cell) bool { return !visit(input) })
	}
	return visit(c)
}

func valuesOf(parts []sample.Bounded) func(float64) sample.Triple {
	return func(u float64) (q sample.Triple) {
		for i, part := range parts {
			q[i] = part.Eval(u)
		}
		return q
	}
}

// formulas returns the coordinates as functions of the name, or nil unless they are such and agree with some of the points.
func (t *tracing) formulas(p *sample.Path) (parts []sample.Bounded) {
	coordinates, ok := t.symbolic(t.point, map[*cell]expr.Value{})
	if ok && len(coordinates) == 1 && coordinates[0].Is(expr.Planar) {
		coordinates = []expr.Value{coordinates[0].Part(0), coordinates[0].Part(1)}
	}
	for _, v := range coordinates {
		curve, err := v.Function().Curve()
		if err != nil || !v.Is(expr.OneVariable) {
			return nil
		}
		parts = append(parts, sample.Bound(curve, geom.Between(p.From, p.To)))
	}
	if len(parts) < 2 || len(parts) > 3 {
		return nil
	}
	for _, u := range []float64{0.0731, 0.3183, 0.5772, 0.9159} {
		a, b := t.at(p.Between(u)), valuesOf(parts)(p.Between(u))
		if a.IsFinite() != b.IsFinite() || a.IsFinite() && a.Sub(b).Norm() > tol.Promised*a.Norm() {
			return nil
		}
	}
	t.size = len(parts)
	return parts
}

// symbolic computes the operands of a constant with the name of the path in place of x.
func (t *tracing) symbolic(c *cell, known map[*cell]expr.Value) (values []expr.Value, ok bool) {
	names, moving := expr.Names{}, map[string]bool{}
	for i, u := range c.term.uses {
		input := c.inputs[i]
		if names[u.Text], ok = t.named(input, known); !ok {
			return nil, false
		}
		moving[u.Text] = input.varies&byTrace != 0
	}
	for _, o := range c.term.operands {
		v := expr.FromNumber(o.node.Value)
		if o.formula != nil {
			if captures(o.formula.Root, moving, false) {
				return nil, false
			}
			var err error
			if v, _, err = o.formula.Eval(names, expr.Real|expr.Planar|expr.Square); err != nil {
				return nil, false
			}
		}
		values = append(values, v)
	}
	return values, values != nil
}

// named returns the value of a name for symbolic.
func (t *tracing) named(c *cell, known map[*cell]expr.Value) (v expr.Value, ok bool) {
	if v, ok = known[c]; ok {
		return v, true
	}
	switch {
	case c.varies&byTrace == 0 && c.term.isFunction:
		return t.value(c).definition, t.value(c) != missing
	case c.varies&byTrace == 0:
		return quantity.Operand(t.value(c).data)
	case c.term == t.local:
		return expr.Variable(), true
	}
	switch parts, _ := t.symbolic(c, known); {
	case len(parts) == 1:
		known[c] = parts[0]
	case len(parts) == 2 && parts[0].Is(expr.Real) && parts[1].Is(expr.Real):
		known[c] = expr.PairOf(parts[0], parts[1])
	}
	v, ok = known[c]
	return v, ok
}

// captures reports whether a name that moves would be mistaken for x, as t would be in argmin(f - t x).
func captures(n *syntax.Node, moving map[string]bool, bound bool) bool {
	if n.Op == syntax.OpVariable && !bound || n.Op == syntax.OpName && bound && moving[n.Name] {
		return true
	}
	bound = bound || n.Op == syntax.OpCall && len(n.Args) > 0 && n.Binds()
	return slices.ContainsFunc(n.Args, func(arg *syntax.Node) bool { return captures(arg, moving, bound) })
}

package scene

import (
	"cmp"
	"maps"

	"figgen/internal/formula/function"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

// sequence reads a formula in k, where k counts from 0 whatever the parameter of that name.
func (r *reader) sequence(t *term, k *quantity.Key) {
	counter := &term{name: "k", node: t.node, varies: byStep}
	counter.compute = func(e *env) *value { return e.locals[counter] }
	t.locals = map[string]*term{"k": counter}
	t.inner = []*term{r.key(&quantity.Key{Limits: k.Limits}, t.node, t.site)}
	t.compute = func(e *env) *value {
		body := e.cell.inputs[0]
		at := func(e *evaluation, step int) *value {
			e.locals = maps.Collect(maps.All(e.locals))
			e.locals[counter], e.stepped = &value{data: float64(step)}, map[*cell]*value{}
			return e.value(body)
		}
		// The first step computes all that the others share, which they then only read.
		locals := e.locals
		first := at(e.evaluation, 0)
		if e.locals = locals; first == nil || first == missing {
			return first
		}
		shared := *e.evaluation
		return &value{data: func(step int) (float64, error) {
			own := shared
			own.report, own.budget, own.quiet = &source.Report{}, function.Budget{}, true
			if v := at(&own, step); v != nil && v != missing {
				return v.data.(float64), nil
			}
			at, msg, hint := own.report.First()
			return 0, &placedError{cmp.Or(at, t.node.Place), cmp.Or(msg, t.node.Name+" has no value"), hint}
		}}
	}
}

// placedError is a fault of a formula that is computed while a rule runs.
type placedError struct {
	at        source.Place
	msg, hint string
}

func (p *placedError) Error() string { return p.msg }

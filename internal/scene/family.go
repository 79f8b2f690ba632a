package scene

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
	"figgen/internal/scene/sweep"
)

// maxDrawn is the most members that the families of a scene may have, over all its frames.
const maxDrawn = 2_000_000

// family reads `for`. Each name gets a part of the term, whose value is its list, and is a local of it.
func (r *reader) family(t *term, table *source.Node) (names []*term) {
	members := 1
	t.locals = map[string]*term{}
	for _, n := range table.All() {
		local := &term{name: r.canonical(n.Name), node: n, varies: byMember, broken: n.Kind == source.Invalid}
		local.compute = func(e *env) *value { return e.locals[local] }
		r.declare(local, n.Key)
		values, count := r.memberValues(n, &r.parameter(local.name).Key, t.site)
		t.parts, t.locals[local.name], names = append(t.parts, values), local, append(names, local)
		if len(values.parts) > 0 {
			r.firstMembers[local.name] = cmp.Or(r.firstMembers[local.name], values.parts[0])
		}
		if members *= count; members > keys.MaxMembers {
			r.Report.Fail(table.Place, fmt.Sprintf("this family has %s members or more, but the limit is %s",
				phrase.Grouped(float64(members)), phrase.Grouped(keys.MaxMembers)), "")
			t.broken, members = true, 1
		}
	}
	if names != nil {
		r.families = append(r.families, family{t, members})
	}
	return names
}

// family is a table with `for`.
type family struct {
	*term
	members int
}

// limitFamilies refuses a scene whose families are too many to compute, and reports whether they are few enough.
func (r *reader) limitFamilies(frames int) bool {
	total := 0
	for _, f := range r.families {
		for _, c := range r.cellsOf[f.term] {
			if total += f.members; c.moves() {
				total += f.members * (frames - 1)
			}
		}
		if total > maxDrawn {
			r.Report.Fail(f.node.Get("for").Place, "the families have more than the limit of "+phrase.Grouped(maxDrawn)+" members in all frames together", "")
			return false
		}
	}
	return true
}

// memberValues reads the values of one name, as a list or as even steps.
func (r *reader) memberValues(n *source.Node, k *quantity.Key, at *site) (t *term, count int) {
	t = &term{node: n, site: at, broken: n.Kind == source.Invalid}
	nodes := n.All()
	if count = len(nodes); n.Is(source.Table) {
		nodes, count = []*source.Node{n.Get("from"), n.Get("to")}, int(n.Get("count").AsNumber())
		t.broken = count == 0
	} else if count == 0 && !t.broken {
		r.Reject(n, "the list of values is empty", "")
		t.broken = true
	}
	for _, item := range nodes {
		item.Name = k.Name
		t.parts = append(t.parts, r.key(k, item, at))
	}
	listed := gather(func(_ int, data any) any { return data })
	t.compute = func(e *env) *value {
		v := listed(e)
		if v == missing || !n.Is(source.Table) {
			return v
		}
		return e.steps(v.data.([]any), count, n.Get("scale").AsText() == "log", r.limitsOf(k))
	}
	return t, max(count, 1)
}

// steps returns the list of even steps between two constants.
func (e *env) steps(ends []any, count int, log bool, l quantity.Limits) *value {
	n := e.cell.term.node
	parts := [2][]float64{quantity.Unpack(ends[0]), quantity.Unpack(ends[1])}
	switch all := slices.Concat(parts[:]...); {
	case len(parts[0]) != len(parts[1]) || len(all) == 0:
		return e.fail(n.Place, "from and to must be both numbers, both pairs or both matrices", "")
	case slices.ContainsFunc(all, func(v float64) bool { return math.IsInf(v, 0) }):
		return missing
	case log && slices.Min(all) <= 0:
		return e.fail(n.Place, "a log scale needs values above 0, and this has "+phrase.Number(slices.Min(all)), "")
	}
	columns := make([][]float64, count)
	for j := range parts[0] {
		for i, v := range sweep.Spaced(parts[0][j], parts[1][j], count, log) {
			if fault := l.Fault(n.Name, v); fault != "" {
				return e.fail(n.Place, fault, "")
			}
			columns[i] = append(columns[i], v)
		}
	}
	values := make([]any, count)
	for i, numbers := range columns {
		values[i] = quantity.Pack(numbers)
	}
	return &value{data: values}
}

// A memberFunc computes one member of a family: its item, if it has one in this frame, and whether it is free of faults.
type memberFunc func(e *evaluation, member, members int) (_ []quantity.Item, ok bool)

// eachMember gives the names every combination of their values, the last name
// changing fastest, and gathers the items until one fails. With no names there is one member.
func (e *env) eachMember(names []*term, compute memberFunc) (items []quantity.Item, ok bool) {
	if names == nil {
		return compute(e.evaluation, 0, 0)
	}
	lists, members := make([][]any, len(names)), 1
	for i := range names {
		lists[i], _ = e.value(e.cell.inputs[i]).data.([]any) // or else it is missing
		members *= len(lists[i])
	}
	run := func(e *evaluation, from, to int) (items []quantity.Item, ok bool) {
		defer func() { e.members, e.locals, e.family = nil, nil, 0 }()
		items = make([]quantity.Item, 0, to-from)
		for member := from; member < to; member++ {
			e.members, e.locals, e.family = map[*cell]*value{}, map[*term]*value{}, members
			for i, rest := len(names)-1, member; i >= 0; i, rest = i-1, rest/len(lists[i]) {
				e.locals[names[i]] = &value{data: lists[i][rest%len(lists[i])]}
			}
			item, ok := compute(e, member, members)
			if items = append(items, item...); !ok {
				return nil, false
			}
		}
		return items, true
	}
	if members < manyMembers {
		return run(e.evaluation, 0, members)
	}
	if items, ok = run(e.evaluation, 0, 1); !ok { // the first computes what they share
		return nil, false
	}
	rest, ok := e.sideBySide(1, members, run)
	return append(items, rest...), ok
}

// A family of manyMembers or more is computed in blocks, whose number does not depend on that of the cores.
const manyMembers, blocks = 128, 8

// sideBySide runs blocks of members at once, each on a fork of the evaluation. A fork only reads what
// members share, and has a share of the budget. A block that this does not suffice for, or that has a fault, is run again in its turn.
func (e *evaluation) sideBySide(from, to int, run func(e *evaluation, from, to int) ([]quantity.Item, bool)) (items []quantity.Item, ok bool) {
	start := func(block int) int { return from + (to-from)*block/blocks }
	var (
		forks [blocks]evaluation
		found [blocks][]quantity.Item // nil if it must be run again
		group sync.WaitGroup
	)
	share := e.budget.Share(blocks)
	for i := range forks {
		fork := &forks[i]
		*fork = *e
		fork.forked, fork.report, fork.budget, fork.affected, fork.weight = true, &source.Report{}, e.budget.Share(blocks), maps.Clone(e.affected), 0
		group.Go(func() {
			defer func() { _ = recover() }() // the panic is then met in its turn, where it is reported
			if part, ok := run(fork, start(i), start(i+1)); ok && !fork.stopped && !fork.report.Failed() {
				found[i] = part
			}
		})
	}
	group.Wait()
	for i := range forks {
		if found[i] != nil && e.budget.Take(forks[i].budget.Since(share)) {
			e.report.TakeWarnings(forks[i].report)
			e.weight += forks[i].weight
		} else if found[i], ok = run(e, start(i), start(i+1)); !ok {
			return nil, false
		}
	}
	return slices.Concat(found[:]...), true
}

// forLocals names the member of a family, or the step, for a message.
func (e *evaluation) forLocals() string {
	var texts []string
	for t, v := range e.locals {
		if t.varies == byStep && t.name != "k" {
			continue
		}
		if _, isWord := v.data.(string); !isWord {
			texts = append(texts, t.name+" = "+describe(v.data))
		}
	}
	slices.Sort(texts)
	return " (for " + strings.Join(texts, ", ") + ")"
}

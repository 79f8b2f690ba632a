package scene

import (
	"cmp"
	"fmt"

	"figgen/internal/formula/syntax"
)

// warnOfPlainMinima tells of a curve that is only the min(g) of two variables. That is a number, and a function of x was likely meant.
func (r *reader) warnOfPlainMinima() {
	variablesOf := func(name string) int {
		if name == "f" {
			return r.variables(r.top.f)
		}
		return r.variables(r.symbols[name])
	}
	for _, p := range r.views {
		for _, item := range p.site.table.Get("curves").All() {
			for _, t := range r.declared[syntax.CanonicalName(cmp.Or(item.AsText(), item.Get("f").AsText()))] {
				f, err := r.language.Parse(cmp.Or(t.node.AsText(), t.node.Get("expr").AsText()))
				if err != nil || !t.isFunction {
					continue
				}
				if n := f.Root; n.Reduces() && len(n.Args) == 1 && n.Args[0].Variables(variablesOf) == 2 {
					r.Report.Warn(t.node.Place, fmt.Sprintf("%s is taken over both x and y, so %s is drawn as a constant", n.Quote(f.Source), t.name),
						fmt.Sprintf("for a function of x write %s_y(%s)", n.Name, n.Args[0].Quote(f.Source)))
				}
			}
		}
	}
}

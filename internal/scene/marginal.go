package scene

import (
	"cmp"
	"fmt"

	"figgen/internal/formula/syntax"
)

// warnOfPlainMinima tells of a curve that is only the min(g) of two variables. That is a number, and a function of x was likely meant.
func (r *reader) warnOfPlainMinima() {
	variablesOf := func(name string) (most int) {
		for _, t := range r.declared[name] {
			if t.isFunction {
				most = max(most, r.variables(t))
			}
		}
		return most
	}
	for _, p := range r.views {
		for _, item := range p.site.table.Get("curves").All() {
			for _, t := range r.declared[syntax.CanonicalName(cmp.Or(item.AsText(), item.Get("f").AsText()))] {
				if len(t.formulas) != 1 {
					continue
				}
				if n := t.formulas[0].Root; n.Reduces() && len(n.Args) == 1 && n.Args[0].Variables(variablesOf) == 2 {
					r.Report.Warn(t.node.Place, fmt.Sprintf("%s is taken over both x and y, so %s is drawn as a constant", n.Quote(t.formulas[0].Source), t.name),
						fmt.Sprintf("for a function of x write %s_y(%s)", n.Name, n.Args[0].Quote(t.formulas[0].Source)))
				}
			}
		}
	}
}

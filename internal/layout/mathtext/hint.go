package mathtext

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"figgen/internal/formula/spell"
)

// failUnknown reports a command that is not in the table, with the likeliest remedy.
func (p *parser) failUnknown(t token) {
	switch _, declaration := declarations[t.text]; {
	case declaration || closes(t) || t.text == `\limits` || t.text == `\nolimits`:
		p.fail(t, t.text+" cannot be used here", "")
	case t.text == `\\`:
		p.fail(t, `unknown command \\`, `in single quotes a command takes one backslash, as in '$\alpha$'`)
	case t.text == `\begin`:
		p.fail(t, `unknown command \begin`, "a label is one line of maths, without environments")
	case len(t.text) == 2 && strings.Contains("o'`^\"~=", t.text[1:]):
		p.fail(t, "unknown command "+t.text, `type the letter itself, as in Brøndsted, or use a maths accent such as \hat{x}`)
	case len(t.text) > 1 && isLetter(rune(t.text[1])):
		p.fail(t, fmt.Sprintf("unknown command %.40s", t.text), p.suggest(t.text[1:]))
	default:
		p.fail(t, "unknown command "+t.text, `write \backslash for a backslash`)
	}
}

// suggest names the known command nearest to name.
func (p *parser) suggest(name string) string {
	if len(name) == 1 && strings.Contains("RNZQC", name) {
		return `did you mean \mathbb{` + name + "}?"
	}
	if name == "eps" {
		return `did you mean \varepsilon?`
	}
	known := slices.AppendSeq([]string{"right", "middle", "limits"}, maps.Keys(p.commands))
	for declaration := range declarations {
		known = append(known, declaration[1:])
	}
	slices.Sort(known)
	nearest, least := "", len(name)+1
	for _, candidate := range known {
		if d := spell.Distance([]rune(name), []rune(candidate)); d < least && isLetter(rune(candidate[0])) {
			nearest, least = candidate, d
		}
	}
	hint := `did you mean \` + nearest + "?"
	if least > 1+len(name)/4 {
		hint += ` For an upright name, write \operatorname{…}`
	}
	return hint
}

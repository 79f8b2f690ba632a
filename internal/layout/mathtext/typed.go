package mathtext

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

var typedToken = regexp.MustCompile(`[\d.]+(?:[eE][-+]?\d+)?|\pL[\pL\d_]*|\*\*|\S`)

// Formula writes a scene's formula as a label: abs(x)^2/mu is $\lvert x\rvert^{2}/\mu$.
// What cannot be set as maths stays as it was typed.
func Formula(formula string) string {
	if len(formula) <= maxLength {
		t := typed(typedToken.FindAllString(formula, -1))
		label := "$" + strings.Join(t.list(), ",") + "$"
		if _, err := Typeset(label); err == nil && len(t) == 0 {
			return label
		}
	}
	return Literal(formula)
}

// typed is the tokens of a formula that are still to be written.
type typed []string

// take drops the next token if it is one of some.
func (t *typed) take(some ...string) bool {
	for _, s := range some {
		if len(*t) > 0 && (*t)[0] == s {
			*t = (*t)[1:]
			return true
		}
	}
	return false
}

// list writes what the commas separate, up to a closing parenthesis.
func (t *typed) list() []string {
	items := []string{""}
	for len(*t) > 0 && (*t)[0] != ")" {
		if t.take(",") {
			items = append(items, "")
		} else {
			items[len(items)-1] += t.power()
		}
	}
	return items
}

// arguments is list, and drops the parenthesis.
func (t *typed) arguments() []string {
	defer t.take(")")
	return t.list()
}

func (t *typed) power() string {
	base := t.operand()
	if !t.take("^", "**") {
		return base
	}
	if strings.HasSuffix(base, "^*") {
		base = "(" + base + ")"
	}
	sign := ""
	if t.take("-", "−") {
		sign = "-"
	}
	t.take("+")
	bracketed := len(*t) > 0 && (*t)[0] == "("
	exponent := t.power()
	if bracketed && sign == "" && strings.HasSuffix(exponent, ")") {
		exponent = exponent[1 : len(exponent)-1]
	}
	return base + "^{" + sign + exponent + "}"
}

func (t *typed) operand() string {
	if len(*t) == 0 {
		return ""
	}
	token := (*t)[0]
	*t = (*t)[1:]
	first, size := utf8.DecodeRuneInString(token)
	switch name := Symbol(token); {
	case token == "(":
		return "(" + strings.Join(t.arguments(), ",") + ")"
	case token == "*":
		return `\cdot `
	case token == "inf":
		return `\infty `
	case isDigit(first) || first == '.':
		return `\mathrm{` + strings.NewReplacer("-", "{-}", "+", "{+}").Replace(token) + "}"
	case !unicode.IsLetter(first):
		return token
	case size == len(token):
		return " " + name
	case !strings.HasPrefix(name, `\mathit`) && !strings.HasPrefix(token, "log"):
		return " " + name + " "
	case t.take("("):
		return call(token, t.arguments())
	default:
		return `\mathop{` + name + "}"
	}
}

func call(name string, list []string) string {
	arguments := strings.Join(list, ",")
	switch name {
	case "norm":
		if len(list) == 1 {
			return `\lVert ` + arguments + `\rVert `
		}
	case "dot":
		return `\langle ` + arguments + `\rangle `
	case "grad", "hess":
		label := map[string]string{"grad": `\nabla `, "hess": `\nabla^2 `}[name] + factor(list[0])
		if len(list) > 1 {
			label += "(" + strings.Join(list[1:], ",") + ")"
		}
		return label
	case "abs":
		return `\lvert ` + arguments + `\rvert `
	case "sqrt":
		return `\sqrt{` + arguments + "}"
	case "log2", "log10":
		return `\log_{` + strings.TrimPrefix(name, "log") + "}(" + arguments + ")"
	case "conj":
		return factor(arguments) + "^*"
	}
	return `\operatorname{` + strings.ReplaceAll(name, "_", `\_`) + "}(" + arguments + ")"
}

// factor brackets all but a single letter.
func factor(s string) string {
	if utf8.RuneCountInString(strings.TrimSpace(s)) > 1 {
		return "(" + s + ")"
	}
	return s
}

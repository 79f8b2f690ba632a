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
		label := "$" + t.sequence() + "$"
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

// sequence writes the tokens before a closing parenthesis.
func (t *typed) sequence() string {
	var b strings.Builder
	for len(*t) > 0 && (*t)[0] != ")" {
		b.WriteString(t.power())
	}
	return b.String()
}

// enclosed writes the tokens before a closing parenthesis, and drops it.
func (t *typed) enclosed() string {
	inside := t.sequence()
	t.take(")")
	return inside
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
		return "(" + t.enclosed() + ")"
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
		return call(token, t.enclosed())
	default:
		return `\mathop{` + name + "}"
	}
}

func call(name, arguments string) string {
	switch name {
	case "abs":
		return `\lvert ` + arguments + `\rvert `
	case "sqrt":
		return `\sqrt{` + arguments + "}"
	case "log2", "log10":
		return `\log_{` + strings.TrimPrefix(name, "log") + "}(" + arguments + ")"
	case "conj":
		if utf8.RuneCountInString(strings.TrimSpace(arguments)) > 1 {
			arguments = "(" + arguments + ")"
		}
		return arguments + "^*"
	}
	return `\operatorname{` + strings.ReplaceAll(name, "_", `\_`) + "}(" + arguments + ")"
}

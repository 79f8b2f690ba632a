package syntax

import (
	"slices"
	"strings"

	"figgen/internal/formula/spell"
)

// Unknown returns the error for a name that is neither built in nor one of
// known, with the best guess at what was meant.
func (s Scope) Unknown(name Name, known []string) *Error {
	word := Span{0, len(name.Text)}.Quote(name.Text)
	err := Span{name.Start, name.End}.Errorf("unknown name %s", word)
	if _, isTypo := spell.Nearest(word, known); !isTypo || name.Called {
		if formula, ok := missing[inverse.Replace(word)]; ok && formula == "" {
			return err.WithHint("%s is not built in", word)
		} else if ok {
			return err.WithHint("%s is not built in; write %s", word, formula)
		}
	}
	known = slices.Concat(known, s.words(), []string{"x"})
	if name.planar && slices.Contains([]string{"z", "x3", "x_3"}, word) {
		return Span{name.Start, name.End}.Errorf("unknown name %s: it would be a third variable", word).WithHint(thirdVariableHint)
	}
	if word == "y" {
		return err.WithHint("after a heading of one variable y is a parameter; for two variables begin with f(x, y) =")
	}
	if g, ok := strings.CutPrefix(word, "prox_"); ok && name.Called {
		return err.WithHint("write prox(%s, mu)(x)", g)
	}
	if word == "T" && !name.Called || strings.HasSuffix(word, ".T") {
		return err.WithHint("give a parameter its value in [params]; " + transposeHint)
	}
	if word == "ex" { // as eˣ is copied from a PDF file
		return err.WithHint("for a power write e^x")
	}
	if factors := splitName(word, known); factors != "" {
		return err.WithHint("for a product write %s", factors)
	}
	if power, ok := strings.CutPrefix(word, "x"); ok && len(power) == 1 && '2' <= power[0] && power[0] <= '9' {
		return err.WithHint("for a power write x^%s", power)
	}
	// A single letter is a name of its own, unless only its case differs.
	if nearest, ok := spell.Nearest(word, known); ok && (len(word) > 1 || strings.EqualFold(word, nearest)) {
		return err.WithHint("did you mean %s?", nearest)
	}
	if name.planar && !name.Called {
		return err.WithHint("the variables are x and y; give a parameter its value in [params]")
	}
	if name.Called {
		return err.WithHint("give the function in [define], or the parameter in [params]")
	}
	return err.WithHint("the variable is x; give a parameter its value in [params]")
}

const (
	gradientHint  = "write grad(g), or hess(g) for the Hessian"
	transposeHint = "a transpose is written A', and an inner product dot(p, q)"
)

// inverse shortens arcsinh and arsinh to asinh.
var inverse = strings.NewReplacer("arcosh", "acosh", "arc", "a", "ars", "as", "art", "at")

// missing holds well-known functions that are not built in, and so are no slips
// for one that is, each with a formula for it if there is one.
var missing = map[string]string{
	"ceil": "-floor(-x)", "round": "floor(x + 1/2)", "trunc": "sign(x) floor(abs(x))", "mod": "x - m floor(x/m)",
	"sec": "1/cos(x)", "csc": "1/sin(x)", "cot": "cos(x)/sin(x)", "sinc": "sin(x)/x",
	"sech": "1/cosh(x)", "csch": "1/sinh(x)", "coth": "1/tanh(x)", "expm1": "exp(x) - 1", "exp2": "2^x",
	"asinh": "log(x + sqrt(x^2 + 1))", "acosh": "log(x + sqrt(x^2 - 1))", "atanh": "log((1 + x)/(1 - x))/2",
	"relu": "max(x, 0)", "pos": "max(x, 0)", "huber": "moreau(abs(x), mu)", "softplus": "log(1 + exp(x))",
	"sigmoid": "1/(1 + exp(-x))", "logit": "log(x/(1 - x))", "heaviside": "(1 + sign(x))/2",
	"clip": "min(max(x, a), b)", "clamp": "min(max(x, a), b)", "sup": "max(g)", "diff": "g'",
	"lg": "log2(x) or log10(x)", "erf": "", "erfc": "", "atan2": "", "sum": "", "prod": "",
	"gradient": "grad(g)", "hessian": "hess(g)", "transpose": "A'", "trace": "A11 + A22", "diag": "[[a, 0], [0, b]]", "eye": "[[1, 0], [0, 1]]",
}

// splitName writes word as two known names with a space between, if it can.
func splitName(word string, known []string) string {
	for i := range word {
		if i > 0 && slices.Contains(known, CanonicalName(word[:i])) && slices.Contains(known, CanonicalName(word[i:])) {
			return word[:i] + " " + word[i:]
		}
	}
	return ""
}

package syntax

import (
	"regexp"
	"slices"
	"strings"
)

// secondVariable is the text that y, x2 or the second name of a heading is given. No name is spelt so.
const secondVariable = "(y)"

// coordinates maps the names that are variables, unless they are the user's, to the variable.
var coordinates = bySpelling(map[string]string{"x": "x x1 x_1", secondVariable: "y x2 x_2"})

// bind removes what surrounds a formula in a program or a text: a heading such
// as f(x) =, @(x, y) or lambda x:, and a last stop, comma or semicolon. It renames
// the variables, and returns the names that the heading gives them.
func (s Scope) bind(tokens []token) (body []token, arguments []string, err error) {
	var variables []token
	for {
		length, named := heading(tokens)
		if length == 0 {
			break
		}
		if named != nil {
			variables = named
		} else if variables == nil && tokens[0].text == "y" {
			variables = []token{{text: "x"}}
		}
		tokens = tokens[length:]
	}
	switch tokens = trimEnd(tokens); {
	case variables == nil:
		tokens, err = s.bindCoordinates(tokens)
		return tokens, nil, err
	case len(variables) > 2:
		return nil, nil, variables[2].Errorf("%s would be a third variable", variables[2].text).WithHint(thirdVariableHint)
	case len(variables) == 2 && variables[0].text == variables[1].text:
		return nil, nil, variables[1].Errorf("both variables are called %s", variables[1].text)
	}
	meanings, arguments := map[string]string{variables[0].text: "x"}, []string{variables[0].text}
	if len(variables) == 2 {
		meanings[variables[1].text], arguments = secondVariable, append(arguments, variables[1].text)
		tokens = s.splitProducts(tokens, meanings)
	}
	for i, t := range tokens {
		if meaning, ok := meanings[t.text]; ok {
			tokens[i].text = meaning
		} else if t.text == "x" {
			return nil, nil, t.Errorf("this formula is a function of %s, so it cannot use x", strings.Join(arguments, " and "))
		}
	}
	return tokens, arguments, nil
}

const thirdVariableHint = "a function has one variable or two; for a slice, give this one a value in [params]"

// bindCoordinates renames the variables of a formula that has no heading.
func (s Scope) bindCoordinates(tokens []token) ([]token, error) {
	free := map[string]string{}
	for name, meaning := range coordinates {
		if !s.owns(name) && !s.owns(otherSubscript[name]) || name == "x" {
			free[name] = meaning
		}
	}
	tokens = s.splitProducts(tokens, free)
	var lettered, numbered token
	for i, t := range tokens {
		meaning, ok := free[t.text]
		if !ok {
			continue
		}
		if tokens[i].text = meaning; len(t.text) == 1 {
			lettered = t
		} else {
			numbered, tokens[i].value = t, 2
		}
		if lettered.text != "" && numbered.text != "" {
			err := numbered.Errorf("%s cannot be mixed with %s", numbered.text, lettered.text)
			if numbered.text == "x2" && lettered.text == "x" {
				return nil, err.WithHint("for a power write x^2; two variables are x and y, or x1 and x2")
			}
			return nil, err.WithHint("two variables are x and y, or x1 and x2; give a parameter its value in [params]")
		}
	}
	return tokens, nil
}

// otherSubscript keeps x_1 from being a variable beside a parameter x1, where it is a slip.
var otherSubscript = map[string]string{"x": "x", "y": "y", "x1": "x_1", "x_1": "x1", "x2": "x_2", "x_2": "x2"}

var variableProduct = regexp.MustCompile(`^(x_?[12]|[xy])(x_?[12]|[xy])$`)

// splitProducts reads xy and x₁x₂ as products, unless they are the user's names.
func (s Scope) splitProducts(tokens []token, variables map[string]string) []token {
	factors := func(t token) []string {
		if t.kind != nameToken || len(t.text) < 2 || t.text[0] != 'x' && t.text[0] != 'y' {
			return nil
		}
		m := variableProduct.FindStringSubmatch(t.text)
		if m == nil || m[1] == m[2] || variables[m[1]] == "" || variables[m[2]] == "" || s.owns(t.text) {
			return nil
		}
		return m[1:]
	}
	if !slices.ContainsFunc(tokens, func(t token) bool { return factors(t) != nil }) {
		return tokens
	}
	var split []token
	for _, t := range tokens {
		if names := factors(t); names != nil {
			first, middle := t, (t.Start+t.End)/2 // the two are spelt alike
			first.text, first.End, t.text, t.Start = names[0], middle, names[1], middle
			if t.End-first.Start != len(names[0])+len(names[1]) { // but not in plain letters
				first.End, t.Start = t.End, first.Start
			}
			split = append(split, first)
		}
		split = append(split, t)
	}
	return split
}

func trimEnd(tokens []token) []token {
	if isOneOf(tokenAt(tokens, len(tokens)-1), ";", ",", ".") {
		return tokens[:len(tokens)-1]
	}
	return tokens
}

// headings are the forms of a heading: F is the function's name and V a list of variables.
var headings = [][]string{
	{"F", "(", "V", ")", "="}, {"F", "="}, {"F", ":"}, {"@", "(", "V", ")"}, {"lambda", "V", ":"}, {"V", "↦"}, {"(", "V", ")", "↦"},
}

// heading returns the length of the heading that tokens begin with, if any, and its variables.
func heading(tokens []token) (length int, variables []token) {
	isName := func(i int) bool { return tokenAt(tokens, i).kind == nameToken && !isReserved(tokens[i].text) }
forms:
	for _, form := range headings {
		length, variables = 0, nil
		for _, want := range form {
			switch t := tokenAt(tokens, length); {
			case want == "V" && isName(length):
				for variables = []token{t}; tokenAt(tokens, length+1).text == "," && isName(length+2); length += 2 {
					variables = append(variables, tokens[length+2])
				}
			case want == "F" && isName(length) && t.text != "x":
			case want != t.text:
				continue forms
			}
			length++
		}
		return length, variables
	}
	return 0, nil
}

// Variables returns the number of free variables that the formula is written
// in: 0, 1 or 2. It takes each name for a number.
func (f *Formula) Variables() int {
	if len(f.Arguments) == 2 {
		return 2
	}
	return f.Root.Written(func(string) int { return 0 })
}

// VariablesGiven is Variables for names that may be functions: of gives the
// number of variables of each, 0 for a number or a pair, and OfSet for a set. So does the result.
func (f *Formula) VariablesGiven(of func(name string) int) int {
	if len(f.Arguments) == 2 {
		return 2
	}
	return f.Root.Variables(of)
}

// Variables is Formula.VariablesGiven for a part.
func (n *Node) Variables(of func(name string) int) int {
	most := 0
	if count, ok := n.setVariables(of); ok {
		return count
	}
	switch {
	case n.Op == OpIn && n.Args[0].Variables(of) == 0:
		return 0
	case n.Op == OpCompare || n.Op == OpIn || n.Op == OpAnd || n.Op == OpOr:
		return OfSet
	case n.Op == OpVariable:
		return max(int(n.Index)+1, int(n.Value))
	case n.Op == OpName:
		return of(n.Name)
	case n.Op == OpCompose:
		if call := n.Args[0]; call.Word != nil && call.Word.Bound {
			most = call.Args[1].Variables(of)
		}
		return max(most, n.Args[1].Variables(of))
	case n.Op == OpApply: // a product or a composition
		return n.Args[1].Variables(of)
	case n.Op == OpMarginal:
		return n.marginalVariables(of)
	case n.Reduces():
		return 0
	case n.Word != nil && n.Binds():
		most = 1
	}
	for _, arg := range n.Args {
		most = max(most, arg.Variables(of))
	}
	return most
}

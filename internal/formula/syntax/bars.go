package syntax

import "slices"

// pairBars decides which plain bars open an absolute value and which close
// one. A bar closes when it follows an operand inside a pair of bars.
func pairBars(tokens []token) error {
	type level struct {
		bar       bool // opened by a plain bar
		mayBeOpen bool // a bar taken to close here could have opened instead
	}
	levels := []level{{}}
	for i := range tokens {
		t, top := &tokens[i], len(levels)-1
		switch {
		case t.opens():
			levels = append(levels, level{})
		case t.closes() && top > 0:
			levels = levels[:top]
		case t.text == "|":
			afterOperand := tokenAt(tokens, i-1).endsOperand()
			if afterOperand && levels[top].bar && !followsCoefficient(tokens, i) {
				t.text, levels = closeBar, levels[:top]
				levels[top-1].mayBeOpen = levels[top-1].mayBeOpen || tokenAt(tokens, i+1).startsOperand()
				continue
			}
			if afterOperand && levels[top].mayBeOpen {
				return t.Errorf("the bars can be paired in two ways").WithHint("write abs(...), or put * before and after bars that multiply")
			}
			t.text, levels = openBar, append(levels, level{bar: true})
		}
	}
	return nil
}

// followsCoefficient reports whether the bar at i is the second one of
// |2|x| − 1| or of |1 − 2|x||.
func followsCoefficient(tokens []token, i int) bool {
	if tokens[i-1].kind != numberToken || !tokenAt(tokens, i+1).startsOperand() {
		return false
	}
	rest := tokens[i+1:]
	next := slices.IndexFunc(rest, func(t token) bool { return t.text == "|" })
	if next < 0 || !rest[next-1].endsOperand() {
		return false
	}
	return tokens[i-2].text == openBar || tokenAt(rest, next+1).text == "|" && !tokenAt(rest, next+2).startsOperand()
}

// tokenAt returns tokens[i], or an end token.
func tokenAt(tokens []token, i int) token {
	if i < 0 || i >= len(tokens) {
		return token{}
	}
	return tokens[i]
}

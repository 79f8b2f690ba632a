package syntax

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	numberToken
	nameToken
	symbolToken
)

type token struct {
	Span
	kind  tokenKind
	text  string  // the canonical spelling of a name or a symbol
	value float64 // of a number; the p of a bar that closes a p-norm; 2 for x₁; 1 for min_u
}

func (t token) opens() bool { return t.kind == symbolToken && closers[t.text] != "" }

func (t token) closes() bool {
	return t.kind == symbolToken && bracketNames[t.text] != "" && !t.opens()
}

func (t token) startsOperand() bool {
	return t.kind == numberToken || t.kind == nameToken || t.opens() || t.text == "√" || t.text == "∛" || t.text == `\frac`
}

func (t token) endsOperand() bool {
	return t.kind == numberToken || t.kind == nameToken || t.closes() || t.text == "'" || t.text == positivePart
}

type lexer struct {
	scope  Scope
	src    string // cut off at the end of the text to read
	pos    int
	tokens []token

	side      string  // what a bar is, straight after \left or \right
	arguments int     // of \frac, still to come: without braces each is one character
	braces    []brace // those that are open
}

type brace struct {
	silent    bool // it only belongs to a font command
	arguments int  // to resume with when it closes
}

// lex returns the tokens of a part of src.
func (s Scope) lex(src string, part Span) ([]token, error) {
	l := lexer{scope: s, src: src[:part.End], pos: part.Start, tokens: make([]token, 0, min(part.End-part.Start, MaxTokens+1))}
	for steps := 1; ; steps++ { // layout counts as well, though it makes no token
		if l.skip(IsSpace); l.pos == len(l.src) {
			return l.tokens, nil
		}
		start := l.pos
		if err := l.scan(); err != nil {
			return nil, err
		}
		if max(steps, len(l.tokens)) > MaxTokens {
			return nil, TooLong(Span{start, l.pos})
		}
	}
}

// TooLong is the error for passing MaxTokens.
func TooLong(at Span) *Error {
	return at.Errorf("this is too long: the limit is %d numbers, names and signs", MaxTokens).
		WithHint("give a function of many pieces as a plq matrix of plain numbers")
}

// emit adds a token that runs from start to the current position.
func (l *lexer) emit(kind tokenKind, text string, value float64, start int) {
	l.tokens = append(l.tokens, token{Span{start, l.pos}, kind, text, value})
	l.side, l.arguments = "", max(l.arguments-1, 0)
}

func (l *lexer) peek(offset int) rune {
	r, _ := utf8.DecodeRuneInString(l.src[min(l.pos+offset, len(l.src)):])
	return r
}

func (l *lexer) skip(match func(rune) bool) {
	for l.pos < len(l.src) {
		r, size := utf8.DecodeRuneInString(l.src[l.pos:])
		if !match(r) {
			return
		}
		l.pos += size
	}
}

func (l *lexer) scan() error {
	start := l.pos
	r, size := utf8.DecodeRuneInString(l.src[start:])
	switch {
	case l.arguments > 0 && isLatin(r):
		l.pos++
		l.emit(nameToken, string(r), 0, start)
	case l.arguments > 0 && isDigit(r):
		l.pos++
		l.emit(numberToken, "", float64(r-'0'), start)
	case l.binder():
	case isDigit(r) || r == '.' && isDigit(l.peek(1)):
		return l.number()
	case isLetter(r) || r == '_' && isLatin(l.peek(1)):
		l.name()
	case r == '%' && IsScilabConstant(l.src[start:]):
		l.pos++
		l.skip(isLatin)
		l.emit(nameToken, CanonicalName(l.src[start+1:l.pos]), 0, start)
	case r == '∞':
		l.pos += size
		l.emit(nameToken, "inf", 0, start)
	case isSuperscript(r):
		l.superscript(size)
	case r == '\\':
		return l.command()
	default:
		return l.punctuation(size)
	}
	return nil
}

// IsScilabConstant reports whether text begins with %inf, %pi or %e.
func IsScilabConstant(text string) bool {
	l := lexer{src: text, pos: len("%")}
	l.skip(isLatin)
	_, ok := constants[CanonicalName(text[len("%"):l.pos])]
	return ok
}

func (l *lexer) number() error {
	start := l.pos
	l.skip(isDigit)
	if l.peek(0) == '.' {
		l.pos++
		l.skip(isDigit)
	}
	if r := l.peek(0); r == 'e' || r == 'E' {
		mantissa := l.pos
		l.pos++
		if sign := l.peek(0); sign == '+' || sign == '-' || sign == '−' {
			l.pos += utf8.RuneLen(sign)
		}
		if isDigit(l.peek(0)) {
			l.skip(isDigit)
		} else {
			l.pos = mantissa // 2e and 2e-x are products
		}
	}
	at := Span{start, l.pos}
	value, err := strconv.ParseFloat(strings.Replace(l.src[start:l.pos], "−", "-", 1), 64)
	if err != nil {
		return at.Errorf("%s is too large: numbers end at %.2g", at.Quote(l.src), math.MaxFloat64)
	}
	l.emit(numberToken, "", value, start)
	return nil
}

// superscript reads x⁻¹² as x^{-12}. It takes one character of the run.
func (l *lexer) superscript(size int) {
	start, r := l.pos, plain(l.peek(0))
	l.pos += size
	if before, _ := utf8.DecodeLastRuneInString(l.src[:start]); !isSuperscript(before) {
		l.emit(symbolToken, "^", 0, start)
		l.emit(symbolToken, "{", 0, start)
	}
	switch {
	case isDigit(r):
		value := float64(r - '0')
		for next := l.peek(0); isSuperscript(next) && isDigit(plain(next)); next = l.peek(0) {
			value = min(10*value+float64(plain(next)-'0'), math.MaxFloat64)
			l.pos += utf8.RuneLen(next)
		}
		l.emit(numberToken, "", value, start)
	case isLatin(r):
		l.emit(nameToken, string(r), 0, start)
	default:
		l.emit(symbolToken, symbols[string(r)], 0, start)
	}
	if !isSuperscript(l.peek(0)) {
		l.emit(symbolToken, "}", 0, l.pos)
	}
}

// punctuation reads the longest spelling that is known. size is that of the
// first character.
func (l *lexer) punctuation(size int) error {
	const longest = 4 // bytes
	start := l.pos
	for l.pos = min(start+longest, len(l.src)); l.pos > start; l.pos-- {
		if l.spelling(start) {
			return nil
		}
	}
	l.pos += size
	r, _ := utf8.DecodeRuneInString(l.src[start:])
	if top, bottom, ok := strings.Cut(string(decompose(r)), "⁄"); ok { // ½
		p, _ := strconv.Atoi(top)
		if q, err := strconv.Atoi(bottom); err == nil {
			l.emit(numberToken, "", float64(p)/float64(q), start)
			return nil
		}
	}
	err := Span{start, l.pos}.Errorf("%q has no meaning in a formula", l.src[start:l.pos])
	err.Hint = strayHints[r]
	if unicode.IsControl(r) {
		return err.WithHint(`put TeX in single quotes: in double quotes \f, \t, \b and \r are control characters`)
	}
	return err
}

var strayHints = map[rune]string{
	'%': "a comment goes after the closing quote, and starts with #; a remainder is x - m floor(x/m)",
	'#': "a comment goes after the closing quote",
	'∇': gradientHint,
	'ᵀ': transposeHint,
	'⊤': transposeHint,
	'_': "for a domain, write indicator(a, b) or an interval such as [0, inf)",
}

// spelling acts on the text just read, if it is a symbol or TeX layout.
func (l *lexer) spelling(start int) bool {
	text := l.src[start:l.pos]
	if symbol, ok := symbols[text]; ok {
		l.symbol(symbol, start)
		return true
	}
	effect, ok := layout[text]
	switch effect {
	case "font":
		if l.skip(IsSpace); l.peek(0) == '{' {
			l.pos++
			l.braces = append(l.braces, brace{silent: true, arguments: max(l.arguments-1, 0)})
			l.arguments = 0
		}
	case openBar, closeBar:
		l.side = effect
	}
	return ok
}

const longestNormSubscript = len(`_{\infty}`)

var normSubscript = regexp.MustCompile(`^(?:_(?:[12∞]|\\infty|inf\b)|_\{(?:[12∞]|\\infty)\}|[₁₂])`)

var normOrders = map[string]float64{"": 2, "1": 1, "₁": 1, "2": 2, "₂": 2, "∞": math.Inf(1), `\infty`: math.Inf(1), "inf": math.Inf(1)}

func (l *lexer) symbol(text string, start int) {
	if text == "|" && l.side != "" {
		text = l.side
	}
	closed := brace{}
	if last := len(l.braces) - 1; text == "}" && last >= 0 {
		closed, l.braces = l.braces[last], l.braces[:last]
	}
	if !closed.silent {
		l.emit(symbolToken, text, 0, start)
	}
	switch text {
	case "|", closeBar:
		subscript := normSubscript.FindString(l.src[l.pos:min(l.pos+longestNormSubscript, len(l.src))])
		l.pos += len(subscript)
		l.tokens[len(l.tokens)-1].value = normOrders[strings.Trim(subscript, "_{}")]
	case "{":
		l.braces, l.arguments = append(l.braces, brace{arguments: l.arguments}), 0
	case "}":
		l.arguments = closed.arguments
	case `\frac`:
		l.arguments = 2
	}
}

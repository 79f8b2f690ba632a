package matrixtext

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"figgen/internal/formula/syntax"
)

// scanner finds where the entries of a matrix are. It makes one pass and
// allocates nothing for a row, since pasted matrices can be very long.
type scanner struct {
	src    string
	pos    int
	cells  [][columns]syntax.Span
	factor float64

	words      []word // of the current row
	afterComma bool
	open       []int // the places of the square brackets that are open
	inTeX      bool  // rows end at \\ and not at the end of a line
	inCall     bool  // of array( or the like
	skipped    int   // prompts, headings and the like

	// A console prints a wide matrix in blocks of columns.
	row, firstColumn, width int
}

// word is a run of characters with no space or comma outside its parentheses.
type word struct {
	syntax.Span
	afterComma bool
}

// maxWords is far more than the four formulas of a row need.
const maxWords = 1000

// numeral marks the bytes of plain numbers, which need no closer look.
var numeral = func() (table [256]bool) {
	for _, c := range []byte("0123456789+-eE") {
		table[c] = true
	}
	return table
}()

func (s *scanner) scan() error {
	for s.pos < len(s.src) {
		if err := s.step(); err != nil {
			return err
		}
	}
	if len(s.open) > 0 {
		return syntax.Span{Start: s.open[0], End: s.open[0] + 1}.Errorf("this bracket is never closed")
	}
	if err := s.endRow(); err != nil {
		return err
	}
	if len(s.cells) == 0 {
		return syntax.Span{Start: 0, End: len(s.src)}.Errorf("the matrix has no rows").WithHint(rowHint)
	}
	return nil
}

func (s *scanner) step() error {
	at := syntax.Span{Start: s.pos, End: s.pos + 1}
	switch c := s.src[s.pos]; c {
	case ' ', '\t', '!', '$':
	case ',', '&':
		s.afterComma = true
	case '\n', '\r':
		if s.pos++; s.inTeX || len(s.open) > 1 { // NumPy wraps long rows
			return nil
		}
		return s.endRow()
	case ';':
		s.pos++
		return s.endRow()
	case '[':
		if len(s.words) > 0 && len(s.open) == 0 {
			return computedWith(syntax.Span{Start: s.words[0].Start, End: at.End})
		}
		if s.open = append(s.open, s.pos); len(s.open) > syntax.MaxDepth {
			return at.Errorf("the matrix is nested too deeply: the limit is %d levels", syntax.MaxDepth)
		}
	case ']':
		if len(s.open) == 0 {
			return at.Errorf("this bracket closes nothing")
		}
		s.pos, s.open = s.pos+1, s.open[:len(s.open)-1]
		if rest := s.src[s.pos:]; rest != "" && strings.IndexByte("'*/^", rest[0]) >= 0 && !isComment(rest) {
			return computedWith(syntax.Span{Start: at.Start, End: s.pos + 1})
		}
		return s.endRow()
	default:
		if '0' <= c && c <= '9' || c == '-' && !strings.HasPrefix(s.src[s.pos:], "-->") {
			return s.word()
		}
		return s.other()
	}
	s.pos++
	return nil
}

// computedWith is the error for an operation on the whole matrix.
func computedWith(at syntax.Span) error {
	return at.Errorf("a matrix cannot be transposed or computed with here").WithHint("paste the result, with a row [x a b c] for each piece")
}

// What stands around the rows of a matrix, where it comes from.
var (
	decoration = regexp.MustCompile(`^(?:` + strings.Join([]string{
		`(?:>>>?|-->|octave:\d+>)(?: *[\w.]+ *[\r\n])?`, // a prompt, and the name that asked for the matrix
		`dtype *= *[\w.]+`,
		`\\(?:left|right)\s?[\[\]().]|\\[\[\]]`,
		`x[\s,&]+a[\s,&]+b[\s,&]+c\b`,
	}, "|") + `)`)
	assignment = regexp.MustCompile(`^[\pL_][\w.]*(?:\(x\))?\s*=(?: *(?:\[\d+x4 \w+\]|\d+×4(?: +[a-z]+)*))?`) // with the size that may be printed
	rowBreak   = regexp.MustCompile(`^\\\\(?:\[-?[\d.]+ ?[a-z]{2}\])?`)
	call       = regexp.MustCompile(`^(?:np\.|numpy\.)?(?:array|asarray|matrix)\s?\(`)
	texMatrix  = regexp.MustCompile(`^\\(begin|end)\{(?:[pbB]?(?:small)?matrix\*?|array)\}(?:\{[lcr| ]{1,16}\})?`)
	block      = regexp.MustCompile(`^[Cc]olumns? +([1-4])(?: +(?:through|to|and) +([1-4]))?\b:?`)
)

// other reads what does not begin like a number.
func (s *scanner) other() error {
	rest := s.src[s.pos:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case syntax.IsSpace(r), isTallBracket(r):
		s.pos += size
	case isContinuation(rest):
		s.skipLine()
		s.pos += len(s.src[s.pos:]) - len(strings.TrimLeft(s.src[s.pos:], "\r\n"))
	case isComment(rest):
		s.skipLine()
	case strings.HasPrefix(rest, `\\`):
		s.skip(rowBreak)
		return s.endRow()
	case r == ')' && s.inCall:
		s.pos, s.inCall = s.pos+1, false
	case s.skipped < maxWords && (r == '\\' || len(s.words) == 0 && len(s.open) == 0) && s.skipSurroundings():
		s.skipped++
		return s.endRow()
	case len(s.words) == 0 && len(s.open) == 0 && !s.inTeX && s.skipped < maxWords && s.skip(assignment):
		if s.skipped++; len(s.cells) > 0 {
			return syntax.Span{Start: len(s.src) - len(rest), End: s.pos}.Errorf("a second matrix starts here").WithHint("keep only one")
		}
	default:
		return s.word()
	}
	return nil
}

// skipSurroundings skips one thing that comes before or after the rows, and
// reports whether there was any.
func (s *scanner) skipSurroundings() bool {
	rest, start := s.ahead(), s.pos
	if m := texMatrix.FindStringSubmatch(rest); m != nil {
		s.pos, s.inTeX = s.pos+len(m[0]), m[1] == "begin"
	} else if m := block.FindStringSubmatch(rest); m != nil {
		first, _ := strconv.Atoi(m[1])
		last, _ := strconv.Atoi(m[2])
		s.pos, s.row, s.firstColumn, s.width = s.pos+len(m[0]), 0, first-1, max(first, last)-first+1
	} else if s.skip(call) {
		s.inCall = true
	} else if !s.inTeX {
		s.skip(decoration)
	}
	return s.pos > start
}

// ahead returns the text that comes next. A short input lets regexp take its fast path.
func (s *scanner) ahead() string { return s.src[s.pos:min(len(s.src), s.pos+256)] }

// skip moves past a match of the pattern, and reports whether there was one.
func (s *scanner) skip(pattern *regexp.Regexp) bool {
	length := len(pattern.FindString(s.ahead()))
	s.pos += length
	return length > 0
}

// isTallBracket recognises the parts of a bracket of several lines, as a PDF file gives them.
func isTallBracket(r rune) bool { return '⎛' <= r && r <= '⎦' }

func isContinuation(text string) bool {
	return strings.HasPrefix(text, "...") || strings.HasPrefix(text, "…") ||
		strings.HasPrefix(text, "..\n") || strings.HasPrefix(text, "..\r")
}

func isComment(text string) bool {
	return text[0] == '#' || strings.HasPrefix(text, "//") || text[0] == '%' && !syntax.IsScilabConstant(text)
}

func (s *scanner) skipLine() {
	if i := strings.IndexAny(s.src[s.pos:], "\r\n"); i >= 0 {
		s.pos += i
	} else {
		s.pos = len(s.src)
	}
}

func (s *scanner) word() error {
	start, end, depth := s.pos, s.pos, 0
	for end < len(s.src) {
		if numeral[s.src[end]] {
			end++
			continue
		}
		rest := s.src[end:]
		r, size := utf8.DecodeRuneInString(rest)
		if end > start && endsWord(rest, r, depth) {
			break
		}
		switch r {
		case '(', '{':
			depth++
		case ')', '}':
			depth--
		case '\\':
			size = min(len(rest), len(`\,`))
		}
		end += size
	}
	if len(s.words) == maxWords {
		return syntax.Span{Start: s.words[0].Start, End: end}.Errorf("row %d has over %d numbers and needs %d", s.row+1, maxWords, s.width).WithHint(separatorHint)
	}
	s.words = append(s.words, word{syntax.Span{Start: start, End: end}, s.afterComma})
	s.pos, s.afterComma = end, false
	return nil
}

// endsWord reports whether a word ends before rest, which begins with r.
func endsWord(rest string, r rune, depth int) bool {
	switch r {
	case '\n', '\r', ';', '&':
		return true
	case ' ', ',', '[', ']', '!', '$':
		return depth <= 0
	case '.', '…':
		return isContinuation(rest)
	case '\\':
		return strings.HasPrefix(rest, `\\`) || strings.HasPrefix(rest, `\end`)
	}
	return isComment(rest) || depth <= 0 && syntax.IsSpace(r) || isTallBracket(r)
}

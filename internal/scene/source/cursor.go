package source

import "strings"

func (s *scanner) place(start, end int) Place { return Place{s.file, start, end} }

func (s *scanner) lineStart(i int) int { return strings.LastIndexByte(s.text[:i], '\n') + 1 }

func (s *scanner) nextLine(i int) int { return min(s.restOfLine(i).End+1, len(s.text)) }

func (s *scanner) restOfLine(i int) Place {
	line, _, _ := strings.Cut(s.text[i:], "\n")
	return s.place(i, i+len(line))
}

// peek returns the next byte; the end of the file reads as the end of a line.
func (s *scanner) peek() byte {
	if s.pos == len(s.text) {
		return '\n'
	}
	return s.text[s.pos]
}

func (s *scanner) take(prefix string) bool {
	found := strings.HasPrefix(s.text[s.pos:], prefix)
	if found {
		s.pos += len(prefix)
	}
	return found
}

func (s *scanner) skipBlanks() { s.pos += span(s.text[s.pos:], isBlank) }

// skipFiller moves past blanks, line ends and comments.
func (s *scanner) skipFiller() {
	start := s.pos
	for {
		s.pos += span(s.text[s.pos:], func(c byte) bool { return isBlank(c) || c == '\n' })
		if s.peek() != '#' {
			break
		}
		s.pos = s.restOfLine(s.pos).End
	}
	if s.pos-start >= longRun {
		s.edits = append(s.edits, edit{start, s.pos, "\n"})
	}
}

func isTextByte(c byte) bool { return c >= ' ' && c != 0x7f || c == '\n' || c == '\t' }

// span returns the length of the prefix of s whose bytes are all in a class.
func span(s string, in func(byte) bool) int {
	for i := range len(s) {
		if !in(s[i]) {
			return i
		}
	}
	return len(s)
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func isKeyByte(c byte) bool { return isLetter(c) || '0' <= c && c <= '9' || c == '_' || c == '-' }

// Package source turns the bytes of a scene file into a tree of TOML values
// that know where they were typed, and prints problems at those places.
package source

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// File is a text that problems can point into.
type File struct {
	Path, Text string
	IsFlag     bool // the text is part of the command line, and has no line numbers
}

// Flag returns the text of a command-line flag that applies to the scene at path.
func Flag(path, text string) *File { return &File{Path: path, Text: text, IsFlag: true} }

// Decode reads UTF-8, UTF-16 or Windows-1252, with any line ends.
func Decode(path string, data []byte) *File {
	text := toUTF8(data)
	for _, pair := range plainForms {
		text = strings.ReplaceAll(text, pair[0], pair[1])
	}
	if strings.HasPrefix(strings.TrimSpace(text), "```") {
		text = markdownFence.ReplaceAllString(text, "")
	}
	// Old editors end a file with Ctrl-Z, and some tools pad it with zeros.
	return &File{Path: path, Text: strings.TrimRight(text, "\x1a\x00")}
}

// markdownFence matches the lines around a scene that was copied from a manual or a chat.
var markdownFence = regexp.MustCompile("(?m)^[ \t]*```\\w*[ \t]*$")

// plainForms replaces line ends, the spaces of word processors and characters of no width.
var plainForms = [][2]string{
	{"\r\r\n", "\n"}, {"\r\n", "\n"}, {"\r", "\n"}, {"\u2028", "\n"}, {"\u2029", "\n"}, {"\f", " "},
	{"\u00a0", " "}, {"\u2002", " "}, {"\u2003", " "}, {"\u2007", " "}, {"\u2009", " "}, {"\u202f", " "}, {"\u3000", " "},
	{"\ufeff", ""}, {"\u200b", ""}, {"\u200e", ""}, {"\u2060", ""}, {"\u00ad", ""},
}

func toUTF8(data []byte) string {
	if order, ok := utf16Order(data); ok {
		if text, err := unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().Bytes(data); err == nil {
			return string(text)
		}
	}
	if utf8.Valid(data) {
		return string(data)
	}
	// Byte by byte, so that a UTF-8 file with a line pasted in Windows-1252 reads too.
	var b strings.Builder
	b.Grow(len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		b.WriteRune(r)
		data = data[size:]
	}
	return b.String()
}

// utf16Order recognises UTF-16 by its byte order mark, or else by the zero
// half of each ASCII character.
func utf16Order(data []byte) (unicode.Endianness, bool) {
	var zeros [2]int
	sample := data[:min(len(data), 1024)]
	for i, c := range sample {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch often := len(sample) / 8; {
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[1]-zeros[0] > often:
		return unicode.LittleEndian, true
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[0]-zeros[1] > often:
		return unicode.BigEndian, true
	}
	return unicode.LittleEndian, false
}

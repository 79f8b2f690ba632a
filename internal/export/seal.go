package export

import (
	"fmt"
	"hash/crc32"
	"io"
	"path"
	"regexp"
	"strings"
)

// People edit LaTeX files, and unlike a picture an edit cannot be made again. So
// figgen's open with a checksum of the rest, by which it knows them wherever they
// have been and whichever version wrote them.

const signature = "% Made by figgen."

func seal(body string) string {
	return fmt.Sprintf("%s It replaces this file only while it is unchanged (checksum %08x).\n%s",
		signature, crc32.ChecksumIEEE([]byte(tidy(body))), body)
}

func writeSealed(w io.Writer, body string) error {
	_, err := io.WriteString(w, seal(body))
	return err
}

// tidy undoes what git and editors do unasked: line ends, a byte order mark, and
// blanks at either end.
func tidy(text string) string {
	return strings.Trim(strings.ReplaceAll(text, "\r", ""), "\ufeff \t\n")
}

// IsLaTeX reports whether a file of this name may be replaced only if IsOwn.
func IsLaTeX(name string) bool { return path.Ext(name) == texSuffix || path.Ext(name) == tikzSuffix }

// IsOwn reports whether a LaTeX file holds nothing but what figgen wrote.
func IsOwn(name string, content []byte) bool {
	text := tidy(string(content))
	_, body, _ := strings.Cut(text, "\n")
	return text == "" || text == seal(body) || isUnsealedSnippet(strings.TrimSuffix(name, texSuffix), text)
}

// IsSigned reports whether figgen wrote some of a LaTeX file.
func IsSigned(content []byte) bool { return strings.Contains(string(content), signature) }

// unsealedSnippets are all the snippets of figgen's first release, which had no checksum.
var unsealedSnippets = []string{
	`{graphicx}.
\noindent\includegraphics[<fit>]%
  {<beside><name>.<type>}%`,
	`{graphicx,animate}.
\noindent\animategraphics[<play>,poster=<number>,type=pdf,%
  <fit>]%
  {<number>}{<beside><name>}{}{}%`,
	`{graphicx,animate}.
\noindent\animategraphics[<play>,poster=<number>,type=png,%
  <fit>]%
  {<number>}{<beside><name>/<name>-}{0}{<number>}%`,
}

func isUnsealedSnippet(name, text string) bool {
	width := regexp.MustCompile(`[\d.]+bp\\linewidth`).FindString(text)
	blanks := strings.NewReplacer(
		"<fit>", regexp.QuoteMeta(fit(strings.TrimSuffix(width, `\linewidth`))),
		"<beside>", regexp.QuoteMeta(beside), "<name>", regexp.QuoteMeta(name),
		"<play>", `autoplay(,loop|,palindrome)?`, "<number>", `[\d.]+`, "<type>", `(pdf|png)`)
	for _, snippet := range unsealedSnippets {
		form := regexp.QuoteMeta(signature + ` \input this file; the preamble needs \usepackage` + snippet)
		if matched, _ := regexp.MatchString("^"+blanks.Replace(form)+"$", text); matched {
			return true
		}
	}
	return false
}

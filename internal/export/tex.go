package export

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"figgen/pkg/anim"
)

// texSpecial holds the characters that TeX, graphicx or animate would not take
// as part of a file's name.
const texSpecial = `\{}%#~$^"|`

func texFiles(src Source) ([]string, error) {
	var reason string
	name := src.Name
	switch i := strings.IndexFunc(name, func(r rune) bool { return unicode.IsControl(r) || strings.ContainsRune(texSpecial, r) }); {
	case i >= 0:
		reason = fmt.Sprintf("TeX gives %#q a meaning of its own", string([]rune(name[i:])[0]))
	case strings.Contains(name, "  "):
		reason = "TeX reads two spaces as one"
	case strings.Trim(name, " ") != name:
		reason = "TeX drops a space at either end"
	default:
		return []string{name + texSuffix}, nil
	}
	return nil, fmt.Errorf("LaTeX cannot include a figure named %#q, because %s: give it another name, or leave out the tex format", name, reason)
}

// beside is the folder of the file being read, so that the snippet finds its
// figure from wherever it is \input.
const beside = `\ifx\CurrentFilePath\empty\else\CurrentFilePath/\fi `

// fit shrinks a figure to the text's width and height. With keepaspectratio the
// scale is the lesser of the two, and the width is never above the natural one.
func fit(width string) string {
	return `width=\ifdim\linewidth<` + width + `\linewidth\else` + width + `\fi,height=0.8\textheight,keepaspectratio`
}

// snippet takes the packages, the call, the path of an EPS file, its size, and
// how to make it. Every line ends in a comment or a command, so it adds no space.
// The drivers that read PDF read PNG too; dvips reads neither.
const snippet = `%% \input this file; the preamble needs %s.
\noindent\ifcsname Gin@rule@.pdf\endcsname
%s%%
\else
\IfFileExists{%s}{\includegraphics[%s]{%[3]s}}%%
  {\PackageError{figgen}{Load graphicx. For dvips, make an EPS file first:\MessageBreak %[5]s}{}}%%
\fi
`

// writeTeX writes the snippet, which includes the PDF if there is one and else the PNG files.
func writeTeX(w io.Writer, j *job) error {
	size := fit(strconv.FormatFloat(j.poster().Width, 'f', 2, 64) + "bp")
	suffix, options := pngSuffix, size
	frames := fmt.Sprintf("{%s}{0}{%d}", beside+framePrefix(j.Name), j.Frames-1)
	if slices.Contains(j.formats, "pdf") {
		suffix, frames = pdfSuffix, fmt.Sprintf("{%s}{}{}", beside+j.Name)
		if j.Animated {
			options = fmt.Sprintf("page=%d,%s", j.Poster+1, size)
		}
	}
	needs, call := `\usepackage{graphicx}`, fmt.Sprintf("\\includegraphics[%s]%%\n  {%s}", options, beside+j.Name+suffix)
	if j.Animated {
		needs += `, and \usepackage{animate} to play it`
		call = fmt.Sprintf("\\ifdefined\\animategraphics\n\\animategraphics[%s,poster=%d,type=%s,%%\n  %s]%%\n  {%s}%s%%\n\\else\n%s%%\n\\fi",
			playbackOptions(j.timing().Playback), j.Poster, suffix[1:], size, strconv.FormatFloat(j.FPS, 'f', -1, 64), frames, call)
	}
	convert := fmt.Sprintf("pdftops -eps -f %[1]d -l %[1]d %s", j.Poster+1, j.Name+pdfSuffix)
	return writeSealed(w, fmt.Sprintf(snippet, needs, call, beside+j.Name+".eps", size, convert))
}

func playbackOptions(p anim.Playback) string {
	switch p {
	case anim.Once:
		return "autoplay"
	case anim.Bounce:
		return "autoplay,palindrome"
	default:
		return "autoplay,loop"
	}
}

package export

import (
	"bytes"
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

// signature opens every snippet.
const signature = "% Made by figgen."

// IsDocument reports whether a file is LaTeX that somebody wrote, which unlike a
// picture cannot be made again. It calls read only if the name leaves that open.
func IsDocument(name string, read func(name string) []byte) bool {
	if !strings.HasSuffix(name, texSuffix) {
		return false
	}
	text := read(name)
	return len(text) > 0 && !bytes.Contains(text, []byte(signature))
}

// beside is the folder of the file being read, so that the snippet finds its
// figure from wherever it is \input.
const beside = `\ifx\CurrentFilePath\empty\else\CurrentFilePath/\fi `

// writeTeX writes one call, which includes the PDF if there is one and else the
// PNG files. Every line ends in a comment, so that it adds no space.
func writeTeX(w io.Writer, j *job) error {
	suffix := pngSuffix
	if slices.Contains(j.formats, "pdf") {
		suffix = pdfSuffix
	}
	// With keepaspectratio the scale is the lesser of the two that width and
	// height ask for, and the width is never above the natural one.
	width := strconv.FormatFloat(j.poster().Width, 'f', 2, 64) + "bp"
	fit := `width=\ifdim\linewidth<` + width + `\linewidth\else` + width + `\fi,height=0.8\textheight,keepaspectratio`

	needs, call := "graphicx", fmt.Sprintf("\\includegraphics[%s]%%\n  {%s}", fit, beside+j.Name+suffix)
	if j.Animated {
		frames := fmt.Sprintf("{%s}{}{}", beside+j.Name)
		if suffix == pngSuffix {
			frames = fmt.Sprintf("{%s}{0}{%d}", beside+framePrefix(j.Name), j.Frames-1)
		}
		needs = "graphicx,animate"
		call = fmt.Sprintf("\\animategraphics[%s,poster=%d,type=%s,%%\n  %s]%%\n  {%s}%s",
			playbackOptions(j.timing().Playback), j.Poster, suffix[1:], fit, strconv.FormatFloat(j.FPS, 'f', -1, 64), frames)
	}
	_, err := fmt.Fprintf(w, "%s \\input this file; the preamble needs \\usepackage{%s}.\n\\noindent%s%%\n", signature, needs, call)
	return err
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

package preview

import (
	"regexp"
	"strings"

	"figgen/internal/layout/mathtext"
)

// span is a stretch of a heading.
type span struct {
	Text   string `json:"text"`
	Script string `json:"script,omitempty"` // "sup" or "sub"
}

var (
	maths = regexp.MustCompile(`\\.|\$(?:\\.|[^$\\])+\$`)
	// script is how plain text writes one that Unicode has no small characters for.
	script = regexp.MustCompile(`([\^_])(?:\(((?:[^()]|\([^()]*\))*)\)|([\pL\pN\pM.]+) ?|(.))`)
)

// heading gives the figure's title with its scripts raised and lowered. A ^ or _ outside maths is only text.
func heading(m moment) (spans []span) {
	s, rest := m.scene, m.figure.TitleIn(m.frame)
	typed := s.TitleIn(m.frame)
	if typed == "" {
		typed = s.Views[0].TitleIn(m.frame.Views[0])
	}
	for _, formula := range maths.FindAllString(typed, -1) {
		run, err := mathtext.Typeset(formula)
		if err != nil || formula[0] != '$' || strings.Contains(formula, `\_`) {
			continue
		}
		if before, after, found := strings.Cut(rest, run.Plain); found {
			spans, rest = append(append(spans, span{Text: before}), scripts(run.Plain)...), after
		}
	}
	return append(spans, span{Text: rest})
}

func scripts(plain string) (spans []span) {
	for {
		m := script.FindStringSubmatch(plain)
		if m == nil {
			return append(spans, span{Text: plain})
		}
		before, after, _ := strings.Cut(plain, m[0])
		spans = append(spans, span{Text: before}, span{m[2] + m[3] + m[4], map[string]string{"^": "sup", "_": "sub"}[m[1]]})
		plain = after
	}
}

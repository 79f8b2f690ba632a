package build

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"figgen/internal/scene"
)

// claim is something that only one scene may have: a name, or a file or folder
// at the top of the output folder.
type claim struct {
	isName bool
	text   string
}

// folded is the same for claims that some file system cannot tell apart. Every
// system applies the rule, so scenes that render on one render on all.
func (c claim) folded() claim { return claim{c.isName, folded(c.text)} }

// folded is the same for names that differ only in letter case, or in how an accent is encoded.
func folded(name string) string { return norm.NFC.String(cases.Fold().String(norm.NFD.String(name))) }

// claims puts the name first, as the plainest thing to report.
func (j *job) claims() []claim {
	claims := []claim{{true, j.Name}}
	for _, file := range j.Files {
		top, _, _ := strings.Cut(file, "/")
		claims = append(claims, claim{false, top})
	}
	return slices.Compact(claims)
}

// failCollisions fails every job that claims what another does. Neither may
// write, since which of them has the better right is for the user to say.
func failCollisions(jobs []*job) {
	type holder struct {
		job   *job
		claim claim
	}
	holders := map[claim]holder{}
	for _, j := range jobs {
		if j.Err != nil || len(j.Files) == 0 {
			continue
		}
		for _, c := range j.claims() {
			id := c.folded()
			if h, taken := holders[id]; !taken {
				holders[id] = holder{j, c}
			} else if h.job != j {
				h.job.collide(h.claim, j, c)
				j.collide(c, h.job, h.claim)
			}
		}
	}
}

func (j *job) collide(mine claim, other *job, theirs claim) {
	if j.Err != nil {
		return
	}
	what := fmt.Sprintf("would both write %q", mine.text)
	if mine.isName {
		what = fmt.Sprintf("are both named %q", mine.text)
	}
	if mine != theirs {
		what += fmt.Sprintf(", which some file systems cannot tell from %q", theirs.text)
	}
	j.try(func() error {
		defer func() { j.scene = nil }()
		if err := j.load(); err != nil {
			return err
		}
		return scene.Problems{j.scene.ProblemAt("output.name",
			fmt.Sprintf("this scene and %s %s", other.Path, what),
			`give one of them another name under [output]: name = "..."`)}
	})
}

//go:build unix

package main

import (
	"bufio"
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	"figgen/scenes"
)

var (
	codeBlock = regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```$")
	// A block that opens with a file's name in a comment is saved under that name.
	fileName = regexp.MustCompile(`^[#%] (\S+\.(toml|tex|csv))\n`)
	link     = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	heading  = regexp.MustCompile(`(?m)^#+ (.*)$`)
	dropped  = regexp.MustCompile(`[^\pL\pN _-]`) // from a heading, to make its anchor
	endless  = regexp.MustCompile(`^figgen (preview|render .*--watch)`)
)

func manual(t *testing.T) []string {
	t.Helper()
	pages, err := filepath.Glob("../../docs/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatalf("no manual: %v", err)
	}
	return append(pages, "../../README.md")
}

// follow does what a page says, in a folder that holds only the built-in scenes
// that it names. It renders each scene, and runs each command of the given programs.
func follow(t *testing.T, page string, programs ...string) (dir string) {
	t.Helper()
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	dir = t.TempDir()
	for _, e := range scenes.All() {
		if strings.Contains(string(text), "scenes/"+e.Path) {
			save(t, filepath.Join(dir, "scenes", e.Path), string(e.Text))
		}
	}
	for _, block := range codeBlock.FindAllStringSubmatch(string(text), -1) {
		language, body := block[1], block[2]
		switch name := fileName.FindStringSubmatch(body); {
		case name != nil:
			save(t, filepath.Join(dir, name[1]), body)
		case language == "toml":
			save(t, filepath.Join(dir, "shown.toml"), body)
			shell(t, dir, "figgen render shown.toml --frame 0 --format png -o shown")
		case language == "sh":
			for line := range strings.Lines(body) {
				for _, program := range programs {
					if strings.HasPrefix(line, program+" ") {
						shell(t, dir, strings.TrimSpace(line))
					}
				}
			}
		}
	}
	return dir
}

func save(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

// shell runs a command that must succeed. One that runs until Ctrl-C gets it after its first line of output.
func shell(t *testing.T, dir, line string) {
	t.Helper()
	if strings.HasSuffix(line, "--examples") {
		line += " --frame 0" // .ci/prove-install renders them whole
	}
	if !endless.MatchString(line) {
		cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
		cmd.Dir = dir
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", line, err, out)
		}
		return
	}
	line, _, _ = strings.Cut(line, " #")
	if strings.HasPrefix(line, "figgen preview") {
		line += " --port 0" // the usual port may be taken
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-c", "exec "+line+" 2>&1")
	cmd.Dir = dir
	out, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewScanner(out)
	lines.Scan()
	first := lines.Text()
	_ = cmd.Process.Signal(syscall.SIGINT) // if it has ended, Wait says how
	for lines.Scan() {
		t.Log(lines.Text())
	}
	if err := cmd.Wait(); err != nil {
		t.Fatalf("%s: %v\n%s", line, err, first)
	}
}

func TestManualScenesAndCommands(t *testing.T) {
	for _, page := range manual(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			follow(t, page, "figgen")
		})
	}
}

func TestManualLinks(t *testing.T) {
	for _, page := range manual(t) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		prose := regexp.MustCompile("`[^`]*`").ReplaceAllString(codeBlock.ReplaceAllString(string(text), ""), "")
		for _, m := range link.FindAllStringSubmatch(prose, -1) {
			target := filepath.Join(filepath.Dir(page), cmp.Or(m[1], filepath.Base(page)))
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if m[2] != "" && !hasAnchor(t, target, m[2]) {
				t.Errorf("%s: %s has no heading for #%s", page, target, m[2])
			}
		}
	}
}

func hasAnchor(t *testing.T, page, anchor string) bool {
	t.Helper()
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	return slices.ContainsFunc(heading.FindAllStringSubmatch(codeBlock.ReplaceAllString(string(text), ""), -1), func(m []string) bool {
		return strings.ReplaceAll(dropped.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-") == anchor
	})
}

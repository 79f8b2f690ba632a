package preview

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"figgen/internal/scene"
)

// A setting is NAME=VALUE, as --set takes it.

func nameOf(setting string) string {
	name, _, _ := strings.Cut(setting, "=")
	return strings.TrimSpace(name)
}

func without(settings []string, name string) []string {
	return slices.DeleteFunc(slices.Clone(settings), func(s string) bool { return nameOf(s) == name })
}

// merged puts later settings in place of earlier ones of the same names.
func merged(earlier, later []string) []string {
	for _, setting := range later {
		earlier = append(without(earlier, nameOf(setting)), setting)
	}
	return earlier
}

// numbersIn reads a number or a list of them, as JSON and TOML both write it.
func numbersIn(text string) (numbers []float64, ok bool) {
	if text = strings.TrimSpace(text); !strings.HasPrefix(text, "[") {
		text = "[" + text + "]"
	}
	err := json.Unmarshal([]byte(text), &numbers)
	return numbers, err == nil && len(numbers) > 0 && !strings.Contains(text, "null")
}

// parseValues reads settings that must be plain numbers.
func parseValues(settings []string) (map[string][]float64, error) {
	values := map[string][]float64{}
	for _, setting := range settings {
		_, text, _ := strings.Cut(setting, "=")
		numbers, ok := numbersIn(text)
		if !ok {
			return nil, fmt.Errorf("%q is not NAME=NUMBER or NAME=[NUMBER, NUMBER]", setting)
		}
		values[nameOf(setting)] = numbers
	}
	return values, nil
}

// faults says what is wrong with settings, by name and with no word of flags or places.
// A fault that shows only elsewhere in the scene is laid on the setting that was changed last.
func faults(err error, settings []string) map[string]string {
	problems, ok := errors.AsType[scene.Problems](err)
	if !ok {
		problems = scene.Problems{{Msg: err.Error()}}
	}
	found := map[string]string{}
	for _, p := range problems {
		name := nameOf(settings[len(settings)-1])
		if flag, ok := strings.CutPrefix(p.Excerpt, "--set "); ok && p.Line == 0 {
			name = nameOf(flag)
		}
		if p.Hint != "" {
			p.Msg += "\nhint: " + p.Hint
		}
		if found[name] == "" && !p.Warning {
			found[name] = p.Msg
		}
	}
	return found
}

var bareKey = regexp.MustCompile(`^[\w-]+$`)

// asTOML writes settings as lines for a scene file.
func asTOML(settings []string) string {
	quoted := func(text string) string {
		var b strings.Builder
		out := json.NewEncoder(&b) // a JSON string is a TOML string
		out.SetEscapeHTML(false)
		_ = out.Encode(text) // a Builder cannot fail
		return strings.TrimSpace(b.String())
	}
	lines := []string{"[params]"}
	for _, setting := range settings {
		_, value, _ := strings.Cut(setting, "=")
		if _, ok := numbersIn(value); !ok {
			value = quoted(strings.TrimSpace(value))
		}
		name := nameOf(setting)
		if !bareKey.MatchString(name) {
			name = quoted(name)
		}
		lines = append(lines, name+" = "+strings.TrimSpace(value))
	}
	return strings.Join(lines, "\n")
}

// asCommand writes the command that renders a file with settings.
func asCommand(file string, settings []string) string {
	if file = filepath.ToSlash(file); strings.HasPrefix(file, "-") {
		file = "./" + file
	}
	command := "figgen render " + shellWord(file)
	for _, setting := range settings {
		command += " --set " + shellWord(setting)
	}
	return command
}

var plainWord = regexp.MustCompile(`^[\pL\pN_./:=+-]+$`)

// shellWord prefers double quotes, which the shells of Windows read too.
func shellWord(text string) string {
	switch {
	case plainWord.MatchString(text):
		return text
	case !strings.ContainsAny(text, "\"$`\\!"):
		return `"` + text + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

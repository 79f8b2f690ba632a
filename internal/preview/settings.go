package preview

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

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

// numbersIn reads a number, a list of them or the rows of a matrix, as JSON and TOML both write them.
func numbersIn(text string) (numbers []float64, ok bool) {
	flat := "[" + strings.NewReplacer("[", "", "]", "").Replace(text) + "]"
	err := json.Unmarshal([]byte(flat), &numbers)
	return numbers, err == nil && json.Valid([]byte(text)) && len(numbers) > 0 && !strings.Contains(text, "null")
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

// ofFile matches a hint that speaks of tables or keys, which a field cannot take.
var ofFile = regexp.MustCompile(`\[[a-z]+\]|\w = |\bviews?\b|--[a-z]`)

// faults says what is wrong with settings, by name and with no word of flags or files. A fault that
// shows only elsewhere in the scene is laid on the setting after the last with which all was well.
func faults(err error, settings []string, try func(settings []string) error) map[string]string {
	const mostTries = 8
	problems, ok := errors.AsType[scene.Problems](err)
	if !ok {
		problems = scene.Problems{{Msg: err.Error()}}
	}
	culprit := sync.OnceValue(func() string {
		n := len(settings) - 1
		for n > max(0, len(settings)-mostTries) && try(settings[:n]) != nil {
			n--
		}
		return settings[n]
	})
	found := map[string]string{}
	for _, p := range problems {
		setting, isFlag := strings.CutPrefix(p.Excerpt, "--set ")
		if !isFlag || p.Line != 0 {
			setting = culprit()
		}
		name := nameOf(setting)
		if hint := strings.ReplaceAll(p.Hint, "write "+name+" = ", "write "); hint != "" && !ofFile.MatchString(hint) {
			p.Msg += "\nhint: " + hint
		}
		if found[name] == "" && !p.Warning {
			found[name] = p.Msg
		}
	}
	return found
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

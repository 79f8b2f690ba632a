package build

import (
	"bytes"
	"fmt"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"figgen/internal/export"
	"figgen/internal/run/outdir"
)

// hallmarks match what figgen writes in the formats that people also write, or edit, by hand.
var hallmarks = map[string]*regexp.Regexp{
	".svg":  regexp.MustCompile(`^<svg xmlns="[^"]*" width="[^"]*" height="[^"]*" viewBox="[^"]*" role="img" aria-label="[^"]*" stroke-linejoin="round">`),
	".html": regexp.MustCompile(`<svg id="picture" viewBox="[^"]*" role="img"`),
	".json": regexp.MustCompile(`^\{"frame":\d+,"views":`),
	".pdf":  regexp.MustCompile(`/Producer\(figgen\)`),
}

// checkNothingIsLost refuses to replace a file that somebody else has written, or LaTeX that has been edited.
func (j *job) checkNothingIsLost(src export.Source, out *outdir.Folder) error {
	for _, name := range j.Files {
		ext := path.Ext(name)
		if !export.IsLaTeX(name) && (ext != ".csv" && hallmarks[ext] == nil || out.Wrote(name) || ext == ".pdf" && out.Lists(name)) {
			continue
		}
		content, err := out.Content(name)
		if err != nil {
			return err
		}
		own, edited := len(bytes.Trim(content, "\x00")) == 0, out.Lists(name) // a power cut leaves nothing, or zeros
		switch {
		case own:
		case export.IsLaTeX(name):
			own, edited = export.IsOwn(name, content), export.IsSigned(content)
		case ext == ".csv":
			var table bytes.Buffer
			if err := src.CSV(&table); err != nil {
				return err
			}
			own = hasOwnColumns(content, table.Bytes())
		default:
			own = hallmarks[ext].Match(content)
		}
		switch file := filepath.Join(j.options.Out, name); {
		case own:
		case edited:
			return fmt.Errorf("%s holds text that figgen did not write, so it will not be replaced\n"+
				"  hint: to keep your changes, rename the file; to drop them, delete it", file)
		default:
			return fmt.Errorf("%s is not a file that figgen wrote, so it will not be replaced\n"+
				"  hint: choose another folder with -o, or another name", file)
		}
	}
	return nil
}

// hasOwnColumns reports whether a table has the columns of the scene's, but for some that the scene has gained.
func hasOwnColumns(table, scenes []byte) bool {
	columns := func(text []byte) []string {
		line, _, _ := bytes.Cut(text, []byte("\n"))
		return strings.Split(strings.TrimSpace(string(line)), ",")
	}
	has, own := columns(table), columns(scenes)
	return len(has) >= min(len(own), 3) && has[0] == own[0] && has[len(has)-1] == own[len(own)-1] &&
		!slices.ContainsFunc(has, func(c string) bool { return !slices.Contains(own, c) })
}

package site

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"path/filepath"
	"slices"
	"strings"

	"figgen/internal/preview"
	"figgen/internal/scene"
	"figgen/internal/scene/data"
	"figgen/internal/scene/source"
)

// Scene tells what became of a scene file.
type Scene struct {
	File     string
	Data     []string // the data files that are published with it
	Warnings string
	Err      error

	listing listing
	files   files
}

// listing is a scene in index.json, which web/link.js reads.
type listing struct {
	ID      string          `json:"id"`
	Path    string          `json:"path"`
	Version string          `json:"version"`
	Data    [][2]string     `json:"data"` // the path that the scene reads, and the site's file
	Report  json.RawMessage `json:"report"`
}

var errOutside = &data.Error{
	Msg:  "a site publishes data only from under the working folder and the folders that it was given",
	Hint: "move the file there, or run figgen from a folder that holds it",
}

// publish stores the answers that the page needs before the engine has come, and all that the engine needs for the rest.
func (s *Scene) publish(ctx context.Context, folders preview.DataFolders) error {
	content, err := scene.ReadFile(s.File)
	if err != nil {
		return err
	}
	l, shelf := &s.listing, preview.NewShelf()
	text := []byte(source.Decode(s.File, content).Text)
	s.files, l.Data = files{}, [][2]string{}
	l.ID = shelf.Put(l.Path, text, func(path string) ([]byte, error) { return s.readData(path, folders) })
	ask := func(route string) []byte {
		a := shelf.Ask(ctx, "/scenes/"+l.ID+route)
		if a.Status != http.StatusOK {
			err = cmp.Or(err, fmt.Errorf("%s: %s", s.File, a))
		}
		return a.Bytes()
	}
	var report struct {
		Errors string
		Figure struct {
			Version, Warnings string
			Poster            int
		}
	}
	l.Report = ask("")
	if err := cmp.Or(err, json.Unmarshal(l.Report, &report)); err != nil {
		return err
	}
	if report.Errors != "" {
		return errors.New(s.asGiven(report.Errors))
	}
	l.Version, s.Warnings = report.Figure.Version, s.asGiven(report.Figure.Warnings)
	base := "figures/" + l.ID
	s.files[base+".txt"], s.files[base+".json"] = text, ask("/view")
	s.files[base+".svg"] = ask(fmt.Sprintf("/frames/%d/picture", report.Figure.Poster))
	return err
}

// asGiven starts each of some problems with the scene's file, in place of its path in the site.
func (s *Scene) asGiven(problems string) string {
	return strings.ReplaceAll("\n"+problems, "\n"+s.listing.Path+":", "\n"+s.File+":")[1:]
}

// readData reads and publishes a data file, which the scene names from its place in the site.
func (s *Scene) readData(path string, folders preview.DataFolders) ([]byte, error) {
	file := path
	if beside, err := filepath.Rel(filepath.Dir(s.listing.Path), path); err == nil {
		file = filepath.Join(filepath.Dir(s.File), beside)
	}
	found, err := folders.Find(file)
	if err != nil {
		return nil, errOutside
	}
	content, err := data.ReadFile(found)
	if err == nil && !slices.ContainsFunc(s.listing.Data, func(d [2]string) bool { return d[0] == filepath.ToSlash(path) }) {
		sum := sha256.Sum256(content)
		name := fmt.Sprintf("figures/%x.csv", sum[:8])
		s.files[name], s.Data = content, append(s.Data, file)
		s.listing.Data = append(s.listing.Data, [2]string{filepath.ToSlash(path), name})
	}
	return content, err
}

// publicPaths names the scenes as they were given, if all lie under the working folder. Otherwise
// the names start at the folder that holds them all, and so tell nothing of the folders above it.
func publicPaths(sceneFiles []string) []string {
	paths := slices.Clone(sceneFiles)
	if slices.ContainsFunc(paths, func(path string) bool { return !filepath.IsLocal(path) }) {
		for i := range paths {
			paths[i], _ = filepath.Abs(paths[i]) // the file was found from the working folder, so there is one
		}
		top := filepath.Dir(paths[0])
		for top != filepath.Dir(top) && slices.ContainsFunc(paths, func(path string) bool { return !strings.HasPrefix(path, top+string(filepath.Separator)) }) {
			top = filepath.Dir(top)
		}
		for i := range paths {
			paths[i] = strings.TrimLeft(strings.TrimPrefix(paths[i], filepath.Dir(top)), `/\`)
		}
	}
	for i := range paths {
		paths[i] = strings.ToValidUTF8(filepath.ToSlash(paths[i]), "?")
	}
	return paths
}

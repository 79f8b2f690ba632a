// Docs draws the manual's pictures and writes its gallery page. Run it from the top of the checkout.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"figgen/internal/export"
	"figgen/internal/run/build"
	"figgen/internal/scene"
	"figgen/scenes"
)

const (
	pictures = "docs/img"
	headline = "fig-4-4-moving-xbar" // the README's animation
	// These keep all the pictures small.
	smallDPI, headlineDPI = 96, 135
)

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("docs: ", err)
	}
}

func run() error {
	if err := errors.Join(os.RemoveAll(pictures), os.Mkdir(pictures, 0o755)); err != nil {
		return err
	}
	for _, e := range scenes.All() {
		if err := draw(e); err != nil {
			return err
		}
	}
	page, err := gallery()
	if err != nil {
		return err
	}
	return os.WriteFile("docs/gallery.md", page, 0o644)
}

func inGallery(e scenes.Example) bool { return path.Dir(e.Path) != "paper" }

// folder is the folder of pictures.
type folder struct{}

func (folder) Create(name string) (io.WriteCloser, error) {
	return os.Create(filepath.Join(pictures, name))
}

// draw writes a GIF of an animation that is the headline or in the gallery, and a PNG of any other scene.
func draw(e scenes.Example) error {
	options := scene.Options{DPI: smallDPI, ReadData: e.ReadData}
	if e.Name == headline {
		options.DPI = headlineDPI
	}
	s, err := scene.Parse(e.Path, e.Text, options)
	if err != nil {
		return err
	}
	src, err := build.Source(s)
	if err != nil {
		return err
	}
	if src.Animated && (inGallery(e) || e.Name == headline) {
		return export.Write(context.Background(), src, []string{"gif"}, folder{}, export.NewWorkers(runtime.NumCPU()), nil)
	}
	file, err := folder{}.Create(e.Name + ".png")
	if err != nil {
		return err
	}
	return errors.Join(export.PNG(file, src.Page(src.Poster), src.DPI), file.Close())
}

// The gallery's sections, by the folder of their scenes.
var sections = []struct{ folder, title, lead string }{
	{"examples", "Examples", "Functions and transforms, with their ε-subdifferentials."},
	{"course", "A course", "The figures of a course on convex analysis and nonsmooth optimisation."},
}

// gallery returns the page that shows each scene's picture above its source.
func gallery() ([]byte, error) {
	var page bytes.Buffer
	page.WriteString("<!-- Written by `make docs` from the built-in scenes. -->\n\n# Gallery\n\n" +
		"Each scene is built into the program. To start from one:\n\n" +
		"```sh\nfiggen new mine --from huber\n```\n")
	for _, section := range sections {
		examples := slices.DeleteFunc(scenes.All(), func(e scenes.Example) bool { return path.Dir(e.Path) != section.folder })
		var links []string
		for _, e := range examples {
			links = append(links, fmt.Sprintf("[%s](#%[1]s)", e.Name))
		}
		fmt.Fprintf(&page, "\n## %s\n\n%s They are in `scenes/%s/`.\n\n%s\n", section.title, section.lead, section.folder, strings.Join(links, " · "))
		for _, e := range examples {
			if err := show(&page, e); err != nil {
				return nil, err
			}
		}
	}
	return page.Bytes(), nil
}

func show(page *bytes.Buffer, e scenes.Example) error {
	s, err := scene.Parse(e.Path, e.Text, scene.Options{ReadData: e.ReadData})
	if err != nil {
		return err
	}
	picture := e.Name + ".png"
	if s.Sweep != nil {
		picture = e.Name + ".gif"
	}
	fmt.Fprintf(page, "\n### %s\n\n%s\n\n![%[1]s](img/%[3]s)\n\n", e.Name, e.Summary, picture)
	for _, name := range slices.Sorted(maps.Keys(e.Data)) {
		fmt.Fprintf(page, "```csv\n# %s\n%s```\n\n", name, e.Data[name])
	}
	fmt.Fprintf(page, "```toml\n%s```\n", openingComment.ReplaceAll(e.Text, nil))
	return nil
}

var openingComment = regexp.MustCompile(`\A(#.*\n)*\n*`)

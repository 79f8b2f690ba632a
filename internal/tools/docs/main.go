// Docs draws the manual's pictures and writes its gallery page. Run it from the top of the checkout.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"

	"figgen/internal/export"
	"figgen/internal/run/build"
	"figgen/internal/scene"
	"figgen/scenes"
)

const (
	pictures = "docs/img"
	headline = "fig-4-4-moving-xbar" // the README's animation
	// These keep all the pictures under 3 MB.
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

func inGallery(e scenes.Example) bool { return path.Dir(e.Path) == "examples" }

// folder is the folder of pictures.
type folder struct{}

func (folder) Create(name string) (io.WriteCloser, error) {
	return os.Create(filepath.Join(pictures, name))
}

// draw writes a GIF of an animation that is the headline or in the gallery, and a PNG of any other scene.
func draw(e scenes.Example) error {
	options := scene.Options{DPI: smallDPI}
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

// gallery returns the page that shows each example beside its scene.
func gallery() ([]byte, error) {
	var page bytes.Buffer
	page.WriteString("<!-- Written by `make docs` from scenes/examples. -->\n\n# Gallery\n\n" +
		"Each scene is in `scenes/examples/`, and built into the program. To start from one:\n\n" +
		"```sh\nfiggen new mine --from huber\n```\n")
	for _, e := range scenes.All() {
		if !inGallery(e) {
			continue
		}
		s, err := scene.Parse(e.Path, e.Text, scene.Options{})
		if err != nil {
			return nil, err
		}
		picture := e.Name + ".png"
		if s.Sweep != nil {
			picture = e.Name + ".gif"
		}
		_, body, _ := strings.Cut(string(e.Text), "\n\n")
		fmt.Fprintf(&page, "\n## %s\n\n%s\n\n![%[1]s](img/%[3]s)\n\n```toml\n%s```\n", e.Name, e.Summary, picture, body)
	}
	return page.Bytes(), nil
}

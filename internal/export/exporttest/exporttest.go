// Package exporttest writes figures to memory and checks their files, for tests.
package exporttest

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"io"
	"slices"
	"sync"
	"testing"
	"testing/fstest"

	"figgen/internal/export"
	"figgen/internal/export/format"
	"figgen/internal/layout/page/pagetest"
)

// folder keeps each file once it is closed.
type folder struct {
	mu    sync.Mutex
	files fstest.MapFS
}

type file struct {
	bytes.Buffer
	name   string
	folder *folder
}

func (d *folder) Create(name string) (io.WriteCloser, error) {
	return &file{name: name, folder: d}, nil
}

func (f *file) Close() error {
	f.folder.mu.Lock()
	defer f.folder.mu.Unlock()
	f.folder.files[f.name] = &fstest.MapFile{Data: f.Bytes()}
	return nil
}

// Write gives the files of a source in the given formats.
func Write(t testing.TB, src export.Source, jobs int, formats ...string) fstest.MapFS {
	t.Helper()
	files, err := TryWrite(t, src, jobs, formats...)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// TryWrite is Write for a source that may fail.
func TryWrite(t testing.TB, src export.Source, jobs int, formats ...string) (fstest.MapFS, error) {
	dir := &folder{files: fstest.MapFS{}}
	err := export.Write(t.Context(), src, formats, dir, export.NewWorkers(jobs), nil)
	return dir.files, err
}

// OwnFormats lists the formats that need no other program.
func OwnFormats() []string {
	return slices.DeleteFunc(format.Names(), func(name string) bool { return name == "mp4" })
}

// CheckSame fails unless two sets of files have the same names and bytes.
func CheckSame(t testing.TB, a, b fstest.MapFS) {
	t.Helper()
	if len(a) != len(b) {
		t.Errorf("%d files against %d", len(a), len(b))
	}
	for name, f := range a {
		if b[name] == nil || !bytes.Equal(f.Data, b[name].Data) {
			t.Errorf("%s differs", name)
		}
	}
}

// Decode reads a PNG file.
func Decode(t testing.TB, data []byte) image.Image {
	t.Helper()
	m, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Frame reads frame k of an animation's PNG files.
func Frame(t testing.TB, files fstest.MapFS, name string, k int) image.Image {
	t.Helper()
	return Decode(t, files[fmt.Sprintf("%[1]s/%[1]s-%d.png", name, k)].Data)
}

// CheckGIF fails unless every frame of the GIF, as a viewer shows it, is near to
// its PNG file. It gives the decoded GIF.
func CheckGIF(t testing.TB, files fstest.MapFS, src export.Source) *gif.GIF {
	t.Helper()
	const worstAllowed, meanAllowed = 32, 0.3
	g, err := gif.DecodeAll(bytes.NewReader(files[src.Name+".gif"].Data))
	if err != nil {
		t.Fatal(err)
	}
	screen := image.NewRGBA(image.Rect(0, 0, g.Config.Width, g.Config.Height))
	for i, frame := range g.Image {
		for at, index := range frame.Pix {
			if c := frame.Palette[index].(color.RGBA); c.A > 0 {
				screen.SetRGBA(frame.Rect.Min.X+at%frame.Stride, frame.Rect.Min.Y+at/frame.Stride, c)
			}
		}
		k := min(i, 2*src.Frames-2-i) // a bounce runs back
		if worst, mean := pagetest.Difference(screen, Frame(t, files, src.Name, k)); worst > worstAllowed || mean > meanAllowed {
			t.Errorf("%s.gif: frame %d is off by %d at worst and %.3f on average", src.Name, i, worst, mean)
		}
	}
	return g
}

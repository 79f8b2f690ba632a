package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"maps"
	"slices"
	"testing"
	"testing/fstest"
)

var sample = contents{
	"figgen":          {data: []byte("program"), executable: true},
	"README.md":       {data: []byte("read me")},
	"docs/install.md": {data: []byte("unpack")},
}

func pack(t *testing.T, write func(io.Writer, string, contents) error) *bytes.Reader {
	t.Helper()
	var first, second bytes.Buffer
	for _, w := range []io.Writer{&first, &second} {
		if err := write(w, "top", sample); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(first.Bytes(), second.Bytes()) {
		t.Error("two archives of the same files differ")
	}
	return bytes.NewReader(first.Bytes())
}

func TestTarKeepsOrderAndModes(t *testing.T) {
	unzipped, err := gzip.NewReader(pack(t, writeTarGz))
	if err != nil {
		t.Fatal(err)
	}
	archive := tar.NewReader(unzipped)
	for _, name := range []string{"README.md", "docs/install.md", "figgen"} {
		header, err := archive.Next()
		if err != nil {
			t.Fatal(err)
		}
		data, _ := io.ReadAll(archive)
		if want := sample[name]; header.Name != "top/"+name || !bytes.Equal(data, want.data) || (header.Mode&0o100 != 0) != want.executable {
			t.Errorf("got %s with mode %o and %q, want %s", header.Name, header.Mode, data, name)
		}
	}
}

func TestZipHoldsEveryFile(t *testing.T) {
	packed := pack(t, writeZip)
	archive, err := zip.NewReader(packed, packed.Size())
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range sample {
		if data, err := fs.ReadFile(archive, "top/"+name); err != nil || !bytes.Equal(data, want.data) {
			t.Errorf("%s = %q, %v", name, data, err)
		}
	}
}

func TestManualLeavesOutCodeAndHiddenFiles(t *testing.T) {
	checkout := fstest.MapFS{}
	want := []string{"README.md", "docs/a.md", "docs/img/a.png", "scenes/paper/a.toml"}
	for _, name := range append([]string{"go.mod", "docs/.a.md.swp", "scenes/embed.go", "scenes/builtin.txtar"}, want...) {
		checkout[name] = &fstest.MapFile{}
	}
	c := contents{}
	if err := c.addManual(checkout); err != nil {
		t.Fatal(err)
	}
	if got := slices.Sorted(maps.Keys(c)); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLicencesCoverGoTheFontsAndTheLibraries(t *testing.T) {
	c := contents{}
	if err := c.addLicences(platform{"linux", "amd64"}, "figgen/cmd/figgen"); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{
		"go/LICENSE",
		"codeberg.org/go-fonts/latin-modern/LICENSE-GUST",
		"github.com/BurntSushi/toml/COPYING",
		"github.com/golang/freetype/licenses/ftl.txt",
		"github.com/spf13/cobra/LICENSE.txt",
	} {
		if len(c["licences/"+name].data) == 0 {
			t.Errorf("licences/%s is missing", name)
		}
	}
}

package main

import (
	"bytes"
	"os"
	"testing"
)

func TestGalleryIsCurrent(t *testing.T) {
	want, err := gallery()
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile("../../../docs/gallery.md"); err != nil || !bytes.Equal(got, want) {
		t.Errorf("docs/gallery.md does not show the built-in scenes: run make docs (%v)", err)
	}
}

func TestPicturesAreSmall(t *testing.T) {
	const budget = 10_000_000
	files, err := os.ReadDir("../../../" + pictures)
	if err != nil {
		t.Fatal(err)
	}
	var total int64
	for _, f := range files {
		info, err := f.Info()
		if err != nil {
			t.Fatal(err)
		}
		total += info.Size()
	}
	if total == 0 || total > budget {
		t.Errorf("the pictures take %d bytes, want at most %d", total, budget)
	}
}

package e2e

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"regexp"
	"testing"

	"figgen/internal/export/exporttest"
	"figgen/internal/scene"
)

func TestHTMLIsSmallAndStoresEachPartOnce(t *testing.T) {
	const budget = 600_000
	packed := regexp.MustCompile(`<script id="frames"[^>]*>([^<]*)`)
	for _, name := range paperAnimations {
		src := exportSource(t, "paper/"+name, scene.Options{})
		page := exporttest.Write(t, src, 3, "html")[name+".html"].Data
		if len(page) > budget {
			t.Errorf("%s.html takes %d bytes", name, len(page))
		}
		lines, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, bytes.NewReader(packed.FindSubmatch(page)[1])))
		if err != nil {
			t.Fatal(err)
		}
		stored, frames := map[string]bool{}, 0
		for line := range bytes.Lines(page) {
			stored[string(bytes.TrimSpace(line))] = true
		}
		for in := json.NewDecoder(lines); in.More(); frames++ {
			var frame struct{ Parts []any }
			if err := in.Decode(&frame); err != nil {
				t.Fatal(err)
			}
			for _, part := range frame.Parts {
				if text, isNew := part.(string); isNew && stored[text] {
					t.Fatalf("%s.html stores this twice: %s", name, text)
				} else if isNew {
					stored[text] = true
				}
			}
		}
		if frames != src.Frames {
			t.Errorf("%s.html has %d frames", name, frames)
		}
	}
}

package anim_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"log"
	"strings"
	"testing"

	"figgen/pkg/anim"
)

// A white dot runs along a black strip, and back.
func ExampleEncode() {
	var frames []image.Image
	for x := range 4 {
		m := image.NewGray(image.Rect(0, 0, 4, 1))
		m.Set(x, 0, color.White)
		frames = append(frames, m)
	}
	var file bytes.Buffer
	if err := anim.Encode(&file, frames, &anim.Timing{FPS: 10, Playback: anim.Bounce}); err != nil {
		log.Fatal(err)
	}
	g, err := gif.DecodeAll(&file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Delay, g.Image[1].At(0, 0), g.Image[1].At(1, 0))
	// Output: [10 10 10 10 10 10] {0 0 0 255} {255 255 255 255}
}

func TestEncodeRefusesBeforeItWrites(t *testing.T) {
	m := image.NewRGBA(image.Rect(0, 0, 2, 2))
	for want, frames := range map[string][]image.Image{
		"at least one frame": nil,
		"frame 0 is nil":     {nil, m},
		"frame 1 is nil":     {m, (*image.RGBA)(nil)},
		"the first was 2":    {m, image.NewRGBA(image.Rect(0, 0, 3, 2))},
		"sides must be":      {image.White},
	} {
		var file bytes.Buffer
		if err := anim.Encode(&file, frames, nil); err == nil || !strings.Contains(err.Error(), want) || file.Len() > 0 {
			t.Errorf("error %v after %d bytes, want %q", err, file.Len(), want)
		}
	}
}

func TestNilImages(t *testing.T) {
	m := image.NewRGBA(image.Rect(0, 0, 2, 2))
	for _, none := range []image.Image{nil, (*image.RGBA)(nil)} {
		var colours anim.Histogram
		colours.Add(none)
		palette := colours.Palette(0)
		w := anim.NewWriter(new(bytes.Buffer), anim.Once)
		if err := w.WriteFrame(palette.Encode(m, none), 2); err != nil {
			t.Errorf("with %T before the first frame: %v", none, err)
		}
		if err := w.WriteFrame(palette.Encode(none, m), 2); err == nil || !strings.Contains(err.Error(), "no image") {
			t.Errorf("a frame of %T gives %v", none, err)
		}
	}
}

package anim_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"log"

	"figgen/pkg/anim"
)

// A red square crosses a white strip and comes back.
func Example() {
	picture := func(k int) image.Image {
		m := image.NewRGBA(image.Rect(0, 0, 100, 10))
		draw.Draw(m, m.Bounds(), image.White, image.Point{}, draw.Src)
		red := image.NewUniform(color.RGBA{R: 200, A: 255})
		draw.Draw(m, image.Rect(10*k, 0, 10*k+10, 10), red, image.Point{}, draw.Src)
		return m
	}
	timing := anim.Timing{FPS: 12, Playback: anim.Bounce}
	steps, err := timing.Steps(10)
	if err != nil {
		log.Fatal(err)
	}
	var colours anim.Histogram
	colours.Add(picture(0))
	palette := colours.Palette(0)

	var file bytes.Buffer
	w := anim.NewWriter(&file, timing.Playback)
	var previous image.Image
	for _, step := range steps {
		m := picture(step.Frame)
		if err := w.WriteFrame(palette.Encode(m, previous), step.Delay); err != nil {
			log.Fatal(err)
		}
		previous = m
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}

	g, err := gif.DecodeAll(&file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(g.Image), "frames; the second covers", g.Image[1].Bounds())
	// Output: 18 frames; the second covers (0,0)-(20,10)
}

func ExampleTiming_Steps() {
	steps, err := anim.Timing{FPS: 12, Hold: 2}.Steps(4)
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range steps {
		fmt.Printf("frame %d stays for %d0 ms\n", step.Frame, step.Delay)
	}
	// Output:
	// frame 0 stays for 80 ms
	// frame 1 stays for 90 ms
	// frame 2 stays for 80 ms
	// frame 3 stays for 2080 ms
}

package anim_test

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"figgen/pkg/anim"
)

// roundTrip writes the images and gives each frame as a viewer shows it.
func roundTrip(t *testing.T, palette *anim.Palette, playback anim.Playback, images ...image.Image) (*gif.GIF, []*image.RGBA) {
	t.Helper()
	var file bytes.Buffer
	w := anim.NewWriter(&file, playback)
	var previous image.Image
	for k, m := range images {
		if err := w.WriteFrame(palette.Encode(m, previous), 300*k); err != nil {
			t.Fatal(err)
		}
		previous = m
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	g, err := gif.DecodeAll(&file)
	if err != nil {
		t.Fatal(err)
	}
	var shown []*image.RGBA
	screen := image.NewRGBA(image.Rect(0, 0, g.Config.Width, g.Config.Height))
	for _, frame := range g.Image {
		draw.Draw(screen, frame.Bounds(), frame, frame.Bounds().Min, draw.Over)
		shown = append(shown, &image.RGBA{Pix: slices.Clone(screen.Pix), Stride: screen.Stride, Rect: screen.Rect})
	}
	return g, shown
}

// stripes is an image, away from the origin, of runs of random length.
func stripes(random *rand.Rand, width, height, longest int, pick func() color.RGBA) *image.RGBA {
	m := image.NewRGBA(image.Rect(-3, 5, width-3, height+5))
	for i := 0; i < len(m.Pix); {
		c := pick()
		for n := 1 + random.IntN(longest); n > 0 && i < len(m.Pix); n-- {
			i += copy(m.Pix[i:], []byte{c.R, c.G, c.B, 0xff})
		}
	}
	return m
}

func TestFewColoursAreExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 60 {
		colours, longest := []int{1, 2, 5, 190}[trial%4], []int{1, 4, 3000}[trial%3]
		pick := func() color.RGBA { return color.RGBA{R: uint8(random.IntN(colours)), G: 9} }
		width, height := 1+random.IntN(200), 1+random.IntN(150)
		a, b := stripes(random, width, height, longest, pick), stripes(random, width, height, longest, pick)
		var h anim.Histogram
		h.Add(a)
		h.Add(b)
		_, shown := roundTrip(t, h.Palette(0), anim.Loop, a, b, b, a)
		for k, want := range []*image.RGBA{a, b, b, a} {
			if !bytes.Equal(shown[k].Pix, want.Pix) {
				t.Fatalf("trial %d: frame %d differs", trial, k)
			}
		}
	}
}

// The stream must end well at each size of the compressor's table, up to and past its clearing.
func TestEveryStreamLength(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	noise := stripes(random, 4400, 1, 1, func() color.RGBA { return color.RGBA{R: uint8(random.IntN(190))} })
	var h anim.Histogram
	h.Add(noise)
	palette := h.Palette(0)
	for _, from := range []int{240, 760, 4000} {
		for n := from; n < from+from/16+20; n++ {
			_, shown := roundTrip(t, palette, anim.Loop, noise.SubImage(image.Rect(-3, 5, n-3, 6)))
			if !bytes.Equal(shown[0].Pix, noise.Pix[:4*n]) {
				t.Fatalf("%d pixels differ", n)
			}
		}
	}
}

func TestUnseenColoursStayWithinMaxError(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	m := stripes(random, 200, 200, 1, func() color.RGBA {
		return color.RGBA{R: uint8(random.Int()), G: uint8(random.Int()), B: uint8(random.Int())}
	})
	var empty, full anim.Histogram
	full.Add(m.SubImage(image.Rect(0, 5, 30, 35)))
	for _, h := range []*anim.Histogram{&empty, &full} {
		_, shown := roundTrip(t, h.Palette(0), anim.Loop, m)
		for i, got := range shown[0].Pix {
			if d := int(got) - int(m.Pix[i]); max(d, -d) > anim.MaxError {
				t.Fatalf("level %d became %d", m.Pix[i], got)
			}
		}
	}
}

func TestFramesHoldOnlyWhatChanged(t *testing.T) {
	a, b := image.NewGray(image.Rect(0, 0, 50, 40)), image.NewGray(image.Rect(0, 0, 50, 40))
	b.SetGray(7, 30, color.Gray{Y: 200})
	b.SetGray(20, 9, color.Gray{Y: 200})
	for playback, loops := range map[anim.Playback]int{"": 0, anim.Loop: 0, anim.Bounce: 0, anim.Once: -1} {
		g, _ := roundTrip(t, new(anim.Histogram).Palette(0), playback, a, b)
		if g.LoopCount != loops || !slices.Equal(g.Delay, []int{0, 300}) || g.Image[1].Bounds() != image.Rect(7, 9, 21, 31) {
			t.Errorf("%q: loop count %d, delays %v, second frame %v", playback, g.LoopCount, g.Delay, g.Image[1].Bounds())
		}
	}
}

func TestWriterRefuses(t *testing.T) {
	palette, other := new(anim.Histogram).Palette(0), new(anim.Histogram).Palette(0)
	frame := func(p *anim.Palette, width int) anim.Frame {
		return p.Encode(image.NewGray(image.Rect(0, 0, width, 1)), nil)
	}
	for name, write := range map[string]func(*anim.Writer) error{
		"the zero frame":  func(w *anim.Writer) error { return w.WriteFrame(anim.Frame{}, 1) },
		"an empty image":  func(w *anim.Writer) error { return w.WriteFrame(frame(palette, 0), 1) },
		"a huge image":    func(w *anim.Writer) error { return w.WriteFrame(frame(palette, 1<<16), 1) },
		"another size":    func(w *anim.Writer) error { return w.WriteFrame(frame(palette, 3), 1) },
		"another palette": func(w *anim.Writer) error { return w.WriteFrame(frame(other, 2), 1) },
		"a long delay":    func(w *anim.Writer) error { return w.WriteFrame(frame(palette, 2), 1<<16) },
	} {
		w := anim.NewWriter(io.Discard, anim.Loop)
		if err := w.WriteFrame(frame(palette, 2), 1); err != nil {
			t.Fatal(err)
		}
		if err := write(w); err == nil || !errors.Is(w.Close(), err) {
			t.Errorf("%s: the error %v is not kept", name, err)
		}
	}
	if anim.NewWriter(io.Discard, anim.Loop).Close() == nil {
		t.Error("a GIF with no frames is accepted")
	}
	m := image.NewGray(image.Rect(0, 0, 1, 1))
	if anim.NewWriter(io.Discard, anim.Loop).WriteFrame(palette.Encode(m, m), 1) == nil {
		t.Error("a first frame that holds only changes is accepted")
	}
}

func TestStepsDoNotDrift(t *testing.T) {
	for _, fps := range []float64{0.3, 12, 14, 29.97, 50} {
		steps, err := anim.Timing{FPS: fps}.Steps(1000)
		if err != nil || len(steps) != 1000 {
			t.Fatalf("%g fps: %d steps, error %v", fps, len(steps), err)
		}
		elapsed := 0
		for i, s := range steps {
			if elapsed += s.Delay; s.Frame != i || s.Delay < 2 || math.Abs(float64(elapsed)-100*float64(i+1)/fps) > 0.5 {
				t.Fatalf("%g fps: step %d is %v, and ends at %d", fps, i, s, elapsed)
			}
		}
	}
}

func TestShortBounces(t *testing.T) {
	for n, want := range [][]anim.Step{{}, {{0, 110}}, {{0, 10}, {1, 110}}, {{0, 10}, {1, 10}, {2, 110}, {1, 10}}} {
		if got, err := (anim.Timing{FPS: 10, Hold: 1, Playback: anim.Bounce}).Steps(n); err != nil || !slices.Equal(got, want) {
			t.Errorf("%d frames: %v, error %v", n, got, err)
		}
	}
}

func TestTimingRefuses(t *testing.T) {
	for _, timing := range []anim.Timing{
		{}, {FPS: 51}, {FPS: math.NaN()}, {FPS: 0.001}, {FPS: 1, Hold: -1}, {FPS: 1, Hold: 700}, {FPS: 1, Playback: "twice"},
	} {
		if _, err := timing.Steps(3); err == nil {
			t.Errorf("%+v is accepted", timing)
		}
	}
}

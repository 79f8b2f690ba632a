package runpng

import (
	"bytes"
	"encoding/binary"
	"image/png"
	"math/rand/v2"
	"slices"
	"testing"

	"figgen/internal/export/raster"
	"figgen/internal/layout/page"
	"figgen/internal/layout/page/pagetest"
)

func encode(t *testing.T, e *Encoder, m *raster.Picture) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := e.Encode(&b, m); err != nil {
		t.Fatal(err)
	}
	decoded, err := png.Decode(bytes.NewReader(b.Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	if worst, _ := pagetest.Difference(m, decoded); worst != 0 {
		t.Fatalf("a pixel of a %v picture is off by %d", m.Bounds().Size(), worst)
	}
	return b.Bytes()
}

func TestFramesDecodeExactly(t *testing.T) {
	base := raster.NewBase(pagetest.Frame(1), 150)
	e := NewEncoder(base.Picture, 150)
	for k := range 6 {
		encode(t, e, base.Draw(pagetest.Frame(k)))
	}
}

// The code must serve any picture, and copies must split well at every length.
func TestEveryRunLength(t *testing.T) {
	e := NewEncoder(raster.NewBase(&page.Page{Width: 90, Height: 2}, page.PointsPerInch).Picture, 1)
	random := rand.New(rand.NewPCG(1, 2))
	for _, width := range append(random.Perm(270), 16383) {
		p := &page.Page{Width: float64(width + 1), Height: 4, Background: pagetest.White}
		c := pagetest.Black
		c.R, c.G, c.B = uint8(random.Int()), uint8(random.Int()), uint8(random.Int())
		p.Items = append(p.Items, pagetest.Block(pagetest.Box(random.Float64()*3, 2, p.Width, 3.5), c))
		encode(t, e, raster.NewBase(p, page.PointsPerInch).Picture)
	}
}

func TestChunksSuitLaTeX(t *testing.T) {
	picture := raster.NewBase(pagetest.Frame(0), 200).Picture
	chunks := map[string][]byte{}
	for b := encode(t, NewEncoder(picture, 200), picture)[8:]; len(b) > 0; {
		n := binary.BigEndian.Uint32(b)
		chunks[string(b[4:8])], b = b[8:8+n], b[12+n:]
	}
	if len(chunks) != 4 || chunks["IHDR"][9] != 2 {
		t.Errorf("want an RGB file of four chunks, got %d with header %v", len(chunks), chunks["IHDR"])
	}
	if want := []byte{0, 0, 0x1e, 0xc2, 0, 0, 0x1e, 0xc2, 1}; !bytes.Equal(chunks["pHYs"], want) {
		t.Errorf("pHYs is %v, want 7874 pixels a metre", chunks["pHYs"])
	}
}

func TestHuffmanKeepsItsLimit(t *testing.T) {
	fibonacci := []int{0, 1}
	for n := 2; n < 44; n++ {
		fibonacci = append(fibonacci, fibonacci[n-1]+fibonacci[n-2])
	}
	words, kraft := huffman(fibonacci), 0
	for _, w := range words {
		kraft += 1 << (15 - w.n)
	}
	if kraft != 1<<15 || slices.Contains(words, bitString{}) {
		t.Errorf("the code is not complete: %v", words)
	}
}

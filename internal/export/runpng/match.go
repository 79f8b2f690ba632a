package runpng

import "figgen/pkg/anim"

const (
	pixelBytes = 3
	maxPixels  = maxCopy / pixelBytes // in one copy
	hashBits   = 11
)

// A matcher turns the rows of a picture, unfiltered, into tokens. It tries three
// places to copy from: the pixel before, the row above, and the last run of the
// same colour.
type matcher struct {
	picture anim.RunImage
	stride  int32 // bytes in a row, with its filter byte
	seen    [1 << hashBits]sighting
	tokens  []token
}

// A sighting is a run that ended at some byte of the stream.
type sighting struct {
	rgb    uint32
	pixels int32
	end    int
}

func newMatcher(picture anim.RunImage) *matcher {
	return &matcher{picture: picture, stride: 1 + pixelBytes*int32(picture.Bounds().Dx())}
}

// row gives the tokens of row y, which are valid until the next call. Rows must
// come in rising order, though not all need come.
func (m *matcher) row(y int) []token {
	const filterNone = 0
	row, above := m.picture.Row(y), []anim.Run(nil)
	if y > 0 && m.stride <= maxDistance {
		above = m.picture.Row(y - 1)
	}
	tokens, origin := append(m.tokens[:0], token{length: filterNone}), y*int(m.stride)+1
	var start, x int32 // of the run, and of the first pixel not yet sent
	for i, run := range row {
		last := &m.seen[run.RGB*0x9e3779b1>>(32-hashBits)]
		for x < run.End {
			var pixels, distance int32
			if x > start {
				pixels, distance = min(run.End-x, maxPixels), pixelBytes
			} else if last.rgb == run.RGB {
				pixels, distance = last.source(origin+pixelBytes*int(x), min(run.End-x, maxPixels))
			}
			for len(above) > 0 && above[0].End <= x {
				above = above[1:]
			}
			if len(above) > 0 && above[0].RGB == run.RGB {
				if n := agreement(row[i:], above, x+maxPixels) - x; n > pixels {
					pixels, distance = n, m.stride
				}
			}
			if pixels > 0 {
				tokens = append(tokens, token{uint16(pixelBytes * pixels), uint16(distance)})
			} else {
				tokens = append(tokens, literal(run.RGB>>16), literal(run.RGB>>8), literal(run.RGB))
			}
			x += max(pixels, 1)
		}
		*last = sighting{run.RGB, run.End - start, origin + pixelBytes*int(run.End)}
		start = run.End
	}
	m.tokens = tokens
	return tokens
}

func literal(b uint32) token { return token{length: uint16(b & 0xff)} }

// source offers up to the wanted pixels, from the end of the run, to the byte at.
func (s *sighting) source(at int, wanted int32) (pixels, distance int32) {
	pixels = min(s.pixels, wanted)
	if d := at - s.end + pixelBytes*int(pixels); d <= maxDistance {
		return pixels, int32(d)
	}
	return 0, 0
}

// agreement is the x, at most limit, where two rows part. Their first runs
// overlap and have one colour.
func agreement(a, b []anim.Run, limit int32) int32 {
	i := 0
	for a[i].End == b[i].End && a[i].End < limit && i+1 < len(a) && a[i+1].RGB == b[i+1].RGB {
		i++
	}
	return min(a[i].End, b[i].End, limit)
}

package runpng

import "figgen/pkg/anim"

// A checksum is Adler-32's two sums over n bytes, started from zero so that
// the checksums of rows can be joined.
type checksum struct{ a, b, n uint64 }

const adlerModulus = 65521

// then is the checksum of s's bytes followed by t's.
func (s checksum) then(t checksum) checksum {
	return checksum{(s.a + t.a) % adlerModulus, (s.b + t.b + s.a*t.n) % adlerModulus, s.n + t.n}
}

// adler32 accounts for the first sum's really starting from one.
func (s checksum) adler32() uint32 {
	s = checksum{a: 1}.then(s)
	return uint32(s.b<<16 | s.a)
}

// A filtered row is one row of pixels, less the row above, as tokens.
type filtered struct {
	tokens []token
	sum    checksum
}

// set takes the difference of two rows, which is itself a row of runs.
func (f *filtered) set(row, above []anim.Run) {
	const filterUp = 2
	f.tokens, f.sum = append(f.tokens[:0], filterUp), checksum{filterUp, filterUp, 1}
	var start, x int32 // the run of differences that is still growing
	var current uint32
	for i, j := 0, 0; i < len(row); {
		r, a := row[i], above[j]
		if d := subtract(r.RGB, a.RGB); d != current {
			f.run(current, x-start)
			start, current = x, d
		}
		x = min(r.End, a.End)
		i += isZero(r.End - x)
		j += isZero(a.End - x)
	}
	f.run(current, x-start)
}

// isZero is 1 for 0, and 0 for a positive n. A branch here is mispredicted too often.
func isZero(n int32) int { return int(uint32(n-1) >> 31) }

// subtract works on each channel modulo 256.
func subtract(p, q uint32) uint32 {
	const high = 0x808080
	return ((p | high) - q&^high) ^ (p^^q)&high
}

// run appends n pixels of one colour.
func (f *filtered) run(rgb uint32, pixels int32) {
	if pixels == 0 {
		return
	}
	n, r, g, b := uint64(pixels), uint64(rgb>>16), uint64(rgb>>8&0xff), uint64(rgb&0xff)
	f.sum.b += n * (3*f.sum.a + 3*r + 2*g + b)
	f.sum.b += 3 * (r + g + b) * (n * (n - 1) / 2)
	f.sum.a += n * (r + g + b)
	f.sum.n += 3 * n

	switch {
	case n == 1:
		f.tokens = append(f.tokens, token(r), token(g), token(b))
	case r == g && g == b:
		f.tokens = append(f.tokens, token(r))
		f.repeat(copy1, 3*n-1)
	default:
		f.tokens = append(f.tokens, token(r), token(g), token(b))
		f.repeat(copy3, 3*n-3)
	}
}

// repeat appends copies of n ≥ minCopy bytes in all.
func (f *filtered) repeat(kind token, n uint64) {
	for n > maxCopy {
		step := min(maxCopy, n-minCopy)
		f.tokens = append(f.tokens, kind+token(step))
		n -= step
	}
	f.tokens = append(f.tokens, kind+token(n))
}

// encode writes the row's tokens.
func (f *filtered) encode(w *bitWriter, c *code) {
	for _, t := range f.tokens {
		w.write(c.words[t])
	}
}

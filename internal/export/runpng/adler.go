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

// rowChecksum sums a row's filter byte, which is zero, and its pixels. Over n
// equal pixels the first sum rises evenly, so the second has a closed form.
func rowChecksum(row []anim.Run) checksum {
	var s checksum
	x := int32(0)
	for _, run := range row {
		n, r, g, b := uint64(run.End-x), uint64(run.RGB>>16), uint64(run.RGB>>8&0xff), uint64(run.RGB&0xff)
		s.b += n*(3*s.a+3*r+2*g+b) + 3*(r+g+b)*(n*(n-1)/2)
		s.a += n * (r + g + b)
		x = run.End
	}
	s.n = 1 + 3*uint64(x)
	return s
}

package anim

import "math/bits"

const (
	literalBits = 8
	clearCode   = 1 << literalBits
	endCode     = clearCode + 1
	codeBits    = 12
	maxCode     = 1<<codeBits - 1
	tableBits   = 14
)

// An lzw is GIF's compressor, fed with runs of pixels.
//
// compress/lzw looks up every pixel, and nearly all of a frame is unchanged
// pixels. This one also lists the codes of the strings that repeat one index, so
// it crosses a run in one step for each code that it writes.
type lzw struct {
	table   [1 << tableBits]uint32 // (a string's code << 8 | an index) << 12 | the longer string's code
	repeats [256][]uint16          // repeats[c][n−1] is the code of n times the index c
	last    uint32                 // the highest code given out

	code   uint32 // of the string matched so far
	index  uint8  // its last index
	length int    // its length if it only repeats that index, else 0; −1 before any pixel

	out     []byte
	pending uint32
	filled  int // bits in pending
}

// start begins a new stream.
func (z *lzw) start() {
	z.out, z.pending, z.filled = z.out[:0], 0, 0
	z.last, z.length = endCode, -1
	z.clear()
}

func (z *lzw) clear() {
	z.emit(clearCode)
	z.last = endCode
	clear(z.table[:])
	for c := range z.repeats {
		z.repeats[c] = append(z.repeats[c][:0], uint16(c))
	}
}

// emit writes a code, in as many bits as the highest code needs.
func (z *lzw) emit(code uint32) {
	z.pending |= code << z.filled
	for z.filled += bits.Len32(z.last); z.filled >= 8; z.filled -= 8 {
		z.out = append(z.out, byte(z.pending))
		z.pending >>= 8
	}
}

// write adds n pixels of one index.
func (z *lzw) write(index uint8, n int) {
	for n > 0 {
		switch {
		case z.length < 0:
			z.code, z.index, z.length = uint32(index), index, 1
			n--
		case z.length > 0 && z.index == index:
			n -= z.repeat(n)
		default:
			z.extend(index)
			n--
		}
	}
}

// repeat lengthens a string of one index by up to n pixels, and says how many.
func (z *lzw) repeat(n int) int {
	known := z.repeats[z.index]
	if step := min(n, len(known)-z.length); step > 0 {
		z.length += step
		z.code = uint32(known[z.length-1])
		return step
	}
	if z.cut(z.index) {
		z.repeats[z.index] = append(known, uint16(z.last))
	}
	return 1
}

// extend lengthens the string by one pixel that does not make it a repeat.
func (z *lzw) extend(index uint8) {
	key := z.code<<8 | uint32(index)
	slot := hash(key, tableBits)
	for ; z.table[slot] != 0; slot = (slot + 1) % (1 << tableBits) {
		if entry := z.table[slot]; entry>>codeBits == key {
			z.code, z.index, z.length = entry&maxCode, index, 0
			return
		}
	}
	if z.cut(index) {
		z.table[slot] = key<<codeBits | z.last
	}
}

// cut writes the string and starts another from index. It reports whether the
// old string followed by index has got the code z.last.
func (z *lzw) cut(index uint8) bool {
	z.emit(z.code)
	z.code, z.index, z.length = uint32(index), index, 1
	if z.last++; z.last == maxCode {
		z.clear()
		return false
	}
	return true
}

// finish ends the stream. The result is valid until start.
func (z *lzw) finish() []byte {
	z.cut(0)
	z.emit(endCode)
	if z.filled > 0 {
		z.out = append(z.out, byte(z.pending))
	}
	return z.out
}

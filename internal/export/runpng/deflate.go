package runpng

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Deflate's limits, from RFC 1951.
const (
	minCopy, maxCopy = 3, 258
	maxDistance      = 1 << 15
	maxWordBits      = 15

	endOfBlock      = 256
	lengthSymbols   = 286 // with the bytes and endOfBlock
	distanceSymbols = 30
)

// A token copies length bytes from distance bytes back. With no distance, it is
// the single byte whose value is in length.
type token struct{ length, distance uint16 }

// A bitString is n bits, sent from the lowest.
type bitString struct{ bits, n uint32 }

func (s bitString) then(t bitString) bitString { return bitString{s.bits | t.bits<<s.n, s.n + t.n} }

// lengthSymbol is the table of RFC 1951, 3.2.5: four symbols for each count of extra bits.
func lengthSymbol(length uint16) (symbol uint32, extra bitString) {
	if length == maxCopy {
		return lengthSymbols - 1, bitString{}
	}
	n := uint32(length) - minCopy
	width := uint32(max(0, bits.Len32(n)-3))
	return endOfBlock + 1 + 4*width + n>>width, bitString{n & (1<<width - 1), width}
}

// distanceSymbol is its other table, with two symbols for each count.
func distanceSymbol(distance uint16) (symbol uint32, extra bitString) {
	n := uint32(distance) - 1
	width := uint32(bits.Len32(n|2) - 2)
	return 2*width + n>>width, bitString{n & (1<<width - 1), width}
}

// A tally counts the symbols of tokens.
type tally struct {
	lengths   [lengthSymbols]int
	distances [distanceSymbols]int
}

func (c *tally) add(tokens []token) {
	for _, t := range tokens {
		if t.distance == 0 {
			c.lengths[t.length]++
			continue
		}
		length, _ := lengthSymbol(t.length)
		distance, _ := distanceSymbol(t.distance)
		c.lengths[length]++
		c.distances[distance]++
	}
}

// A code is a pair of Huffman codes that can send any token.
type code struct {
	symbols, distances []bitString
	lengths            [maxCopy + 1]bitString // each length's symbol and extra bits
}

func (c *tally) code() *code {
	h := &code{symbols: huffman(c.lengths[:]), distances: huffman(c.distances[:])}
	for n := uint16(minCopy); n <= maxCopy; n++ {
		symbol, extra := lengthSymbol(n)
		h.lengths[n] = h.symbols[symbol].then(extra)
	}
	return h
}

// begin opens a stream's only block. The sizes of the code's words, 0 to 15,
// are themselves sent as words of four bits each.
func (h *code) begin(w *bitWriter) {
	const final, dynamic = 1, 2
	order := []uint32{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	w.write(bitString{final | dynamic<<1, 3})
	w.write(bitString{lengthSymbols - 257, 5})
	w.write(bitString{distanceSymbols - 1, 5})
	w.write(bitString{uint32(len(order) - 4), 4})
	for _, size := range order {
		if size <= maxWordBits {
			w.write(bitString{4, 3})
		} else {
			w.write(bitString{0, 3})
		}
	}
	for _, word := range slices.Concat(h.symbols, h.distances) {
		w.write(bitString{bits.Reverse32(word.n) >> 28, 4})
	}
}

func (h *code) write(w *bitWriter, tokens []token) {
	for _, t := range tokens {
		if t.distance == 0 {
			w.write(h.symbols[t.length])
			continue
		}
		symbol, extra := distanceSymbol(t.distance)
		w.write(h.lengths[t.length])
		w.write(h.distances[symbol].then(extra))
	}
}

func (h *code) end(w *bitWriter) { w.write(h.symbols[endOfBlock]) }

// A bitWriter packs bits into bytes, lowest first.
type bitWriter struct {
	bytes   []byte
	pending uint64
	n       uint32 // bits in pending, fewer than 32
}

func (w *bitWriter) write(s bitString) {
	w.pending |= uint64(s.bits) << (w.n & 31)
	if w.n += s.n; w.n >= 32 {
		w.bytes = binary.LittleEndian.AppendUint32(w.bytes, uint32(w.pending))
		w.pending >>= 32
		w.n -= 32
	}
}

// append writes all that another writer holds.
func (w *bitWriter) append(other *bitWriter) {
	for b := other.bytes; len(b) > 0; b = b[4:] {
		w.write(bitString{binary.LittleEndian.Uint32(b), 32})
	}
	w.write(bitString{uint32(other.pending), other.n})
}

// flush pads the bits to a whole byte and gives them all.
func (w *bitWriter) flush() []byte {
	return binary.LittleEndian.AppendUint32(w.bytes, uint32(w.pending))[:len(w.bytes)+int(w.n+7)/8]
}

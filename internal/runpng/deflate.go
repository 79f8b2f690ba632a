package runpng

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// A token is a byte b as the token b, or a copy of the n bytes that start one or
// three bytes back as copy1 + n or copy3 + n. Runs need no other distance.
type token uint16

const (
	minCopy, maxCopy = 3, 258

	endOfBlock token = 256
	copy1      token = 256
	copy3            = copy1 + maxCopy
	tokenCount       = copy3 + maxCopy + 1
)

// A bitString is n bits, sent from the lowest.
type bitString struct {
	bits, n uint32
}

// A code is a Huffman code for every token, as in RFC 1951, 3.2.7.
type code struct {
	header bitWriter // opens a stream's only block
	words  [tokenCount]bitString
}

// newCode suits the code to tokens that occur as often as counts says.
func newCode(counts *[tokenCount]int) *code {
	symbolCounts := make([]int, 286)
	copy(symbolCounts, counts[:endOfBlock])
	for n := token(minCopy); n <= maxCopy; n++ {
		symbol, _ := lengthSymbol(uint32(n))
		symbolCounts[symbol] += counts[copy1+n] + counts[copy3+n]
	}
	symbols := huffman(symbolCounts, 15)

	c := new(code)
	copy(c.words[:], symbols[:endOfBlock+1])
	distances := []bitString{{0, 1}, {}, {1, 1}} // of one, two and three bytes
	for n := token(minCopy); n <= maxCopy; n++ {
		symbol, extra := lengthSymbol(uint32(n))
		c.words[copy1+n] = symbols[symbol].then(extra).then(distances[0])
		c.words[copy3+n] = symbols[symbol].then(extra).then(distances[2])
	}
	c.header.blockHeader(symbols, distances)
	return c
}

func (s bitString) then(t bitString) bitString { return bitString{s.bits | t.bits<<s.n, s.n + t.n} }

// lengthSymbol is the table of RFC 1951, 3.2.5: four symbols for each count of extra bits.
func lengthSymbol(n uint32) (symbol uint32, extra bitString) {
	if n == maxCopy {
		return 285, bitString{}
	}
	n -= minCopy
	width := uint32(max(0, bits.Len32(n)-3))
	return 257 + 4*width + n>>width, bitString{n & (1<<width - 1), width}
}

// huffman gives every symbol a canonical code word of at most limit bits. Rare
// symbols are taken as ever commoner until the tree is shallow enough.
func huffman(counts []int, limit uint32) []bitString {
	lengths := treeDepths(counts, 1)
	for floor := 4; slices.Max(lengths) > limit; floor *= 4 {
		lengths = treeDepths(counts, floor)
	}
	words := make([]bitString, len(counts))
	next := uint32(0)
	for n := uint32(1); n <= limit; n++ {
		for symbol := range words {
			if lengths[symbol] == n {
				words[symbol] = bitString{bits.Reverse32(next) >> (32 - n), n}
				next++
			}
		}
		next *= 2
	}
	return words
}

// treeDepths builds Huffman's tree, with no count taken as less than floor.
func treeDepths(counts []int, floor int) []uint32 {
	type tree struct {
		weight int
		leaves []int
	}
	var forest []tree
	plant := func(t tree) {
		i, _ := slices.BinarySearchFunc(forest, t.weight, func(u tree, weight int) int { return weight - u.weight })
		forest = slices.Insert(forest, i, t)
	}
	for symbol, count := range counts {
		plant(tree{max(count, floor), []int{symbol}})
	}
	depths := make([]uint32, len(counts))
	for n := len(forest); n > 1; n-- {
		a, b := forest[n-1], forest[n-2] // the lightest two
		forest = forest[:n-2]
		joined := tree{a.weight + b.weight, append(a.leaves, b.leaves...)}
		for _, symbol := range joined.leaves {
			depths[symbol]++
		}
		plant(joined)
	}
	return depths
}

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

// blockHeader opens a final block with the given codes. The lengths of their
// words, 0 to 15, are themselves sent as words of four bits each.
func (w *bitWriter) blockHeader(symbols, distances []bitString) {
	const final, dynamic = 1, 2
	order := []uint32{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	w.write(bitString{final | dynamic<<1, 3})
	w.write(bitString{uint32(len(symbols) - 257), 5})
	w.write(bitString{uint32(len(distances) - 1), 5})
	w.write(bitString{uint32(len(order) - 4), 4})
	for _, symbol := range order {
		if symbol < 16 {
			w.write(bitString{4, 3})
		} else {
			w.write(bitString{0, 3})
		}
	}
	for _, word := range slices.Concat(symbols, distances) {
		w.write(bitString{bits.Reverse32(word.n) >> 28, 4})
	}
}

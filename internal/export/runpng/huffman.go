package runpng

import (
	"math/bits"
	"slices"
)

// huffman gives every symbol a canonical code word of at most maxWordBits. Rare
// symbols are taken as ever commoner until the tree is shallow enough.
func huffman(counts []int) []bitString {
	lengths := treeDepths(counts, 1)
	for floor := 4; slices.Max(lengths) > maxWordBits; floor *= 4 {
		lengths = treeDepths(counts, floor)
	}
	words := make([]bitString, len(counts))
	next := uint32(0)
	for n := uint32(1); n <= maxWordBits; n++ {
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

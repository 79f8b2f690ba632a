package mathtext

import (
	"encoding/binary"
	"sort"

	"golang.org/x/image/font/sfnt"
)

// table is a part of an OpenType file, from its start onwards. It reads the
// MATH and GSUB tables, which sfnt does not. Only an embedded font is ever
// read, so offsets are trusted.
type table []byte

func (t table) number(at int) int { return int(binary.BigEndian.Uint16(t[at:])) }

// child follows the offset stored at a position.
func (t table) child(at int) table { return t[t.number(at):] }

// find returns a top-level table of a font file.
func (t table) find(tag string) table {
	record := t[12:]
	for string(record[:4]) != tag {
		record = record[16:]
	}
	return t[binary.BigEndian.Uint32(record[8:]):]
}

// rank is a glyph's place in a coverage table: a sorted list of glyphs
// (format 1) or of ranges (format 2).
func (t table) rank(id sfnt.GlyphIndex) (int, bool) {
	g, n := int(id), t.number(2)
	if t.number(0) == 1 {
		return sort.Find(n, func(i int) int { return g - t.number(4+2*i) })
	}
	i := sort.Search(n, func(i int) bool { return t.number(6+6*i) >= g })
	if i == n || g < t.number(4+6*i) {
		return 0, false
	}
	return t.number(8+6*i) + g - t.number(4+6*i), true
}

// value looks a glyph up in a table of lengths, in font units.
func (t table) value(id sfnt.GlyphIndex) (float64, bool) {
	i, ok := t.child(0).rank(id)
	if !ok {
		return 0, false
	}
	return float64(int16(t.number(4 + 4*i))), true
}

// glyphs reads a count and then that many records that start with a glyph.
func (t table) glyphs(recordSize int) []sfnt.GlyphIndex {
	ids := make([]sfnt.GlyphIndex, t.number(0))
	for i := range ids {
		ids[i] = sfnt.GlyphIndex(t.number(2 + recordSize*i))
	}
	return ids
}

// mathTables holds what a maths font knows beyond its outlines.
type mathTables struct {
	italics, accents, variants, ssty table
}

func readMathTables(file table) *mathTables {
	math, gsub := file.find("MATH"), file.find("GSUB")
	features, lookups := gsub.child(6), gsub.child(8)
	at := 2
	for string(features[at:at+4]) != "ssty" {
		at += 6
	}
	lookup := features.child(at + 4).number(4)
	return &mathTables{
		italics:  math.child(6).child(0),
		accents:  math.child(6).child(2),
		variants: math.child(8),
		ssty:     lookups.child(2 + 2*lookup).child(6),
	}
}

// scriptForms lists the sturdier shapes drawn for the two sizes of script.
func (m *mathTables) scriptForms(id sfnt.GlyphIndex) []sfnt.GlyphIndex {
	if i, ok := m.ssty.child(2).rank(id); ok {
		return m.ssty.child(6 + 2*i).glyphs(2)
	}
	return nil
}

// largerForms lists a glyph's ever taller, or ever wider, shapes.
func (m *mathTables) largerForms(id sfnt.GlyphIndex) []sfnt.GlyphIndex {
	i, ok := m.variants.child(2).rank(id)
	if !ok {
		if i, ok = m.variants.child(4).rank(id); !ok {
			return nil
		}
		i += m.variants.number(6) // the wide ones follow the tall ones
	}
	return m.variants.child(10 + 2*i)[2:].glyphs(4)
}

package mathtext

import "figgen/internal/layout/page"

// Wrap sets text in one or more lines, each at most width ems where possible.
// It breaks at every newline, and as needed at spaces outside maths. A formula
// too wide for a line breaks after its relations, and then after its operators.
func Wrap(text string, width float64) ([]*page.Run, error) {
	p := newParser(text)
	atoms := p.label()
	if p.err != nil {
		return nil, p.err
	}
	var runs []*page.Run
	for _, paragraph := range split(atoms, lineBreak) {
		var line []atom
		for _, piece := range pieces(paragraph, wordBreak, width) {
			full := packLine(line)
			line = append(line, piece...)
			if len(full.glyphs) > 0 && packLine(line).span() > width {
				runs = append(runs, full.run())
				line = append(line[:0], piece...)
			}
		}
		runs = append(runs, packLine(line).run())
	}
	return runs, nil
}

// split cuts atoms after each gap as good as least. It returns at least one part.
func split(atoms []atom, least gap) [][]atom {
	var parts [][]atom
	start := 0
	for i := range len(atoms) - 1 {
		if atoms[i].gap >= least {
			parts = append(parts, atoms[start:i+1])
			start = i + 1
		}
	}
	return append(parts, atoms[start:])
}

// pieces splits atoms at the best gaps that leave parts narrow enough.
func pieces(atoms []atom, least gap, width float64) [][]atom {
	var all [][]atom
	for _, part := range split(atoms, least) {
		if least > operatorBreak && packLine(part).span() > width {
			all = append(all, pieces(part, least-1, width)...)
		} else {
			all = append(all, part)
		}
	}
	return all
}

// packLine packs atoms without the space at which the line was broken.
func packLine(atoms []atom) box {
	b := pack(atoms)
	if len(atoms) > 0 {
		b.width -= atoms[len(atoms)-1].after
	}
	return b
}

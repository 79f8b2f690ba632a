package mathtext

// class decides the space around an atom.
type class uint8

const (
	ordinary class = iota
	operator
	binaryOp
	relation
	opening
	closing
	punctuation
	inner
	blank // an explicit space, which its neighbours look through
)

// gap says how good a place for a line break follows an atom.
type gap uint8

const (
	noBreak gap = iota
	operatorBreak
	relationBreak
	wordBreak
	lineBreak
)

// atom is a box in a horizontal list.
type atom struct {
	box
	after  float64 // the space that follows
	gap    gap
	class  class
	level  level
	limits bool // scripts go above and below
}

// spaces[left][right] is the space between two classes: t, m and k are thin,
// medium and thick, and vanish in scripts; T is thin everywhere.
var spaces = [...]string{
	ordinary:    ".Tmk...t",
	operator:    "TT.k...t",
	binaryOp:    "mm..m..m",
	relation:    "kk..k..k",
	opening:     "........",
	closing:     ".Tmk...t",
	punctuation: "tt.ttttt",
	inner:       "tTmkt.tt",
}

// space puts TeX's spaces between the atoms of a formula.
func space(atoms []atom) {
	markSigns(atoms)
	var left *atom
	for i := range atoms {
		right := &atoms[i]
		if right.class == blank {
			continue
		}
		if left != nil {
			left.spaceBefore(right)
		}
		left = right
	}
}

func (a *atom) spaceBefore(right *atom) {
	s := style{level: right.level}
	switch code := spaces[a.class][right.class]; {
	case code == '.', code != 'T' && s.level >= scriptLevel:
		return
	case code == 'm':
		a.after += s.em(mediumSpace)
	case code == 'k':
		a.after += s.em(thickSpace)
	default:
		a.after += s.em(thinSpace)
	}
	switch a.class {
	case binaryOp:
		a.gap = operatorBreak
	case relation:
		a.gap = relationBreak
	}
}

// markSigns makes ordinary each binary operator that lacks an operand, such as
// the minus in [-1, 2].
func markSigns(atoms []atom) {
	left := &atom{class: opening}
	for i := range atoms {
		a := &atoms[i]
		switch a.class {
		case blank:
			continue
		case binaryOp:
			if left.class != ordinary && left.class != closing && left.class != inner {
				a.class = ordinary
			}
		case relation, closing, punctuation:
			left.dropBinary()
		}
		left = a
	}
	left.dropBinary()
}

func (a *atom) dropBinary() {
	if a.class == binaryOp {
		a.class = ordinary
	}
}

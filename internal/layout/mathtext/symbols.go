package mathtext

import "strings"

// The characters of each spacing class. All others are ordinary.
const (
	binaryOps = "+−±∓×÷⋅∗⋆∘∙∩∪∧∨⊕⊖⊗⊙⊞⊎⊓⊔∖⋄†‡"
	relations = "=<>:≤≥⩽⩾≠≈≃≅≡≢∼≍≐≜≔≕∝≪≫≲≳≺≻⪯⪰≮≯≰≱∈∉∋⊂⊃⊆⊇⊊⊋⊄⊈⊑⊒⟂∣∤∥⊢⊣⊨" +
		"←→↔↑↓↕↗↘↙↖⇐⇒⇔⇑⇓⟵⟶⟷⟸⟹⟺↦⟼↪⇀⇉⇄⇝↛⇏"
	openings  = "([{⟨⌊⌈⟦"
	closings  = ")]}⟩⌋⌉⟧"
	integrals = "∫∬∭∮"
	operators = "∑∏∐⋂⋃⋀⋁⨁⨂" + integrals
)

func classOf(r rune) class {
	switch {
	case isLetter(r) || isDigit(r):
		return ordinary
	case r == ',' || r == ';':
		return punctuation
	case strings.ContainsRune(openings, r):
		return opening
	case strings.ContainsRune(closings, r) || r == '!' || r == '?':
		return closing
	case strings.ContainsRune(binaryOps, r):
		return binaryOp
	case strings.ContainsRune(relations, r):
		return relation
	case strings.ContainsRune(operators, r):
		return operator
	}
	return ordinary
}

// mathForm turns what keyboards give into the mathematical character.
func mathForm(r rune) rune {
	switch r {
	case '-', '–':
		return '−'
	case '*':
		return '∗'
	case '·':
		return '⋅'
	case 'µ':
		return 'μ'
	case '∆':
		return 'Δ'
	}
	return r
}

var greek = map[string]rune{
	"alpha": 'α', "beta": 'β', "gamma": 'γ', "delta": 'δ', "epsilon": 'ϵ', "zeta": 'ζ', "eta": 'η', "theta": 'θ',
	"iota": 'ι', "kappa": 'κ', "lambda": 'λ', "mu": 'μ', "nu": 'ν', "xi": 'ξ', "omicron": 'ο', "pi": 'π',
	"rho": 'ρ', "sigma": 'σ', "tau": 'τ', "upsilon": 'υ', "phi": 'ϕ', "chi": 'χ', "psi": 'ψ', "omega": 'ω',
	"varepsilon": 'ε', "vartheta": 'ϑ', "varkappa": 'ϰ', "varpi": 'ϖ', "varrho": 'ϱ', "varsigma": 'ς', "varphi": 'φ',
	"Gamma": 'Γ', "Delta": 'Δ', "Theta": 'Θ', "Lambda": 'Λ', "Xi": 'Ξ', "Pi": 'Π', "Sigma": 'Σ',
	"Upsilon": 'Υ', "Phi": 'Φ', "Psi": 'Ψ', "Omega": 'Ω',
}

// symbols are the other commands that stand for one character.
var symbols = map[string]rune{
	"$": '$', "%": '%', "&": '&', "#": '#', "_": '_', "{": '{', "}": '}', "|": '‖',

	"partial": '∂', "nabla": '∇', "infty": '∞', "emptyset": '∅', "varnothing": '⌀', "ell": 'ℓ', "hbar": 'ℏ',
	"imath": '𝚤', "jmath": '𝚥', "Re": 'ℜ', "Im": 'ℑ', "aleph": 'ℵ', "wp": '℘', "prime": '′', "forall": '∀',
	"exists": '∃', "nexists": '∄', "neg": '¬', "lnot": '¬', "top": '⊤', "bot": '⊥', "angle": '∠', "square": '□',
	"Box": '□', "blacksquare": '■', "triangle": '△', "triangledown": '▽', "Diamond": '◊', "intercal": '⊺', "lozenge": '◊', "sharp": '♯', "flat": '♭', "natural": '♮',
	"checkmark": '✓', "degree": '°', "backslash": '\\', "vdots": '⋮', "ddots": '⋱',
	"varGamma": '𝛤', "varDelta": '𝛥', "varTheta": '𝛩', "varLambda": '𝛬', "varXi": '𝛯', "varPi": '𝛱',
	"varSigma": '𝛴', "varUpsilon": '𝛶', "varPhi": '𝛷', "varPsi": '𝛹', "varOmega": '𝛺',

	"pm": '±', "mp": '∓', "times": '×', "div": '÷', "cdot": '⋅', "ast": '∗', "star": '⋆', "circ": '∘',
	"bullet": '∙', "cap": '∩', "cup": '∪', "wedge": '∧', "land": '∧', "vee": '∨', "lor": '∨', "oplus": '⊕',
	"ominus": '⊖', "otimes": '⊗', "odot": '⊙', "boxplus": '⊞', "uplus": '⊎', "sqcap": '⊓', "sqcup": '⊔',
	"setminus": '∖', "smallsetminus": '∖', "diamond": '⋄', "dagger": '†', "ddagger": '‡',

	"lt": '<', "gt": '>', "le": '≤', "leq": '≤', "ge": '≥', "geq": '≥', "leqslant": '⩽', "geqslant": '⩾',
	"ne": '≠', "neq": '≠', "approx": '≈', "simeq": '≃', "cong": '≅', "equiv": '≡', "sim": '∼', "asymp": '≍',
	"doteq": '≐', "triangleq": '≜', "coloneqq": '≔', "coloneq": '≔', "eqqcolon": '≕', "propto": '∝',
	"ll": '≪', "gg": '≫', "lesssim": '≲', "gtrsim": '≳', "prec": '≺', "succ": '≻', "preceq": '⪯', "succeq": '⪰',
	"nless": '≮', "ngtr": '≯', "nleq": '≰', "ngeq": '≱', "in": '∈', "notin": '∉', "ni": '∋', "subset": '⊂',
	"supset": '⊃', "subseteq": '⊆', "supseteq": '⊇', "subsetneq": '⊊', "supsetneq": '⊋', "nsubseteq": '⊈',
	"sqsubseteq": '⊑', "sqsupseteq": '⊒', "perp": '⟂', "mid": '∣', "nmid": '∤', "parallel": '∥', "vdash": '⊢',
	"dashv": '⊣', "models": '⊨',

	"to": '→', "rightarrow": '→', "gets": '←', "leftarrow": '←', "leftrightarrow": '↔', "uparrow": '↑',
	"downarrow": '↓', "updownarrow": '↕', "nearrow": '↗', "searrow": '↘', "swarrow": '↙', "nwarrow": '↖',
	"Leftarrow": '⇐', "Rightarrow": '⇒', "Leftrightarrow": '⇔', "Uparrow": '⇑', "Downarrow": '⇓',
	"longleftarrow": '⟵', "longrightarrow": '⟶', "longleftrightarrow": '⟷', "Longleftarrow": '⟸',
	"Longrightarrow": '⟹', "Longleftrightarrow": '⟺', "impliedby": '⟸', "implies": '⟹', "iff": '⟺',
	"mapsto": '↦', "longmapsto": '⟼', "hookrightarrow": '↪', "rightharpoonup": '⇀', "rightrightarrows": '⇉',
	"rightleftarrows": '⇄', "leadsto": '⇝', "rightsquigarrow": '⇝', "nrightarrow": '↛', "nRightarrow": '⇏',

	"lbrace": '{', "rbrace": '}', "lbrack": '[', "rbrack": ']', "langle": '⟨', "rangle": '⟩', "lfloor": '⌊',
	"rfloor": '⌋', "lceil": '⌈', "rceil": '⌉', "llbracket": '⟦', "rrbracket": '⟧',
	"vert": '|', "lvert": '|', "rvert": '|', "Vert": '‖', "lVert": '‖', "rVert": '‖', "colon": ':',

	"sum": '∑', "prod": '∏', "coprod": '∐', "bigcap": '⋂', "bigcup": '⋃', "bigwedge": '⋀', "bigvee": '⋁',
	"bigoplus": '⨁', "bigotimes": '⨂', "int": '∫', "iint": '∬', "iiint": '∭', "oint": '∮',
}

// reclassed are the symbols whose class is not that of their character.
var reclassed = map[string]class{
	"lvert": opening, "lVert": opening, "rvert": closing, "rVert": closing, "colon": punctuation,
}

// Named operators. In display style the first kind take limits. A hyphen
// stands for a thin space.
const (
	limitOperators = "max min sup inf lim lim-inf lim-sup arg-min arg-max Arg-min Arg-max det gcd Pr"
	plainOperators = "log ln lg exp sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan arg deg dim ker hom " +
		"dom epi hypo gph graph gra ran lev prox Prox proj conv co cl cone aff ri bd dist diam " +
		"sign sgn supp span rank tr diag Id Fix zer"
)

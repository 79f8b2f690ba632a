package spell

import "testing"

func TestNearest(t *testing.T) {
	candidates := []string{"primal", "dual", "eps", "x", "frames", "cutting-planes"}
	for word, want := range map[string]string{
		"duel": "dual", "epz": "eps", "PRIMAL": "primal", "farmes": "frames", "cutting_plane": "cutting-planes", "y": "", "banana": "",
	} {
		if got, ok := Nearest(word, candidates); got != want || ok != (want != "") {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}

func TestDecimalComma(t *testing.T) {
	for list, want := range map[string]string{
		"[0,5, 1,5]": "0,5", "[1, -2,25]": "2,25", "(x, 0,5x)": "0,5", "[0,5,1]": "", "[0,0,0, 1]": "", "[0.1,2, 3]": "", "[0, 5]": "",
	} {
		if start, end, _ := DecimalComma(list); list[start:end] != want {
			t.Errorf("%s: got %q, want %q", list, list[start:end], want)
		}
	}
}

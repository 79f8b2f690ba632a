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

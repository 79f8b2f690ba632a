package theme

import (
	"testing"

	"figgen/internal/draw/mark"
)

func TestCurvesOfOneViewLookDifferent(t *testing.T) {
	for _, name := range Names() {
		for role, first := range map[mark.Role]int{mark.Level: 0, mark.Overlay: 1} {
			seen := map[Style]bool{}
			for series := first; series < first+8; series++ {
				s := New(name, nil).Style(&mark.Mark{Role: role, Series: series})
				if seen[s] {
					t.Errorf("%s: series %d of role %d looks like an earlier one", name, series, role)
				}
				seen[s] = true
			}
		}
	}
}

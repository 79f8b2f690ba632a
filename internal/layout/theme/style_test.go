package theme

import (
	"image/color"
	"slices"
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

func TestInGrayRegionsDifferByMoreThanATint(t *testing.T) {
	seen := map[Hatch]bool{}
	for _, role := range []mark.Role{mark.Outside, mark.Band, mark.Cone} {
		h := New("gray", nil).Style(&mark.Mark{Shape: mark.Region, Role: role}).Hatch
		if h = (Hatch{Angle: h.Angle}); seen[h] {
			t.Errorf("role %d is filled like an earlier one", role)
		}
		seen[h] = true
	}
}

func TestAMarkChangesTheStyleOfItsRole(t *testing.T) {
	black, white := mark.Color{RGB: color.NRGBA{A: 0xff}}, mark.Color{Role: "background"}
	m := mark.Mark{Role: mark.Support, Style: mark.Style{Color: black, RampTo: white, Ramp: 0.2, Dash: mark.Solid, Width: 3}}
	if s := New("paper", nil).Style(&m); s.Color != (color.NRGBA{51, 51, 51, 0xff}) || s.Off != 0 || s.Width != 3 || ColorRole(&m) != "lines" {
		t.Errorf("the style is %+v", s)
	}
}

func TestEveryRoleHasAColourOfTheTheme(t *testing.T) {
	for role := range mark.RoleCount {
		for series := range 7 {
			if name := ColorRole(&mark.Mark{Role: role, Series: series}); !slices.Contains(Roles(), name) {
				t.Errorf("series %d of role %d has the colour %q", series, role, name)
			}
		}
	}
}

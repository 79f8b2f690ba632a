package preview

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

func courseScene(t *testing.T, name string) *drawing {
	t.Helper()
	folder := filepath.Join("..", "..", "scenes", "course")
	s := newServer([]string{folder})
	entries := s.catalogue.list()
	l := s.cache.load(entries[slices.IndexFunc(entries, func(e entry) bool { return filepath.Base(e.file) == name })], nil)
	if l.drawing == nil {
		t.Fatal(l.errors)
	}
	return l.drawing
}

// Each slider goes to both ends and to places between, in frames that vary. One end is drawn too.
func TestCourseSlidersGoOverTheirRanges(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join("..", "..", "scenes", "course", "*.toml"))
	if len(files) < 30 {
		t.Fatalf("there are only %d scenes", len(files))
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			d := courseScene(t, filepath.Base(file))
			poster := d.source.Poster
			for _, c := range d.controls(d.moment(poster)) {
				if c.Computed == (len(c.Sliders) > 0) {
					t.Errorf("%s has %d sliders, and is computed: %v", c.Name, len(c.Sliders), c.Computed)
				}
				for part, s := range c.Sliders {
					for i, share := range []float64{0, 1, 0.25, 0.5, 0.75} {
						numbers := slices.Clone(c.Values)
						numbers[part] = min(s.Lo+math.Round(share*(s.Hi-s.Lo)/s.Step)*s.Step, s.Hi)
						k := []int{poster, poster, 0, poster, d.source.Frames - 1}[i]
						frame, err := d.scene.FrameWith(k, map[string][]float64{c.Name: numbers})
						if err != nil {
							t.Errorf("%s = %v in frame %d: %s", c.Name, numbers, k, strings.SplitN(err.Error(), "\n", 2)[0])
						} else if i == part%2 {
							d.figure.MarksOf(frame)
						}
					}
				}
			}
		})
	}
}

func TestTheLineOfSeparationCutsNeitherSet(t *testing.T) {
	d, lines := courseScene(t, "separation.toml"), 0
	for _, c := range []geom.Point{{X: 1.95, Y: 1.32}, {X: -2.6, Y: 0.3}, {X: 0, Y: -2.2}, {X: 1.5, Y: 0.5}, {}} {
		m, err := d.at(0, map[string][]float64{"c": {c.X, c.Y}})
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range m.figure.MarksOf(m.frame)[0] {
			if line.Role != mark.UserSegment || line.Style.Dash != mark.Dashes["dashed"] {
				continue
			}
			lines++
			a, along := line.Points[0], line.Points[1].Sub(line.Points[0])
			n := geom.Pt(along.Y, -along.X).Times(1 / math.Hypot(along.X, along.Y))
			reach := math.Sqrt(8.0 / 7 * (2*n.X*n.X - n.X*n.Y + n.Y*n.Y)) // the support function of C
			if toC, toD := n.Dot(a), n.Dot(a.Sub(c)); math.Abs(toC) < reach || math.Abs(toD) < 1 || toC*toD > 0 {
				t.Errorf("with c = %v the line %v does not separate", c, line.Points)
			}
		}
	}
	if lines != 3 {
		t.Errorf("three of the discs miss C, and there are %d lines", lines)
	}
}

func TestTheSubdifferentialIsMarkedOffTheKink(t *testing.T) {
	m, err := courseScene(t, "subgradients.toml").at(0, map[string][]float64{"xbar": {3}})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(m.figure.MarksOf(m.frame)[1], func(m mark.Mark) bool {
		return m.Shape == mark.Dots && fmt.Sprint(m.Points) == fmt.Sprint([]geom.Point{{X: 3, Y: 1.75}})
	}) {
		t.Error("there is no dot at (x̄, f′(x̄))")
	}
}

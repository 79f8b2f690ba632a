package layout

import (
	"fmt"
	"maps"
	"math"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/label"
)

// placedOn returns where the labels of some marks stand, by their texts, with the panel.
func placedOn(t *testing.T, marks ...mark.Mark) (map[string]label.Placed, *panel) {
	l := onePanel(t, Panel{Axes: mark.NoAxes})
	room, labels := l.draw(l.panels[0], Content{Marks: marks}).emptyRoom(0)
	all := map[string]label.Placed{}
	for i, p := range room.Place(labels, nil) {
		all[labels[i].ID] = p
	}
	for _, m := range marks {
		if m.Text != "" && !all[m.ID].Shown {
			t.Fatalf("%s has no label", m.ID)
		}
	}
	return all, l.panels[0]
}

// gapTo is the distance from a box to a segment.
func gapTo(box geom.Box, a, b geom.Point) float64 {
	least := math.Inf(1)
	for t := 0.0; t <= 1; t += 1.0 / 256 {
		p := a.Mix(b, t)
		least = min(least, p.Distance(box.Clamp(p)))
	}
	return least
}

func TestArrowsFromOnePointAreNamedByTheirOwn(t *testing.T) {
	tail, unled := geom.Pt(0.4, 0.4), 0
	for spread := 12.0; spread < 60; spread += 7 {
		var arrows []mark.Mark
		for i := range 4 {
			tip := tail.Step(0.3, geom.Direction(spread*float64(i+1)))
			arrows = append(arrows, mark.Mark{Role: mark.UserSegment, ID: fmt.Sprint(i), Text: `$-\nabla f$`, Points: []geom.Point{tail, tip}, Style: mark.Style{Arrow: mark.ArrowEnd}})
		}
		placed, p := placedOn(t, arrows...)
		for _, own := range arrows {
			at := placed[own.ID]
			if at.Leader != nil {
				continue
			}
			unled++
			to := func(m mark.Mark) float64 { return gapTo(at.Box, p.onPage(tail), p.onPage(m.Points[1])) }
			for _, other := range arrows {
				if to(other) < to(own) {
					t.Errorf("%g° apart, the name of arrow %s is nearer arrow %s", spread, own.ID, other.ID)
				}
			}
		}
	}
	if unled < 20 {
		t.Errorf("only %d of 28 names have no leader", unled)
	}
}

func TestASetIsNamedWhereNoOtherCoversIt(t *testing.T) {
	type disc struct{ x, y, r float64 }
	for name, discs := range map[string][]disc{
		"nested":      {{0.5, 0.5, 0.45}, {0.5, 0.5, 0.3}, {0.5, 0.5, 0.15}},
		"thin rim":    {{0.5, 0.5, 0.32}, {0.5, 0.5, 0.3}},
		"overlapping": {{0.4, 0.4, 0.3}, {0.6, 0.4, 0.3}, {0.5, 0.6, 0.3}},
	} {
		var marks []mark.Mark
		for i, d := range discs {
			m := mark.Mark{Shape: mark.Region, Role: mark.UserRegion, ID: fmt.Sprint(i), Text: "$C$", Style: mark.Style{Width: 1}}
			for angle := 0.0; angle < 360; angle += 3 {
				m.Points = append(m.Points, geom.Pt(d.x, d.y).Step(d.r, geom.Direction(angle)))
			}
			marks = append(marks, m)
		}
		placed, p := placedOn(t, marks...)
		for i, own := range discs {
			at := placed[fmt.Sprint(i)].Box.Center()
			if leader := placed[fmt.Sprint(i)].Leader; leader != nil {
				at = leader[0]
			}
			at = geom.Pt((at.X-p.plot.X.Lo)/p.plot.Width(), (p.plot.Y.Hi-at.Y)/p.plot.Height())
			for j, d := range discs {
				if in := at.Distance(geom.Pt(d.x, d.y)) < d.r+1e-3; in != (i == j) && (i == j || d.r <= own.r) {
					t.Errorf("%s: the name of set %d is at %v; in set %d: %t", name, i, at, j, in)
				}
			}
		}
	}
}

func TestLeadersCrossNeitherEachOtherNorLoneDots(t *testing.T) {
	for _, turn := range []float64{115, 80, 140} {
		var dots []mark.Mark
		for j := range 16 {
			at := geom.Pt(0.5, 0.5).Step(math.Pow(0.8, float64(j))/6, geom.Direction(turn*float64(j)))
			dots = append(dots, mark.Mark{Shape: mark.Dots, Role: mark.UserPoint, ID: fmt.Sprint(j), Text: fmt.Sprintf("$x_{%d}$", j), Points: []geom.Point{at}})
		}
		placed, p := placedOn(t, dots...)
		var leaders [][]geom.Point
		for _, m := range dots {
			a := placed[m.ID].Leader
			if a == nil {
				continue
			}
			side := func(line []geom.Point, q geom.Point) bool { return line[1].Sub(line[0]).Cross(q.Sub(line[0])) > 0 }
			for _, b := range leaders {
				if side(a, b[0]) != side(a, b[1]) && side(b, a[0]) != side(b, a[1]) {
					t.Errorf("turning by %g°, the leader of %s crosses another", turn, m.ID)
				}
			}
			for _, lone := range dots[:5] {
				if geom.SquaredDistance(p.onPage(lone.Points[0]), a[0], a[1]) < 4 {
					t.Errorf("turning by %g°, the leader of %s crosses dot %s", turn, m.ID, lone.ID)
				}
			}
			leaders = append(leaders, a)
		}
		if len(leaders) < 5 {
			t.Errorf("there are only %d leaders", len(leaders))
		}
	}
}

func TestInACrowdTheLabelsOfStillMarksKeepTheirPlaces(t *testing.T) {
	const count = 110
	var frames []Frame
	for k := range 3 {
		x := 0.3 + 0.2*float64(k)
		marks := []mark.Mark{{Role: mark.UserSegment, Points: []geom.Point{{X: x}, {X: x, Y: 1}}}}
		for i := range count {
			at := geom.Pt(float64(i%11)+0.5, float64(i/11)+0.5).Over(11)
			marks = append(marks, mark.Mark{Shape: mark.Dots, Role: mark.UserPoint, Text: fmt.Sprint("p", i), Points: []geom.Point{at}})
		}
		frames = append(frames, numbered(k, marks))
	}
	l := onePanel(t, Panel{Axes: mark.NoAxes})
	settle(l, frames)
	first := boxes(l.Draw(frames[0]))
	for _, f := range frames[1:] {
		if len(first) != count || !maps.Equal(first, boxes(l.Draw(f))) {
			t.Errorf("of %d labels, some have moved in frame %d", len(first), f.Number)
		}
	}
}

func TestLabelsKeepClearOfJustTheStillMarksOfTheirFrame(t *testing.T) {
	dot := mark.Mark{Shape: mark.Dots, Role: mark.UserPoint, Text: "p", Points: []geom.Point{{X: 0.5, Y: 0.5}}}
	line := mark.Mark{Role: mark.UserSegment, Points: []geom.Point{{}, {X: 1, Y: 1}}}
	still := line
	still.Still = &line
	l := onePanel(t, Panel{Axes: mark.NoAxes})
	place := func(marks ...mark.Mark) geom.Box { return boxes(l.Draw(numbered(0, marks)))["p"] }
	alone, beside := place(dot), place(dot, line)
	if alone == beside || place(dot, still) != beside || place(dot, still) != beside || place(dot) != alone {
		t.Errorf("the label should stand at %v alone, and at %v beside the line", alone, beside)
	}
}

func TestALeaderEndsAtItsTextInAFullPlot(t *testing.T) {
	var marks []mark.Mark
	for i := range 60 { // lines leave no free place
		y := float64(i) / 59
		marks = append(marks, mark.Mark{Role: mark.UserSegment, Points: []geom.Point{{X: -1, Y: y}, {X: 2, Y: y}}})
	}
	for i := range 140 {
		at := geom.Pt(0.5+0.45*math.Sin(float64(7*i)), 0.8+0.15*math.Cos(float64(i*i)))
		marks = append(marks, mark.Mark{Shape: mark.Dots, Role: mark.UserPoint, Text: fmt.Sprint("p", i), Points: []geom.Point{at}})
	}
	l, led := onePanel(t, Panel{}), 0
	room, labels := l.draw(l.panels[0], Content{Marks: marks}).emptyRoom(0)
	for _, p := range room.Place(labels, label.Homes{}) {
		if p.Leader == nil {
			continue
		}
		if led++; p.Box.Contains(p.Leader[1]) || !p.Box.Pad(l.em/4).Contains(p.Leader[1]) {
			t.Errorf("the leader to %v ends at %v", p.Box, p.Leader[1])
		}
	}
	if led == 0 {
		t.Error("no label has a leader")
	}
}

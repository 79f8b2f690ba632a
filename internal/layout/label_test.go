package layout

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/page"
	"figgen/internal/layout/theme"
)

var unitSquare = geom.Box{X: geom.Span{Hi: 1}, Y: geom.Span{Hi: 1}}

func frameOf(marks ...mark.Mark) Frame { return Frame{Panels: []Content{{Marks: marks}}} }

func numbered(k int, marks []mark.Mark) Frame {
	return Frame{Number: k, Panels: []Content{{Marks: marks}}}
}

// onePanel lays out a panel, by default of the unit square, that may not be widened.
func onePanel(t testing.TB, p Panel, frames ...Frame) *Layout {
	t.Helper()
	if p.Window == (geom.Box{}) {
		p.Window, p.X.Fixed, p.Y.Fixed = unitSquare, true, true
	}
	if len(frames) == 0 {
		frames = []Frame{frameOf()}
	}
	l, err := New(Figure{Width: 240, Height: 180, DPI: 200, FontSize: 9, Theme: theme.New("paper", nil), Panels: []Panel{p}, Frames: frames})
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// settle settles the labels of the first panel.
func settle(l *Layout, frames []Frame) {
	l.Settle(0, func(yield func(int, Content) bool) {
		for _, f := range frames {
			if !yield(f.Number, f.Panels[0]) {
				return
			}
		}
	}, 0, false)
}

// boxes returns the box of each text of a page, by its plain text.
func boxes(p *page.Page) map[string]geom.Box {
	all := map[string]geom.Box{}
	for _, item := range p.Items {
		if item.Text.Run != nil {
			all[item.Text.Run.Plain] = item.Text.Box()
		}
	}
	return all
}

func middle(r geom.Box) geom.Point { return geom.Pt((r.X.Lo+r.X.Hi)/2, (r.Y.Lo+r.Y.Hi)/2) }

// movingScene returns a function that gives some curves and labelled marks at a time from 0 to 1.
func movingScene(r *rand.Rand, labels int, speed float64) func(t float64) []mark.Mark {
	numbers := make([]float64, 8*(labels+2))
	for i := range numbers {
		numbers[i] = r.Float64()
	}
	return func(t float64) (marks []mark.Mark) {
		for i, n := range slices.Collect(slices.Chunk(numbers, 8)) {
			at := geom.Pt(0.05+0.9*n[0]+speed*(t*(0.5-n[0])), 0.05+0.9*n[1]+speed*(t*(0.5-n[1])))
			m := mark.Mark{ID: fmt.Sprint(i), Text: fmt.Sprintf("L%d%s", i, strings.Repeat("m", int(4*n[2]))), Points: []geom.Point{at}}
			switch {
			case i >= labels:
				m = mark.Mark{Role: mark.Function}
				for x := 0.0; x <= 1; x += 0.02 {
					m.Points = append(m.Points, geom.Pt(x, n[0]+0.3*math.Sin(6*n[1]*x+speed*t)))
				}
			case n[3] < 0.5:
				m.Shape, m.Role, m.Style.Marker = mark.Dots, mark.UserPoint, mark.Marker(1+7*n[4])
			case n[3] < 0.7:
				m.Shape, m.Role = mark.Note, mark.Label
			case n[3] < 0.9:
				m.Role, m.Points, m.Style.Arrow = mark.UserSegment, append(m.Points, geom.Pt(n[4], n[5])), mark.Arrow(3*n[6])
			default:
				m.Shape, m.Role, m.Points = mark.Region, mark.UserRegion, append(m.Points, geom.Pt(n[4], n[5]), geom.Pt(n[6], n[7]))
			}
			marks = append(marks, m)
		}
		return marks
	}
}

// checkLabels reports a label that is missing, or that covers a line, a dot or a text.
func checkLabels(t *testing.T, l *Layout, f Frame) {
	t.Helper()
	drawn, p := l.Draw(f), l.panels[0]
	all := boxes(drawn)
	for _, m := range f.Panels[0].Marks {
		box, ok := all[m.Text]
		if m.Text == "" {
			continue
		}
		if !ok || !p.room.Covers(box) {
			t.Fatalf("%s is missing, or at %v outside %v", m.Text, box, p.room)
		}
		for text, other := range all {
			if text != m.Text && box.Overlaps(other) {
				t.Fatalf("%s lies on %s", m.Text, text)
			}
		}
		for _, item := range drawn.Items {
			if item.Fill.A > 0 && item.Fill.A < 0xff || item.Fill == drawn.Background && !item.Stroked() || item.Stroke.Color == drawn.Background {
				continue // a tint, or a patch of background
			}
			var last geom.Point
			for verb, points := range item.Path.Steps {
				if verb == page.Close {
					continue
				}
				next := points[len(points)-1]
				if _, _, crosses := box.Pad(item.Stroke.Width/2-l.pixel/2).ClipSegment(last, next); crosses && verb != page.MoveTo {
					t.Fatalf("%s at %v is crossed from %v to %v", m.Text, box, last, next)
				}
				last = next
			}
		}
	}
}

func TestLabelsCoverNothingAndAreNeverDropped(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for trial := range 60 {
		scene := movingScene(r, 1+trial%20, 0.6)
		l := onePanel(t, Panel{Axes: mark.Axes(trial % 3), XLabel: "$x$"})
		var frames []Frame
		for k := range 9 {
			frames = append(frames, numbered(k, scene(float64(k)/8)))
		}
		checkLabels(t, l, frames[0])
		settle(l, []Frame{frames[0], frames[4], frames[8]})
		for _, f := range frames {
			checkLabels(t, l, f)
		}
	}
}

func TestLabelsKeepTheirSidesThroughASweep(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	const frames = 50
	hops := func(settled bool, scene func(float64) []mark.Mark) (count, steps int) {
		l := onePanel(t, Panel{})
		var samples []Frame
		for _, k := range Samples(frames, 17) {
			samples = append(samples, numbered(k, scene(float64(k)/(frames-1))))
		}
		if settled {
			settle(l, samples)
		}
		var before map[string]geom.Box
		for k := range frames {
			marks := scene(float64(k) / (frames - 1))
			now := boxes(l.Draw(numbered(k, marks)))
			for _, m := range marks {
				if was, ok := before[m.Text]; ok {
					if steps++; was.Min().Distance(now[m.Text].Min()) > 0.75*l.em {
						count++
					}
				}
			}
			before = now
		}
		return count, steps
	}
	var loose, steady, all int
	for range 12 {
		scene := movingScene(r, 5, 0.4)
		a, _ := hops(false, scene)
		b, steps := hops(true, scene)
		loose, steady, all = loose+a, steady+b, all+steps
	}

	if steady > all/1000 || loose < all/100 {
		t.Errorf("in %d steps, labels hop %d times, and %d times if they are not settled", all, steady, loose)
	}
}

func TestALabelStandsOnTheSideThatIsGiven(t *testing.T) {
	l := onePanel(t, Panel{})
	shapes := []mark.Mark{
		{Shape: mark.Dots, Role: mark.UserPoint, Points: []geom.Point{geom.Pt(0.5, 0.5)}},
		{Shape: mark.Note, Role: mark.Label, Points: []geom.Point{geom.Pt(0.5, 0.5)}},
		{Shape: mark.Line, Role: mark.UserSegment, Points: []geom.Point{geom.Pt(0.5, 0.45), geom.Pt(0.5, 0.55)}},
		{Shape: mark.Region, Role: mark.UserRegion, Points: unitSquare.Corners()},
	}
	for i, p := range shapes[3].Points {
		shapes[3].Points[i] = geom.Pt(0.4+0.2*p.X, 0.4+0.2*p.Y)
	}
	centre := l.panels[0].onPage(geom.Pt(0.5, 0.5))
	for word, side := range mark.Sides {
		for _, m := range shapes {
			m.Text, m.Side = "A", side
			box := boxes(l.Draw(frameOf(m)))["A"]
			for part, is := range map[string]bool{"left": box.X.Hi < centre.X, "right": box.X.Lo > centre.X, "above": box.Y.Hi < centre.Y, "below": box.Y.Lo > centre.Y} {
				alongIt := m.Shape == mark.Line && strings.Contains(word, "-") && (part == "above" || part == "below")
				if is != strings.Contains(word, part) && !alongIt {
					t.Errorf("the label of shape %d with the side %s is at %v from %v", m.Shape, word, box, centre)
				}
			}
		}
	}
}

func TestARegionIsNamedInsideButNotInItsHole(t *testing.T) {
	l := onePanel(t, Panel{})
	square := func(lo, hi float64) geom.Box {
		return geom.Box{X: geom.Span{Lo: lo, Hi: hi}, Y: geom.Span{Lo: lo, Hi: hi}}
	}
	p := l.Draw(frameOf(mark.Mark{Shape: mark.Region, Role: mark.UserRegion, Text: "C", Points: square(0.1, 0.9).Corners(), Holes: [][]geom.Point{square(0.3, 0.7).Corners()}}))
	onPage := func(b geom.Box) geom.Box {
		return geom.Bounding([]geom.Point{l.panels[0].onPage(b.Corners()[0]), l.panels[0].onPage(b.Corners()[2])}...)
	}
	if box := boxes(p)["C"]; !onPage(square(0.1, 0.9)).Covers(box) || onPage(square(0.3, 0.7)).Overlaps(box) {
		t.Errorf("the label is at %v", box)
	}
	i := slices.IndexFunc(p.Items, func(item page.Item) bool { return item.Filled() && len(item.Path.Points) == 8 })
	if rings := p.Items[i].Path.Points; area(rings[:4])*area(rings[4:]) >= 0 {
		t.Error("the hole turns the same way as the outer ring, so it is filled")
	}
}

func TestALabelWithNoRoomGetsALeader(t *testing.T) {
	l := onePanel(t, Panel{})
	marks := []mark.Mark{{Shape: mark.Dots, Role: mark.UserPoint, Text: "A", Points: []geom.Point{geom.Pt(0.5, 0.5)}}}
	for x := 0.2; x < 0.85; x += 0.02 {
		marks = append(marks, mark.Mark{Role: mark.Function, Points: []geom.Point{geom.Pt(x, 0), geom.Pt(x, 1)}})
	}
	checkLabels(t, l, frameOf(marks...))
	p, dot := l.Draw(frameOf(marks...)), l.panels[0].onPage(geom.Pt(0.5, 0.5))
	if !slices.ContainsFunc(p.Items, func(item page.Item) bool {
		ends := item.Path.Points
		return len(ends) == 2 && ends[0].Distance(dot) < l.em/2 && boxes(p)["A"].Pad(l.em/4).Covers(geom.Rect(ends[1], ends[1]))
	}) {
		t.Error("no line leads from the dot to its label")
	}
}

func TestALeaderDoesNotLieOnALine(t *testing.T) {
	l := onePanel(t, Panel{})
	// The only room close by is past the end of a line that runs left from the dot.
	marks := []mark.Mark{
		{Shape: mark.Dots, Role: mark.UserPoint, Text: "A", Points: []geom.Point{geom.Pt(0.5, 0.5)}},
		{Role: mark.Function, Points: []geom.Point{geom.Pt(0.5, 0.5), geom.Pt(0.43, 0.5)}},
	}
	for x := 0.43; x < 0.9; x += 0.035 {
		marks = append(marks, mark.Mark{Role: mark.Function, Points: []geom.Point{geom.Pt(x, 0), geom.Pt(x, 1)}})
	}
	p, dot := l.Draw(frameOf(marks...)), l.panels[0].onPage(geom.Pt(0.5, 0.5))
	i := slices.IndexFunc(p.Items, func(item page.Item) bool {
		ends := item.Path.Points
		return len(ends) == 2 && ends[0] != dot && ends[0].Distance(dot) < l.em/2
	})
	if i < 0 || math.Abs(p.Items[i].Path.Points[1].Y-dot.Y) < 1 {
		t.Errorf("the leader is item %d, and should leave the line", i)
	}
}

func TestALevelCurveIsBrokenForItsValue(t *testing.T) {
	l := onePanel(t, Panel{})
	var marks []mark.Mark
	for i, y := range []float64{0.3, 0.5, 0.7} {
		marks = append(marks, mark.Mark{Role: mark.Contour, ID: fmt.Sprint(i), Text: fmt.Sprint("v", i), Points: []geom.Point{geom.Pt(0, y), geom.Pt(1, y+0.1)}})
	}
	checkLabels(t, l, frameOf(marks...))
	if at, on := middle(boxes(l.Draw(frameOf(marks...)))["v1"]), l.panels[0].onPage(geom.Pt(0.5, 0.55)); math.Hypot(at.X-on.X, at.Y-on.Y) > 1 {
		t.Errorf("the value is at %v, and its curve at %v", at, on)
	}
}

func TestALabelWhoseValueChangesStandsStill(t *testing.T) {
	l := onePanel(t, Panel{})
	frame := func(text string) Frame {
		return frameOf(mark.Mark{Shape: mark.Dots, Role: mark.UserPoint, ID: "a", Side: mark.Above, Text: text, Points: []geom.Point{geom.Pt(0.5, 0.5)}})
	}
	settle(l, []Frame{frame("s = −1.5"), frame("s = 2.5")})
	if a, b := boxes(l.Draw(frame("s = −1.5")))["s = −1.5"], boxes(l.Draw(frame("s = 2.5")))["s = 2.5"]; a.X.Lo != b.X.Lo {
		t.Errorf("the label moves from %v to %v", a, b)
	}
}

func BenchmarkLabels(b *testing.B) {
	const frames = 50
	scene := movingScene(rand.New(rand.NewPCG(5, 6)), 20, 0.6)
	for b.Loop() {
		l := onePanel(b, Panel{})
		var samples []Frame
		for _, k := range Samples(frames, 17) {
			samples = append(samples, numbered(k, scene(float64(k)/frames)))
		}
		settle(l, samples)
		for k := range frames {
			l.Draw(numbered(k, scene(float64(k)/frames)))
		}
	}
}

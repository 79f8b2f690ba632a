package layout

import (
	"slices"
	"strconv"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// Sizes on a sheet, in ems.
const (
	narrowestView           = 8.5 // with its axes; narrower views do not stand in one row
	roomyView               = 11  // frames stand side by side only if each view gets this much, and twice the width of its labels
	lowestPlot, tallestPlot = 5, 10
	roundPlot               = 4.6 // the height of the text above and below a plot, roughly
)

const (
	mostAcross = 3   // frames
	pageHeight = 540 // points; the plots are made low enough for their rows to fit a page, if they can be
)

// Sheet is some frames of a figure in a grid that is as wide as the figure.
// What they have in common is printed once: titles and fixed values above, and the legend below.
type Sheet struct {
	*Layout // of one frame

	given   []Frame // as they were measured
	frames  []Frame // with only the texts that differ among them
	common  Frame   // the other texts
	legend  []entry
	width   float64
	columns int
}

// Letter names the ith of several parts: (a), (b) and so on.
func Letter(i int) string {
	if i >= 26 {
		return "(" + strconv.Itoa(i+1) + ")"
	}
	return "(" + string(rune('a'+i)) + ")"
}

// NewSheet lays out the Frames of a figure.
func NewSheet(f Figure) (*Sheet, error) {
	s := &Sheet{given: f.Frames, width: f.Width}
	views, em := len(f.Panels), f.FontSize
	inOneRow := f.Width >= narrowestView*em*float64(views)
	if f.Columns = views; !inOneRow {
		f.Columns = max(int(f.Width/(narrowestView*em)), 1)
	}
	roomy := roomyView * em
	for _, c := range f.Frames[0].Panels {
		for _, m := range c.Marks {
			roomy = max(roomy, 2*em*min(typeset(m.Text).Width, longLabel))
		}
	}
	s.columns = min(max(int(f.Width/(roomy*float64(f.Columns))), 1), mostAcross, len(f.Frames))
	rows := (len(f.Frames) + s.columns - 1) / s.columns
	s.columns = (len(f.Frames) + rows - 1) / rows
	s.split(inOneRow)

	f.Panels = slices.Clone(f.Panels)
	var specs []*Panel
	for i := range f.Panels {
		specs = append(specs, &f.Panels[i])
	}
	s.legend = slices.DeleteFunc(entries(0, specs...), func(e entry) bool { return e.Blank != "" })
	for _, p := range specs {
		if p.Letter = ""; !p.InlineLegend { // an entry whose values move stays with each frame
			p.Legend = slices.DeleteFunc(slices.Clone(p.Legend), func(m mark.Mark) bool { return m.Blank == "" })
		}
	}
	f.Frames, f.Width, f.OpenHeight, f.OpenWidth = s.frames, f.Width/float64(s.columns), true, true
	share := pageHeight/float64(rows*((views+f.Columns-1)/f.Columns)) - roundPlot*em
	f.plotHeight = max(min(0.6*f.Width/float64(f.Columns), tallestPlot*em, share), lowestPlot*em)
	var err error
	if s.Layout, err = New(f); err != nil {
		return nil, err
	}
	s.width = max(s.width, (s.Layout.width-s.pixel)*float64(s.columns))
	return s, nil
}

// split takes from the frames the texts that they share. Those of the views go only if they can head a column.
func (s *Sheet) split(inOneRow bool) {
	s.frames, s.common = slices.Clone(s.given), Frame{Panels: make([]Content, len(s.given[0].Panels))}
	for k := range s.frames {
		s.frames[k].Number, s.frames[k].Panels = k, slices.Clone(s.frames[k].Panels)
	}
	share := func(texts func(*Frame) (*string, *[]Reading)) {
		title, readout := texts(&s.common)
		firstTitle, firstReadout := texts(&s.given[0])
		differs := func(in func(string, []Reading) bool) bool {
			return slices.ContainsFunc(s.given, func(f Frame) bool { t, r := texts(&f); return in(*t, *r) })
		}
		if !differs(func(t string, _ []Reading) bool { return t != *firstTitle }) {
			*title = *firstTitle
		}
		for _, reading := range *firstReadout {
			if !differs(func(_ string, r []Reading) bool { return !slices.Contains(r, reading) }) {
				*readout = append(*readout, reading)
			}
		}
		for k := range s.frames {
			t, r := texts(&s.frames[k])
			if *r = slices.DeleteFunc(slices.Clone(*r), func(one Reading) bool { return slices.Contains(*readout, one) }); *title != "" {
				*t = ""
			}
		}
	}
	share(func(f *Frame) (*string, *[]Reading) { return &f.Title, &f.Readout })
	for i := range s.common.Panels {
		if inOneRow {
			share(func(f *Frame) (*string, *[]Reading) { return &f.Panels[i].Title, &f.Panels[i].Readout })
		}
	}
	for k := range s.frames {
		s.frames[k].Readout = slices.Insert(s.frames[k].Readout, 0, Reading{Value: `\text{` + Letter(k) + "}"})
	}
}

// Draw draws the sheet from the marks of each panel of each frame.
func (s *Sheet) Draw(marks [][][]mark.Mark) *page.Page {
	sheet := &page.Page{Width: s.snap(s.width, 0), Background: s.theme.Background()}
	body, y := geom.Rect(geom.Point{}, geom.Pt(sheet.Width, 0)).Pad(-pageMargin*s.em), pageMargin*s.em
	pitch := s.width / float64(s.columns)
	write := func(b block, align float64, over, within geom.Box, f *Frame, right float64) {
		for _, line := range s.set(b, y, align, over, within) {
			for _, item := range line.items(f) {
				sheet.Items = append(sheet.Items, moved(item, 1, geom.Pt(right, 0)))
			}
		}
	}
	common := []Frame{s.common}
	heading := s.heading(common, body.Width())
	write(heading, centred, body, body, &s.common, 0)
	y += heading.height(s.em)

	tallest := 0.0
	for i, p := range s.panels {
		h := s.header(common, p, i)
		b := slices.Concat(h.title, h.readout)
		for column := range s.columns {
			write(b, centred, p.plot, p.cell, &s.common, s.snap(float64(column)*pitch, 0))
		}
		tallest = max(tallest, b.height(s.em))
	}
	y += tallest

	for k := range s.frames {
		for i := range marks[k] {
			s.frames[k].Panels[i].Marks = marks[k][i]
		}
	}
	for k, f := range s.frames {
		corner := geom.Pt(s.snap(float64(k%s.columns)*pitch, 0), s.snap(y+float64(k/s.columns)*s.height, 0))
		for _, item := range s.Layout.Draw(f).Items {
			sheet.Items = append(sheet.Items, moved(item, 1, corner))
		}
		sheet.Height = corner.Y + s.height
	}

	y = sheet.Height
	if legend := s.pen.legend(s.legend, body.Width()); len(legend) > 0 {
		write(legend, centred, body, body, &s.frames[0], 0)
		sheet.Height = s.snap(y+legend.height(s.em)+pageMargin*s.em, 0)
	}
	return sheet
}

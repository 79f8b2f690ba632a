package layout

import (
	"slices"

	"figgen/internal/layout/page"
)

// sheetColumns is how many frames stand side by side on a sheet.
const sheetColumns = 2

// Sheet sets pages of this layout in a grid, at their own size, each under a caption.
func (l *Layout) Sheet(pages []*page.Page, captions []string) *page.Page {
	size, gap := 1.3*l.em, 1.2*l.em
	lines := make([][]*page.Run, len(captions))
	band := 0.0
	for i, c := range captions {
		lines[i] = wrap(c, l.width/size-1)
		band = max(band, (0.2+1.3*float64(len(lines[i])))*size)
	}
	columns := min(sheetColumns, len(pages))
	rows := (len(pages) + columns - 1) / columns
	cell := xy(l.width+gap, l.height+band+gap)
	sheet := &page.Page{Width: float64(columns)*cell.X - gap, Height: float64(rows)*cell.Y - gap, Background: l.theme.Background()}
	for i, p := range pages {
		corner := xy(float64(i%columns)*cell.X, float64(i/columns)*cell.Y)
		for j, run := range lines[i] {
			at := xy(corner.X+pageMargin*l.em, corner.Y+(1.1+1.3*float64(j))*size)
			sheet.Items = append(sheet.Items, l.text(run, at, size, l.theme.Text()))
		}
		for _, item := range p.Items {
			sheet.Items = append(sheet.Items, moved(item, xy(corner.X, corner.Y+band)))
		}
	}
	return sheet
}

func moved(item page.Item, by page.Point) page.Item {
	move := func(p page.Point) page.Point { return xy(p.X+by.X, p.Y+by.Y) }
	item.Path.Points = slices.Clone(item.Path.Points)
	for i, p := range item.Path.Points {
		item.Path.Points[i] = move(p)
	}
	item.Text.At = move(item.Text.At)
	if item.Clip != (page.Rect{}) {
		item.Clip = page.Rect{Min: move(item.Clip.Min), Max: move(item.Clip.Max)}
	}
	return item
}

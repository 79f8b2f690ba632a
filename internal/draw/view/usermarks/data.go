package usermarks

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/tol"
)

var (
	itemData = formula("data", "A function from a CSV file, whose rows are drawn in the file's order.")
	itemUpto = quantity.Declare[float64](&quantity.Key{Name: "upto", Limits: quantity.AnyNumber,
		Doc: "With data, the last row that is drawn, counted from 0."})
)

// rowsOf returns the rows that an item draws.
func rowsOf(it quantity.Item) []quantity.Point {
	f, given := itemData.Lookup(it.Values)
	if !given {
		return nil
	}
	k, limited := itemUpto.Lookup(it.Values)
	switch {
	case !limited:
		return f.Rows
	case k < 0:
		return nil
	}
	return f.Rows[:int(min(math.Floor(k*(1+tol.Steps))+1, float64(len(f.Rows))))]
}

// holdRows is the wish of data. Of rows that grow from frame to frame, a spread and the outermost stand for all.
func holdRows(it quantity.Item) (w window.Wish) {
	const most = 100
	rows := rowsOf(it)
	if !it.Moves || len(rows) <= most {
		w.Rows(flat(rows)...)
		return w
	}
	w.Rows(flat(window.Spread(rows, most))...)
	for axis := range 2 {
		at := func(i int) float64 { return geom.Pt(rows[i].X, rows[i].Y).Part(axis) }
		var low, high, least int // least is the lowest that a log axis shows
		for i := range rows {
			v := at(i)
			if v < at(low) {
				low = i
			} else if v > at(high) {
				high = i
			}
			if v > 0 && (v < at(least) || at(least) <= 0) {
				least = i
			}
		}
		w.Rows(flat([]quantity.Point{rows[low], rows[high], rows[least]})...)
	}
	return w
}

// offScale reports whether a log axis has no place for a row.
func offScale(s *view.Spec, p quantity.Point) bool {
	return s.XScale == mark.Log && p.X <= 0 || s.YScale == mark.Log && p.Y <= 0
}

func checkData(it quantity.Item, s *view.Spec) *quantity.Fault {
	if f, given := itemData.Lookup(it.Values); given && f.Rows == nil {
		return &quantity.Fault{At: itemData, Origin: it.Origin, Msg: "data needs the name of a function that is read from a file",
			Hint: `in [define], write d = { csv = "costs.csv" }, and here data = "d"`}
	}
	return checkPoints(it, s)
}

// CheckGraphOfRows warns where the graph of a function from a file is not its rows joined on the page.
func CheckGraphOfRows(f quantity.Formula, s *view.Spec) *quantity.Fault {
	if f.Func == nil || len(f.Rows) < 2 {
		return nil
	}
	fault := &quantity.Fault{Severity: quantity.Warning, Hint: fmt.Sprintf("to join the rows as they come, write curves = [{ data = %q }]", f.Typed)}
	rising, falling := func(p, q quantity.Point) int { return cmp.Compare(p.X, q.X) }, func(p, q quantity.Point) int { return cmp.Compare(q.X, p.X) }
	switch {
	case !slices.IsSortedFunc(f.Rows, rising) && !slices.IsSortedFunc(f.Rows, falling):
		fault.Msg = "x both rises and falls in the file, and the graph of " + f.Typed + " takes the rows in the order of x"
	case s.XScale == mark.Log || s.YScale == mark.Log:
		fault.Msg = f.Typed + " is linear between its rows, so on a log axis its pieces bend"
	default:
		return nil
	}
	return fault
}

// joinedRows draws the rows of an item as a line, which breaks where an axis has no place for one. A row alone is a dot.
func joinedRows(it quantity.Item, p *view.Plot, look mark.Mark) (marks []mark.Mark) {
	for rows := rowsOf(it); len(rows) > 0; {
		n := slices.IndexFunc(rows, func(q quantity.Point) bool { return offScale(p.Spec, q) })
		if n < 0 {
			n = len(rows)
		}
		if n == 1 {
			marks = append(marks, placed(p, mark.Mark{Shape: mark.Dots, Role: mark.UserPoint, Style: mark.Style{Color: look.Style.Color, Size: 0.5}}, rows[:1])...)
		}
		if n > 1 {
			marks = append(marks, placed(p, look, rows[:n])...)
		}
		rows = rows[min(n+1, len(rows)):]
	}
	return marks
}

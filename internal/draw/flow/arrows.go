package flow

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

const (
	mostAcross = 30   // arrows along a side
	pitch      = 1.6  // ems from one to the next, if that limit allows
	longest    = 0.88 // of a cell
	shortest   = 0.6  // points
)

// grid returns the centres of the cells that fill a window, on the page, and the lesser side of a cell.
func grid(w mark.Window) (nodes []geom.Point, side float64) {
	side = max(pitch*w.Em, max(w.Width, w.Height)/mostAcross)
	columns, rows := max(int(w.Width/side), 2), max(int(w.Height/side), 2)
	cell := geom.Pt(w.Width/float64(columns), w.Height/float64(rows))
	for n := range columns * rows {
		nodes = append(nodes, geom.Pt((float64(n%columns)+0.5)*cell.X, (float64(n/columns)+0.5)*cell.Y))
	}
	return nodes, min(cell.X, cell.Y)
}

// TopSpeed returns the speed on the page that the longest arrow of some maps stands for.
// That is their greatest, unless it would dwarf most others, as it does near a pole.
func TopSpeed(w mark.Window, maps ...Map) float64 {
	const outsize = 3 // times the speed that a tenth of the arrows exceed
	nodes, _ := grid(w)
	var speeds []float64
	for _, of := range maps {
		f := fieldOf(of, w)
		for _, p := range nodes {
			if v := f.at(p); moves(v) {
				speeds = append(speeds, v.Norm())
			}
		}
	}
	if slices.Sort(speeds); speeds == nil {
		return 0
	}
	return min(speeds[len(speeds)-1], outsize*speeds[len(speeds)*9/10])
}

// Arrows returns the tail and the tip of each arrow. Each is centred in its cell, and a speed above top does not lengthen it.
func Arrows(of Map, w mark.Window, top float64) (arrows [][]geom.Point) {
	f := fieldOf(of, w)
	nodes, side := grid(w)
	for _, p := range nodes {
		v := f.at(p)
		if length := longest * side * min(v.Norm()/top, 1); moves(v) && length >= shortest {
			arrows = append(arrows, []geom.Point{f.inData(p.Step(-length/2, v.Unit())), f.inData(p.Step(length/2, v.Unit()))})
		}
	}
	return arrows
}

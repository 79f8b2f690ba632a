package flow

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	mostAcross = 30   // arrows along a side
	pitch      = 1.6  // ems from one to the next, if that limit allows
	longest    = 0.88 // of a cell
	shortest   = 0.3  // points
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

// A Scale gives an arrow the share (speed/top)^power of the greatest length.
type Scale struct{ top, power float64 }

// ScaleOf returns one scale for some maps. Its top is their greatest speed on the page, unless that would dwarf
// most others, as it does near a pole. Its power is 1, unless half of the arrows would then be too short to read.
func ScaleOf(w mark.Window, maps ...Map) Scale {
	const outsize = 3                      // times the speed that a tenth of the arrows exceed
	const unreadable, readable = 0.05, 0.3 // shares of the greatest length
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
		return Scale{1, 1}
	}
	noise, _ := slices.BinarySearch(speeds, tol.Typed*speeds[len(speeds)*99/100])
	speeds = speeds[noise:]
	s := Scale{min(speeds[len(speeds)-1], outsize*speeds[len(speeds)*9/10]), 1}
	if median := speeds[len(speeds)/2] / s.top; median < unreadable {
		s.power = math.Log(readable) / math.Log(median)
	}
	return s
}

// Arrows returns the tail and the tip of each arrow. Each is centred in its cell, and stays inside it.
// If other fields share the grid, they would cross there, so the arrows start from the centres of larger cells.
func Arrows(of Map, w mark.Window, s Scale, shared bool) (arrows [][]geom.Point) {
	f, reach, behind := fieldOf(of, w), longest, 0.5
	if shared {
		w.Em, reach, behind = 1.6*w.Em, 0.5, 0
	}
	nodes, side := grid(w)
	for _, p := range nodes {
		v := f.at(p)
		if length := reach * side * math.Pow(min(v.Norm()/s.top, 1), s.power); moves(v) && v.Norm() > tol.Typed*s.top && length >= shortest {
			arrows = append(arrows, []geom.Point{f.inData(p.Step(-behind*length, v.Unit())), f.inData(p.Step((1-behind)*length, v.Unit()))})
		}
	}
	return arrows
}

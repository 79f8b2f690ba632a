package twovar

import (
	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// itemInSpace draws a user's mark in a surface view. A curve or a set lies on the floor.
func itemInSpace(p *view.Plot, it quantity.Item, draw func(*view.Plot) []mark.Mark) (marks []mark.Mark) {
	if !usermarks.IsFlat(it) {
		return draw(p)
	}
	v, floor := inSpace(p, sight{camera: camera.In(p.Values)}), *p
	side := 1 / v.Unit
	floor.Window = mark.Window{Box: geom.Box{X: v.X, Y: v.Y}, Width: side, Height: side, Em: p.Em}
	for _, m := range draw(&floor) {
		marks = append(marks, v.OnFloor(m)...)
	}
	return marks
}

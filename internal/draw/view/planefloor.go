package view

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// flatKeys give a mark by a formula, and so without heights.
var flatKeys = []quantity.Source{curveF, curveSubdifferential, regionAbove, regionBelow, regionWhere}

// itemInSpace draws a user's mark in a surface view. A curve or a set lies on the floor.
func (p *Plot) itemInSpace(item filled[quantity.Item]) (marks []mark.Mark) {
	if !slices.ContainsFunc(flatKeys, func(k quantity.Source) bool { return item.value.Get(k) != nil }) {
		return item.marks(p)
	}
	v, floor := p.inSpace(sight{camera: camera.In(p.values)}), *p
	side := 1 / v.Unit
	floor.Window = mark.Window{Box: geom.Box{X: v.X, Y: v.Y}, Width: side, Height: side, Em: p.Em}
	for _, m := range item.marks(&floor) {
		marks = append(marks, v.OnFloor(m)...)
	}
	return marks
}

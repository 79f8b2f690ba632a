// Package result computes a scene's numbers, frame by frame, and writes them as
// a text table, as CSV or as JSON.
package result

import "figgen/internal/scene"

// Table is the numbers of a run of frames. It computes each row as it is written.
type Table struct {
	scene      *scene.Scene
	first, end int
	steps      bool
}

// New returns the table of all of a scene's frames. With steps, its text and
// JSON forms add the matrices of the paper's algorithms.
func New(s *scene.Scene, steps bool) *Table {
	return &Table{scene: s, end: s.Frames(), steps: steps}
}

// Only returns the table of frame k alone.
func (t *Table) Only(k int) *Table {
	return &Table{scene: t.scene, first: k, end: k + 1, steps: t.steps}
}

package result

import "figgen/internal/scene"

// Row holds the numbers of one frame. All rows of a scene have the same fields and views.
type Row struct {
	Frame  int
	Fields []scene.Result
	Views  []scene.Group // those whose results are not the scene's
	Items  []scene.Group // the methods
}

// At computes frame k of a scene.
func At(s *scene.Scene, k int) Row { return Of(s, s.Frame(k)) }

// Of gives the numbers of a frame.
func Of(s *scene.Scene, frame scene.Frame) Row {
	own, views, items := s.Results(frame)
	return Row{frame.Number, own, views, items}
}

func frameField(k int) scene.Result { return scene.Result{Name: "frame", Value: float64(k)} }

package onevar

import (
	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/draw/window"
	"figgen/internal/quantity"
)

// Curves shows functions, convex or not.
var Curves = &view.Kind{
	Name:    "function",
	Summary: "the graphs of functions, convex or not",
	XLabel:  "$x$",
	Instead: usermarks.CurvesKey,
	Follows: true,
	Recast:  asFramed,
	Dragged: []quantity.Source{quantity.Xbar},
	Layers: []view.Layer{
		&view.LayerOf[[]view.Overlay]{Of: usermarks.Overlays, Wish: curvesWish},
		&view.LayerOf[*quantity.Func]{Of: quantity.Drawn, Check: checkOwnRows, Marks: func(f *quantity.Func, p *view.Plot) []mark.Mark {
			if p.Spec.Given[usermarks.CurvesKey] > 0 {
				return nil
			}
			return p.Curve(view.Drawn(f), mark.Function, 0, usermarks.OwnName(p))
		}},
	},
}

func checkOwnRows(f *quantity.Func, s *view.Spec) *quantity.Fault {
	fault := usermarks.CheckGraphOfRows(quantity.Formula{Func: f, Typed: "f"}, s)
	if fault == nil || s.Given[usermarks.CurvesKey] > 0 {
		return nil
	}
	fault.At = quantity.Drawn
	return fault
}

func curvesWish(all []view.Overlay, _ view.Extent) (w window.Wish) {
	for _, o := range all {
		w.Curves = append(w.Curves, o.Curve)
	}
	return w
}

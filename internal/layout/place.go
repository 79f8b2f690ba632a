package layout

import "figgen/internal/geom"

// Plot returns the rectangle of the page that a panel's Window fills.
func (l *Layout) Plot(i int) geom.Box { return l.panels[i].plot }

package layout

import "figgen/internal/layout/page"

// Plot returns the rectangle of the page that a panel's Window fills.
func (l *Layout) Plot(i int) page.Rect { return l.panels[i].plot }

package scene

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

const pointsPerInch = 72

// The limits on a picture, in pixels.
const (
	maxSide   = 16_384
	maxPixels = 64e6
)

// perInch gives the units of length. As in TeX, bp is the point of PDF and pt is a little smaller.
var perInch = map[string]float64{"in": 1, "cm": 2.54, "mm": 25.4, "pt": 72.27, "bp": pointsPerInch}

var withUnit = regexp.MustCompile(`^(.*[\d.)])\s*([A-Za-z]+|%)\s*$`)

// length returns a width or a height in points, or 0 if it is absent or faulty.
func (r *reader) length(n *source.Node, dpi float64) float64 {
	if n == nil {
		return 0
	}
	if strings.Contains(n.AsText(), `\`) {
		r.Reject(n, "figgen does not know the lengths of your document", `write a length such as "12cm"; \the\textwidth in LaTeX prints one`)
	}
	scale := dpi
	if m := withUnit.FindStringSubmatch(n.AsText()); m != nil {
		if unit := strings.ToLower(m[2]); unit != "px" {
			if scale = perInch[unit]; scale == 0 {
				r.Reject(n, fmt.Sprintf("unknown unit %q", source.Brief(m[2])), "the units are px, cm, mm, in, pt and bp")
			}
		}
		n.Text = m[1]
	}
	if r.Constant(n, quantity.Positive); !n.Is(source.Number) {
		return 0
	}
	return n.Value * pointsPerInch / scale
}

// defaultSize returns the size in points for some views, in rows of columns if that is not 0.
func defaultSize(views, columns int) (width, height float64) {
	if columns == 0 {
		columns = 2
	}
	switch rows := (views + columns - 1) / columns; {
	case views <= 1:
		return 4.5 * pointsPerInch, 3.375 * pointsPerInch
	case rows == 1:
		return 6 * pointsPerInch, 2.7 * pointsPerInch
	default:
		return 6 * pointsPerInch, 2.25 * pointsPerInch * float64(rows)
	}
}

// size settles the size of the page, and checks it against the limits on a picture.
func (r *reader) size(o *Output, table *source.Node, views int) {
	o.Width, o.Height = r.length(table.Get("width"), o.DPI), r.length(table.Get("height"), o.DPI)
	o.WidthGiven, o.HeightGiven = o.Width > 0, o.Height > 0
	blamed := table.Get("width")
	if o.Height > o.Width {
		blamed = table.Get("height")
	}
	switch width, height := defaultSize(views, o.Columns); {
	case o.WidthGiven && o.HeightGiven:
	case o.WidthGiven:
		o.Height = o.Width * height / width
	case o.HeightGiven:
		o.Width = o.Height * width / height
	default:
		o.Width, o.Height, blamed = width, height, table.Get("dpi")
	}
	across, down := math.Round(o.Width*o.DPI/pointsPerInch), math.Round(o.Height*o.DPI/pointsPerInch)
	picture := fmt.Sprintf("the picture would be %s × %s px", phrase.Number(across), phrase.Number(down))
	switch {
	case max(across, down) > maxSide:
		r.Report.Fail(blamed.Place, picture+", but the limit is "+phrase.Grouped(maxSide)+" px a side", "lower the size or dpi")
	case across*down > maxPixels:
		r.Report.Fail(blamed.Place, picture+", but the limit is "+phrase.Number(maxPixels/1e6)+" megapixels", "lower the size or dpi")
	case min(across, down) < 1:
		r.Report.Fail(blamed.Place, picture+", which is too small", `a number alone is in pixels; a length needs its unit: "12cm"`)
	}
}

package output

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"figgen/internal/draw/view"
	"figgen/internal/formula/phrase"
	"figgen/internal/layout/preset"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

const pointsPerInch = 72

// The limits on a picture, in pixels.
const (
	maxSide   = 16_384
	maxPixels = 64e6
)

// maxLength is the limit on a side of the page, in points.
const maxLength = 14_400

// perInch gives the units of length. As in TeX, bp is the point of PDF and pt is a little smaller.
var perInch = map[string]float64{"in": 1, "cm": 2.54, "mm": 25.4, "pt": 72.27, "bp": pointsPerInch}

var withUnit = regexp.MustCompile(`^(.*[\d.)])\s*([A-Za-z]+|%)\s*$`)

// length returns a width or a height in points, or 0 if it is absent or faulty.
func (r reader) length(n *source.Node, dpi float64) float64 {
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

// usualSize returns the size for some views when there is no preset, in rows of columns if that is not 0.
func usualSize(views []*view.Spec, columns int) preset.Preset {
	single, row, each := 3.375, 2.7, 2.25 // the heights, in inches, of one view, of one row, and of each of several
	if slices.ContainsFunc(views, func(v *view.Spec) bool { return v.Kind.Plane }) {
		single, row, each = 4, 3.3, 2.8 // their plots are square
	}
	columns = cmp.Or(columns, 2)
	width, height := 6.0, row
	if rows := (len(views) + columns - 1) / columns; len(views) <= 1 {
		width, height = 4.5, single
	} else if rows > 1 {
		height = each * float64(rows)
	}
	return preset.Preset{Width: width * pointsPerInch, Height: height * pointsPerInch, OpenHeight: true}
}

// size settles the size of the page, and checks it against the limits on a picture.
func (r reader) size(o *Settings, table *source.Node, usual preset.Preset) {
	o.Width, o.Height = r.length(table.Get("width"), o.DPI), r.length(table.Get("height"), o.DPI)
	o.WidthGiven, o.HeightGiven = o.Width > 0, o.Height > 0
	blamed := table.Get("width")
	if o.Height > o.Width {
		blamed = table.Get("height")
	}
	switch width, height := usual.Width, usual.Height; {
	case o.WidthGiven && o.HeightGiven:
	case usual.FontSize > 0: // a preset gives each side that is left out
		o.Width, o.Height = cmp.Or(o.Width, width), cmp.Or(o.Height, height*cmp.Or(o.Width, width)/width)
		if !usual.OpenHeight && !o.HeightGiven {
			o.Height, o.HeightGiven = height, true
		}
		o.WidthGiven, blamed = true, cmp.Or(blamed, table.Get("dpi"))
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
	case max(o.Width, o.Height) > maxLength:
		r.Report.Fail(blamed.Place, fmt.Sprintf("the page would be %.0f × %.0f in, but the limit of PDF is %d in a side",
			o.Width/pointsPerInch, o.Height/pointsPerInch, maxLength/pointsPerInch), "lower the size, or raise dpi")
	case across*down > maxPixels:
		r.Report.Fail(blamed.Place, picture+", but the limit is "+phrase.Number(maxPixels/1e6)+" megapixels", "lower the size or dpi")
	case min(across, down) < 1:
		r.Report.Fail(blamed.Place, picture+", which is too small", `a number alone is in pixels; a length needs its unit: "12cm"`)
	}
}

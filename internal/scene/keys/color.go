package keys

import (
	"encoding/hex"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"figgen/internal/formula/spell"
	"figgen/internal/scene/source"

	"golang.org/x/image/colornames"
)

// Color reads #rgb, #rrggbb or the name of an SVG colour.
func (r *Reader) Color(n *source.Node, roles ...string) color.NRGBA {
	typed := strings.ToLower(strings.ReplaceAll(n.Text, " ", ""))
	if c, ok := colornames.Map[typed]; ok {
		return color.NRGBA(c)
	}
	code := strings.TrimPrefix(typed, "#")
	if len(code) == 3 {
		code = string([]byte{code[0], code[0], code[1], code[1], code[2], code[2]})
	}
	if rgb, err := hex.DecodeString(code); err == nil && len(rgb) == 3 {
		return color.NRGBA{R: rgb[0], G: rgb[1], B: rgb[2], A: 0xff}
	}
	hint := `write "#1f77b4", "#f00" or a name such as "teal"`
	if meant, ok := spell.Nearest(typed, slices.Concat(roles, colornames.Names)); ok {
		hint = fmt.Sprintf("did you mean %q?", meant)
	}
	r.Reject(n, fmt.Sprintf("unknown colour %q", source.Brief(n.Text)), hint)
	return color.NRGBA{}
}

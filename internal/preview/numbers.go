package preview

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/scene/result"
)

// numbers is the results of a scene, or of one of its views or methods, as the page prints them.
type numbers struct {
	Heading  string  `json:"heading"`
	Interval string  `json:"interval"`
	Fields   []field `json:"fields"`
}

type field struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

func numbersAt(m moment) []numbers {
	row := result.Of(m.scene, m.frame)
	all := []numbers{newNumbers("", row.Fields)}
	for _, v := range slices.Concat(row.Views, row.Items) {
		all = append(all, newNumbers(v.Heading(), v.Fields))
	}
	return all
}

func newNumbers(heading string, fields []result.Field) numbers {
	n := numbers{Heading: heading}
	var lower result.Field
	for _, f := range fields {
		switch f.Name {
		case result.Lower:
			lower = f
		case result.Upper:
			n.Interval = interval(lower, f)
		default:
			n.Fields = append(n.Fields, field{f.Name, f.String()})
		}
	}
	return n
}

func interval(lower, upper result.Field) string {
	switch {
	case lower.Empty:
		return "∅"
	case math.IsNaN(lower.Value):
		return ""
	}
	left, right := fmt.Sprintf("[%v", lower), fmt.Sprintf("%v]", upper)
	if math.IsInf(lower.Value, -1) {
		left = "(-∞"
	}
	if math.IsInf(upper.Value, 1) {
		right = "∞)"
	}
	return left + ", " + right
}

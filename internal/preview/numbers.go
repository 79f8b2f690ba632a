package preview

import (
	"fmt"
	"math"

	"figgen/internal/quantity"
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
	// With two variables the set is no interval, and lower and upper bound it in one direction.
	onLine := quantity.Center.In(m.frame.Main).Size < 2
	all := []numbers{newNumbers("", row.Fields, onLine)}
	for _, v := range row.Views {
		all = append(all, newNumbers(v.Heading(), v.Fields, onLine))
	}
	for _, v := range row.Items {
		all = append(all, newNumbers(v.Heading(), v.Fields, false))
	}
	return all
}

func newNumbers(heading string, fields []result.Field, hasInterval bool) numbers {
	n := numbers{Heading: heading}
	var lower result.Field
	for _, f := range fields {
		switch {
		case hasInterval && f.Name == result.Lower:
			lower = f
		case hasInterval && f.Name == result.Upper:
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

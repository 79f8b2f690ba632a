package preview

import (
	"math"

	"figgen/internal/quantity"
	"figgen/internal/scene"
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
		all = append(all, newNumbers(v.Heading(), v.Results, onLine))
	}
	for _, v := range row.Items {
		all = append(all, newNumbers(v.Heading(), v.Results, false))
	}
	return all
}

func newNumbers(heading string, fields []scene.Result, hasInterval bool) numbers {
	n := numbers{Heading: heading}
	var lower scene.Result
	for _, f := range fields {
		switch {
		case hasInterval && f.Name == result.Lower:
			lower = f
		case hasInterval && f.Name == result.Upper:
			n.Interval = interval(lower, f)
		default:
			n.Fields = append(n.Fields, field{f.Name, result.Text(f)})
		}
	}
	return n
}

func interval(lower, upper scene.Result) string {
	switch {
	case lower.Value == quantity.Empty{}:
		return "∅"
	case math.IsNaN(lower.Number()):
		return ""
	}
	left, right := "["+result.Text(lower), result.Text(upper)+"]"
	if math.IsInf(lower.Number(), -1) {
		left = "(-∞"
	}
	if math.IsInf(upper.Number(), 1) {
		right = "∞)"
	}
	return left + ", " + right
}

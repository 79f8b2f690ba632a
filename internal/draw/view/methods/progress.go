package methods

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/geom"
	"figgen/internal/layout/mathtext"
	"figgen/internal/quantity"
	"figgen/internal/tol"
)

// What a convergence view can show, beside the words of its key.
const (
	fall    = "fall" // if there is no optimum to compare with
	formula = "formula"
)

var (
	measureKey = quantity.Declare[*quantity.Measure](&quantity.Key{Name: "f", Type: quantity.Measured, Example: `f = "norm(grad(f, xk))"`,
		Words: []string{"value", "best", "both", "distance", "step"}, Doc: "One of value, best, both, distance and step, or a formula in xk, k and the assigned names."})
	measureLabel = view.Caption("label", "Its name, on the axis or in the legend.")
	showKey      = quantity.Declare[[]quantity.Item](&quantity.Key{Name: "show", Type: quantity.Items, Noun: "measure", Short: "f", Most: 8, Distinct: true,
		Keys: quantity.Among[*quantity.Key](measureKey, measureLabel),
		Doc:  "What is plotted against k: value, best, both, distance, step or a formula; or a list of those."})
	progressLabels = map[string]string{
		"value": `$f(x^k) - \min f$`, "both": `$f(x^k) - \min f$`, "best": `$\min_{i \le k} f(x^i) - \min f$`, "distance": `$\|x^k - x^*\|$`,
		"step": `$\|x^k - x^{k-1}\|$`, fall: `$f(x^0) - \min_{i \le k} f(x^i)$`,
	}
)

// errorsShown is what a convergence view compares.
type errorsShown struct {
	courses  []course
	tracks   []track
	measures int
	lacking  bool // some measure needs an optimum, and there is none
	doubt    error
}

// FirstDoubt returns the first warning that a formula has given, for the scene to report.
func (e errorsShown) FirstDoubt() error { return e.doubt }

// track is one measure of one run.
type track struct {
	course
	show   string
	index  int // of the measure
	name   quantity.Caption
	values []float64 // NaN where there is none
}

var progress = quantity.Solve(func(v quantity.Values) (e errorsShown, err error) {
	items := showKey.In(v)
	if len(items) == 0 {
		items = []quantity.Item{{}}
	}
	e = errorsShown{courses: courses.In(v), measures: len(items)}
	for i, it := range items {
		before := len(e.tracks)
		for _, c := range e.courses {
			s := track{course: c, index: i}
			s.show, _ = it.Get(measureKey).(string)
			if m, ok := measureKey.Lookup(it.Values); ok {
				s.show, s.name.Typed = formula, asMaths(m.Typed)
				var doubt error
				if s.values, doubt, err = c.Measured(m); err != nil {
					return e, err
				}
				e.doubt = cmp.Or(e.doubt, doubt)
			} else if err := s.choose(); err != nil {
				return e, err
			}
			if label, ok := measureLabel.Lookup(it.Values); ok && s.show != fall {
				s.name = label
			}
			if e.lacking = e.lacking || s.show == fall; s.values != nil {
				e.tracks = append(e.tracks, s)
			}
		}
		if len(e.tracks) == before && len(e.courses) > 0 {
			return e, &quantity.Fault{At: measureKey, Origin: it.Origin, Msg: "no method of this view assigns all the names in this formula"}
		}
	}
	return e, nil
}, courses, showKey)

var raisedPoint, presentPoint = regexp.MustCompile(`(^|[^\pL_])x_?k\s*(?:\^|\*\*)`), regexp.MustCompile(`(^|[^\pL_])x_?k\b`)

// asMaths writes a measure as its label, with x^k for the present point.
func asMaths(typed string) string {
	return mathtext.Formula(presentPoint.ReplaceAllString(raisedPoint.ReplaceAllString(typed, "${1}(xk)^"), "${1}x^k"))
}

// choose settles what a word, or the lack of one, shows of a run. The values need only an infimum, and the distance a minimiser.
func (s *track) choose() error {
	switch {
	case s.show == "step", s.show == "" && s.Objective == nil:
		s.show = "step"
	case s.Objective == nil:
		return &quantity.Fault{At: showKey, Msg: fmt.Sprintf("%s needs f, and the scene has none", s.show), Hint: `show "step", or a formula in xk`}
	case s.show == "distance" && !geom.Finite(s.Distances()[0]), s.show != "distance" && !geom.Finite(s.Objective.Least()):
		s.show = fall
	case s.show == "":
		s.show = "value"
	}
	s.take(s.show)
	return nil
}

// take makes the track that of a word.
func (s *track) take(show string) {
	s.show, s.name = show, quantity.Caption{Typed: progressLabels[show]}
	switch show {
	case "step":
		s.values = s.Strides()
	case "distance":
		s.values = s.Distances()
	case "best":
		s.values = leastSoFar(s.Gaps())
	case fall:
		s.values = make([]float64, len(s.States))
		for k, state := range s.States {
			s.values[k] = s.Start.F - state.Best
		}
	default:
		s.values = s.Gaps()
	}
}

func leastSoFar(values []float64) []float64 {
	least := slices.Clone(values)
	for i := 1; i < len(least); i++ {
		least[i] = min(least[i], least[i-1])
	}
	return least
}

// scale returns the size of the first value. That of a formula or a step may be 0 for a start, and then the next counts.
func (s track) scale() float64 {
	for _, value := range s.values {
		if geom.Finite(value) && (value != 0 || s.show == fall) {
			return math.Abs(value)
		}
	}
	return 0
}

// isZero reports whether a value is drawn as 0: it has fallen to the square of rounding, or rounding has taken it below 0.
func (s track) isZero(value, scale float64) bool {
	const vanishing = 1e-32
	return value <= vanishing*scale && value >= -tol.Search*scale
}

// label names the ordinate. Several measures are named in the legend.
func (e errorsShown) label() string {
	if e.measures > 1 || len(e.tracks) == 0 {
		return ""
	}
	return e.tracks[0].name.String()
}

func checkProgress(e errorsShown, spec *view.Spec) *quantity.Fault {
	warning := &quantity.Fault{At: showKey, Severity: quantity.Warning}
	if e.lacking {
		warning.Msg = "f has no minimum, so the convergence view has no gap to show"
		if c := e.courses[0]; math.IsNaN(c.Objective.Least()) {
			warning.Msg = "no minimum of f can be found, so the convergence view has no gap to show"
		}
		warning.Hint = `for another measure, write show = "step" or a formula in xk`
		return warning
	}
	for _, s := range e.tracks {
		if len(s.values) > 1 && !slices.ContainsFunc(s.values, func(value float64) bool { return !math.IsInf(value, 1) }) && math.IsInf(s.ending, 1) {
			warning.Msg, warning.Hint = "f is +∞ at the points of a method, so the convergence view has nothing to show of it", `write show = "step", or a formula in xk`
			return warning
		}
		if s.show != formula || spec.YScale != mark.Log {
			continue
		}
		if scale := s.scale(); slices.ContainsFunc(s.values, func(value float64) bool { return value < 0 && !s.isZero(value, scale) }) {
			warning.Msg, warning.Hint = "what is below 0 is left out of this log axis", `write yscale = "linear", or show abs(…)`
			return warning
		}
	}
	return nil
}

// Package methods has the [[method]] tables of a scene, and the kinds of view that show their runs.
package methods

import (
	"figgen/internal/geom"
	"figgen/internal/method"
	"figgen/internal/quantity"
)

// Steps is k, the number of steps that the methods have taken.
var Steps = quantity.Declare[float64](&quantity.Param{Later: true, Slider: [2]float64{0, 50}, Key: quantity.Key{
	Name: "k", Doc: "The number of steps of the methods.", Limits: quantity.Whole(0, method.MaxSteps), Default: 10.0}})

// Methods holds the [[method]] tables. The Result of each is a method.Trace.
var Methods = quantity.Declare[[]quantity.Item](&quantity.Key{
	Name: "method", Doc: "An iteration: a built-in method, or the assignments of next.", Type: quantity.Items, Global: true, Noun: "method",
	Example:   `add a [[method]] table, with kind = "subgradient" and a start`,
	Keys:      quantity.Among[*quantity.Key](method.Start, methodLabel, methodColor, methodDash),
	Variants:  methodVariants(),
	Advice:    method.Advice(),
	Shorthand: map[string]string{"iterate": "x"},
})

// The keys of a method that give its look.
var (
	methodLabel = quantity.Declare[quantity.Caption](&quantity.Key{Name: "label", Type: quantity.Text, Doc: "The method's entry in the legend."})
	methodColor = quantity.Declare[[]quantity.Color](&quantity.Key{Name: "color", Aliases: []string{"colour"}, Type: quantity.Colors,
		Doc: "A colour, or a role of the theme."})
	methodDash = quantity.Declare[string](&quantity.Key{Name: "style", Type: quantity.Choice,
		Words: []string{"solid", "dashed", "dotted", "dashdot"}, Doc: "The dashes of its path."})
)

// methodVariants declares, for each method, its run, which does not depend on k, and its trace at k with the fields.
func methodVariants() (variants []quantity.Variant) {
	for _, kind := range append(method.Kinds(), method.Custom) {
		run := quantity.Solve(kind.New, kind.Needs...)
		trace := quantity.Solve(func(v quantity.Values) (method.Trace, error) { return run.In(v).After(int(Steps.In(v))) }, run, Steps).
			With("x", func(t method.Trace) any { return field(t, t.Last().X) }).
			With("f", func(t method.Trace) any { return t.Last().F }).
			With("best", func(t method.Trace) any { return t.Last().Best }).
			With("stopped", func(t method.Trace) any { return string(t.Stopped) })
		for _, name := range kind.Fields {
			trace = trace.With(name, func(t method.Trace) any { return field(t, t.Last().Value(name)) })
		}
		variant := quantity.Variant{Name: kind.Name, Doc: kind.Summary, Rule: trace}
		if kind == method.Custom {
			variant.Rule, variant.ImpliedBy = trace.With("values", assigned), "next"
		}
		variants = append(variants, variant)
	}
	return variants
}

// assigned returns what the step to x^k has assigned.
func assigned(t method.Trace) any {
	values := make([]quantity.Named, len(t.Names()))
	for i, name := range t.Names() {
		values[i] = quantity.Named{Name: name, Value: field(t, t.Last().Assigned[i])}
	}
	return values
}

// field returns a value of a step as results and formulas know it.
func field(t method.Trace, value any) any {
	switch p := value.(type) {
	case nil:
		return quantity.Missing{}
	case geom.Point:
		return t.Constant(p)
	}
	return value
}

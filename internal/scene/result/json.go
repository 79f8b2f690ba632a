package result

import (
	"encoding/json"
	"io"
	"math"
	"strconv"
	"strings"

	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
	"figgen/internal/scene"
	"figgen/pkg/plq"
)

// WriteJSON writes an array with one object, on one line, for each frame.
// encoding/json would sort the keys of a map, keep −0 and refuse infinities.
func (t *Table) WriteJSON(w io.Writer) error {
	before := "[\n  "
	for k := t.first; k < t.end; k++ {
		if _, err := io.WriteString(w, before+t.jsonFrame(k)); err != nil {
			return err
		}
		before = ",\n  "
	}
	_, err := io.WriteString(w, "\n]\n")
	return err
}

func (t *Table) jsonFrame(k int) string {
	frame := t.scene.Frame(k)
	row := Of(t.scene, frame)
	members := each(append([]scene.Result{frameField(k)}, row.Fields...), jsonField)
	if row.Views != nil {
		members = append(members, member("views", array(row.Views, jsonGroup)))
	}
	if row.Items != nil {
		members = append(members, member(row.Items[0].Noun+"s", array(row.Items, jsonGroup)))
	}
	if t.steps {
		members = append(members, member("steps", object(each(work(frame.Main).list(), jsonStep))))
	}
	return object(members)
}

func jsonGroup(g scene.Group) string {
	return object(append([]string{member("kind", quote(g.Kind))}, each(g.Results, jsonField)...))
}

func jsonField(f scene.Result) string { return member(f.Name, jsonValue(f.Value)) }

func jsonValue(value any) string {
	if v, ok := quantity.Operand(value); ok {
		return quantity.Write(v, jsonNumber)
	}
	switch v := value.(type) {
	case []float64:
		if v != nil {
			return array(v, jsonNumber)
		}
	case []quantity.Point:
		if v != nil {
			return array(v, jsonPoint)
		}
	case []quantity.Named:
		return object(each(v, func(n quantity.Named) string { return jsonField(scene.Result(n)) }))
	case bool:
		return strconv.FormatBool(v)
	case string:
		if text, _ := json.Marshal(v); v != "" {
			return string(text)
		}
	}
	return "null"
}

func jsonPoint(p quantity.Point) string { return array([]float64{p.X, p.Y}, jsonNumber) }

func jsonStep(s step) string { return member(s.key, jsonMatrix(s.matrix)) }

func jsonMatrix(m plq.Matrix) string {
	if m == nil {
		return "null"
	}
	return array(m, func(row [4]float64) string { return array(row[:], jsonNumber) })
}

func jsonNumber(v float64) string {
	switch {
	case math.IsNaN(v):
		return "null"
	case math.IsInf(v, 0):
		return quote(phrase.Datum(v, exact))
	}
	return phrase.Datum(v, exact)
}

// quote needs no escapes, as names hold only letters, digits, hyphens and underscores.
func quote(name string) string { return `"` + name + `"` }

func member(name, value string) string { return quote(name) + ": " + value }

func object(members []string) string { return "{" + strings.Join(members, ", ") + "}" }

func array[T any](items []T, format func(T) string) string { return "[" + join(items, format) + "]" }

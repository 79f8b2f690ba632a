package keys

import (
	"encoding/json"
	"math"
	"slices"
	"strings"

	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

type object = map[string]any

// Schema returns the JSON Schema of a scene file, for editors.
func Schema() []byte {
	tables := definitions{}
	schema := tables.table(Scene)
	schema["definitions"] = tables
	schema["$schema"] = "http://json-schema.org/draft-07/schema#"
	schema["title"] = "figgen scene"
	data, _ := json.MarshalIndent(schema, "", "  ") // it holds only strings, finite numbers, lists and maps
	return append(data, '\n')
}

// definitions holds the schema of each kind of table, which others refer to.
type definitions map[string]object

// schema describes every form that conform accepts for a shape.
func (d definitions) schema(s *Shape) object {
	var forms []object
	for _, f := range s.forms {
		forms = append(forms, d.schema(f))
	}
	if s.kinds&source.Table != 0 {
		name := strings.Join(wordPattern.FindAllString(s.home, -1), "-")
		d[name] = d.table(s)
		forms = append(forms, object{"allOf": []object{{"$ref": "#/definitions/" + name}}})
	}
	if s.short != "" {
		forms = append(forms, d.schema(s.Of(s.short)))
	}
	if s.kinds&source.List != 0 {
		list := object{"type": "array", "items": d.schema(s.item)}
		if s.length > 0 {
			list["minItems"], list["maxItems"] = s.length, s.length
		}
		if s.most > 0 {
			list["maxItems"] = s.most
		}
		forms = append(forms, list)
	}
	if s.isOpenList() {
		forms = append(forms, d.schema(s.item))
	}
	if s.kinds&source.Number != 0 {
		forms = append(forms, numberSchema(s.limits))
	}
	if s.kinds&source.String != 0 {
		forms = append(forms, s.stringSchema())
	}
	if s.kinds&source.Bool != 0 {
		forms = append(forms, object{"type": "boolean"})
	}
	if len(forms) == 1 {
		return forms[0]
	}
	return object{"anyOf": forms}
}

func (d definitions) table(s *Shape) object {
	properties := object{}
	schema := object{"type": "object", "properties": properties, "additionalProperties": false}
	var required []string
	for _, k := range s.keys {
		property := d.schema(k.shape)
		property["description"] = k.doc
		if _, isTable := k.fallback.(source.Kind); k.fallback != nil && !isTable {
			property["default"] = k.fallback
		}
		properties[k.name] = property
		for _, alias := range k.spellings()[1:] {
			properties[alias] = object{"description": "Another spelling of " + k.name + "."}
		}
		if k.example != "" && !k.inherited && len(k.spellings()) == 1 {
			required = append(required, k.name)
		}
	}
	if required != nil {
		schema["required"] = required
	}
	if s.others != nil {
		schema["additionalProperties"] = d.schema(s.others)
	}
	return schema
}

func (s *Shape) stringSchema() object {
	schema := object{"type": "string"}
	var spelt, docs []string
	for _, choice := range s.keys {
		for _, word := range choice.spellings() {
			spelt, docs = append(spelt, word), append(docs, choice.doc)
		}
	}
	if spelt != nil {
		schema["enum"] = spelt
	}
	if spelt != nil && docs[0] != "" {
		schema["x-taplo"] = object{"docs": object{"enumValues": docs}}
	}
	return schema
}

func numberSchema(l *quantity.Limits) object {
	schema := object{"type": "number"}
	if l == nil || *l == quantity.AnyNumber {
		return object{"type": []string{"number", "null"}} // JSON has no inf, and Taplo gives null for it
	}
	if l.Whole {
		schema["multipleOf"] = 1
	}
	if l.Lo == quantity.Positive.Lo {
		schema["exclusiveMinimum"] = 0
	} else if l.Lo > -math.MaxFloat64 {
		schema["minimum"] = l.Lo
	}
	if l.Hi < math.MaxFloat64 {
		schema["maximum"] = l.Hi
	}
	return schema
}

// spellings lists a key's name, its aliases, and their usual variants. The reader takes any letter case too.
func (k key) spellings() []string {
	all := append([]string{k.name}, k.aliases...)
	for _, swap := range [][2]string{{"color", "colour"}, {"gray", "grey"}, {"center", "centre"}, {"_", "-"}, {"-", "_"}} {
		for _, s := range all {
			if variant := strings.ReplaceAll(s, swap[0], swap[1]); !slices.Contains(all, variant) {
				all = append(all, variant)
			}
		}
	}
	return all
}

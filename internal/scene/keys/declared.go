package keys

import "figgen/internal/quantity"

// declared returns the entry of the table for a key that a view declares.
func declared(d *quantity.Key) key {
	k := key{name: d.Name, aliases: d.Aliases, doc: d.Doc, example: d.Example, shape: shapeOf(d)}
	if _, isLength := d.Default.(*quantity.Key); !isLength {
		k.fallback = d.Default
	}
	return k
}

func shapeOf(d *quantity.Key) *Shape {
	switch d.Type {
	case quantity.Numbers:
		return listOf(variable(d.Limits))
	case quantity.Position:
		return pair(variable(d.Limits))
	case quantity.Function:
		return formula()
	case quantity.Text:
		return text()
	case quantity.Items:
		var keys []key
		for _, k := range d.Keys {
			keys = append(keys, declared(k))
		}
		item := table("in a "+d.Noun, keys...)
		if d.Short != "" {
			item.shortFor(d.Short)
		}
		return listOf(item)
	}
	return variable(d.Limits)
}

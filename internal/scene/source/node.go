package source

// Kind is the type of a value. Kinds are bits, so that a set of them is a Kind too.
type Kind uint8

// The kinds of value.
const (
	String Kind = 1 << iota
	Number
	Bool
	List
	Table

	// Invalid is a value whose fault has been reported. Readers pass over it in silence.
	Invalid Kind = 0
)

// Node is a TOML value. Its Place is the value as typed, or the header of a table.
type Node struct {
	Place
	Kind Kind

	Name string // the key, in a table
	Key  Place

	Text    string  // of a String
	Value   float64 // of a Number
	True    bool    // of a Bool
	Items   []*Node // of a List, or the entries of a Table, in the file's order
	Implied bool    // a default, placed at the table that leaves it out

	body    int  // where Text starts in the file
	escaped bool // the file spells Text with escapes
	index   map[string]*Node
}

// Verbatim returns a String that is the text at a place, with no quotes or escapes.
func Verbatim(at Place) *Node {
	return &Node{Place: at, Key: at, Kind: String, Text: at.Source(), body: at.Start}
}

// Is reports whether there is a node, and it is of one of the given kinds.
func (n *Node) Is(kinds Kind) bool { return n != nil && n.Kind&kinds != 0 }

// Get returns a table's entry, or nil.
func (n *Node) Get(name string) *Node {
	if !n.Is(Table) {
		return nil
	}
	return n.index[name]
}

// Put adds an entry to a table, in place of any of that name.
func (n *Node) Put(name string, entry *Node) {
	entry.Name = name
	if old := n.index[name]; old != nil {
		*old = *entry
		return
	}
	if n.index == nil {
		n.index = map[string]*Node{}
	}
	n.index[name] = entry
	n.Items = append(n.Items, entry)
}

// Clear empties a table and returns the entries that it had.
func (n *Node) Clear() []*Node {
	entries := n.Items
	n.Items, n.index = nil, nil
	return entries
}

// Within returns the place in the file of Text[start:end].
func (n *Node) Within(start, end int) Place {
	if n.Kind != String || n.Implied {
		return n.Place
	}
	start = min(max(start, 0), len(n.Text))
	end = min(max(end, start), len(n.Text))
	from := n.offset(start)
	if start == end {
		return Place{n.File, from, from}
	}
	return Place{n.File, from, max(from, n.offset(end-1)) + 1}
}

// offset returns where byte i of Text was typed.
func (n *Node) offset(i int) int {
	if !n.escaped {
		return n.body + i
	}
	u := unescaper{rest: n.File.Text[n.body:n.End]}
	for at := n.body; u.rest != ""; at = n.End - len(u.rest) {
		text, _ := u.next()
		if i < len(text) {
			return at + i
		}
		i -= len(text)
	}
	return n.End - 1
}

// IsGiven reports whether the user wrote a key, rightly or not.
func (n *Node) IsGiven() bool { return n != nil && !n.Implied }

// All returns what a list or a table holds, and nothing for any other node.
func (n *Node) All() []*Node {
	if !n.Is(List | Table) {
		return nil
	}
	return n.Items
}

// AsText returns the Text of a String, and "" for any other node.
func (n *Node) AsText() string {
	if !n.Is(String) {
		return ""
	}
	return n.Text
}

// AsNumber returns the Value of a Number, and 0 for any other node.
func (n *Node) AsNumber() float64 {
	if !n.Is(Number) {
		return 0
	}
	return n.Value
}

// IsTrue reports whether the node is the Bool true.
func (n *Node) IsTrue() bool { return n.Is(Bool) && n.True }

// Part returns Text[start:end] as a String of its own, with a name for messages.
func (n *Node) Part(start, end int, name string) *Node {
	at := n.Within(start, end)
	return &Node{Place: at, Key: at, Kind: String, Name: name, Text: n.Text[start:end], body: at.Start}
}

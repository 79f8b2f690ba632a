// Package keys holds the table of a scene's keys, and makes a TOML tree conform to it.
package keys

import (
	"regexp"

	"figgen/internal/scene/source"
)

// Reader holds what is known of a scene's text while it is read.
type Reader struct {
	Report *source.Report
	// After a fault, these keep the faults that would follow from it untold.
	Unread  map[string]bool       // the words in the parts that could not be read
	Partial map[*source.Node]bool // the tables that had an unknown key

	defaults *source.Node    // the scene's, once they conform
	tokens   int             // in the formulas so far
	advised  map[string]bool // the advice on keys that has been given
}

// NewReader returns a Reader that has read nothing.
func NewReader() *Reader {
	return &Reader{Report: &source.Report{}, Unread: map[string]bool{}, Partial: map[*source.Node]bool{}, advised: map[string]bool{}}
}

// Reject reports a value and makes it Invalid.
func (r *Reader) Reject(n *source.Node, msg, hint string) { r.RejectAt(n, n.Place, msg, hint) }

// RejectAt is Reject, and shows a part of the value.
func (r *Reader) RejectAt(n *source.Node, at source.Place, msg, hint string) {
	r.Report.Fail(at, msg, hint)
	r.Skip(n)
	n.Kind = source.Invalid
}

var wordPattern = regexp.MustCompile(`\pL[\pL\pM\d_]*`)

// Skip notes the words in a part that will not be read, since it may use or give any of them.
func (r *Reader) Skip(n *source.Node) {
	const enough = 2000 // bytes
	if r.Report.Full() {
		return
	}
	typed := n.Name + " " + n.Source()[:min(n.End-n.Start, enough)]
	for _, word := range wordPattern.FindAllString(typed, -1) {
		r.Unread[Canonical(word)] = true
	}
	for _, item := range n.Items {
		r.Skip(item)
	}
}

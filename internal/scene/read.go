package scene

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"figgen/internal/scene/source"
)

// Load reads the scene file at path. Its error is Problems.
func Load(path string, o Options) (*Scene, error) {
	data, err := ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, data, o)
}

// ReadFile returns the bytes for Parse: no more than it takes to see that a file
// is past the limit. Its error is Problems.
func ReadFile(path string) (data []byte, err error) {
	f, err := os.Open(path)
	if err == nil {
		defer f.Close()
		data, err = io.ReadAll(io.LimitReader(f, MaxFileSize+1))
	}
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		return nil, Problems{{Path: path, Msg: "cannot read the scene: " + pathErr.Err.Error()}}
	}
	return data, err
}

// Parse reads a scene from the bytes of its file. Its error is Problems.
func Parse(path string, data []byte, o Options) (*Scene, error) {
	if len(data) > MaxFileSize {
		return nil, Problems{{Path: path, Line: 1, Column: 1, Msg: "the file is larger than the limit of 16 MiB"}}
	}
	r := newReader(path)
	root := source.Parse(source.Decode(path, data), r.report)
	if root == nil {
		return nil, r.report.Errors()
	}
	name := filepath.Base(path)
	if ext := filepath.Ext(name); strings.EqualFold(ext, ".toml") {
		name = strings.TrimSuffix(name, ext)
	}
	return r.scene(root, name, o)
}

// FromFormula returns the scene that has one formula and every default.
func FromFormula(formula string, o Options) (*Scene, error) {
	file := source.Decode("-f", []byte(formula))
	root := &source.Node{Kind: source.Table, Place: source.Place{File: file}}
	root.Put("function", source.Verbatim(source.Place{File: file, End: len(file.Text)}))
	return newReader(file.Path).scene(root, "figure", o)
}

// reader holds what is known of a scene while it is read.
type reader struct {
	path   string
	shape  *shape
	report *source.Report

	// After a fault, these keep the faults that would follow from it untold.
	excused      map[string]bool       // the words in the parts that could not be read
	partial      map[*source.Node]bool // the tables that had an unknown key
	viewsInDoubt bool                  // some view could not be read
	cyclic       map[string]bool       // a name on each cycle

	tokens    int // in the formulas so far
	tolerance float64
	f         *term
	symbols   map[string]*term   // the definitions and the parameters in force outside the views
	declared  map[string][]*term // every term that gives a name a meaning, in force or not
	order     []string           // the keys of declared, as they were met
}

func newReader(path string) *reader {
	return &reader{
		path: path, shape: sceneShape(), report: &source.Report{},
		excused: map[string]bool{}, partial: map[*source.Node]bool{}, cyclic: map[string]bool{},
		tolerance: defaultTolerance, symbols: map[string]*term{}, declared: map[string][]*term{},
	}
}

func (r *reader) scene(root *source.Node, name string, o Options) (*Scene, error) {
	r.conform(root, r.shape)
	set, flags := r.flags(o)
	s := &Scene{Path: r.path, Text: root.File.Text, Title: textOf(root.Get("title")), root: root}

	if n := root.Get("function").Get("nonconvex"); n != nil {
		s.nonconvex = n.True || n.Kind == source.Invalid
	}
	r.functions(root.Get("function"), root.Get("define"))
	r.params(root.Get("params"))
	sweep, swept := r.sweep(root.Get("sweep"))
	r.params(set)
	if s.Pinned = swept != nil && given(set.Get(swept.name)); !s.Pinned {
		s.Sweep = sweep
	}
	views := r.views(root, swept)
	for _, v := range views {
		s.Views = append(s.Views, v.Spec)
	}
	s.Output = r.output(root.Get("output"), flags, name, s)

	r.bind(s, views, swept)
	r.checkFrames(s)
	if r.report.Failed() {
		return nil, r.report.Errors()
	}
	s.Warnings = r.report.Warnings()
	return s, nil
}

// reject reports a value and makes it Invalid.
func (r *reader) reject(n *source.Node, msg, hint string) { r.rejectAt(n, n.Place, msg, hint) }

func (r *reader) rejectAt(n *source.Node, at source.Place, msg, hint string) {
	r.report.Fail(at, msg, hint)
	r.excuse(n)
	n.Kind = source.Invalid
}

var wordPattern = regexp.MustCompile(`\pL[\pL\pM\d_]*`)

// excuse notes the words in a part that will not be read, since it may use or give any of them.
func (r *reader) excuse(n *source.Node) {
	const enough = 2000 // bytes
	if r.report.Full() {
		return
	}
	typed := n.Name + " " + n.Source()[:min(n.End-n.Start, enough)]
	for _, word := range wordPattern.FindAllString(typed, -1) {
		r.excused[r.canonical(word)] = true
	}
	for _, item := range n.Items {
		r.excuse(item)
	}
}

// given reports whether the user wrote a key, rightly or not.
func given(n *source.Node) bool { return n != nil && !n.Implied }

// items returns what a list or a table holds, and nothing for any other node.
func items(n *source.Node) []*source.Node {
	if !n.Is(source.List | source.Table) {
		return nil
	}
	return n.Items
}

func textOf(n *source.Node) string {
	if !n.Is(source.String) {
		return ""
	}
	return n.Text
}

func valueOf(n *source.Node) float64 {
	if !n.Is(source.Number) {
		return 0
	}
	return n.Value
}

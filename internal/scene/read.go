package scene

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"figgen/internal/draw/view"
	"figgen/internal/formula/expr"
	"figgen/internal/quantity"
	"figgen/internal/scene/data"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// MaxFileSize is the limit on a scene file, in bytes.
const MaxFileSize = 16 << 20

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
	root := source.Parse(source.Decode(path, data), r.Report)
	if root == nil {
		return nil, r.Report.Errors()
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
	*keys.Reader
	path      string
	language  expr.Scope
	tolerance float64

	top          *site
	root         *source.Node
	plane        bool // f has two variables
	readData     func(string) ([]byte, error)
	families     []family
	dataFiles    int
	misspelt     bool                // a formula has an unknown name
	named        map[string]*variant // the items that formulas can name
	variantRules []quantity.Source   // of all items that have a kind
	firsts       map[string]*term    // the first value of each name that a family gives
	views        []*panel
	viewsInDoubt bool // some view could not be read
	terms        []*term
	bindings     map[any][]*cell // the distinct cells of each term or rule
	made         []*cell         // all of those
	cyclic       map[string]bool // a name on each cycle that has been told

	builtins []*quantity.Param
	inViews  map[string]bool // which of them the views use
	usersOwn map[string]*quantity.Param
	symbols  map[string]*term   // the definitions and the parameters in force outside the views
	declared map[string][]*term // every term that gives a name a meaning, in force or not
	order    []string           // the keys of declared, as they were met
}

func newReader(path string) *reader {
	return &reader{
		Reader: keys.NewReader(), path: path,
		top: newSite(nil, nil, nil), bindings: map[any][]*cell{}, cyclic: map[string]bool{}, named: map[string]*variant{}, firsts: map[string]*term{},
		builtins: slices.DeleteFunc(view.Params(), func(p *quantity.Param) bool { return p.Later }),
		usersOwn: map[string]*quantity.Param{}, symbols: map[string]*term{}, declared: map[string][]*term{},
	}
}

func (r *reader) scene(root *source.Node, name string, o Options) (*Scene, error) {
	r.root, r.readData = root, o.ReadData
	if r.readData == nil {
		r.readData = data.ReadFile
	}
	r.Conform(root, keys.Scene)
	set, flags := r.flags(o)
	s := &Scene{Path: r.path, Text: root.File.Text, Title: root.Get("title").AsText(), root: root}
	if n := root.Get("function").Get("nonconvex"); n != nil {
		s.nonconvex = n.True || n.Kind == source.Invalid
	}

	own := ownNames(root, set)
	r.language.Own = func(name string) bool { return own[name] }
	r.functions(root.Get("function"), root.Get("define"))
	r.plane = r.variables(r.top.f) == 2
	r.addLaterParams(root)
	r.params(root.Get("params"))
	swept := r.sweptTerm(root.Get("sweep").Get("over"))
	r.params(set)
	r.readKeys(root, append(view.Globals(), view.TitleKey.Declared().(*quantity.Key)), r.top)
	r.readViews(root, swept)
	r.inViews = r.paramsOfViews()
	sweep := r.sweep(root.Get("sweep"), swept)
	if s.Pinned = swept != nil && set.Get(swept.name).IsGiven(); !s.Pinned {
		s.Sweep = sweep
	}
	for _, p := range r.views {
		s.Views = append(s.Views, p.spec)
	}
	s.Output = r.output(root.Get("output"), flags, name, s)
	r.bind(s, swept)
	r.ranges(root.Get("range"), s.parameters)
	if r.limitFamilies(s.Frames()) {
		r.checkFrames(s)
	}
	s.sealed = true

	if r.Report.Failed() {
		return nil, r.Report.Errors()
	}
	s.Warnings = r.Report.Warnings()
	return s, nil
}

// ownNames returns the names that the user gives a meaning anywhere. They hide any later word of formulas.
func ownNames(root, set *source.Node) map[string]bool {
	own := map[string]bool{sweptName(root.Get("sweep").Get("over")): true}
	tables := []*source.Node{root.Get("define"), root.Get("params"), set}
	for _, v := range slices.Concat(root.Get("view").All(), root.Get("views").All()) {
		tables = append(tables, v.Get("params"))
		for _, list := range v.All() {
			for _, item := range list.All() {
				tables = append(tables, item.Get("for"))
			}
		}
	}
	for _, table := range tables {
		for _, n := range table.All() {
			own[n.Name] = true
		}
	}
	return own
}

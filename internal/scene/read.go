package scene

import (
	"slices"

	"figgen/internal/draw/view"
	"figgen/internal/draw/view/kinds"
	"figgen/internal/formula/expr"
	"figgen/internal/quantity"
	"figgen/internal/scene/data"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/option"
	"figgen/internal/scene/output"
	"figgen/internal/scene/source"
)

// reader holds what is known of a scene while it is read.
type reader struct {
	*keys.Reader
	path      string
	root      *source.Node
	language  expr.Scope
	tolerance float64
	files     data.Files

	top          *site
	plane        bool // f has two variables
	views        []*panel
	viewsInDoubt bool // some view could not be read
	families     []family
	variantRules []quantity.Source // of all items that have a kind

	terms    []*term
	cellsOf  map[any][]*cell // the distinct cells of each term or rule
	allCells []*cell

	builtins []*quantity.Param
	inViews  map[string]bool // which of them the views use
	usersOwn map[string]*quantity.Param
	symbols  map[string]*term   // the definitions and the parameters in force outside the views
	declared map[string][]*term // every term that gives a name a meaning, in force or not
	order    []string           // the keys of declared, as they were met

	named, shorthands map[string]*variant // the items that formulas can name
	firstMembers      map[string]*term    // the first value of each name that a family gives
	cyclic            map[string]bool     // a name on each cycle that has been told
	misspelt          bool                // a formula has an unknown name
}

func newReader(path string) *reader {
	return &reader{
		Reader: keys.NewReader(), path: path, top: newSite(nil, nil, nil), cellsOf: map[any][]*cell{},
		builtins: slices.DeleteFunc(kinds.Params(), func(p *quantity.Param) bool { return p.Later }),
		usersOwn: map[string]*quantity.Param{}, symbols: map[string]*term{}, declared: map[string][]*term{},
		named: map[string]*variant{}, shorthands: map[string]*variant{}, firstMembers: map[string]*term{}, cyclic: map[string]bool{},
	}
}

func (r *reader) scene(root *source.Node, name string, o Options) (*Scene, error) {
	r.root, r.files = root, data.Files{Reader: r.Reader, Scene: r.path, Read: o.ReadData}
	if o.ReadData == nil {
		r.files.Read = data.ReadFile
	}
	r.Conform(root, keys.Scene)
	set, flags := option.Flags(o).Tables(r.Reader, r.path)
	s := &Scene{Path: r.path, Text: root.File.Text, Title: root.Get("title").AsText(), root: root, valuesOnly: o.ValuesOnly}
	if n := root.Get("function").Get("nonconvex"); n != nil {
		s.nonconvex = n.True || n.Kind == source.Invalid
	}
	s.nonconvex = s.nonconvex || r.Unread["nonconvex"] // it is in the wrong place

	own := keys.OwnNames(root, set)
	r.language.Own = func(name string) bool { return own[name] }
	r.functions(root.Get("function"), root.Get("define"))
	r.plane = r.variables(r.top.f) == 2
	r.addLaterParams(root)
	r.params(root.Get("params"))
	swept := r.sweptTerm(root.Get("sweep").Get("over"))
	r.params(set)
	r.readKeys(root, append(kinds.Globals(), view.TitleKey.Declared().(*quantity.Key)), r.top)
	r.readViews(root, swept)
	r.reportIdleDefaults()
	r.warnOfPlainMinima()
	r.inViews = r.paramsOfViews()
	sweep := r.sweep(root.Get("sweep"), swept)
	if s.Pinned = swept != nil && set.Get(swept.name).IsGiven(); !s.Pinned {
		s.Sweep = sweep
	}
	for _, p := range r.views {
		s.Views = append(s.Views, p.spec)
	}
	frames := 0
	if s.Sweep != nil {
		frames = s.Frames()
	}
	s.Output = output.Read(r.Reader, root.Get("output"), flags, name, s.Views, frames)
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

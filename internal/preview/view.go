package preview

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"figgen/internal/export"
	"figgen/internal/export/format"
	"figgen/internal/geom"
)

// view is all that the page shows for one state: a scene, the settings that its
// windows were fitted to, the values that have moved since, and a frame.
type view struct {
	Errors  string            `json:"errors"`           // in the file
	Faults  map[string]string `json:"faults,omitempty"` // in the settings and values, by name
	Picture *picture          `json:"picture"`          // nil if there are faults, or the file has never been good
}

type picture struct {
	Key    string       `json:"key"`              // names the figure
	Figure *description `json:"figure,omitempty"` // left out if the page has it already

	Frame    int       `json:"frame"`
	Pinned   bool      `json:"pinned"` // a value stands in place of the sweep's
	Title    string    `json:"title"`
	Heading  []span    `json:"heading"`
	SVG      string    `json:"svg"`
	Numbers  []numbers `json:"numbers"`
	Controls []control `json:"controls"`
	Handles  []handle  `json:"handles"`

	TOML      string  `json:"toml"`
	Command   string  `json:"command"`
	LaTeX     string  `json:"latex"`
	Downloads []offer `json:"downloads"`
}

// offer is a download of the picture in view, or of what render would write with its values.
type offer struct {
	Format string `json:"format"`
	URL    string `json:"url"`
}

func (s *server) serveView(w http.ResponseWriter, r *http.Request) {
	e, ok := s.catalogue.find(r.PathValue("id"))
	if !ok {
		http.NotFound(w, r)
		return
	}
	query := r.URL.Query()
	l := s.cache.load(e, query["set"])
	v := view{Errors: message(l.fileErr)}
	var err error
	if l.setErr != nil {
		v.Faults = faults(l.setErr, query["set"], func(set []string) error { return s.cache.load(e, set).setErr })
	} else if l.drawing != nil {
		if v.Picture, err = l.picture(query); err != nil {
			v.Faults = faults(err, query["value"], func(values []string) error {
				_, err := l.momentOf(l.frameIn(query), values)
				return err
			})
		}
	}
	writeJSON(w, v)
}

func (d *drawing) frameIn(query url.Values) int {
	k, err := strconv.Atoi(query.Get("frame"))
	if err != nil {
		k = d.source.Poster
	}
	return min(max(k, 0), d.source.Frames-1) // an address outlasts a longer sweep
}

// momentOf is at, for values as an address gives them.
func (d *drawing) momentOf(k int, settings []string) (moment, error) {
	values, err := parseValues(settings)
	if err != nil {
		return moment{}, err
	}
	return d.at(k, values)
}

// picture fails only for a value.
func (d *drawing) picture(query url.Values) (*picture, error) {
	k := d.frameIn(query)
	m, err := d.momentOf(k, query["value"])
	if err != nil {
		return nil, err
	}
	page := m.figure.Draw(m.frame)
	var svg strings.Builder
	title := m.figure.TitleIn(m.frame)
	_ = export.SVG(&svg, page, title) // a Builder cannot fail
	p := &picture{
		Key: d.key(query["set"]), Frame: k, Title: title, Heading: heading(m), SVG: svg.String(), Numbers: m.shownNumbers(),
		Controls: d.controls(m), Handles: m.handlesOn(geom.Pt(page.Width, page.Height)),
	}
	if p.Key != query.Get("have") {
		p.Figure = describe(d)
	}
	d.addExports(p, query["set"], query["value"])
	return p, nil
}

// addExports offers the ways to keep a picture's settings.
func (d *drawing) addExports(p *picture, set, values []string) {
	settings, name, k, animated := merged(set, values), d.source.Name, p.Frame, d.source.Animated
	if p.Pinned = d.isPinnedBy(settings); p.Pinned {
		name, k, animated = name+"-still", 0, false
	}
	p.TOML, p.Command, p.LaTeX = d.asTOML(settings), asCommand(d.edition.file, settings), d.input(name)
	for _, f := range format.All {
		frame, query := k, url.Values{"set": settings}
		if len(values) > 0 && holdsOnePicture(f.Name, animated) {
			frame, query = p.Frame, url.Values{"set": set, "value": values}
		}
		if animated || !f.AnimatedOnly {
			p.Downloads = append(p.Downloads, offer{f.Name, fmt.Sprintf("/scenes/%s/frames/%d/download/%s?%s", d.edition.ID, frame, f.Name, query.Encode())})
		}
	}
}

// isPinnedBy reports whether settings stop the drawing's sweep.
func (d *drawing) isPinnedBy(settings []string) bool {
	return d.source.Animated && slices.ContainsFunc(settings, func(s string) bool { return nameOf(s) == d.scene.Sweep.Over })
}

// input gives the line of LaTeX for the snippet that render writes under a name, if it writes one.
func (d *drawing) input(name string) string {
	for _, f := range []string{"tex", "tikz"} {
		if !slices.Contains(d.scene.Output.Formats, f) {
			continue
		}
		if _, _, err := export.Plan(d.source, []string{f}); err == nil { // TeX cannot read every name
			return `\input{out/` + name + "." + f + `}`
		}
	}
	return ""
}

func (d *drawing) key(set []string) string { return fmt.Sprintf("%s %q", d.version(), set) }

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

// offer is a download of what render would write with the values of a picture.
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
		v.Faults = faults(l.setErr, query["set"])
	} else if l.drawing != nil {
		if v.Picture, err = l.picture(query); err != nil {
			v.Faults = faults(err, query["value"])
		}
	}
	writeJSON(w, v)
}

// picture fails only for a value.
func (d *drawing) picture(query url.Values) (*picture, error) {
	k, err := strconv.Atoi(query.Get("frame"))
	if err != nil {
		k = d.source.Poster
	}
	k = min(max(k, 0), d.source.Frames-1) // an address outlasts a longer sweep
	values, err := parseValues(query["value"])
	if err != nil {
		return nil, err
	}
	m, err := d.at(k, values)
	if err != nil {
		return nil, err
	}
	page := m.figure.Draw(m.frame)
	var svg strings.Builder
	title := m.figure.TitleIn(m.frame)
	_ = export.SVG(&svg, page, title) // a Builder cannot fail
	p := &picture{
		Key: d.key(query["set"]), Frame: k, Title: title, Heading: heading(m), SVG: svg.String(), Numbers: numbersAt(m),
		Controls: d.controls(m), Handles: handlesOf(m.handles(), page.Width, page.Height),
	}
	if p.Key != query.Get("have") {
		p.Figure = describe(d)
	}
	d.addExports(p, merged(query["set"], query["value"]))
	return p, nil
}

// addExports offers the ways to keep a picture's settings.
func (d *drawing) addExports(p *picture, settings []string) {
	name, k, animated := d.source.Name, p.Frame, d.source.Animated
	if animated && slices.ContainsFunc(settings, func(s string) bool { return nameOf(s) == d.scene.Sweep.Over }) {
		p.Pinned, name, k, animated = true, name+"-still", 0, false
	}
	if len(settings) > 0 {
		if p.TOML = asTOML(settings); p.Pinned || d.scene.Pinned {
			p.TOML += "\n# and remove [sweep]"
		}
	}
	p.Command, p.LaTeX = asCommand(d.edition.file, settings), `\input{out/`+name+`.tex}`
	for _, f := range format.All {
		if animated || !f.AnimatedOnly {
			address := fmt.Sprintf("/scenes/%s/frames/%d/download/%s?%s", d.edition.ID, k, f.Name, url.Values{"set": settings}.Encode())
			p.Downloads = append(p.Downloads, offer{f.Name, address})
		}
	}
}

func (d *drawing) key(set []string) string { return fmt.Sprintf("%s %q", d.version(), set) }

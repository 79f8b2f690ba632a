// Package site writes the preview's page as static files, with an engine that answers it in the browser.
//
//	index.html  the page, and the posters for a browser that opens it from disk
//	web/        the preview's scripts and styles, and ours, of which link.js takes the place of the preview's
//	engine/     figgen as WebAssembly, Go's script that runs it, and their licences
//	figures/    index.json, and for each scene its text, its poster, its first answer and its data
package site

import (
	"bytes"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"io/fs"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"figgen/internal/preview"
	"figgen/internal/run/outdir"
)

//go:embed web
var web embed.FS

// files are those of a site, by their paths with slashes.
type files map[string][]byte

// Write makes in dir the site of some scene files, which may read data under folders. It tells of each
// scene. One that fails is left out, and if all do, nothing is written.
func Write(ctx context.Context, sceneFiles []string, folders preview.DataFolders, engine fs.FS, dir string) ([]Scene, error) {
	scenes := make([]Scene, len(sceneFiles))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, path := range publicPaths(sceneFiles) {
		s := &scenes[i]
		s.File, s.listing.Path = sceneFiles[i], path
		group.Go(func() error {
			s.Err = s.publish(ctx, folders)
			return nil
		})
	}
	if err := errors.Join(group.Wait(), ctx.Err()); err != nil {
		return nil, err
	}
	all, index := files{}, []listing{}
	for _, s := range scenes {
		if s.Err == nil {
			maps.Copy(all, s.files)
			index = append(index, s.listing)
		}
	}
	if len(index) == 0 {
		return scenes, nil
	}
	for _, from := range append([]fs.FS{engine, web}, preview.Page()...) {
		if err := all.addMissing(from); err != nil {
			return nil, err
		}
	}
	all["figures/index.json"], _ = json.Marshal(index) // of strings, and of JSON that has been read
	all["index.html"] = home(all["web/index.html"], index)
	delete(all, "web/index.html")
	return scenes, all.commit(dir)
}

func (all files) addMissing(from fs.FS) error {
	names, err := fs.Glob(from, "*/*")
	for _, name := range names {
		if all[name] == nil && err == nil {
			all[name], err = fs.ReadFile(from, name)
		}
	}
	return err
}

// head holds the preview's policy, since a static host sends none. It also lets the page compile the engine and be framed.
const head = `  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; ` +
	`style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'">
  <link rel="stylesheet" href="web/site.css">
  <script src="web/served.js"></script>
</head>`

const postersHead = `  <main id="posters">
    <h1>Scenes</h1>
    <p class="quiet">These are only the posters. To drag, slide and edit them, this page needs JavaScript and a web host: copy its folder to any,
      or run <code>python3 -m http.server -b 127.0.0.1</code> in the folder and open the address that it prints.</p>
    <ul>
`

// home adds to the preview's page what a site needs.
func home(page []byte, index []listing) []byte {
	var posters strings.Builder
	for _, l := range index {
		fmt.Fprintf(&posters, `      <li><a href="figures/%s.svg"><img src="figures/%[1]s.svg" alt="" loading="lazy">%s</a></li>`+"\n", l.ID, html.EscapeString(l.Path))
	}
	return []byte(strings.NewReplacer("</head>", head, "</body>", postersHead+posters.String()+"    </ul>\n  </main>\n</body>").Replace(string(page)))
}

// record is the name of the site in its folder's records. No scene has it, since it is that of a hidden file.
const record = ".site"

// commit puts the files in dir, all or none, and removes those of an earlier site that are as it left them.
func (all files) commit(dir string) error {
	out := outdir.Open(dir)
	defer out.Close()
	if err := out.Create(); err != nil {
		return err
	}
	stage, err := out.Stage()
	if err != nil {
		return err
	}
	defer stage.Close()
	for _, name := range slices.Sorted(maps.Keys(all)) {
		there, err := out.Content(name)
		if err != nil {
			return err
		}
		if len(there) > 0 && !bytes.Equal(there, all[name]) && !out.Wrote(name) {
			return fmt.Errorf("%s is not as figgen wrote it, so it will not be replaced\n"+
				"  hint: choose another folder with -o, or rename or delete the file", filepath.Join(dir, name))
		}
		w, err := stage.Create(name)
		if err != nil {
			return err
		}
		_, err = w.Write(all[name])
		if err := errors.Join(err, w.Close()); err != nil {
			return err
		}
	}
	return stage.Commit(outdir.Record{Name: record, Key: record, Whole: true})
}

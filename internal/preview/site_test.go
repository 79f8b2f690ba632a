//go:build tools

package preview

import (
	"encoding/csv"
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"figgen/scenes"
)

// These tests are of `figgen site`. They are here to take the preview's own steps.

const checkout = "../.."

func execute(t testing.TB, dir, program string, args ...string) string {
	t.Helper()
	var problems strings.Builder
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Stderr = dir, &problems
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, &problems)
	}
	return string(out)
}

// install builds the program, with the engine beside it.
func install(t testing.TB) (figgen string) {
	t.Helper()
	figgen = filepath.Join(t.TempDir(), "figgen")
	execute(t, checkout, "go", "build", "-buildvcs=false", "-o", figgen, "./cmd/figgen")
	execute(t, checkout, "go", "run", "./internal/tools/dist", "-engine", figgen+".engine")
	return figgen
}

// host is a plain file server, with a site in a subfolder.
type host struct {
	home, root, dir string
	engine          sync.RWMutex // while it is locked, the engine does not come
}

// publish hosts the site of some paths under dir. The test fails if the page asks for anything but a file of it.
func publish(t testing.TB, figgen, dir string, paths ...string) *host {
	t.Helper()
	const folder = "/~me/a course/"
	h := &host{root: t.TempDir()}
	h.dir = filepath.Join(h.root, folder)
	execute(t, dir, figgen, append([]string{"site", "-o", h.dir}, paths...)...)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, err := os.Stat(filepath.Join(h.root, r.URL.Path)); err != nil || r.Method != http.MethodGet || r.URL.RawQuery != "" && r.URL.RawQuery != "embed" {
			t.Errorf("the page asked for %s %s", r.Method, r.URL)
		}
		if strings.HasSuffix(r.URL.Path, ".bin") {
			h.engine.RLock()
			defer h.engine.RUnlock()
		}
		http.FileServer(http.Dir(h.root)).ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	h.home = server.URL + strings.ReplaceAll(folder, " ", "%20")
	return h
}

// visit is a lesson on a site.
type visit struct {
	lesson
	*host
}

func TestSiteInChromium(t *testing.T) {
	figgen, shared := install(t), openTab(t, "about:blank")
	for name, steps := range map[string]func(visit){
		"fields": visit.typeValues, "address": visit.keepTheState, "sliders": visit.slideAndDrag, "present": visit.present,
		"waiting": visit.waitForTheEngine, "editing": visit.edit, "stopping": visit.stopALongScene, "embedding": visit.embed,
		"downloads": visit.downloadAll, "disk": visit.openFromDisk,
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			save(t, filepath.Join(dir, "my scène.toml"), sweep)
			v := visit{lesson{tab: tab{t, shared.ctx}}, publish(t, figgen, dir, ".")}
			v.do(chromedp.EmulateViewport(1280, 720))
			v.open(v.host.home)
			v.until(query("#cards img") + "?.naturalWidth && !" + query("#posters") + ".checkVisibility()")
			v.do(chromedp.SendKeys(chromedp.CSS("#cards a"), kb.Enter))
			v.showsFrame("First, frame 3 of 5", "[-1, 1]")
			steps(v)
		})
	}
	builtIn := publish(t, figgen, checkout, "scenes/paper", "scenes/examples", "scenes/course")
	t.Run("size", func(t *testing.T) {
		if info, err := os.Stat(filepath.Join(builtIn.dir, "engine/figgen.bin")); err != nil || info.Size() > 8e6 {
			t.Errorf("the engine is over 8 MB, or missing: %v", err)
		}
	})
	t.Run("course", func(t *testing.T) { checkCourse(t, shared, builtIn.home) })
	t.Run("numbers", func(t *testing.T) { checkNumbers(tab{t, shared.ctx}, figgen, builtIn.home) })
}

func (v visit) waitForTheEngine() {
	v.engine.Lock()
	release := sync.OnceFunc(v.engine.Unlock)
	defer release()
	address := v.text("location.href")
	v.open(address)
	v.showsFrame("First, frame 3 of 5", "[-1, 1]")
	v.open(address + "&frame=4")
	v.until(`getComputedStyle(` + query("#picture:empty") + `).backgroundImage.includes(".svg")`)
	v.shows("#notices", "Loading")
	v.screenshot("site-waiting")
	release()
	v.showsFrame("First, frame 5 of 5", "[0.5, 1]")
}

// write puts a text in place of the editor's, as pasting does.
func (v visit) write(text string) {
	v.t.Helper()
	v.until(query("#source") + `.checkVisibility() && !` + query("#source") + ".readOnly")
	v.run(fmt.Sprintf(`%s.focus(); %[1]s.select(); document.execCommand("insertText", false, %q)`, query("#source"), text))
}

func (v visit) edit() {
	v.click("#edit")
	v.write(edited("abs(x)", "abs(x"))
	v.shows("#errors", `5 | expr = "abs(x"`)
	v.shows("#lines .marked", `expr = "abs(x"`)
	v.screenshot("site-editing")
	v.click("#places button")
	v.keys(kb.End + kb.ArrowLeft + ") + x") // neither the arrows nor the spaces are the player's
	v.showsFrame("First, frame 3 of 5", "[0, 2]")
	v.until("!" + query("#lines .marked") + ` && !location.href.includes("abs")`)

	const markup = `</textarea><img src=x onerror=alert(1)>`
	v.write(edited("First", markup))
	v.shows("#title", markup)
	v.do(chromedp.Reload())
	v.shows("#title", markup)
	v.click("#edit")
	v.shows("#lines", markup)
	v.until("!" + query("img[src=x]"))
	if got := v.fetch("#save", "my scène.toml"); got != edited("First", markup) {
		v.t.Errorf("the download is %q", got)
	}
	v.write(edited(`expr = "abs(x)"`, `csv = "../other.csv"`))
	v.shows("#errors", "only the data files that the scene came with")
	v.run("confirm = () => true")
	v.click("#restore")
	v.showsFrame("First, frame 3 of 5", "[-1, 1]")
	v.until("localStorage.length == 0")
}

const endless = `views = ["function"]
function = "min_u(u^4 + exp(u - x) + abs(u - t)) + min_u(u^6 + exp(x - u) + abs(u + t))"
sweep = { over = "t", from = 0, to = 1, frames = 2000 }
`

func (v visit) stopALongScene() {
	v.keys(kb.End) // so that the engine has nothing else under way
	v.showsFrame("First, frame 5 of 5", "[0.5, 1]")
	v.click("#edit")
	v.write(endless)
	v.click("#notices .stop")
	v.shows("#errors", "You stopped it")
	v.write(endless + "# again")
	v.shows("#notices", "Drawing")
	v.write(edited("abs(x)", "2abs(x)")) // an edit does not wait for the text before it
	v.showsFrame("First, frame 5 of 5", "[1.5, 2]")

	v.run(`(later => setTimeout = (task, delay) => later(task, delay >= 30000 ? 500 : delay))(setTimeout.bind(window))`)
	v.write(endless)
	v.shows("#errors", "stopped after 30 seconds")
	v.until(query("#picture.stale"))
}

func (v visit) embed() {
	v.fill("eps", "1/2")
	v.keys(kb.End)
	v.shows("#iframe", "frame=4")
	v.click("#edit")
	v.write(edited("First", "Mine"))
	v.shows("#title", "Mine")
	save(v.t, filepath.Join(v.root, "notes.html"), `<!doctype html><link rel="icon" href="data:,"><h1>Notes</h1>`+v.text(query("#iframe")+".textContent"))
	v.open(v.host.home + "../../notes.html")
	const inside = "frames[0].document.querySelector"
	v.until(inside + `('#picture svg[aria-label="First, frame 5 of 5"]') && !` + inside + `("header").checkVisibility()`)
	v.run(`(s => { s.value = 2; s.oninput() })(` + inside + `("[aria-label=eps][type=range]"))`)
	v.until(inside + `(".interval").textContent.includes("[0, 1]") && ` + inside + `("html").scrollHeight <= frames[0].innerHeight`)
	v.screenshot("site-embedded")
}

func (v visit) downloadAll() {
	v.fill("eps", "0.375")
	v.until("!" + query("#downloads [value=mp4]"))
	for format, want := range map[string]string{"csv": "0.375", "gif": "GIF89a", "pdf": "%PDF", "html": "<svg", "tex": "my scène"} {
		if got := v.fetch("#downloads [value="+format+"]", "my scène."+format); !strings.Contains(got, want) {
			v.t.Errorf("the %s lacks %q", format, want)
		}
	}
}

func (v visit) openFromDisk() {
	v.open("file://" + filepath.ToSlash(v.dir) + "/index.html")
	v.shows("#posters", "a web host")
	v.until(query("#posters img") + ".naturalWidth")
	v.screenshot("site-disk")
}

// await gives the text that the body of an async function returns. In it, api is the page's api.js.
func await(body string) chromedp.Action[string] {
	return chromedp.Evaluate[string](`import(new URL("web/api.js", location.href)).then(async (api) => {`+body+`})`,
		func(p *runtime.EvaluateParams) { p.AwaitPromise = new(true) })
}

// checkNumbers compares every number of every frame.
func checkNumbers(b tab, figgen, home string) {
	b.open(home)
	compared := 0
	for _, e := range scenes.All() {
		path := "scenes/" + e.Path
		got, err := chromedp.Run(b.ctx, await(fmt.Sprintf(
			`return (await api.getFile({url: "/scenes/%s/frames/0/download/csv"})).text()`, idOf(path))))
		if err != nil {
			b.t.Fatalf("%s: %v", path, err)
		}
		want := execute(b.t, checkout, figgen, "eval", "--csv", path)
		has, wanted := cells(got), cells(want)
		if len(has) != len(wanted) {
			b.t.Errorf("%s: %d cells, but eval gives %d", path, len(has), len(wanted))
			continue
		}
		for i := range has {
			x, errX := strconv.ParseFloat(has[i], 64)
			y, errY := strconv.ParseFloat(wanted[i], 64)
			if compared++; has[i] != wanted[i] && (errX != nil || errY != nil || !(math.Abs(x-y) <= 1e-6*max(1, min(math.Abs(x), math.Abs(y))))) {
				b.t.Errorf("%s: cell %d is %s, but eval gives %s", path, i, has[i], wanted[i])
				break
			}
		}
	}
	if compared < 10_000 {
		b.t.Errorf("only %d cells were compared", compared)
	}
}

func cells(table string) []string {
	r := csv.NewReader(strings.NewReader(table))
	r.FieldsPerRecord = -1
	rows, _ := r.ReadAll() // a broken table has too few cells
	return slices.Concat(rows...)
}

// BenchmarkSite gives the time of a new value in Chromium, from asking to having the answer, over its native time.
//
//	go test -tags tools ./internal/preview -run - -bench Site -benchtime 12x
func BenchmarkSite(b *testing.B) {
	cases := [][2]string{
		{"paper/fig-4-4-moving-xbar", "eps"}, {"course/conjugate", "s"}, {"course/jensen", "a"}, {"course/cone", "eps"},
	}
	var paths []string
	for _, c := range cases {
		paths = append(paths, "scenes/"+c[0]+".toml")
	}
	ctx := startChromium(b)
	if err := chromedp.Do(ctx, chromedp.Navigate(publish(b, install(b), checkout, paths...).home)); err != nil {
		b.Fatal(err)
	}
	for i, c := range cases {
		b.Run(c[0], func(b *testing.B) {
			text, err := os.ReadFile(filepath.Join(checkout, paths[i]))
			if err != nil {
				b.Fatal(err)
			}
			shelf := NewShelf()
			id := shelf.Put(paths[i], text, nil)
			const values = 40
			var native, inBrowser []float64 // milliseconds for each round
			for round := 0.0; b.Loop(); round++ {
				first, began := 0.5+round/1e4, time.Now()
				for k := range values {
					if a := shelf.Ask(b.Context(), fmt.Sprintf("/scenes/%s/view?value=%s=%v", id, c[1], first+float64(k)/100)); !strings.Contains(a.String(), `"svg"`) {
						b.Fatal(a)
					}
				}
				native = append(native, time.Since(began).Seconds()*1000)
				took, err := chromedp.Run(ctx, await(fmt.Sprintf(`const began = performance.now();
					for (let k = 0; k < %d; k++) (await api.getView({id: %q}, [["value", "%s=" + (%v + k / 100)]])).picture.svg;
					return String(performance.now() - began)`, values, id, c[1], first)))
				if err != nil {
					b.Fatal(err)
				}
				ms, _ := strconv.ParseFloat(took, 64) // as JavaScript wrote it
				inBrowser = append(inBrowser, ms)
			}
			// The quickest round has neither the first layout nor another program's work in it.
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(slices.Min(inBrowser)/values, "ms/value")
			b.ReportMetric(slices.Min(inBrowser)/slices.Min(native), "×native")
		})
	}
}

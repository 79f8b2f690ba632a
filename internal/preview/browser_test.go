//go:build tools

package preview

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// lesson is a tab on a folder of scenes, of which file is the one in use.
type lesson struct {
	tab
	home, file string
}

// One browser serves all the checks, since starting it takes longer than they do.
func TestInChromium(t *testing.T) {
	shared := openTab(t, "about:blank")
	for name, steps := range map[string]func(lesson){
		"frames": lesson.moveThroughFrames, "saves": lesson.editBreakAndMend, "fields": lesson.typeValues, "address": lesson.keepTheState,
		"sliders": lesson.slideAndDrag, "plane": lesson.dragInThePlane, "present": lesson.present, "errors": lesson.keepErrorsInSight,
		"downloads": lesson.download, "gallery": lesson.browse, "restart": lesson.outliveTheServer, "html": lesson.playHTML,
		"followers": lesson.takeBackWhatFollows, "data": lesson.followDataOverARestart, "suspended": lesson.dimWhileSuspended, "slides": lesson.playHTMLInSlides,
	} {
		t.Run(name, func(t *testing.T) {
			l := lesson{tab: tab{t, shared.ctx}, file: filepath.Join(t.TempDir(), "my scène.toml")}
			save(t, l.file, sweep)
			l.home = start(t, filepath.Dir(l.file))
			l.do(chromedp.EmulateViewport(1280, 720))
			l.open(l.home)
			l.until(query("#cards img") + "?.naturalWidth")
			l.do(chromedp.SendKeys(chromedp.CSS("#cards a"), kb.Enter))
			l.showsFrame("First, frame 3 of 5", "[-1, 1]")
			steps(l)
		})
	}
}

func (l lesson) moveThroughFrames() {
	l.shows("#text", "<b>not markup</b>")
	l.until(`getComputedStyle(` + query("#text span") + `, "::before").content == "counter(line)"`)
	l.keys(kb.Home)
	l.showsFrame("First, frame 1 of 5", "[-1, -0.5]")
	l.keys(" ")
	l.shows("#play", "Pause")
	l.until(query("#slider") + ".value > 0")
	l.keys(kb.End)
	l.shows("#play", "Play")
	l.showsFrame("First, frame 5 of 5", "[0.5, 1]")
	l.shows("#counter", "5 / 5")
	l.click("#slider")
	l.showsFrame("First, frame 3 of 5", "[-1, 1]")
	l.keys(kb.ArrowRight)
	l.showsFrame("First, frame 4 of 5", "[0, 1]")
	l.shows("#flag", "--frame 3")
	l.until(query("#slider") + `.ariaValueText == "4 of 5"`)

	if err := os.Rename(l.file, l.file+".old"); err != nil {
		l.t.Fatal(err)
	}
	l.shows("#errors", "no such scene")
	l.keys(kb.Home)
	l.until(`location.hash.includes("frame=0") && !` + query("#downloads :enabled"))
	l.shows("#counter", "4 / 5")
	l.click(".brand")
	l.shows("#no-scenes", "No scenes")
	save(l.t, filepath.Join(filepath.Dir(l.file), "added.toml"), sweep)
	l.shows("#cards", "added")
}

func (l lesson) editBreakAndMend() {
	l.keys(kb.ArrowRight)
	l.fill("eps", "1/2")
	save(l.t, l.file, edited("abs(x)", "2abs(x)"))
	l.showsFrame("First, frame 4 of 5", "[1.5, 2]")
	save(l.t, l.file, edited("abs(x)", "abs(x"))
	l.shows("#errors", `5 | expr = "abs(x"`)
	l.click("#reset")
	l.showsFrame("First, frame 4 of 5", "[1, 2]")
	l.screenshot("error")

	save(l.t, l.file, edited(`"First"`, `'a_b, $e^x$'`))
	l.until(query("#title") + `.innerHTML == "a_b, e<sup>x</sup>" && ` + query("#errors") + ".hidden")
}

func (l lesson) typeValues() {
	l.keys(kb.ArrowRight)
	l.do(chromedp.SendKeys(chromedp.CSS("[name=eps]"), kb.End+"/4"))
	l.showsFrame("First, frame 4 of 5", "[0.75, 1]")
	l.keys(kb.Escape)
	l.showsFrame("First, frame 4 of 5", "[0, 1]")
	l.until(`document.activeElement == document.body`)

	l.fill("xbar", "4")
	l.showsFrame("First", "[0.75, 1]")
	l.until(`document.activeElement == document.body`)
	l.shows("#toml", "[params]\nxbar = 4\neps = 1\n")
	l.shows("#command", `my scène.toml" --set xbar=4`)
	l.click("#copy-command")
	l.shows("#copy-command", "Copied")
	l.fill("xbar", "")
	l.showsFrame("First, frame 4 of 5", "[0, 1]")
}

func (l lesson) keepTheState() {
	l.fill("eps", "1/2")
	l.keys(kb.End)
	same := func() {
		l.showsFrame("First, frame 5 of 5", "[0.75, 1]")
		l.until(fieldOf("eps") + `.value == "1/2" && location.hash.endsWith("set=eps=1/2&frame=4")`)
	}
	same()
	l.run("history.back()")
	l.shows("#cards", "my scène")
	l.run("history.forward()")
	same()
	l.do(chromedp.Reload())
	same()
	address := l.text("location.href")
	l.open(address)
	same()

	l.open(strings.Replace(address, "1/2", "-1", 1))
	l.shows(".fault", "at least 0")
	l.fill("eps", "1/2")
	same()
}

// windows is what changes when the axes do.
const windows = `[...document.querySelectorAll("#picture path[aria-label]")].map(p => p.ariaLabel).filter(t => /^[−\d.]+$/.test(t)).slice(0, 8).join()`

func (l lesson) slideAndDrag() {
	const slider, plot = "[aria-label=eps][type=range]", "#handles > *"
	before := l.text(windows)
	l.do(chromedp.SendKeys(chromedp.CSS(slider), kb.End))
	l.shows("#command", "--set eps=2")
	l.drag(plot, [2]float64{0.5, 0.5}, [2]float64{0.95, 0.5})
	l.until(fieldOf("xbar") + ".value > 2")
	l.shows("#command", "--set xbar="+l.text(fieldOf("xbar")+".value"))
	l.shows("#counter", "– / 5")
	dragged := l.text(fieldOf("xbar") + ".value")
	l.keys(kb.ArrowLeft)
	l.until(fieldOf("xbar") + ".value < " + dragged)
	l.swipe(plot, [2]float64{0.5, 0.5}, [2]float64{0.05, 0.5})
	l.until(fieldOf("xbar") + ".value < -2")
	l.shows("#command", "--set xbar="+l.text(fieldOf("xbar")+".value"))
	l.until(fmt.Sprintf("%s == %q", windows, before))
	l.click("#fit")
	l.until(fmt.Sprintf(`%s != %q && !location.hash.includes("value=")`, windows, before))
}

func (l lesson) dragInThePlane() {
	save(l.t, l.file, twoVariables)
	l.until(query("#handles .turns"))
	l.drag("#handles .plane", [2]float64{0.5, 0.5}, [2]float64{0.75, 0.25})
	l.until(fmt.Sprintf("(([x, y]) => Math.abs(x - 1) < 0.05 && Math.abs(y - 1) < 0.05)(JSON.parse(%s.value))", fieldOf("xbar")))
	l.swipe("#handles .turns", [2]float64{0.5, 0.5}, [2]float64{0.25, 0.6})
	l.shows("#command", "--set azimuth=-15 --set elevation=40")
	l.keys(kb.ArrowDown)
	l.shows("#command", "--set elevation=42")
	l.screenshot("plane")
}

func (l lesson) takeBackWhatFollows() {
	save(l.t, l.file, strings.NewReplacer(`"xbar"`, `"t"`, "eps = 1", `xbar = "2t"`).Replace(sweep))
	l.until(fieldOf("t"))
	l.drag("#handles > *", [2]float64{0.5, 0.5}, [2]float64{0.3, 0.5})
	l.shows("#command", "--set xbar=")
	l.do(chromedp.SendKeys(chromedp.CSS("[aria-label=t][type=range]"), kb.End))
	l.until(query("#command") + `.textContent.endsWith('" --set t=2') && ` + fieldOf("xbar") + `.value == "4"`)
}

func (l lesson) present() {
	l.keys("f")
	l.shows("#present", "Leave")
	l.until(`(r => r.width == innerWidth || r.height > 0.8 * innerHeight)(` + query("#picture") + `.getBoundingClientRect())`)
	l.until(inSight(".parameter input") + ` && !` + query("#results") + ".checkVisibility()")
	l.screenshot("present")
	l.keys(kb.Escape)
	l.shows("#results", "Results")
	l.until("!document.fullscreenElement")

	l.click("#present")
	l.shows("#present", "Leave")
	l.keys(" ")
	l.shows("#play", "Pause")
	l.keys(kb.Escape)
}

func inSight(selector string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%q)].every(e => (r => r.width > 0 && r.left >= 0 && r.top >= 0 && `+
		`r.right <= innerWidth && r.bottom <= innerHeight && e.scrollWidth <= e.clientWidth + 1)(e.getBoundingClientRect()))`, selector)
}

func (l lesson) keepErrorsInSight() {
	const places = `JSON.stringify([...document.querySelectorAll("#stage, #transport, [name=eps]")].map(e => e.getBoundingClientRect()))`
	for _, width := range []int64{640, 1280} {
		l.do(chromedp.EmulateViewport(width, 720))
		l.until(fmt.Sprintf("innerWidth == %d", width))
		before := l.text(places)
		l.fill("eps", "-1")
		l.shows(".parameter:has([name=eps]) .fault", "eps is -1, but it must be at least 0")
		l.until(inSight(".fault:not(:empty)") + ` && !` + query("#parameters") + `.innerText.includes("--set")`)
		save(l.t, l.file, edited("abs(x)", "abs(x"))
		l.shows("#errors", "abs(x")
		l.until(fmt.Sprintf("%s && %s == %q", inSight("#errors"), places, before))
		l.screenshot(fmt.Sprint("faults-", width))
		save(l.t, l.file, sweep)
		l.click("#reset")
		l.until(query("#errors") + ".hidden && !" + query(".stale"))
	}
	l.do(chromedp.EmulateViewport(360, 700))
	l.until(`document.documentElement.scrollWidth <= 360`)

	const background = `getComputedStyle(document.body).backgroundColor`
	light := l.text(background)
	dark := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}}
	l.check(chromedp.Call(l.ctx, emulation.SetEmulatedMedia, dark))
	l.until(fmt.Sprintf("%s != %q", background, light))
	l.screenshot("dark")
	l.check(chromedp.Call(l.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{}))
}

func (l lesson) download() {
	dir := l.t.TempDir()
	l.check(chromedp.Call(l.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: dir}))
	// In one script, so that the click comes before the picture for the new value.
	typeAndClick := func(name, text, format string) {
		l.run(fmt.Sprintf(`(f => { f.focus(); f.value = %q; f.oninput(); f.onblur(); f.blur() })(%s); %s.click()`,
			text, fieldOf(name), query("#downloads [value="+format+"]")))
	}
	typeAndClick("eps", "0.375", "csv")
	for deadline := time.Now().Add(patience); ; time.Sleep(10 * time.Millisecond) {
		if table, _ := os.ReadFile(filepath.Join(dir, "my scène.csv")); strings.Contains(string(table), "0.375") {
			break
		} else if time.Now().After(deadline) {
			l.t.Fatalf("no file came for the value typed: %s", table)
		}
	}
	typeAndClick("xbar", "1", "gif")
	l.shows("#failure", "No gif")
	l.click("#reset")
	l.t.Setenv("PATH", "")
	l.click("#downloads [value=mp4]")
	l.shows("#failure", "needs the program ffmpeg")
	l.fill("eps", "-1")
	l.shows("#withheld", "Mend the error")
	l.until("!" + query("#downloads :enabled"))
}

func (l lesson) browse() {
	more := filepath.Join(filepath.Dir(l.file), "more")
	if err := os.Mkdir(more, 0o755); err != nil {
		l.t.Fatal(err)
	}
	for i := range 20 {
		save(l.t, filepath.Join(more, fmt.Sprintf("%02d.toml", i)), fmt.Sprintf("views = [\"function\"]\nfunction = \"x^2 + %d\"", 700+i))
	}
	l.click(".brand")
	l.until(`document.querySelectorAll("#cards li").length == 21 && document.querySelectorAll("#cards h2").length == 2`)
	l.click(`#cards [href$="19.toml"]`)
	l.shows("#text", "719")
	l.run("history.back()")
	l.until(query("#gallery") + `.checkVisibility() && scrollY > 300 && ` + inSight(`#cards [href$="19.toml"] .thumbnail`))
	l.do(chromedp.SendKeys(chromedp.CSS("#search"), "SCENE first"))
	l.until(`[...document.querySelectorAll("#cards strong")].filter(e => e.checkVisibility()).map(e => e.textContent).join() == "my scène"`)
}

func (l lesson) outliveTheServer() {
	dir := filepath.Dir(l.file)
	port, stop := startOn(l.t, 0, dir)
	l.open(fmt.Sprintf("http://127.0.0.1:%d/%s", port, l.text("location.hash")))
	l.showsFrame("First, frame 3 of 5", "[-1, 1]")
	stop()
	l.shows("#connection", "stopped")
	l.until(query("#picture.stale"))
	l.shows("#withheld", "does not answer")
	l.fill("eps", "3")
	l.keys(kb.End)
	l.shows("#counter", "3 / 5")
	_, stop = startOn(l.t, port, dir)
	l.showsFrame("First, frame 5 of 5", "[-0.5, 1]")

	l.click(".brand")
	l.until(query("#cards img") + "?.naturalWidth")
	stop()
	l.run(query("#cards img") + `.src += "&again"`) // as a thumbnail does that scrolls into view
	l.until(query("#cards img") + ".complete && !" + query("#cards img") + ".naturalWidth")
	startOn(l.t, port, dir)
	l.until(query("#cards img") + ".naturalWidth")
}

func (l lesson) followDataOverARestart() {
	dir := l.t.TempDir()
	save(l.t, filepath.Join(dir, "costs.toml"), "function.csv = 'costs.csv'\nviews = ['function']")
	save(l.t, filepath.Join(dir, "costs.csv"), "0,1\n1,0\n2,1\n")
	port, stop := startOn(l.t, 0, dir)
	l.open(fmt.Sprintf("http://127.0.0.1:%d/", port))
	l.shows("#cards", "still")
	stop()
	l.shows("#connection", "stopped")
	save(l.t, filepath.Join(dir, "costs.csv"), "no numbers")
	startOn(l.t, port, dir)
	l.shows("#cards", "has an error")
}

// stalled is an answer that waits while its server is suspended.
type stalled struct {
	http.ResponseWriter
	suspended *sync.RWMutex
}

func (w stalled) Unwrap() http.ResponseWriter { return w.ResponseWriter }

func (w stalled) Write(p []byte) (int, error) {
	w.suspended.RLock()
	defer w.suspended.RUnlock()
	return w.ResponseWriter.Write(p)
}

func (l lesson) dimWhileSuspended() {
	var suspended sync.RWMutex
	handler := newServer([]string{l.file}).handler()
	front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { handler.ServeHTTP(stalled{w, &suspended}, r) }))
	defer front.Close()
	defer front.CloseClientConnections()
	l.open(front.URL + "/" + l.text("location.hash"))
	l.showsFrame("First, frame 3 of 5", "[-1, 1]")
	suspended.Lock()
	resume := sync.OnceFunc(suspended.Unlock)
	defer resume()
	l.until(query("#picture.stale"))
	l.shows("#connection", "stopped")
	resume()
	l.showsFrame("First, frame 3 of 5", "[-1, 1]")
	l.open("about:blank")
}

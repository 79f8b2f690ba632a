//go:build tools

package preview

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"figgen/internal/export"
	"figgen/internal/export/exporttest"
	"figgen/internal/layout/page/pagetest"
	"figgen/internal/run/build"
	"figgen/internal/scene"
)

// playHTML opens the html format from the disk. It has the preview's player, so it is checked here.
func (l lesson) playHTML() {
	const title = `</title></script><script>document.title=1</script> & "so"`
	s, err := scene.Parse("mine.toml", []byte(strings.NewReplacer(`"First"`, "'"+title+"'", `["primal"]`, `["primal", "dual"]`).Replace(sweep)), scene.Options{})
	if err != nil {
		l.t.Fatal(err)
	}
	src, err := build.Source(s)
	if err != nil {
		l.t.Fatal(err)
	}
	dir := l.t.TempDir()
	write := func(name, text string) string {
		save(l.t, filepath.Join(dir, name), text)
		return (&url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(dir, name))}).String()
	}
	shot := func() []byte {
		l.run(`document.querySelector("svg").style = "position: fixed; inset: 0; width: 1280px; height: 720px; background: white"`)
		picture, err := chromedp.Run(l.ctx, chromedp.CaptureScreenshot())
		l.check(nil, err)
		return picture
	}

	l.open(write("mine.html", string(exporttest.Write(l.t, src, 2, "html")["mine.html"].Data)))
	l.shows("#counter", "3 / 5")
	l.until(fmt.Sprintf(`document.title == %q && document.scripts.length == 2 && performance.getEntriesByType("resource").length == 0`, src.Title))
	l.shows("#swept", "x̄ = 0")
	l.screenshot("html")
	l.keys("f")
	l.until("document.fullscreenElement")
	l.keys("f")
	l.until("!document.fullscreenElement")
	l.keys(kb.Home + " ")
	l.until(query("#slider") + ".value > 0")
	l.keys(kb.End + kb.ArrowLeft)
	l.shows("#counter", "4 / 5")
	played := shot()

	var svg strings.Builder
	l.check(nil, export.SVG(&svg, src.Page(3), ""))
	l.open(write("frame.html", "<!doctype html>"+svg.String()))
	if worst, mean := pagetest.Difference(exporttest.Decode(l.t, played), exporttest.Decode(l.t, shot())); worst > 96 || mean > 0.05 {
		l.t.Errorf("the frame differs from its SVG by %d at worst and %.3f on average", worst, mean)
	}

	l.open(write("course.html", `<!doctype html><iframe width="600" height="360"></iframe>`))
	page := string(exporttest.Write(l.t, src, 1, "html")["mine.html"].Data)
	l.run(fmt.Sprintf("%s.srcdoc = %q", query("iframe"), page)) // a file in a frame is out of a script's reach
	l.until(query("iframe") + `.contentDocument?.querySelector("#present")?.getBoundingClientRect().bottom <= 360`)
}

// playHTMLInSlides puts the manual's own line in a page on the disk, and opens it on a phone.
func (l lesson) playHTMLInSlides() {
	manual, err := os.ReadFile(filepath.Join(root, "docs", "commands.md"))
	l.check(nil, err)
	s, err := scene.Parse("mine.toml", []byte(sweep), scene.Options{})
	l.check(nil, err)
	src, err := build.Source(s)
	l.check(nil, err)
	dir := l.t.TempDir()
	// A file in a frame is out of a script's reach, so it tells of itself.
	const telling = `<script>setInterval(() => parent.postMessage([document.querySelector("#swept")?.textContent, document.fullscreenEnabled,
		JSON.stringify(document.querySelector("#forward")?.getBoundingClientRect())], "*"), 20)</script>`
	save(l.t, filepath.Join(dir, "mine.html"), string(exporttest.Write(l.t, src, 1, "html")["mine.html"].Data)+telling)
	save(l.t, filepath.Join(dir, "slides.html"), `<!doctype html><meta name="viewport" content="width=device-width"><body style="margin: 0">`+
		`<script>told = []; keys = ""; onmessage = (e) => told = e.data; onkeydown = (e) => keys += e.key</script>`+
		regexp.MustCompile(`<iframe.*</iframe>`).FindString(string(manual)))
	l.do(chromedp.EmulateViewport(360, 700))
	l.open((&url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(dir, "slides.html"))}).String())
	l.until(`told[0] == "x̄ = 0" && told[1] && document.documentElement.scrollWidth <= 360`)
	l.do(chromedp.MouseClickXY(l.number("JSON.parse(told[2]).x")+9, l.number("JSON.parse(told[2]).y")+9))
	l.until(`told[0] == "x̄ = 1" && document.activeElement == document.body`)
	l.screenshot("html-phone")
	l.keys(kb.PageDown + kb.ArrowRight)
	l.until(`keys == "PageDownArrowRight" && told[0] == "x̄ = 1"`)
}

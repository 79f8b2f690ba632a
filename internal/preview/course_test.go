//go:build tools

package preview

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"figgen/internal/scene"
	"figgen/internal/scene/data"
)

// course is a tab on the built-in scenes, as the preview or a site gives them.
type course struct {
	tab
	home string
}

var root, _ = filepath.Abs(checkout)

func TestCourseInChromium(t *testing.T) {
	t.Chdir(checkout)
	port, _ := startOn(t, 0, "scenes")
	checkCourse(t, openTab(t, "about:blank"), fmt.Sprintf("http://127.0.0.1:%d/", port))
}

// checkCourse takes the steps of a lecturer. They need no server, so a site can take them too.
func checkCourse(t *testing.T, shared tab, home string) {
	for name, steps := range map[string]func(course){
		"computed": course.followComputedValues, "points": course.dragPoints, "axes": course.dragOnlyWhatAxesShow, "cone": course.keepTheCone,
		"touch": course.dragAlongACurve, "talk": course.giveATalk, "sweep": course.returnToTheSweep, "toml": course.copyTheScene,
		"fault": course.keepAFaultByItsField, "download": course.downloadWhatIsInView, "search": course.reloadASearch, "phone": course.fitAPhone,
	} {
		t.Run(name, func(t *testing.T) {
			c := course{tab{t, shared.ctx}, home}
			c.do(chromedp.EmulateViewport(1024, 768))
			steps(c)
		})
	}
}

func (c course) visit(name, more string) {
	c.t.Helper()
	c.open(c.home + "#scene=scenes/" + name + ".toml" + more)
	c.until(query("#picture:not(.stale) svg"))
}

func sliderOf(name string) string { return fmt.Sprintf("[type=range][aria-label=%q]", name) }

func gripOf(names string) string { return fmt.Sprintf(".grip[data-moves=%q]", names) }

// slide moves a slider as a finger does, which leaves the focus where it was.
func (c course) slide(name string, to float64) {
	c.t.Helper()
	c.run(fmt.Sprintf("(s => { s.value = %v; s.oninput() })(%s)", to, query(sliderOf(name))))
}

// settled waits for the picture of the values in the address.
func (c course) settled() {
	c.t.Helper()
	c.until(`(values => values.length && values.every(v => ` + query("#command") + `.textContent.includes(v)))(new URLSearchParams(location.hash.slice(1)).getAll("value"))`)
}

// carry drags a grip to a place of the picture, and waits for it to get there.
func (c course) carry(grip string, to [2]float64) {
	c.t.Helper()
	x, y := c.place("#picture", to)
	left, top := c.place(grip, [2]float64{0, 0})
	right, bottom := c.place(grip, [2]float64{1, 1})
	c.drag(grip, [2]float64{0.5, 0.5}, [2]float64{(x - left) / (right - left), (y - top) / (bottom - top)})
	c.until(fmt.Sprintf(`(e => (r => Math.abs(r.x + r.width/2 - %v) < 5 && (e.matches(".line") || Math.abs(r.y + r.height/2 - %v) < 5))(e.getBoundingClientRect()))(%s)`, x, y, query(grip)))
	c.settled()
}

func (c course) hasSliders(names string) {
	c.t.Helper()
	c.until(fmt.Sprintf(`[...document.querySelectorAll("#parameters [type=range]")].map(e => e.ariaLabel).join() == %q`, names))
}

func (c course) followComputedValues() {
	c.visit("course/conjugate", "")
	c.hasSliders("s")
	c.slide("s", -1)
	c.shows("output[name=p]", "0.5")
	c.shows("output[name=gap]", "-1.6")
	c.until("!" + query(".interval") + ` && !` + query("#numbers") + `.textContent.includes("xbar")`)
	c.screenshot("conjugate")
	c.visit("course/jensen", "")
	c.hasSliders("a,b,t")
}

func (c course) dragPoints() {
	c.visit("course/separation", "")
	for _, to := range [][2]float64{{0.25, 0.3}, {0.25, 0.8}, {0.75, 0.85}, {0.45, 0.55}, {0.7, 0.3}} {
		c.carry(gripOf("c"), to)
	}
	c.until(query(sliderOf("c 1")) + ".min < -3 && String(getSelection()) == ''")
	c.fill("c", "[1.95, 1.32]")
	c.shows("#command", "1.95")
	c.screenshot("separation")

	c.visit("course/jensen", "")
	c.carry(gripOf("a"), [2]float64{0.8, 0.5})
	c.carry(gripOf("b"), [2]float64{0.2, 0.5})
	c.until(fieldOf("a") + ".value - " + fieldOf("b") + ".value > 2")
	before := c.text(fieldOf("b") + ".value")
	c.keys(kb.ArrowRight)
	c.until(fieldOf("b") + ".value > " + before)
	c.screenshot("jensen")

	c.visit("course/subgradients", "")
	c.carry(gripOf("xbar"), [2]float64{0.15, 0.5})
	c.until(fieldOf("least") + ".value == " + fieldOf("most") + ".value")
	c.screenshot("subgradients")
}

func (c course) dragOnlyWhatAxesShow() {
	c.visit("course/sum-rule", "")
	c.drag("#picture", [2]float64{0.3, 0.5}, [2]float64{0.6, 0.5})
	c.until(`!location.hash.includes("value=") && !` + query("#handles > *"))
}

func (c course) keepTheCone() {
	c.visit("course/cone", "")
	c.hasSliders("xbar 1,xbar 2,eps,azimuth,elevation")
	const ticks = `[...document.querySelectorAll("#picture path[aria-label]")].filter(p => /^[−\d.]+$/.test(p.ariaLabel)).slice(0, 9)
		.map(p => p.ariaLabel + "@" + Math.round(p.getBBox().x) + "," + Math.round(p.getBBox().y)).join(" ")`
	before := c.text(ticks)
	c.screenshot("cone")
	c.slide("eps", 0)
	c.settled()
	c.screenshot("cone-exact")
	if after := c.text(ticks); after != before {
		c.t.Errorf("the ticks move from\n%s to\n%s", before, after)
	}
}

func (c course) dragAlongACurve() {
	c.do(chromedp.EmulateViewport(820, 700, chromedp.EmulateTouch))
	c.visit("paper/fig-4-4-moving-xbar", "")
	touch := func(kind input.DispatchTouchEventType, share float64) {
		x, y := c.place("#handles > *", [2]float64{0.55 + 0.3*share, 0.9 - 0.85*share})
		points := []*input.TouchPoint{{X: x, Y: y}}
		if kind == "touchEnd" {
			points = points[:0]
		}
		c.check(chromedp.Call(c.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: points}))
	}
	touch("touchStart", 0)
	for step := range 10 {
		touch("touchMove", float64(step+1)/10)
	}
	touch("touchEnd", 1)
	c.until(fieldOf("xbar") + ".value > 3 && scrollY == 0")
	c.settled()
}

func (c course) giveATalk() {
	const share = `(r => r.width * r.height / innerWidth / innerHeight)(document.querySelector("#picture").getBoundingClientRect())`
	for _, name := range []string{"course/cone", "course/slices", "course/separation", "paper/fig-4-6a-br-lambda", "course/jensen"} {
		c.visit(name, "&present=1")
		c.until(share + " > 0.5 && " + inSight(".parameter input"))
		c.screenshot("talk-" + name[strings.Index(name, "/")+1:])
	}
	c.keys(kb.Escape)
	c.until("!" + query(".presenting"))
	c.keys("f")
	c.until("document.fullscreenElement")
	c.carry(gripOf("a"), [2]float64{0.4, 0.5})
	c.keys(kb.Escape)
	c.until("document.activeElement == document.body && " + query(".presenting"))
	c.run(query(sliderOf("t")) + ".focus()")
	c.keys(kb.PageDown)
	c.until(`/^#scene=scenes.course.(?!jensen)[^&]*&present=1$/.test(location.hash) && document.fullscreenElement && ` + query(".presenting svg"))
	c.keys(kb.PageUp)
	c.until(`location.hash.includes("jensen") && ` + fieldOf("chord"))
	c.keys(kb.Escape)
	c.until("!document.fullscreenElement")
}

func (c course) returnToTheSweep() {
	c.visit("course/stabilisation", "")
	c.slide("k", 5)
	c.keys(kb.ArrowLeft)
	c.shows("#counter", " 5 / 21")
	c.until(query(sliderOf("k")) + ".value == 4")

	c.visit("course/walk-over-kinks", "&frame=24")
	c.until(`!` + query("#numbers") + `.textContent.includes("e-16") && ` + fieldOf("xbar") + `.value == "[-1, 0]"`)
	c.drag("#handles .plane", [2]float64{0.5, 0.5}, [2]float64{0.6, 0.4})
	c.click("#fit")
	c.until(`location.hash.includes("set=xbar") && ` + query("output.changed"))
	c.click("#play")
	c.until(`!location.hash.includes("xbar") && (x => Math.abs(Math.hypot(...x) - 1) < 1e-3 && x[1] < 0)(JSON.parse(` + fieldOf("xbar") + ".value))")
}

func (c course) copyTheScene() {
	c.visit("course/from-data", "")
	c.fill("eps", "3")
	c.shows("#toml", "params = { xbar = 5, eps = 3 }")
	c.click("#copy-toml")
	c.shows("#copy-toml", "Copied")
	costs := func(string) ([]byte, error) {
		return data.ReadFile(filepath.Join(root, "scenes", "course", "costs.csv"))
	}
	if _, err := scene.Parse("pasted.toml", []byte(c.text(query("#toml")+".textContent")), scene.Options{ReadData: costs}); err != nil {
		c.t.Error(err)
	}
}

func (c course) keepAFaultByItsField() {
	c.visit("course/resolvent", "")
	c.fill("mu", "-1")
	c.shows(".parameter:has([name=mu]) .fault", "-1")
	c.fill("a", "1")
	c.until(`location.hash.includes("set=a=1")`)
	c.fill("a", "1/2") // by now the answer for a = 1 has come
	c.until(`[...document.querySelectorAll(".fault:not(:empty)")].map(e => e.parentNode.querySelector("[name]").name).join() == "mu"`)
	c.until(query(".fault:not(:empty)") + ".getBoundingClientRect().bottom <= " + fieldOf("a") + ".getBoundingClientRect().top")
	c.screenshot("fault")
}

func (c course) downloadWhatIsInView() {
	c.visit("examples/lasry-lions", "&value=b=0.27")
	c.hasSliders("a")
	if got := c.fetch("#downloads [value=png]", "lasry-lions-frame-25.png"); !strings.HasPrefix(got, "\x89PNG") {
		c.t.Errorf("the download starts %.20q", got)
	}
}

func (c course) reloadASearch() {
	const found = `[...document.querySelectorAll("#cards li:not([hidden]) strong")].map(e => e.textContent).join()`
	const filled = `document.querySelector("#cards li") && !document.querySelector("#cards").textContent.includes("loading")`
	c.open(c.home + "#search=Fig.%204.4")
	c.until(filled + " && " + found + ` == "fig-4-4-moving-xbar"`)
	c.open(c.home + "#search=curves")
	c.until(filled)
	c.run("scrollTo(0, 700)")
	c.until("history.state?.scroll == 700")
	c.do(chromedp.Reload())
	c.until(filled + " && scrollY == 700")
}

func (c course) fitAPhone() {
	c.do(chromedp.EmulateViewport(360, 700, chromedp.EmulateTouch, chromedp.EmulateMobile))
	c.visit("course/jensen", "")
	c.click("#forward")
	c.shows("#counter", "27 / 41")
	c.swipe(gripOf("b"), [2]float64{0.5, 0.5}, [2]float64{-1, -1})
	c.until(fieldOf("b") + ".value < 4 && scrollY == 0 && document.documentElement.scrollWidth <= 360 && " + inSight("#transport > *"))
	c.screenshot("phone")
	c.visit("course/jensen", "&present=1")
	c.until(inSight("#transport > *, .parameter input"))
	c.screenshot("phone-talk")
}

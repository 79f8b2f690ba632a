//go:build tools

package preview

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var screenshots = flag.String("screenshots", "", "save pictures of the page in this folder")

// tab is a page in headless Chromium.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func startChromium(t testing.TB) context.Context {
	t.Helper()
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Fatal(err)
	}
	// chromedp makes a fresh profile, and removes it once the browser has gone.
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(chromium), chromedp.Flag("no-sandbox", os.Getuid() == 0)}
	for _, name := range []string{
		"headless", "disable-gpu", "disable-quic", "no-first-run", "hide-scrollbars",
		"disable-background-timer-throttling", "disable-background-networking", "disable-component-update", "disable-sync",
	} {
		options = append(options, chromedp.Flag(name, true))
	}
	ctx, stopBrowser := chromedp.NewExecAllocator(t.Context(), options...)
	t.Cleanup(stopBrowser)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	return ctx
}

func openTab(t *testing.T, address string) tab {
	t.Helper()
	b := tab{t, startChromium(t)}
	b.do(chromedp.EmulateViewport(1280, 720), chromedp.Navigate(address))
	return b
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

func (b tab) text(expression string) string {
	b.t.Helper()
	text, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](expression))
	if err != nil {
		b.t.Fatal(err)
	}
	return text
}

// until waits for a JavaScript condition to hold.
func (b tab) until(condition string) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); b.text("String(Boolean("+condition+"))") != "true"; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.t.Fatalf("never true: %s\nthe page reads:\n%s", condition, b.text("document.body.innerText"))
		}
	}
}

// shows waits for a visible element to hold a text.
func (b tab) shows(selector, text string) {
	b.t.Helper()
	b.until(fmt.Sprintf("[...document.querySelectorAll(%q)].some(e => e.checkVisibility() && e.textContent.includes(%q))", selector, text))
}

func (b tab) showsFrame(alt, interval string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`document.querySelector('#picture:not(.stale) svg[aria-label=%q]')`, alt))
	b.shows(".interval", interval)
}

func (b tab) screenshot(name string) {
	b.t.Helper()
	if *screenshots == "" {
		return
	}
	picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	if err != nil {
		b.t.Fatal(err)
	}
	save(b.t, filepath.Join(*screenshots, name+".png"), string(picture))
}

func (b tab) number(expression string) float64 {
	b.t.Helper()
	v, err := strconv.ParseFloat(b.text("String("+expression+")"), 64)
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return v
}

// run evaluates a script for its effect.
func (b tab) run(script string) {
	b.t.Helper()
	b.text(script + `; ""`)
}

// open loads an address afresh, as a new tab would.
func (b tab) open(address string) {
	b.t.Helper()
	b.do(chromedp.Navigate("about:blank"), chromedp.Navigate(address))
}

func (b tab) click(selector string) {
	b.t.Helper()
	b.until(query(selector) + `?.matches(":not(:disabled)")`)
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

func (b tab) keys(keys string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys))
}

func query(selector string) string { return fmt.Sprintf("document.querySelector(%q)", selector) }

func fieldOf(name string) string { return query("[name=" + name + "]") }

// fill types over a parameter's field, and leaves it with Enter.
func (b tab) fill(name, text string) {
	b.t.Helper()
	b.run(fieldOf(name) + ".focus(); " + fieldOf(name) + ".select()")
	b.keys(kb.Backspace + text + kb.Enter)
}

// place gives the point that is some fractions across and down an element.
func (b tab) place(selector string, at [2]float64) (x, y float64) {
	b.t.Helper()
	box := query(selector) + ".getBoundingClientRect()"
	return b.number(box+".left") + at[0]*b.number(box+".width"), b.number(box+".top") + at[1]*b.number(box+".height")
}

func (b tab) check(_ any, err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b tab) drag(selector string, from, to [2]float64) {
	b.t.Helper()
	x, y := b.place(selector, from)
	toX, toY := b.place(selector, to)
	for _, event := range []input.DispatchMouseEventParams{
		{Type: "mousePressed", X: x, Y: y}, {Type: "mouseMoved", X: toX, Y: toY}, {Type: "mouseReleased", X: toX, Y: toY},
	} {
		event.Button, event.ClickCount = "left", 1
		b.check(chromedp.Call(b.ctx, input.DispatchMouseEvent, event))
	}
}

func (b tab) swipe(selector string, from, to [2]float64) {
	b.t.Helper()
	x, y := b.place(selector, from)
	toX, toY := b.place(selector, to)
	for _, event := range []input.DispatchTouchEventParams{
		{Type: "touchStart", TouchPoints: []*input.TouchPoint{{X: x, Y: y}}},
		{Type: "touchMove", TouchPoints: []*input.TouchPoint{{X: toX, Y: toY}}},
		{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}},
	} {
		b.check(chromedp.Call(b.ctx, input.DispatchTouchEvent, event))
	}
}

// fetch clicks, and waits for a file.
func (b tab) fetch(button, name string) string {
	b.t.Helper()
	dir := b.t.TempDir()
	b.check(chromedp.Call(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: dir}))
	b.click(button)
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if content, _ := os.ReadFile(filepath.Join(dir, name)); len(content) > 0 {
			return string(content)
		}
	}
	b.t.Fatalf("%s gave no %s: %s", button, name, b.text(query("#failure")+".textContent"))
	return ""
}

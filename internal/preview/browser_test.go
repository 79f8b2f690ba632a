//go:build tools

package preview

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var screenshots = flag.String("screenshots", "", "save pictures of the page in this folder")

// tab is a page in headless Chromium.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func openTab(t *testing.T, address string) tab {
	t.Helper()
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Fatal(err)
	}
	// chromedp makes a fresh profile, and removes it once the browser has gone.
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(chromium), chromedp.Flag("no-sandbox", os.Getuid() == 0)}
	for _, name := range []string{
		"headless", "disable-gpu", "disable-quic", "no-first-run", "hide-scrollbars",
		"disable-background-networking", "disable-component-update", "disable-sync",
	} {
		options = append(options, chromedp.Flag(name, true))
	}
	ctx, stopBrowser := chromedp.NewExecAllocator(t.Context(), options...)
	t.Cleanup(stopBrowser)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	b := tab{t, ctx}
	b.do(chromedp.EmulateViewport(1280, 900), chromedp.Navigate(address))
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
	b.until(fmt.Sprintf(`document.querySelector('#picture img[alt=%q]')?.naturalWidth`, alt))
	b.shows(".interval", interval)
}

func (b tab) screenshot(name string) {
	b.t.Helper()
	if *screenshots == "" {
		return
	}
	picture, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(100))
	if err != nil {
		b.t.Fatal(err)
	}
	save(b.t, filepath.Join(*screenshots, name+".png"), string(picture))
}

func TestInChromium(t *testing.T) {
	file := filepath.Join(t.TempDir(), "my scène.toml")
	save(t, file, sweep)
	b := openTab(t, start(t, filepath.Dir(file)))

	b.until(`document.querySelector("#cards img")?.naturalWidth`)
	b.screenshot("gallery")
	b.do(chromedp.SendKeys(chromedp.CSS("#cards a"), kb.Enter))
	b.showsFrame("First, frame 2", "[-1, 1]")
	b.shows("#text", "<b>not markup</b>")
	b.screenshot("wide")

	b.moveThroughFrames()
	b.editBreakAndMend(file)
	b.setParameters()
	b.narrowAndDark()
	b.replaceTheFile(file)
}

func (b tab) moveThroughFrames() {
	b.do(chromedp.KeyEvent(kb.Home))
	b.showsFrame("First, frame 0", "[-1, -0.5]")
	b.do(chromedp.KeyEvent(" "))
	b.shows("#play", "Pause")
	b.until(`document.querySelector("#slider").value > 0`)
	b.do(chromedp.KeyEvent(kb.End))
	b.shows("#play", "Play")
	b.showsFrame("First, frame 4", "[0.5, 1]")
	b.do(chromedp.Click(chromedp.CSS("#slider")))
	b.showsFrame("First, frame 2", "[-1, 1]")
	b.do(chromedp.KeyEvent(kb.ArrowRight))
	b.showsFrame("First, frame 3", "[0, 1]")
	b.until(`document.querySelector("#downloads a").href.includes("/frames/3/download/png")`)
}

func (b tab) editBreakAndMend(file string) {
	save(b.t, file, edited("abs(x)", "2abs(x)"))
	b.showsFrame("First, frame 3", "[1, 2]")

	save(b.t, file, edited("abs(x)", "abs(x"))
	b.shows("#errors", `5 | expr = "abs(x"`)
	b.showsFrame("First, frame 3", "[1, 2]")
	b.screenshot("error")

	save(b.t, file, edited("First", "Second"))
	b.showsFrame("Second, frame 3", "[0, 1]")
	b.until(`document.querySelector("#errors").hidden`)
}

func (b tab) setParameters() {
	b.do(chromedp.SendKeys(chromedp.CSS("[name=eps]"), kb.End+"/4"))
	b.showsFrame("Second, frame 3", "[0.75, 1]")
	b.do(chromedp.KeyEvent("*("))
	b.shows("#errors", "eps")
	b.showsFrame("Second, frame 3", "[0.75, 1]")
	b.do(chromedp.Click(chromedp.CSS("#reset")))
	b.showsFrame("Second, frame 3", "[0, 1]")

	b.do(chromedp.SendKeys(chromedp.CSS("[name=xbar]"), "4"))
	b.showsFrame("Second", "[0.75, 1]")
	b.do(chromedp.KeyEvent(kb.Backspace))
	b.showsFrame("Second, frame 3", "[0, 1]")

	b.do(chromedp.Click(chromedp.CSS("#copy")))
	b.shows("#copy", "Copied")
}

func (b tab) narrowAndDark() {
	b.do(chromedp.EmulateViewport(360, 700))
	b.until(`document.documentElement.scrollWidth <= 360`)
	b.screenshot("narrow")

	const background = `getComputedStyle(document.body).backgroundColor`
	light := b.text(background)
	dark := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}}
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, dark); err != nil {
		b.t.Fatal(err)
	}
	b.do(chromedp.EmulateViewport(1280, 900))
	b.until(fmt.Sprintf("%s != %q", background, light))
	b.screenshot("dark")
}

func (b tab) replaceTheFile(file string) {
	if err := os.Remove(file); err != nil {
		b.t.Fatal(err)
	}
	b.shows("#errors", "no such scene")
	b.do(chromedp.Click(chromedp.CSS(".brand")))
	b.shows("#no-scenes", "No scenes")
	save(b.t, filepath.Join(filepath.Dir(file), "added.toml"), sweep)
	b.shows("#cards", "added")
}

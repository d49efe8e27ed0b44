package browsertest

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/coopsearch/coopsearch/internal/paint"
	"github.com/coopsearch/coopsearch/internal/testenv"
)

func (p page) prefer(feature, value string) {
	p.Helper()
	if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: feature, Value: value}}}); err != nil {
		p.Fatal(err)
	}
}

// audit fails on what axe-core calls serious or critical.
func (p page) audit(state string) {
	p.Helper()
	if !evaluate[bool](p, `"axe" in window`) {
		evaluate[bool](p, string(contents(p, filepath.Join(testenv.NodeModule(p, "axe-core"), "axe.min.js")))+";true")
	}
	for _, finding := range evaluate[[]string](p, `axe.run({iframes: false, resultTypes: ["violations"]}).then(({violations}) => violations
		.filter((v) => ["serious", "critical"].includes(v.impact)).map((v) => v.id + ": " + v.nodes[0].html + " " + v.nodes[0].failureSummary))`) {
		p.Errorf("%s: %s", state, finding)
	}
}

// tabTo presses Tab until a control has the focus, and then Enter.
func (p page) tabTo(name string) {
	p.Helper()
	p.waitFor(control(name))
	for presses := 0; !evaluate[bool](p, "document.activeElement === "+control(name)); presses++ {
		if p.keys("\t"); presses > 150 {
			p.Fatalf("the keyboard cannot reach %s", name)
		}
	}
	p.keys("\r")
}

func TestEveryViewIsReachedByKeyboardAndPassesAxe(t *testing.T) {
	t.Parallel()
	url, p := withBackend(t), openBrowser(t, withoutCanvas)
	for _, theme := range []string{"light", "dark"} {
		p.prefer("prefers-color-scheme", theme)
		p.visit(url + "?example=village&where=backend&at=0.3")
		p.waitForText("#spent", "30%")
		if theme == "dark" && !testenv.Thorough() { // the views share their colours
			p.audit(theme)
			continue
		}
		for _, step := range [][2]string{
			{"Solution", "Best so far"}, {"What they agree on", "all share"}, {"Edit", "Add stop"}, {"Your turn", "Offer it"},
			{"Table", "stops"}, {"Zoom in", ""}, {"Events", "offered a solution"}, {"Back to the team", "Shared memory"},
			{"Look inside thread 3", "repeat"}, {"Back to the team", ""}, {"Stored solution 2", "family tree"}, {"Back to the team", ""},
			{"Change", "Add a thread"}, {"Lab", "Measure"}, {"Back to the run", ""}, {"Share", "Embed in a page"}, {"Close", ""}, {"Export", "Animation"}, {"Close", ""},
		} {
			if step[0] == "Zoom in" {
				p.press("Solution")
			}
			if theme == "light" {
				p.tabTo(step[0])
			} else {
				evaluate[bool](p, control(step[0])+".click(), true")
			}
			if p.waitForText("body", step[1]); step[1] != "" {
				p.audit(theme + ", " + step[0])
			}
		}
		for _, other := range [][2]string{
			{"?example=village&compare&speed=max", "Finished"}, {"?exercise&problem=network&seed=2", "Start from nothing"}, {"gallery.html", "examples"},
			{"lessons.html", "five minutes"}, {"lessons.html?name=annealing", "Try it"},
		} {
			p.visit(url + other[0])
			p.waitForText("body", other[1])
			p.audit(theme + ", " + other[0])
		}
	}
}

func TestTheCanvasFollowsTheTheme(t *testing.T) {
	url, p := withBackend(t), openBrowser(t)
	for _, theme := range []string{"light", "dark"} {
		p.prefer("prefers-color-scheme", theme)
		p.visit(url + "?example=village&where=backend&at=0.3")
		paper := map[string]paint.Theme{"light": paint.Light, "dark": paint.Dark}[theme]
		p.eventually("the theme on the canvas", func() bool {
			picture, pane := p.screenshot(), p.area("#best-pane")
			return count(picture, pane, paper.Paper, 2) > 100_000 && count(picture, pane, paper.Colour(0), 20) > 100
		})
	}
}

func TestTheTableListsTheBestSolution(t *testing.T) {
	t.Parallel()
	url, p := withBackend(t), openBrowser(t, withoutCanvas)
	p.visit(url + "?example=village&where=backend&speed=max&show=table")
	p.waitFor(`window.result?.solution.routes.every((route, i) => document.querySelectorAll("#instead tbody tr")[i]?.lastChild.innerText === route.stops.join(", "))`)
}

func TestReducedMotionSendsNothingFlying(t *testing.T) {
	url, p := withBackend(t), openBrowser(t)
	p.prefer("prefers-reduced-motion", "reduce")
	p.visit(url + "?where=backend&speed=4")
	p.waitFor(`document.querySelectorAll(".slot.filled").length === 8 && loading.hidden`)
	for p.moment() < 0.6 {
		if pixels := p.travellers(); pixels > 0 {
			t.Fatalf("%d pixels of a solution on its way", pixels)
		}
	}
}

// misfits names the controls that are off the screen's sides, or smaller than some size.
func (p page) misfits(least int) []string {
	return evaluate[[]string](p, fmt.Sprintf(`[...document.querySelectorAll("button, a, select, summary, label")].filter((c) => c.checkVisibility()).filter((c) => {
		const {left, right, width, height} = (c.closest(".thread, .field") ?? c).getBoundingClientRect();
		return left < 0 || right > innerWidth || Math.min(width, height) < %d;
	}).map((c) => c.outerHTML)`, least))
}

func TestOnAPhoneAndInALectureRoom(t *testing.T) {
	t.Parallel()
	url, p := withBackend(t), openBrowser(t, withoutCanvas)
	p.do(chromedp.EmulateViewport(375, 700, chromedp.EmulateMobile, chromedp.EmulateTouch))
	p.visit(url + "?where=backend&at=0.3")
	p.waitForText("#spent", "")
	for _, step := range [][2]string{
		{"Picture", "best"}, {"Edit", "best"}, {"Your turn", "best"}, {"Team", "crew"}, {"Change", "crew"}, {"Chart", "chart"}, {"Menu", "chart"},
	} {
		p.touch([]paint.Point{p.reach(step[0])})
		p.waitFor(fmt.Sprintf(`["best", "crew", "chart"].every((id) => document.getElementById(id).checkVisibility() === (id === %q))`, step[1]))
		if misfits := p.misfits(44); len(misfits) > 0 {
			t.Errorf("after %s:\n%s", step[0], strings.Join(misfits, "\n"))
		}
	}

	p.do(chromedp.EmulateViewport(1920, 1080))
	p.visit(url + "?where=backend&at=0.4")
	p.waitForText("#spent", "40%")
	p.press("Present")
	p.waitFor(`parseFloat(getComputedStyle(story).fontSize) >= 28 && page.scrollHeight <= innerHeight`)
	if misfits := p.misfits(0); len(misfits) > 0 {
		t.Errorf("in presentation mode:\n%s", strings.Join(misfits, "\n"))
	}
}

// An idle page asks for no frames, which is what keeps it off the CPU. BenchmarkPausedPage measures the rest.
func TestAPausedPageIsIdle(t *testing.T) {
	url, p := onStaticHost(t), openBrowser(t)
	p.visit(url + "?example=village")
	p.waitFor(`loading.hidden && scrubber.valueAsNumber > 0.02`)
	evaluate[bool](p, `window.calls = 0;
		const original = requestAnimationFrame.bind(window);
		window.requestAnimationFrame = (callback) => (calls++, original(callback));
		true`)
	p.press("Pause")
	p.eventually("two quiet seconds", func() bool {
		before := evaluate[int](p, "calls")
		time.Sleep(2 * time.Second)
		return evaluate[int](p, "calls") == before
	})
}

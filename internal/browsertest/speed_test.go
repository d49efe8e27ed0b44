package browsertest

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

var timedRun = solver.Options{Seed: 1, Budget: coop.Budget{Work: 400_000}, Cores: 2}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

// reportSlowdown runs the two by turns, so that a machine whose speed drifts affects both alike.
func reportSlowdown(b *testing.B, base, other func()) {
	seconds := func(run func()) float64 {
		began := time.Now()
		run()
		return time.Since(began).Seconds()
	}
	other() // the browser optimises what has run for a while
	var ratios []float64
	for b.Loop() {
		ratios = append(ratios, seconds(other)/seconds(base))
	}
	b.ReportMetric(median(ratios), "times-as-long")
}

// runner returns a function that makes the timed run through a port of the page, or through its bare workers.
func (p page) runner(example, port string, quiet bool) func() {
	text, _ := json.Marshal(protocol.Command{Version: protocol.Version, Type: protocol.Start, Quiet: quiet, Input: solver.Input{Example: example}, Options: timedRun})
	return func() { evaluate[answer](p, fmt.Sprintf("solve(%s, %s)", text, port)) }
}

func openBare(b *testing.B) page {
	url, p := withBackend(b), openBrowser(b, withoutCanvas)
	p.visit(url + "lessons.html")
	// Or Chromium would copy each message of the socket to the test, which no viewer pays for.
	if _, err := chromedp.Call(p.ctx, network.Disable, struct{}{}); err != nil {
		b.Fatal(err)
	}
	evaluate[bool](p, bareWorkers)
	evaluate[bool](p, `new Promise((open) => { (window.socket = new WebSocket("ws")).onopen = () => open(true) })`)
	return p
}

// BenchmarkWebAssembly makes the very same run natively and in two Web Workers.
func BenchmarkWebAssembly(b *testing.B) {
	for _, example := range []string{"towns", "appointments", "island-tour"} {
		b.Run(example, func(b *testing.B) {
			p := openBare(b)
			reportSlowdown(b, func() { solveNatively(b, solver.Input{Example: example}, timedRun) }, p.runner(example, "undefined", true))
		})
	}
}

// BenchmarkWatched compares a quiet run with one whose every event and frame is sent and parsed. Nothing is drawn: with no
// graphics card, that would measure the software renderer.
func BenchmarkWatched(b *testing.B) {
	for _, example := range []string{"towns", "metropolis"} {
		for _, host := range [][2]string{{"backend", "socket"}, {"browser", "undefined"}} {
			b.Run(example+"/"+host[0], func(b *testing.B) {
				p := openBare(b)
				reportSlowdown(b, p.runner(example, host[1], true), p.runner(example, host[1], false))
			})
		}
	}
}

// BenchmarkFirstPicture times the page from the drop of a file with 30,000 stops, or of COOPSEARCH_INPUT, until it has
// shown a solution from the backend.
func BenchmarkFirstPicture(b *testing.B) {
	file := manyStops(30_000)
	if path := os.Getenv("COOPSEARCH_INPUT"); path != "" {
		file = string(contents(b, path))
	}
	url := withBackend(b)
	// In the pause, the browser finishes optimising the programs.
	for _, pause := range []time.Duration{0, 5 * time.Second} {
		b.Run("after-"+pause.String(), func(b *testing.B) {
			var waits []float64
			for b.Loop() {
				waits = append(waits, timeFirstPicture(b, url, file, pause))
			}
			b.ReportMetric(median(waits), "seconds")
		})
	}
}

// timeFirstPicture starts a browser, so that nothing is compiled yet.
func timeFirstPicture(b *testing.B, url, file string, pause time.Duration) float64 {
	p := openBrowser(b)
	defer func() { _ = chromedp.Cancel(p.ctx) }()
	p.visit(url + "?example=eight-stops&speed=max&where=backend")
	p.waitFor("window.result")
	time.Sleep(pause)
	evaluate[bool](p, `window.shown = new Promise((done) => {
		const cost = document.querySelector("#best-cost"), old = cost.textContent;
		addEventListener("drop", () => { window.dropped = performance.now() }, true);
		new MutationObserver(() => {
			if (cost.textContent !== old && /\d/.test(cost.textContent))
				requestAnimationFrame(() => requestAnimationFrame(() => done((performance.now() - dropped) / 1000)));
		}).observe(cost, { childList: true, characterData: true, subtree: true });
	}), true`)
	p.drop("large.vrp", file)
	seconds := evaluate[float64](p, "shown")
	p.afterwards(func() { p.drop("small.vrp", sample) }) // which ends the large run
	return seconds
}

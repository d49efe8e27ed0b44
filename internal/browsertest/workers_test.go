package browsertest

import (
	"testing"

	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// spy gives the page two cores, and keeps its workers and what it sends to backends. It is not stored for use
// offline, after which it would start other workers.
func (p page) spy() {
	p.beforeEachPage(`
		Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 });
		if (navigator.serviceWorker) navigator.serviceWorker.register = () => {};
		Object.assign(window, { workers: [], sent: [] });
		Worker = class extends Worker { constructor(script) { super(script); workers.push(this) } };
		WebSocket = class extends WebSocket { send(text) { sent.push(JSON.parse(text)); super.send(text) } };`)
}

func (p page) beforeEachPage(source string) {
	if _, err := chromedp.Call(p.ctx, cdppage.AddScriptToEvaluateOnNewDocument, cdppage.AddScriptToEvaluateOnNewDocumentParams{Source: source}); err != nil {
		p.Fatal(err)
	}
}

func (p page) waitForProgress() {
	p.Helper()
	before := p.moment()
	p.eventually("the run to go on", func() bool { return p.moment() > before })
}

func TestADeadWorkerCostsOnlyItsThreads(t *testing.T) {
	t.Parallel()
	url, p := onStaticHost(t), openBrowser(t, withoutCanvas)
	p.spy()
	p.visit(url + "?example=village&work=5000")
	p.waitForText("#best-note", "found by thread")

	evaluate[bool](p, `workers[1].terminate(), true`)
	p.waitForText("#notes", "Thread 2 failed: its worker was lost")
	p.choose("#speed", "max")
	p.waitFor(`window.result?.feasible && result.threads.map((thread) => Boolean(thread.fault)).join() === "false,true,false,true"`)

	p.choose("#seed", "2")
	p.waitFor(`result.seed === 2 && result.threads.every((thread) => !thread.fault) && workers.length === 4`)

	p.choose("#speed", "1")
	p.press("Replay")
	p.waitForText("#play", "Pause")
	evaluate[bool](p, `window.result = undefined, workers[2].terminate(), true`)
	p.waitForText("#problem", "coordinates the search was lost")
	p.choose("#speed", "max")
	p.press("Replay")
	p.waitFor(`window.result?.threads.every((thread) => !thread.fault) && document.querySelector("#problem").hidden`)
}

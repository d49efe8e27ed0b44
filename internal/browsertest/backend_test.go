package browsertest

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"io"
	"net"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/coopsearch/coopsearch/server"
)

// flakyLine stands before a backend, and can cut its websocket and keep new ones waiting.
type flakyLine struct {
	http.Handler
	down   sync.Mutex
	socket net.Conn
}

type hijacker struct {
	http.ResponseWriter
	line *flakyLine
}

func (l *flakyLine) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	l.Handler.ServeHTTP(hijacker{w, l}, r)
}

func (h hijacker) Hijack() (conn net.Conn, buffer *bufio.ReadWriter, err error) {
	h.line.down.Lock()
	defer h.line.down.Unlock()
	h.line.socket, buffer, err = http.NewResponseController(h.ResponseWriter).Hijack()
	return h.line.socket, buffer, err
}

func (l *flakyLine) cutWhile(do func()) {
	l.down.Lock()
	defer l.down.Unlock()
	_ = l.socket.Close()
	do()
}

func TestABackendRunNeedsItsTokenAndOutlivesACutAndAReload(t *testing.T) {
	t.Parallel()
	const token = "open-sesame"
	line := &flakyLine{Handler: server.New(server.Options{Site: os.DirFS(siteFolder), Token: token})}
	home := serve(t, line).URL
	url, p := home+"/?example=village&where=backend&length=endless", openBrowser(t, withoutCanvas)
	p.spy()
	p.visit(url + "&token=wrong")
	p.waitForText("#notice", "did not accept that token")
	p.waitFor(`!location.href.includes("token")`)
	p.fill("Token", token)
	p.waitForText("#place", "on the backend")
	p.waitForText("#best-note", "found by thread")
	p.waitForProgress()
	run := evaluate[string](p, `sent.findLast((command) => command.type === "pace").run`)

	line.cutWhile(func() { p.waitForText("#notice", "Reconnecting") })
	p.waitFor(`document.querySelector("#notice").hidden`)
	p.waitForProgress()
	p.waitFor(`sent.filter((command) => command.type === "start").length === 2 && sent.at(-1).run === "` + run + `"`)

	key := evaluate[string](p, `sent.find((command) => command.type === "resume").key`)
	unpacker, err := gzip.NewReader(bytes.NewReader(contents(t, p.export("Recording", "village.cooprec"))))
	if err != nil {
		t.Fatal(err)
	}
	recording, _ := io.ReadAll(unpacker)
	shared := string(recording) + p.shared("Link to this moment") + p.shared("Embed in a page")
	if !strings.Contains(shared, run) || strings.Contains(shared, token) || strings.Contains(shared, key) {
		t.Error("what is shared should have the run, but neither the token nor the key")
	}

	before := p.moment()
	p.do(chromedp.Reload())
	p.waitForText("#place", "as before the reload")
	p.eventually("the run to go on from where it was", func() bool { return p.moment() > before })
	p.waitFor(`sent.every((command) => command.type !== "start" && command.run === "` + run + `")`)

	// The token of the page's own host is not for a backend that a link names.
	other := serve(t, server.New(server.Options{Token: token, Origins: []string{home}})).URL
	p.visit(url + "&token=" + token + "&backend=" + other)
	p.waitForText("#notice", "needs a token")
	p.press("Run in this browser instead")
	p.waitForText("#place", "in this browser")
	p.waitFor(`sent.every((command) => !command.token)`)
}

func TestAPageReloadedOnTheWayToAMomentStillGetsThere(t *testing.T) {
	t.Parallel()
	url, p := withBackend(t), openBrowser(t, withoutCanvas)
	// The page itself reloads at its first moment, which is sooner than the test could ask.
	p.beforeEachPage(`new MutationObserver(() => {
		if (!document.querySelector("#spent")?.textContent || sessionStorage.reloaded) return;
		sessionStorage.reloaded = true;
		location.reload();
	}).observe(document, { childList: true, subtree: true })`)
	p.do(chromedp.Navigate(url + "?where=backend&work=2000000&at=0.3"))
	p.waitForText("#place", "as before the reload")
	p.waitForText("#spent", "30%")
}

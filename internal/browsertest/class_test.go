package browsertest

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/coopsearch/coopsearch/server"
)

// overhear keeps the backend's events in window.events.
func (p page) overhear() {
	p.beforeEachPage(`
		window.events = [];
		WebSocket = class extends WebSocket {
			constructor(address) {
				super(address);
				this.addEventListener("message", ({data}) => events.push(...(JSON.parse(data).events ?? [])));
			}
		};`)
}

func TestTwoStudentsJoinAClassAndANativeThreadTakesUpASolution(t *testing.T) {
	t.Parallel()
	const token, host, markup = "open-sesame", "class.test", "<img src=x onerror=f()>"
	backend := serve(t, server.New(server.Options{Site: os.DirFS(siteFolder), Token: token, Hosts: []string{host}, Address: "http://" + host + "/"}))
	teacher := openBrowser(t, withoutCanvas)
	teacher.spy()
	teacher.overhear()
	teacher.visit(backend.URL + "/?example=towns&where=backend&paused&token=" + token)
	teacher.press("Class")
	teacher.waitFor(`document.querySelector(".invitation .qr")`)
	link := teacher.text(".address")
	if !strings.HasPrefix(link, "http://"+host+"/?class=") || strings.Contains(link, token) {
		t.Fatalf("the class's link is %s", link)
	}
	teacher.audit("the invitation")
	teacher.press("Close")

	// As on a school's network, the page is no secure context.
	arrive := func(nickname string) page {
		p := openBrowser(t, withoutCanvas, chromedp.Flag("no-proxy-server", true),
			chromedp.Flag("host-resolver-rules", "MAP "+host+" "+backend.Listener.Addr().String()))
		p.visit(link)
		p.waitForText("#news", "You are watching")
		p.waitFor(`!isSecureContext && !["play", "tune", "example", "scrubber"].some((id) => document.getElementById(id).checkVisibility())`)
		p.click("#nickname")
		evaluate[bool](p, `document.activeElement.select(), true`)
		p.keys(nickname + "\r")
		return p
	}
	lender := arrive(markup)
	lender.press("Lend my browser")
	teacher.waitForText("#students", "lending")
	teacher.press("Play")
	const team = `document.querySelectorAll(".thread").length`
	joined := func(nickname string) string {
		return fmt.Sprintf(`events.find((e) => e.kind === "join" && e.text === %q)?.thread`, nickname)
	}
	teacher.waitFor(fmt.Sprintf(`((student) => events.some((e) => /restart|borrow/.test(e.kind) && e.thread <= %s && e.solution.maker === student))(%s)`, team, joined(markup)))
	lender.waitForText("#news", "browser’s solution")

	late := arrive("Late")
	late.waitForText("#visitors", markup)
	late.press("Solve by hand")
	late.press("Offer it to the team")
	late.waitFor(`/your solution of/i.test(news.innerText)`)
	teacher.waitFor(`events.some((e) => e.kind === "gift" && e.thread === ` + joined("Late") + `)`)
	late.audit("a student's page")

	// The class outlives the teacher's reload, and the lender joins the next run unasked.
	teacher.do(chromedp.Reload())
	teacher.waitForText("#place", "as before the reload")
	teacher.waitForText("#students", markup)
	teacher.choose("#seed", "2")
	teacher.waitFor(joined(markup))
	teacher.waitForText("#visitors", markup)
	teacher.audit("the board")
	for _, p := range []page{teacher, lender, late} {
		if evaluate[int](p, "document.images.length") > 0 {
			t.Error("a nickname has become markup")
		}
	}

	teacher.press("Remove Late")
	late.waitForText("#notice", "removed")
	teacher.press("Class")
	teacher.press("End the class")
	lender.waitForText("#notice", "ended")
}

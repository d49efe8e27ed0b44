package cli

import (
	"bytes"
	"net"
	"strings"
	"syscall"
	"testing"

	"github.com/gorilla/websocket"

	"github.com/coopsearch/coopsearch/internal/protocol"
)

func TestOnSIGTERMPagesGetTheirBestFirst(t *testing.T) {
	backend := launch(t, "serve --addr 127.0.0.1:0 --no-page --max-runs 1 --log json", "COOPSEARCH_TOKEN=sesame")
	host, ok := strings.CutSuffix(strings.TrimPrefix(backend.stdout.await("\n"), "coopsearch is at http://"), "/?token=sesame\n")
	if !ok {
		t.Fatalf("it prints %q", &backend.stdout)
	}
	start := func(reply string) *websocket.Conn {
		conn := openSocket(t, host, `{"v":1,"type":"start","token":"sesame","input":{"example":"village"},"options":{"budget":{"time":600000000000}}}`)
		until(t, conn, reply)
		return conn
	}
	owner, waiting := start("frame"), start("queued")

	if err := backend.Process.Signal(syscall.SIGTERM); err != nil {
		t.Skip("this system has no SIGTERM:", err)
	}
	if finish := until(t, owner, "finish").Finish; !finish.Result.Feasible || !finish.Result.Interrupted || !strings.Contains(finish.File, "Route #1") {
		t.Errorf("the finish is %+v", finish)
	}
	if code := until(t, waiting, "error").Code; code != protocol.CodeShutdown {
		t.Errorf("the queue is told %q", code)
	}
	for _, conn := range []*websocket.Conn{owner, waiting} {
		if _, _, err := conn.ReadMessage(); !websocket.IsCloseError(err, websocket.CloseGoingAway) {
			t.Errorf("the socket ends with %v", err)
		}
	}
	if err, log := backend.Wait(), backend.stderr.String(); err != nil || !strings.Contains(log, `"msg":"run finished"`) || strings.Contains(log, "sesame") || strings.Contains(log, "cut off") {
		t.Errorf("it exits with %v, and has logged %s", err, log)
	}
}

func TestOffLoopbackThereIsATokenUnlessTheOperatorOptsOut(t *testing.T) {
	t.Setenv("COOPSEARCH_TOKEN", "")
	plain, public := serveFlags{}, net.ParseIP("192.0.2.7")
	for _, ip := range []net.IP{public, net.IPv4zero, net.IPv6unspecified} {
		if token := plain.tokenFor(ip); len(token) < 20 || token == plain.tokenFor(ip) {
			t.Errorf("on %v the token is %q", ip, token)
		}
	}
	if plain.tokenFor(net.IPv6loopback) != "" || (&serveFlags{noToken: true}).tokenFor(public) != "" || (&serveFlags{token: "mine"}).tokenFor(public) != "mine" {
		t.Error("loopback, --no-token or --token is not heeded")
	}
	if got := pageAddress(&net.TCPAddr{IP: public, Port: 80}, "a&b"); got != "http://192.0.2.7:80/?token=a%26b" {
		t.Errorf("the address is %s", got)
	}
}

func TestServeRefusesBadFlags(t *testing.T) {
	for arguments, want := range map[string]string{
		"--max-runs 0":                     "--max-runs is 0",
		"--grace -1s":                      "--grace is -1s",
		"--token a --no-token":             "not both",
		"--allow-origin example.org":       "expected an origin",
		"--allow-host https://example.org": "expected a name",
		"--public-url example.org":         "expected an address",
		"--embed-nats":                     "needs --cluster",
		"--log xml":                        "text or json",
	} {
		var out bytes.Buffer
		if status := run(t.Context(), strings.Fields("serve "+arguments), nil, &out, &out); status != 2 || !strings.Contains(out.String(), want) {
			t.Errorf("%s gives %d: %s", arguments, status, &out)
		}
	}
}

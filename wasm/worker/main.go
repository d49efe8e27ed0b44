//go:build js && wasm

// Command worker is the solver in a Web Worker. One instance coordinates a page's runs, and the others host their
// threads. web/worker.ts says which, and passes the ports that connect them.
package main

import (
	"context"
	"log"
	"strconv"
	"syscall/js"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/internal/session"
	"github.com/coopsearch/coopsearch/wasm/internal/port"
)

func main() {
	ports := js.Global().Get("coopsearchPorts")
	master := port.New(ports.Get("master"))
	if ports.Get("hosts").Length() == 0 {
		log.Fatal(session.HostThreads(master))
	}
	// All orders go out at once; each host works through its own.
	const allThreads = 256
	// Only the page can reach this runner, so a counter will do, and crypto/rand would be a tenth of the download.
	runs := 0
	newID := func() string { runs++; return strconv.Itoa(runs) }
	runner := &session.Runner{Cores: allThreads, Host: session.Relay(hostLinks(ports.Get("hosts"))), NewID: newID}
	log.Fatal(runner.Serve(context.Background(), master))
}

// hostLinks follows a list of ports, in which web/worker.ts replaces those of workers that have died.
func hostLinks(list js.Value) func() []protocol.Link {
	ports := make([]*port.Port, list.Length())
	current := func() (links []protocol.Link) {
		for i := range ports {
			if value := list.Index(i); !ports[i].Wraps(value) {
				ports[i] = port.New(value)
			}
			links = append(links, ports[i])
		}
		return links
	}
	current() // a worker may die before the first run
	return current
}

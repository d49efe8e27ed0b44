//go:build js && wasm

// Package port connects a Web Worker's program to the page and to other workers.
package port

import (
	"errors"
	"sync"
	"syscall/js"
)

// Port is a protocol.Link over a MessagePort. Its queue has no bound, because an event handler must never block.
type Port struct {
	value   js.Value
	arrived *sync.Cond
	queue   []string
	failure error
}

// New takes over a MessagePort. A "messageerror" event fails it for good, with its data as the reason.
func New(value js.Value) *Port {
	p := &Port{value: value, arrived: sync.NewCond(&sync.Mutex{})}
	p.on("onmessage", func(data js.Value) { p.queue = append(p.queue, data.String()) })
	p.on("onmessageerror", func(reason js.Value) { p.failure = errors.New(reason.String()) })
	return p
}

func (p *Port) on(handler string, take func(data js.Value)) {
	p.value.Set(handler, js.FuncOf(func(_ js.Value, args []js.Value) any {
		p.arrived.L.Lock()
		defer p.arrived.L.Unlock()
		take(args[0].Get("data"))
		p.arrived.Signal()
		return nil
	}))
}

// Wraps reports whether p has taken over this MessagePort.
func (p *Port) Wraps(value js.Value) bool { return p != nil && p.value.Equal(value) }

// Send never fails.
func (p *Port) Send(data []byte) error {
	p.value.Call("postMessage", string(data))
	return nil
}

// Receive fails once the other end is known to be lost.
func (p *Port) Receive() ([]byte, error) {
	p.arrived.L.Lock()
	defer p.arrived.L.Unlock()
	for len(p.queue) == 0 && p.failure == nil {
		p.arrived.Wait()
	}
	if p.failure != nil {
		return nil, p.failure
	}
	message := p.queue[0]
	p.queue = p.queue[1:]
	return []byte(message), nil
}

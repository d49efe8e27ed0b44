package session

import (
	"io"
	"reflect"
	"testing"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// pipeEnd is a link whose messages queue, as a MessagePort's do.
type pipeEnd struct{ in, out chan []byte }

func (p pipeEnd) Send(data []byte) error {
	p.out <- data
	return nil
}

func (p pipeEnd) Receive() ([]byte, error) {
	if data, open := <-p.in; open {
		return data, nil
	}
	return nil, io.EOF
}

func TestThreadsThatShareAWorkerEachGetTheirOwnReports(t *testing.T) {
	command := protocol.Command{Input: solver.Input{Example: "village"}, Options: solver.Options{Seed: 2, Cores: 4, Budget: coop.Budget{Work: 2000}}}
	instance, plan, err := prepare(command)
	if err != nil {
		t.Fatal(err)
	}
	eventsOn := func(host coop.Host) (events []coop.Event) {
		if _, err := instance.Run(t.Context(), plan, coop.Options{Host: host, OnEvent: func(e coop.Event) { events = append(events, e) }}); err != nil {
			t.Fatal(err)
		}
		return events
	}
	tasks, reports := make(chan []byte, 4), make(chan []byte, 4)
	defer close(tasks)
	go func() { _ = HostThreads(pipeEnd{tasks, reports}) }()
	host, err := Relay(func() []protocol.Link { return []protocol.Link{pipeEnd{reports, tasks}} })(command, plan)
	if err != nil {
		t.Fatal(err)
	}
	defer host.Close()
	if relayed, local := eventsOn(host), eventsOn(nil); len(local) == 0 || !reflect.DeepEqual(relayed, local) {
		t.Errorf("a worker gives %d events, which differ from the %d of this process", len(relayed), len(local))
	}
}

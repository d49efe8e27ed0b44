package session

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// task is a message to a worker that hosts threads: a new run, or an order for one of its threads. An empty one ends the run.
type task struct {
	Start *protocol.Command `json:"start,omitempty"`
	Order *coop.Order       `json:"order,omitempty"`
	// Visit comes from a student's page, and makes the worker a thread of a backend's run.
	Visit *protocol.Setup `json:"visit,omitempty"`
}

// HostThreads is the far end of a Relay. It answers each task with a report, until the link fails.
func HostThreads(link protocol.Link) error {
	w := threadWorker{link: link}
	defer w.release()
	for {
		data, err := link.Receive()
		if err != nil {
			return err
		}
		report, err := w.do(data)
		if err != nil {
			report = coop.Report{Done: true, Fault: err.Error()}
		}
		if err := protocol.Send(link, report); err != nil {
			return err
		}
	}
}

type threadWorker struct {
	link protocol.Link
	host *coop.LocalHost
}

func (w *threadWorker) do(data []byte) (report coop.Report, err error) {
	var t task
	if err := json.Unmarshal(data, &t); err != nil {
		return report, err
	}
	if t.Visit != nil {
		return visit(w.link, *t.Visit)
	}
	if t.Order != nil {
		if w.host == nil {
			return report, errors.New("an order came before its run")
		}
		return w.host.Advance(*t.Order), nil
	}
	if w.release(); t.Start == nil {
		return report, nil
	}
	_, plan, err := prepare(*t.Start)
	if err == nil {
		w.host = coop.NewLocalHost(plan, "")
	}
	return report, err
}

// visit sends reports and takes turns. It returns the last report, which gets none.
func visit(link protocol.Link, setup protocol.Setup) (last coop.Report, err error) {
	_, plan, err := prepare(protocol.Command{Input: setup.Input, Options: setup.Options})
	if err != nil {
		return last, err
	}
	err = coop.Visit(context.Background(), plan, func(report coop.Report) (turn coop.Turn, err error) {
		if last = report; report.Done {
			return turn, nil
		}
		if err := protocol.Send(link, report); err != nil {
			return turn, err
		}
		data, err := link.Receive()
		if err == nil {
			err = json.Unmarshal(data, &turn)
		}
		return turn, err
	})
	return last, err
}

func (w *threadWorker) release() {
	if w.host != nil {
		w.host.Close()
		w.host = nil
	}
}

// relay is a host that deals a run's threads out to workers.
type relay []*remote

type remote struct {
	mutex sync.Mutex
	link  protocol.Link
	// answered is closed once the latest task has had its report.
	answered chan struct{}
	// fault says why it could not begin the run.
	fault string
}

// Relay returns a Runner.Host for workers that run HostThreads. They serve one run at a time. It asks for their links
// at each run, so that a lost worker can be replaced.
func Relay(links func() []protocol.Link) func(protocol.Command, *coop.Plan) (Host, error) {
	return func(command protocol.Command, plan *coop.Plan) (Host, error) {
		var workers relay
		for _, link := range links() {
			workers = append(workers, &remote{link: link})
		}
		workers = workers[:min(len(workers), len(plan.Team.Members))]
		return workers, workers.broadcast(task{Start: &command})
	}
}

// broadcast fails only if every worker does. The threads of one that has failed report so at their next order.
func (r relay) broadcast(t task) error {
	var calls sync.WaitGroup
	for _, worker := range r {
		calls.Go(func() { worker.fault = worker.call(t).Fault })
	}
	calls.Wait()
	if slices.ContainsFunc(r, func(worker *remote) bool { return worker.fault == "" }) {
		return nil
	}
	return errors.New("no thread could start: " + r[0].fault)
}

func (r relay) Advance(order coop.Order) coop.Report {
	worker := r[order.Thread%len(r)]
	if worker.fault != "" {
		return coop.Report{Done: true, Fault: worker.fault}
	}
	return worker.call(task{Order: &order})
}

func (r relay) Name(thread int) string { return fmt.Sprintf("worker %d", thread%len(r)+1) }

func (r relay) Close() { _ = r.broadcast(task{}) }

// call sends its task at once, so that the worker need not wait for it after the one before. Reports come in the same order.
func (r *remote) call(t task) (report coop.Report) {
	r.mutex.Lock()
	err := protocol.Send(r.link, t)
	earlier, answered := r.answered, make(chan struct{})
	r.answered = answered
	r.mutex.Unlock()
	defer close(answered)
	if earlier != nil {
		<-earlier
	}
	var data []byte
	if err == nil {
		data, err = r.link.Receive()
	}
	if err == nil {
		err = json.Unmarshal(data, &report)
	}
	if err != nil {
		return coop.Report{Done: true, Fault: "its worker was lost: " + err.Error()}
	}
	return report
}

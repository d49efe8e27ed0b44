package coop

import (
	"maps"
	"runtime"
	"sync"
	"time"
)

// relay spreads a step's orders over the cores. Threads have unequal ways to go, so those of this process are run in
// legs, and the cores arrive together. The end of a leg is a pause, which a search cannot tell.
type relay struct {
	host Host
	// local holds if the threads run on this process's cores, and it has several.
	local   bool
	helpers int
	heats   chan *heat
	// finished gets a helper's word after each heat: false if the host has panicked.
	finished chan bool
	// close ends the helpers, and raises any panic of theirs again.
	close func()
}

// runner is a thread on its way through an order.
type runner struct {
	order  Order
	report Report
	// waiting holds while it has further to go, and no core.
	waiting bool
}

func (r *runner) left() int64 { return r.order.Until - r.report.Ticks }

type heat struct {
	mutex   sync.Mutex
	runners []runner
}

func newRelay(host Host, cores int) *relay {
	_, local := host.(*LocalHost)
	if local {
		cores = min(cores, runtime.GOMAXPROCS(0))
	}
	r := &relay{host: host, local: local && cores > 1, helpers: max(0, cores-1), heats: make(chan *heat, cores), finished: make(chan bool, cores)}
	others := &aside{onPanic: func() { r.finished <- false }}
	for range r.helpers {
		others.start(func() {
			for h := receiveSoon(r.heats, r.local); h != nil; h = receiveSoon(r.heats, r.local) {
				r.work(h)
				r.finished <- true
			}
		})
	}
	r.close = sync.OnceFunc(func() {
		close(r.heats)
		others.wait()
	})
	return r
}

// run carries out the runners' orders. Each report comes with the thread's ticks so far, and is then filled in.
func (r *relay) run(runners []runner) {
	h, helpers := &heat{runners: runners}, min(r.helpers, len(runners)-1)
	for range helpers {
		r.heats <- h
	}
	r.work(h)
	for range helpers {
		if !receiveSoon(r.finished, r.local) {
			r.close()
		}
	}
}

// receiveSoon may poll for a moment first. Waking a core that has gone to sleep takes a good part of a short step.
func receiveSoon[T any](c <-chan T, poll bool) T {
	const patience = 500 * time.Microsecond
	for began := time.Now(); poll && len(c) == 0 && time.Since(began) < patience; {
		runtime.Gosched()
	}
	return <-c
}

func (r *relay) work(h *heat) {
	const shortestLeg = 200 * ticksPerWork
	for next, contested := h.take(nil); next != nil; {
		var resting *runner
		if left := next.left(); r.local && contested && left >= 2*shortestLeg && next.report.Question == nil {
			if next.runLeg(r.host, next.order.Until-left/2); !next.report.Done {
				resting = next
			}
		} else {
			next.note(r.host.Advance(next.order))
		}
		next, contested = h.take(resting)
	}
}

// take puts a runner back, if one is given, and returns the one with furthest to go, and whether others are waiting.
func (h *heat) take(resting *runner) (next *runner, contested bool) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if resting != nil {
		resting.waiting = true
	}
	for i := range h.runners {
		if r := &h.runners[i]; r.waiting {
			if contested = next != nil; next == nil || r.left() > next.left() {
				next = r
			}
		}
	}
	if next != nil {
		next.waiting = false
	}
	return next, contested
}

// runLeg hands over what the order brings, and leaves what it fetches for the last leg.
func (r *runner) runLeg(host Host, until int64) {
	leg := r.order
	leg.Until, leg.Collect, leg.Look = until, false, false
	r.order.Legacy, r.order.Answer, r.order.Inbox = nil, nil, nil
	r.note(host.Advance(leg))
}

func (r *runner) note(report Report) {
	if earlier := r.report.Measures; earlier != nil {
		maps.Copy(earlier, report.Measures)
		report.Measures = earlier
	}
	report.Mail = append(r.report.Mail, report.Mail...)
	r.report = report
}

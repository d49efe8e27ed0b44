package coop

import (
	"cmp"
	"fmt"
	"iter"
	"math"
)

// Host carries out orders for a plan's threads, here or somewhere else. Orders for different threads may come at the
// same time. A host that loses a thread reports a fault.
type Host interface {
	Advance(Order) Report
	// Name tells processes apart in a result.
	Name(thread int) string
}

// LocalHost runs threads in this process, as coroutines of whoever calls Advance.
type LocalHost struct {
	plan    *Plan
	name    string
	threads []*coroutine
}

type coroutine struct {
	Thread
	resume func() (struct{}, bool)
	stop   func()
	done   bool
}

// NewLocalHost returns a host for any of the plan's threads. Each starts with its first order.
func NewLocalHost(plan *Plan, name string) *LocalHost {
	return &LocalHost{plan: plan, name: name, threads: make([]*coroutine, len(plan.methods))}
}

// Name returns the name that the host was given.
func (h *LocalHost) Name(int) string { return h.name }

// Advance runs a thread until it reaches the order's limit, asks a question or ends. A panic costs that thread only.
func (h *LocalHost) Advance(order Order) Report {
	if h.threads[order.Thread] == nil {
		c := newCoroutine(h.plan, h.plan.methods[order.Thread], order.Thread, h.plan.Setup.Budget)
		h.threads[order.Thread], c.ticks, c.from = c, order.From, order.From
	}
	return h.threads[order.Thread].advance(order)
}

func (c *coroutine) advance(order Order) (report Report) {
	defer func() {
		if cause := recover(); cause != nil {
			c.done = true
			report.Fault = fmt.Sprint(cause)
		}
		report.Ticks, report.Status, report.Question, report.Done = c.ticks, c.status, c.question, c.done
		report.Mail, c.outbox = c.outbox, nil
		report.Measures, c.measures = c.measures, nil
	}()

	c.progress, c.legacy = order.Progress, cmp.Or(order.Legacy, c.legacy)
	c.tracing, c.logging, c.halting, c.halted = order.Trace || order.Watch, order.Trace, order.Halt, false
	if !c.tracing {
		c.move = nil
	}
	c.inbox = append(c.inbox, order.Inbox...)
	if order.Answer != nil {
		c.answer, c.question = *order.Answer, nil
	}
	if !order.Watch || c.diagnosis != nil {
		c.probe = nil
	} else if c.probe == nil {
		c.probe = newProbe(&c.Thread)
	}
	c.runTo(order.Until)
	if c.best != nil && (order.Collect || c.done) {
		report.Best = c.pack(c.best)
		// A solution that lost under one state of a changing problem may win under the next, so it is sent every time.
		if _, changing := c.problem.(Changing); !changing {
			c.best = nil
		}
	}
	if c.current != nil && order.Look {
		if report.Current = c.pack(c.current); c.sketch != nil {
			report.Sketch = new(c.sketch())
		}
	}
	if report.Halted = c.halted; order.Look && order.Watch {
		report.Insight = c.insight()
	}
	return report
}

// runTo resumes the thread once, unless a probe has it pause on the way.
func (c *coroutine) runTo(until int64) {
	for !c.done && !c.halted && c.question == nil && c.ticks < until {
		if c.until = until; c.probe != nil {
			c.until = min(until, c.probe.due)
		}
		_, alive := c.resume()
		if c.done = !alive; c.probe != nil && (c.ticks >= c.probe.due || c.halted || c.done) {
			c.probe.sample(&c.Thread)
		}
	}
}

func newCoroutine(plan *Plan, method Method, index int, budget Budget) *coroutine {
	c := &coroutine{Thread: Thread{Rand: NewRand(plan.Setup.Seed, uint64(index)), problem: plan.Problem, index: index, budget: budget}}
	c.resume, c.stop = iter.Pull(func(yield func(struct{}) bool) {
		defer func() {
			if cause := recover(); cause != nil && cause != (unwind{}) {
				panic(cause)
			}
		}()
		c.yield = yield
		method(&c.Thread)
	})
	return c
}

func (c *coroutine) pack(snapshot Snapshot) *Parcel {
	s, cost := snapshot()
	if math.IsNaN(cost) || math.IsInf(cost, 0) {
		panic(fmt.Sprintf("a solution has the cost %v", cost))
	}
	return &Parcel{Data: c.problem.Encode(s), Cost: cost}
}

// Close unwinds the threads. No order may be under way.
func (h *LocalHost) Close() {
	for _, c := range h.threads {
		if c != nil {
			c.stop()
		}
	}
}

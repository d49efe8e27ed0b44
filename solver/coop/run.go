package coop

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
)

// Options says how a run is hosted and watched. None of them changes the result of a work budget. The functions are
// called one at a time, and hold the search up while they run.
type Options struct {
	// Host runs the threads. If it is nil, they run in this process.
	Host    Host
	OnEvent func(Event)
	OnFrame func(Frame)
	// FrameDue says whether a frame is wanted now. If it is nil, every chance is taken.
	FrameDue func() bool
	// Gate is called before the threads of a lockstep run go on, with the work that each has done. It pauses the run by
	// blocking. It returns how much more work they may do before it is called again, or zero for a whole slice.
	// It may also return [Glance].
	Gate func(work int64) (stride int64)
	// Watch names the thread, from 1, whose insight frames are to have. With halt, a lockstep run goes back to its gate
	// as soon as that thread has made a move, or can make no more, and calls Halted first.
	Watch  func() (thread int, halt bool)
	Halted func()
	// Gifts returns the solutions that a person has given since the last call, each of which [CheckGift] has passed.
	// Unlike the rest, they do change the result.
	Gifts func() [][]byte
	// Door lets visitors in, and Resume has the run go on from a checkpoint of the same plan. They change the result too.
	Door   *Door
	Resume *Checkpoint
	// Trace turns on an event for every move.
	Trace bool
	// Audit fails the run if a thread's cost for a solution is not the scorer's.
	Audit bool
}

// Glance is the stride that gives a frame at once, and lets no thread go on.
const Glance = -1

// Result is the outcome of a run.
type Result struct {
	Best *Entry
	// Front holds the solutions that no other dominates, if the problem is a Pareto one.
	Front   []*Entry
	Threads []ThreadResult
	// Bound is a cost that no solution beats, or nil if no thread has proved one.
	Bound *float64
}

// ThreadResult is one thread's part in a run.
type ThreadResult struct {
	Method  string `json:"method"`
	Label   string `json:"label"`
	Host    string `json:"host"`
	Offered int    `json:"offered"`
	Work    int64  `json:"work"`
	Fault   string `json:"fault,omitempty"`
	// Measures holds the figures that the method gives about its own search.
	Measures map[string]float64 `json:"measures,omitempty"`
	// The rest is for visitors, who follow the team. It is as in a [Standing].
	Thread   int      `json:"thread,omitempty"`
	Improved *int     `json:"improved,omitempty"`
	Dropped  *Dropped `json:"dropped,omitempty"`
}

// Run carries out a plan. If ctx ends first, it returns the best solution so far and no error.
func Run(ctx context.Context, plan *Plan, options Options) (result *Result, err error) {
	// Go cannot switch coroutines that were made elsewhere on a goroutine that is locked to its thread, as a GUI's is.
	var unlocked aside
	unlocked.start(func() { result, err = carryOut(ctx, plan, options) })
	unlocked.wait()
	return result, err
}

func carryOut(ctx context.Context, plan *Plan, options Options) (*Result, error) {
	if options.Host == nil {
		local := NewLocalHost(plan, processName())
		defer local.Close()
		options.Host = local
	}
	h := newHub(plan, options)
	if options.Door != nil {
		defer close(options.Door.shut)
	}
	if h.bequeath(); options.Resume != nil {
		h.resume(options.Resume)
	}
	if plan.Setup.Budget.Time > 0 {
		runFree(ctx, h)
	} else {
		runLockstep(ctx, h)
	}
	h.collect()
	return h.result()
}

// collect takes what the threads still hold, without letting them run.
func (h *hub) collect() {
	watched := h.options.OnFrame != nil
	for thread, s := range h.team() {
		if s.fault == "" {
			report := h.options.Host.Advance(Order{Thread: thread, From: s.from, Progress: h.elapsed, Collect: true, Look: watched, Watch: h.watched == thread+1})
			h.observe(thread, report)
			h.deliver(thread, report)
		}
	}
	if h.receive(0); watched {
		h.showFrame()
	}
}

func (h *hub) result() (*Result, error) {
	result := &Result{Best: h.best, Front: h.front, Bound: h.bound}
	failure := errors.New("no thread found a solution")
	for i, s := range h.team() {
		result.Threads = append(result.Threads, ThreadResult{
			Method: s.member.Method, Label: cmp.Or(s.member.Label, s.member.Method), Host: h.options.Host.Name(i),
			Offered: s.offered, Work: s.ticks / ticksPerWork, Fault: s.fault, Measures: s.measures,
		})
		if s.fault != "" {
			failure = fmt.Errorf("no thread found a solution; thread %d failed: %s", i+1, s.fault)
		}
	}
	result.Threads = append(result.Threads, h.visitorResults()...)
	switch {
	case h.err != nil:
		return nil, h.err
	case h.best == nil:
		return nil, failure
	}
	return result, nil
}

func processName() string {
	machine, err := os.Hostname()
	if err != nil {
		machine = "local"
	}
	return fmt.Sprintf("%s:%d", machine, os.Getpid())
}

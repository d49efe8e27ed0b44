//go:build !js

package session

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/coopsearch/coopsearch/internal/protocol"
)

var errWithdrawn = errors.New("the run was stopped before it began")

// enqueue takes a guest's new run in. It begins at once if there is room.
func (h *Hall) enqueue(g *guest, t *tenant) error {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.closing {
		return errShutdown
	}
	if h.runs[t.id] != nil { // another connection has revived it first
		return errTaken
	}
	// A run that replaces its guest's last one takes its place, at work or in the queue.
	place, atWork := slices.Index(h.queue, g.tenant), slices.Contains(h.open, g.tenant) && g.tenant.owner == g && g.tenant.ctx.Err() == nil
	if len(h.queue) >= h.limits.Queue && place < 0 && !atWork {
		return Refuse(protocol.CodeLimit, "the backend is busy, and its queue of %d is full; try again later", h.limits.Queue)
	}
	h.serial++
	t.log = g.log.With("run", h.serial) // not its id, which would let a reader of the log watch it
	t.owner, t.evict, t.pacer.onRest = g, func(error) {}, func(resting bool) { h.rest(t, resting) }
	switch h.runs[t.id] = t; {
	case atWork:
		if len(h.queue) > 0 { // or starting again and again would keep the others out for ever
			t.searched = g.tenant.timeAtWork()
		}
		h.begin(t)
	case place >= 0:
		h.queue = slices.Insert(h.queue, place+1, t)
	default:
		h.queue = append(h.queue, t)
	}
	if h.admit(); t.began.IsZero() {
		t.log.Info("run queued", "position", len(h.queue))
	}
	if !h.patrolling {
		h.patrolling = true
		go h.patrol()
	}
	return nil
}

// admit begins as many waiting runs as there is room for.
func (h *Hall) admit() {
	for len(h.queue) > 0 && !h.closing && len(h.open) < h.limits.OpenRuns && h.searching() < h.limits.Runs {
		t := h.queue[0]
		h.dequeue(0)
		h.begin(t)
	}
}

func (h *Hall) begin(t *tenant) {
	t.began, t.woke, h.open = time.Now(), time.Now(), append(h.open, t)
	h.tasks.Go(func() { h.carryOut(t) })
}

func (h *Hall) dequeue(at int) {
	for _, t := range h.queue[at:] {
		nudge(t.moved)
	}
	h.queue = slices.Delete(h.queue, at, at+1)
}

func (h *Hall) searching() (count int) {
	for _, t := range h.open {
		if !t.woke.IsZero() {
			count++
		}
	}
	return count
}

// rest lets others in while a run is paused, or waits to keep its pace. A run that wakes never queues again: it shares
// the cores, as a person who steps through it would otherwise wait for minutes.
func (h *Hall) rest(t *tenant, resting bool) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if !resting {
		t.woke = time.Now()
		return
	}
	t.searched, t.woke = t.timeAtWork(), time.Time{}
	h.admit()
}

func (t *tenant) timeAtWork() time.Duration {
	if t.woke.IsZero() {
		return t.searched
	}
	return t.searched + time.Since(t.woke)
}

// halt stops a run, or takes it out of the queue. Its caller holds the mutex.
func (h *Hall) halt(t *tenant, cause error) {
	if at := slices.Index(h.queue, t); at >= 0 {
		cause = cmp.Or(cause, errWithdrawn)
		t.stop(cause)
		h.dequeue(at)
		delete(h.runs, t.id)
		t.end(nil, cause)
	}
	t.stop(cause)
}

func (h *Hall) stop(t *tenant) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.halt(t, nil)
}

// position is zero once the run has begun, and an error if it never will.
func (h *Hall) position(t *tenant) (int, error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if !t.began.IsZero() {
		return 0, nil
	}
	return slices.Index(h.queue, t) + 1, context.Cause(t.ctx)
}

// wait tells the page its place in the queue, and reports whether the run has begun.
func (h *Hall) wait(ctx context.Context, t *tenant, to replier) (bool, error) {
	for told := 0; ctx.Err() == nil; {
		position, err := h.position(t)
		if position == 0 || err != nil {
			return err == nil, err
		}
		if position != told {
			if err := to.send(protocol.Message{Type: "queued", Queued: &protocol.Queued{Position: position}}); err != nil {
				return false, err
			}
		}
		told = position
		select {
		case <-t.moved:
		case <-ctx.Done():
		}
	}
	return false, nil
}

func (h *Hall) carryOut(t *tenant) {
	var finish *protocol.Finish
	err := guarded(func() (err error) {
		t.log.Info("run began", "problem", t.instance.Kind.Name, "size", t.instance.Info().Size, "threads", len(t.plan.Team.Members))
		finish, err = h.search(t)
		return err
	})
	t.logEnd(finish, err)

	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.open = slices.DeleteFunc(h.open, func(other *tenant) bool { return other == t })
	h.admit()
	t.end(finish, err)
}

func (t *tenant) logEnd(finish *protocol.Finish, err error) {
	if err != nil {
		logCrash(t.log, err)
		t.log.Warn("run failed", "error", err)
		return
	}
	result := finish.Result
	for i, thread := range result.Threads {
		if thread.Fault != "" {
			t.log.Error("thread lost", "thread", cmp.Or(thread.Thread, i+1), "method", thread.Method, "cause", thread.Fault)
		}
	}
	t.log.Info("run finished", "cost", result.Cost, "feasible", result.Feasible, "interrupted", result.Interrupted,
		"reason", finish.Reason, "took", time.Since(t.began).Round(time.Millisecond))
}

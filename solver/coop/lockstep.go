package coop

import (
	"context"
	"math"
	"time"
)

// lockstep gives every thread an equal slice of work, in parallel, then delivers the messages in the order of the
// threads. Nothing that a thread can see depends on timing, so a seed gives one run on any number of cores.
type lockstep struct {
	*hub
	budget Budget
	relay  *relay
	// reports gathers what each thread has said since the last barrier.
	reports []Report
	// gifted is the last barrier at which gifts could land.
	gifted int64
}

// runLockstep always completes the first barrier, so that a run cancelled early still has a solution.
func runLockstep(ctx context.Context, h *hub) {
	l := lockstep{hub: h, budget: h.plan.Setup.Budget, reports: make([]Report, len(h.seats))}
	l.relay = newRelay(h.options.Host, min(h.plan.Setup.Cores, len(l.team())))
	defer l.relay.close()
	end := l.budget.Work * ticksPerWork
	if l.budget.Open {
		end = math.MaxInt64
	}
	reached := h.level
	for {
		// A thread that waited for an answer makes up the lost work in its next slice. If it is more than a slice
		// behind, the others wait for it, so all end with equal work however often they ask.
		barrier := reached
		if slice := l.slice(reached); l.slowest() >= reached-slice {
			barrier = min(end, reached+slice)
		}
		looked := l.runTo(ctx, reached, barrier)
		reached = barrier
		if l.exchange(reached); looked {
			l.showFrame()
		}
		if h.over() || ctx.Err() != nil {
			return
		}
		if l.slowest() >= end {
			l.advance(1, 1) // long steps can overshoot the last barriers, and with them a problem's last change
			return
		}
	}
}

// slice is the work between barriers, in ticks: fine enough for exchange to feel continuous, and long enough to dwarf
// the cost of handling solutions, which grows with the instance.
func (l *lockstep) slice(reached int64) int64 {
	const barriers, usualWork, workPerNode = 500, 20_000, 5
	_, length := l.budget.lap(reached)
	return max(1, min(length/ticksPerWork/barriers, max(usualWork, workPerNode*int64(l.info.Size)))) * ticksPerWork
}

func (l *lockstep) slowest() int64 {
	least := int64(math.MaxInt64)
	for _, s := range l.team() {
		if !s.done {
			least = min(least, s.ticks)
		}
	}
	return least
}

// runTo brings the threads to a barrier, pausing on the way as often as the gate likes. It reports whether a frame
// is due there, which is to show the exchange too.
func (l *lockstep) runTo(ctx context.Context, from, barrier int64) (looked bool) {
	for {
		until, stride := barrier, int64(0)
		if l.options.Gate != nil && ctx.Err() == nil {
			stride = l.options.Gate(from / ticksPerWork)
		}
		halt := l.watch()
		if stride == Glance {
			l.step(0, false, true)
			l.showFrame()
			continue
		}
		if stride > 0 {
			until = min(barrier, from+min(stride, maxWork)*ticksPerWork)
		}
		if halt && ctx.Err() == nil {
			until = l.lead(until)
		}
		look := l.frameDue()
		l.step(until, until == barrier, look)
		if until == barrier {
			return look
		}
		from = max(from, until)
		if l.elapsed = l.age(from); look {
			l.showFrame()
		}
	}
}

// lead runs the watched thread alone, and returns how far the others may follow: no further than its next move.
func (l *lockstep) lead(until int64) int64 {
	thread := l.watched - 1
	if !l.running(thread) {
		l.options.Halted()
		return until
	}
	order := l.order(thread, until)
	order.Halt, order.Look = true, true
	report := l.options.Host.Advance(order)
	l.gather(thread, report)
	if !report.Halted {
		return until
	}
	l.options.Halted()
	return min(until, report.Ticks)
}

func (l *lockstep) running(thread int) bool { return !l.seats[thread].done && !l.reports[thread].Done }

func (l *lockstep) gather(thread int, report Report) {
	l.observe(thread, report)
	report.Mail = append(l.reports[thread].Mail, report.Mail...)
	l.reports[thread] = report
}

func (l *lockstep) age(ticks int64) float64 {
	return float64(ticks) / float64(l.budget.Work*ticksPerWork)
}

// step runs all threads up to a tick count, on as many cores as the plan allows.
func (l *lockstep) step(until int64, collect, look bool) {
	var runners []runner
	for thread, seat := range l.team() {
		if l.running(thread) {
			order := l.order(thread, until)
			order.Collect, order.Look = collect, look
			runners = append(runners, runner{order: order, report: Report{Ticks: seat.ticks}, waiting: true})
		}
	}
	l.relay.run(runners)
	for _, r := range runners {
		l.gather(r.order.Thread, r.report)
	}
}

// exchange is the barrier: all offers land, and only then are questions answered.
func (l *lockstep) exchange(reached int64) {
	l.advance(l.age(reached), l.budget.fraction(reached))
	for thread, report := range l.reports {
		l.deliver(thread, report)
	}
	// While threads catch up, barriers repeat. A gift's time names only the first of them, so it lands there or not yet.
	if reached > l.gifted {
		l.gifted = reached
		l.takeGifts()
	}
	// A visitor on a slow machine cannot keep the team's pace, and must still be heard from.
	const longestTurn = 100 * time.Millisecond
	l.level = reached
	l.receive(longestTurn)
	for thread, report := range l.reports {
		if report.Question != nil && !l.seats[thread].done {
			l.answer(thread, *report.Question)
		}
	}
	clear(l.reports)
}

package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coopsearch/coopsearch/solver/coop"
)

// spread hosts a lockstep run's threads, here and on workers. A suspended thread cannot be moved, but its orders decide
// all that it does. So they are logged, and a copy elsewhere catches up by replaying them. That is how a late worker
// takes a thread over, and how a lost worker's threads come home.
type spread struct {
	*Cluster
	// ctx is the run's. Once it ends, no replay is worth waiting for, and a moment later no worker is.
	ctx, overdue context.Context
	cancel       context.CancelFunc
	plan         *coop.Plan
	cores        semaphore
	threads      []*strand
	bar          func(h *helper, reason string)
	// ordered is when the last order came, in Unix nanoseconds, and busy counts those under way.
	ordered, busy atomic.Int64
	// helped is closed when the first worker has had its share.
	helped     chan struct{}
	helpedOnce sync.Once
	moves      sync.WaitGroup

	// mutex guards each strand's place, and what follows.
	mutex  sync.Mutex
	copies int
	closed bool
}

// strand is one thread. Its mutex is held through each order.
type strand struct {
	mutex   sync.Mutex
	log     orderLog
	copy    *threadCopy
	dropped coop.Dropped
	// place is the worker that has it or is about to, or nil for this process. While moving, no other may claim it.
	place  *helper
	moving bool
}

// threadCopy is a thread in one place. Either local or helper is set.
type threadCopy struct {
	local   *coop.LocalHost
	helper  *helper
	id, seq int
	// had counts the logged orders that it has carried out.
	had int
	// ticks is its work, if it is a worker's.
	ticks int64
}

func newSpread(ctx context.Context, c *Cluster, plan *coop.Plan, bar func(*helper, string)) *spread {
	s := &spread{Cluster: c, bar: bar, plan: plan, cores: make(semaphore, plan.Setup.Cores), helped: make(chan struct{})}
	s.ordered.Store(time.Now().UnixNano())
	s.ctx, s.cancel = context.WithCancel(ctx)
	overdue, giveUp := context.WithCancel(context.WithoutCancel(ctx))
	s.overdue = overdue
	context.AfterFunc(s.ctx, func() { time.AfterFunc(heartbeat, giveUp) })
	for range plan.Team.Members {
		s.threads = append(s.threads, &strand{copy: s.copyHere()})
	}
	return s
}

func (s *spread) copyHere() *threadCopy { return &threadCopy{local: coop.NewLocalHost(s.plan, s.host)} }

// crowded reports whether a worker could take a thread.
func (s *spread) crowded() bool { return len(s.threads) > cap(s.cores) }

func (s *spread) resting() bool {
	return s.busy.Load() == 0 && time.Since(time.Unix(0, s.ordered.Load())) > patience
}

// awaitHelp spares a worker that is already there the catching up. Most of the wait is only for one that has applied.
func (s *spread) awaitHelp(longest time.Duration, applied func() bool) {
	for _, wait := range []time.Duration{longest * 2 / 5, longest * 3 / 5} {
		if !s.crowded() {
			return
		}
		select {
		case <-s.helped:
		case <-time.After(wait):
		case <-s.ctx.Done():
		}
		if !applied() {
			return
		}
	}
}

func (s *spread) Advance(order coop.Order) coop.Report {
	s.busy.Add(1)
	defer s.busy.Add(-1)
	defer func() { s.ordered.Store(time.Now().UnixNano()) }()
	t := s.threads[order.Thread]
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for {
		report, err := s.carryOut(t.copy, append(t.log.after(t.copy.had), order))
		if err == nil && t.copy.helper != nil {
			if err = t.vet(s.plan.Problem, order, report); err != nil {
				s.bar(t.copy.helper, err.Error())
			}
		}
		if err == nil {
			t.log.add(order, report)
			t.copy.had = len(t.log.orders)
			return report
		}
		if s.ctx.Err() != nil {
			return coop.Report{Ticks: t.log.ticks, Done: true}
		}
		s.log.Warn("a lost thread is being replayed here", "thread", order.Thread+1)
		t.copy = s.copyHere()
		s.mutex.Lock()
		if !t.moving {
			t.place = nil
		}
		s.mutex.Unlock()
	}
}

// carryOut returns the last order's report.
func (s *spread) carryOut(c *threadCopy, orders []coop.Order) (coop.Report, error) {
	if c.helper == nil {
		return replay(s.ctx, c.local, s.cores, orders)
	}
	c.seq++
	// An interrupted run still collects its threads' best, but does not wait long for it.
	ctx, cancel := context.WithCancel(c.helper.ctx)
	defer cancel()
	defer context.AfterFunc(s.overdue, cancel)()
	// Heartbeats say that a worker is there, but not that it is getting on.
	allowed := s.allowance(c, orders)
	defer time.AfterFunc(allowed, func() { s.bar(c.helper, fmt.Sprintf("it did not answer in %v", allowed.Round(time.Second))) }).Stop()
	var report *coop.Report
	if err := s.ask(ctx, ordersSubject(c.helper.Engagement), batch{c.id, c.seq, orders}, &report); err != nil || report == nil {
		return coop.Report{}, cmp.Or(err, errors.New("the worker is leaving"))
	}
	c.ticks = report.Ticks
	return *report, nil
}

// allowance is generous, as a worker may be slow and share its cores. A tick is about a nanosecond.
func (s *spread) allowance(c *threadCopy, orders []coop.Order) time.Duration {
	const slowest, mostTicks = 100, 1 << 50
	var ticks int64
	for _, order := range orders {
		ticks = max(ticks, order.Until-max(c.ticks, orders[0].From))
	}
	return s.grace + slowest*time.Duration(min(ticks, mostTicks))
}

// replay gives up between two orders if ctx ends.
func replay(ctx context.Context, host *coop.LocalHost, cores semaphore, orders []coop.Order) (report coop.Report, err error) {
	for i, order := range orders {
		if i > 0 && ctx.Err() != nil {
			return report, ctx.Err()
		}
		cores.take()
		report = host.Advance(order)
		cores.give()
	}
	return report, nil
}

func (s *spread) Name(thread int) string {
	t := s.threads[thread]
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.copy.helper != nil {
		return t.copy.helper.Host
	}
	return s.host
}

// close needs the helpers' contexts to have ended.
func (s *spread) close() {
	s.mutex.Lock()
	s.closed = true
	s.mutex.Unlock()
	s.cancel()
	s.moves.Wait()
	for _, t := range s.threads {
		if t.copy.local != nil {
			t.copy.local.Close()
		}
	}
}

// semaphore has room for as many threads as there are cores.
type semaphore chan struct{}

func (s semaphore) take() { s <- struct{}{} }
func (s semaphore) give() { <-s }

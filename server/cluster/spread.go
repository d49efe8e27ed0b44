package cluster

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/coopsearch/coopsearch/solver/coop"
)

// spread hosts a lockstep run's threads, here and on workers. A suspended thread cannot be moved, but its orders decide
// all that it does. So they are logged, and a copy elsewhere catches up by replaying them. That is how a late worker
// takes a thread over, and how a lost worker's threads come home.
type spread struct {
	*Cluster
	// ctx is the run's. Once it ends, no replay is worth waiting for.
	ctx     context.Context
	cancel  context.CancelFunc
	plan    *coop.Plan
	cores   semaphore
	threads []*strand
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
	mutex sync.Mutex
	log   orderLog
	copy  *threadCopy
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
}

func newSpread(ctx context.Context, c *Cluster, plan *coop.Plan) *spread {
	s := &spread{Cluster: c, plan: plan, cores: make(semaphore, plan.Setup.Cores), helped: make(chan struct{})}
	s.ctx, s.cancel = context.WithCancel(ctx)
	for range plan.Team.Members {
		s.threads = append(s.threads, &strand{copy: s.copyHere()})
	}
	return s
}

func (s *spread) copyHere() *threadCopy { return &threadCopy{local: coop.NewLocalHost(s.plan, s.host)} }

// awaitHelp spares a worker that is already there the catching up.
func (s *spread) awaitHelp(longest time.Duration) {
	if len(s.threads) > cap(s.cores) {
		select {
		case <-s.helped:
		case <-time.After(longest):
		case <-s.ctx.Done():
		}
	}
}

func (s *spread) Advance(order coop.Order) coop.Report {
	t := s.threads[order.Thread]
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for {
		report, err := s.carryOut(t.copy, append(t.log.after(t.copy.had), order))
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
	var report *coop.Report
	if err := s.ask(c.helper.ctx, ordersSubject(c.helper.Engagement), batch{c.id, c.seq, orders}, &report); err != nil || report == nil {
		return coop.Report{}, cmp.Or(err, errors.New("the worker is leaving"))
	}
	return *report, nil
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

// enlist moves threads to a worker, each from the most crowded place, for as long as that evens the load.
func (s *spread) enlist(h *helper) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	var share sync.WaitGroup
	for taken := 1; !s.closed; taken++ {
		t, load := s.mostCrowded()
		if load <= max(1, float64(taken)/float64(h.Cores)) {
			break
		}
		t.place, t.moving = h, true
		s.copies++
		fresh := &threadCopy{helper: h, id: s.copies}
		share.Go(func() { s.move(t, fresh) })
	}
	if !s.closed {
		s.moves.Go(func() {
			share.Wait()
			s.helpedOnce.Do(func() { close(s.helped) })
		})
	}
}

// mostCrowded returns a thread that can move, and the threads for each core where it is.
func (s *spread) mostCrowded() (thread *strand, load float64) {
	counts := map[*helper]float64{}
	for _, t := range s.threads {
		counts[t.place]++
	}
	for _, t := range slices.Backward(s.threads) {
		cores := cap(s.cores)
		if t.place != nil {
			cores = t.place.Cores
		}
		if crowding := counts[t.place] / float64(cores); crowding > load && !t.moving {
			thread, load = t, crowding
		}
	}
	return thread, load
}

// move has a fresh copy chase a thread, and take its place once it is close behind. One that gains no ground is dropped.
func (s *spread) move(t *strand, fresh *threadCopy) {
	const closeBehind = 500 * time.Millisecond
	caughtUp := false
	for last := time.Duration(0); !caughtUp && s.ctx.Err() == nil; {
		t.mutex.Lock()
		orders := t.log.after(fresh.had)
		fresh.had = t.log.seal()
		t.mutex.Unlock()
		began := time.Now()
		if len(orders) > 0 {
			if _, err := s.carryOut(fresh, orders); err != nil {
				break
			}
		}
		took := time.Since(began)
		if caughtUp = took < closeBehind; !caughtUp && last > 0 && took > last*9/10 {
			s.log.Info("a worker is too slow to catch up with a thread", "worker", fresh.helper.Host)
			break
		}
		last = took
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if caughtUp {
		t.copy, fresh = fresh, t.copy
	}
	s.drop(fresh)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	t.place, t.moving = t.copy.helper, false
}

func (s *spread) drop(c *threadCopy) {
	if c.helper == nil {
		c.local.Close()
	} else {
		s.tell(ordersSubject(c.helper.Engagement), batch{Copy: c.id, Seq: c.seq + 1})
	}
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

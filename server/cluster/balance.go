package cluster

import (
	"slices"
	"sync"
	"time"
)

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
		s.log.Info("a worker took a thread over", "worker", fresh.helper.Host)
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

package cluster

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// worker lends a process's cores. Runs that call at the same time share them.
type worker struct {
	*Cluster
	ctx   context.Context
	cores semaphore
	tasks sync.WaitGroup

	mutex sync.Mutex
	// engagements holds the runs that it works for, and those that it cannot, for as long as they call.
	engagements map[string]*engagement
	busy        int
	closing     bool
	full        rate.Sometimes
}

// maxEngagements bounds a worker's memory, as each holds an instance.
const maxEngagements = 8

var (
	errRunOver = errors.New("the run is over")
	errSilent  = fmt.Errorf("its coordinator was silent for %v", patience)
	errGivenUp = errors.New("its coordinator no longer wants this worker")
	errNeeded  = errors.New("it is paused, and another run needs this worker")
)

// Work lends so many cores to the runs that call, until ctx ends. It then hands in what its threads have found.
func (c *Cluster) Work(ctx context.Context, cores int) error {
	if cores < 1 || cores > maxCores {
		return fmt.Errorf("a worker lends 1 to %d cores, not %d", maxCores, cores)
	}
	w := &worker{Cluster: c, ctx: ctx, cores: make(semaphore, cores), engagements: map[string]*engagement{}, full: rate.Sometimes{Interval: time.Minute}}
	if err := serve(ctx, c, callsSubject, w.hear); err != nil {
		return err
	}
	// Runs are asked to call as soon as the server is there, so that a short one does not miss this worker.
	const glance = 20 * time.Millisecond
	for ticks, connected := time.Tick(glance), false; ctx.Err() == nil && !c.conn.IsClosed(); <-ticks {
		was := connected
		if connected = c.conn.IsConnected(); connected && !was {
			c.tell(arrivalsSubject, struct{}{})
		}
		w.sweep(errSilent, patience)
	}
	if ctx.Err() == nil {
		w.sweep(errSilent, 0)
	}
	w.mutex.Lock()
	w.closing = true
	w.mutex.Unlock()
	if w.tasks.Wait(); ctx.Err() == nil {
		return fmt.Errorf("the connection to NATS has closed: %w", c.conn.LastError())
	}
	return nil
}

func (w *worker) hear(c call) (nothing struct{}) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	switch e := w.engagements[c.Run]; {
	case e != nil && c.Over:
		e.end(errRunOver)
	case e != nil:
		e.heard, e.resting = time.Now(), c.Resting
	case c.Over || c.Resting || w.closing || w.ctx.Err() != nil:
	case w.busy >= maxEngagements:
		w.makeRoom()
	default:
		e = &engagement{worker: w, id: rand.Text(), run: c.Run, heard: time.Now()}
		e.life, e.end = context.WithCancelCause(context.WithoutCancel(w.ctx))
		w.engagements[c.Run] = e
		w.busy++
		w.tasks.Go(func() { w.release(e, e.carryOut()) })
	}
	return nothing
}

// makeRoom leaves a resting run, so that the next call can be answered.
func (w *worker) makeRoom() {
	for _, e := range w.engagements {
		if e.resting && e.life.Err() == nil {
			e.end(errNeeded)
			return
		}
	}
	w.full.Do(func() { w.log.Warn("a run calls, but this worker has no room for another", "runs", maxEngagements) })
}

// release lets the worker apply again, unless that would end in the same way.
func (w *worker) release(e *engagement, err error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.busy--; (errors.Is(err, errGivenUp) || errors.Is(err, errNeeded)) && w.engagements[e.run] == e {
		delete(w.engagements, e.run)
	}
}

// sweep ends the engagements whose runs have stopped calling.
func (w *worker) sweep(cause error, silence time.Duration) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for run, e := range w.engagements {
		// On a slow line, calls queue up behind a large instance.
		if quiet := time.Since(e.heard); quiet >= silence && (!e.fetching.Load() || silence == 0 || quiet > transferTime) {
			e.end(cause)
			delete(w.engagements, run)
		}
	}
}

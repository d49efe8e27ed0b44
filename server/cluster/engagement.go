package cluster

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// engagement is a worker's work for one run.
type engagement struct {
	*worker
	id, run, name string
	// heard is guarded by the worker's mutex.
	heard time.Time
	// life outlasts the worker's context by a moment, in which the last reports go out.
	life  context.Context
	end   context.CancelCauseFunc
	ready atomic.Bool
}

// carryOut returns why the engagement ended.
func (e *engagement) carryOut() error {
	const farewell = time.Second
	defer context.AfterFunc(e.ctx, func() { time.AfterFunc(farewell, func() { e.end(nil) }) })()
	log := e.log.With("run", fmt.Sprintf("%.6s", e.run))
	var admitted admission
	err := e.ask(e.life, runSubject(e.run, applyTopic), application{e.version, e.id, e.host, cap(e.cores)}, &admitted)
	if err == nil && admitted.Job == nil {
		log.Error("this worker was turned away", "reason", admitted.Refusal)
		return nil
	}
	if err == nil {
		go e.keepAnswering()
		err = e.help(*admitted.Job, func(about ...any) { log.Info("joined a run", about...) })
	}
	leaving := presence{Engagement: e.id, Leaving: true}
	switch {
	case e.life.Err() != nil:
		err = context.Cause(e.life)
		log.Info("left a run", "reason", err)
	case err != nil:
		leaving.Reason = err.Error()
		log.Error("this worker cannot help a run", "reason", err)
	default:
		log.Info("left a run")
	}
	e.end(nil)
	e.tell(runSubject(e.run, presenceTopic), leaving)
	return err
}

func (e *engagement) keepAnswering() {
	for ticks := time.Tick(heartbeat); ; {
		select {
		case <-ticks:
			e.answer()
		case <-e.life.Done():
			return
		}
	}
}

func (e *engagement) answer() {
	var r receipt
	if e.askOnce(e.life, runSubject(e.run, presenceTopic), presence{Engagement: e.id, Ready: e.ready.Load()}, &r, heartbeat) == nil && r.Gone {
		e.end(errGivenUp)
	}
}

func (e *engagement) help(job Job, joined func(about ...any)) (err error) {
	// A job that this build cannot handle must not cost the worker its other runs.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("coopsearch has met a bug of its own: %v", cause)
		}
	}()
	instance, err := solver.Read(job.Input)
	if err != nil {
		return err
	}
	plan, err := instance.Plan(job.Options)
	if err != nil {
		return err
	}
	lockstep := plan.Setup.Budget.Work > 0
	if lockstep {
		hosted := &copies{engagement: e, plan: plan, byID: map[int]*hostedCopy{}}
		defer hosted.close()
		if err := serve(e.life, e.Cluster, ordersSubject(e.id), hosted.obey); err != nil {
			return err
		}
	}
	joined("problem", instance.Kind.Name, "size", instance.Info().Size, "team", plan.Team.Name)
	e.ready.Store(true)
	e.answer()

	working, stop := context.WithCancel(e.life)
	defer stop()
	defer context.AfterFunc(e.ctx, stop)()
	if lockstep {
		<-working.Done()
		return nil
	}
	failures := make([]error, cap(e.cores))
	var threads sync.WaitGroup
	for thread := range failures {
		threads.Go(func() { failures[thread] = e.visit(working, plan, thread) })
	}
	threads.Wait()
	return errors.Join(failures...)
}

// visit runs one thread of a timed run. While it waits for its next turn, its core is free for another run's.
func (e *engagement) visit(ctx context.Context, plan *coop.Plan, thread int) error {
	e.cores.take()
	defer e.cores.give()
	seq := 0
	return coop.Visit(ctx, plan, func(report coop.Report) (coop.Turn, error) {
		e.cores.give()
		defer e.cores.take()
		seq++
		var r receipt
		if err := e.ask(e.life, runSubject(e.run, reportTopic), threadReport{e.id, thread, seq, report}, &r); err != nil {
			return coop.Turn{}, err
		}
		if r.Turn == nil {
			e.end(errGivenUp)
			return coop.Turn{}, errGivenUp
		}
		return *r.Turn, nil
	})
}

// copies holds the threads that a worker hosts for a lockstep run.
type copies struct {
	*engagement
	plan *coop.Plan
	// guard is for byID, which is nil once the engagement is over.
	guard sync.Mutex
	byID  map[int]*hostedCopy
}

type hostedCopy struct {
	host *coop.LocalHost
	onlyOnce[*coop.Report]
}

// obey returns nil for a batch that it has not finished.
func (c *copies) obey(b batch) *coop.Report {
	for _, order := range b.Orders {
		if order.Thread < 0 || order.Thread >= len(c.plan.Team.Members) {
			return nil
		}
	}
	c.guard.Lock()
	hosted := c.byID[b.Copy]
	if hosted == nil && c.byID != nil {
		hosted = &hostedCopy{host: coop.NewLocalHost(c.plan, c.host)}
		c.byID[b.Copy] = hosted
	}
	if c.guard.Unlock(); hosted == nil {
		return nil
	}
	return hosted.answer(b.Seq, func() *coop.Report {
		if hosted.host == nil || len(b.Orders) == 0 {
			hosted.close()
			return nil
		}
		report, err := replay(c.life, hosted.host, c.cores, b.Orders)
		if err != nil {
			return nil
		}
		return &report
	})
}

func (h *hostedCopy) close() {
	if h.host != nil {
		h.host.Close()
		h.host = nil
	}
}

func (c *copies) close() {
	c.guard.Lock()
	all := c.byID
	c.byID = nil
	c.guard.Unlock()
	for _, hosted := range all {
		hosted.mutex.Lock()
		hosted.close()
		hosted.mutex.Unlock()
	}
}

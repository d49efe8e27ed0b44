package cluster

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// engagement is a worker's work for one run.
type engagement struct {
	*worker
	id, run string
	// heard and resting are guarded by the worker's mutex.
	heard   time.Time
	resting bool
	// life outlasts the worker's context by a moment, in which the last reports go out.
	life context.Context
	end  context.CancelCauseFunc
	// fetching holds while it waits for the job, and ready once it has read the instance.
	fetching, ready atomic.Bool
}

// carryOut returns why the engagement ended.
func (e *engagement) carryOut() error {
	const farewell = time.Second
	defer context.AfterFunc(e.ctx, func() { time.AfterFunc(farewell, func() { e.end(nil) }) })()
	log := e.log.With("run", fmt.Sprintf("%.6s", e.run))
	var admitted admission
	e.fetching.Store(true)
	go e.keepAnswering()
	defer e.end(nil)
	err := e.ask(e.life, runSubject(e.run, applyTopic), application{e.version, e.id, e.host, cap(e.cores)}, &admitted)
	if e.fetching.Store(false); err == nil && admitted.Job == nil {
		log.Error("this worker was turned away", "reason", admitted.Refusal)
		return nil
	}
	if err == nil {
		err = guarded(func() error { return e.help(*admitted.Job, log) })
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
	admitted := !e.fetching.Load()
	if e.askOnce(e.life, runSubject(e.run, presenceTopic), presence{Engagement: e.id, Ready: e.ready.Load()}, &r, heartbeat) == nil && r.Gone && admitted {
		e.end(errGivenUp)
	}
}

func (e *engagement) help(job Job, log *slog.Logger) error {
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
	log.Info("joined a run", "problem", instance.Kind.Name, "size", instance.Info().Size, "team", plan.Team.Name)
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
		threads.Go(func() {
			failures[thread] = guarded(func() error { return e.visit(working, plan, thread) })
		})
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

package cluster

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// coordinator is a run's side of the cluster.
type coordinator struct {
	*Cluster
	// ctx ends after the run has, even one that was interrupted: its threads are still asked for their best.
	ctx  context.Context
	id   string
	job  Job
	door *coop.Door
	// lockstep is nil in a timed run.
	lockstep *spread

	mutex   sync.Mutex
	helpers map[string]*helper
	// barred says why a host may not come back.
	barred map[string]string
}

// helper is a worker that has been admitted to the run.
type helper struct {
	application
	// ctx ends when it is given up.
	ctx    context.Context
	cancel context.CancelFunc

	// The coordinator's mutex guards the rest.
	heard   time.Time
	ready   bool
	threads map[int]*visitingThread
}

type visitingThread struct {
	visitor *coop.Visitor
	onlyOnce[receipt]
}

// maxCores is how many threads one worker may bring.
const maxCores = 1024

// Run is [solver.Instance.Run] with the workers' help. A timed run gains a thread for each of their cores. A lockstep run
// moves some of its own threads to them, and has the result that it would have had alone.
func (c *Cluster) Run(ctx context.Context, job Job, instance *solver.Instance, plan *coop.Plan, options coop.Options) (*solver.Result, error) {
	life, end := context.WithCancel(context.WithoutCancel(ctx))
	defer end()
	if options.Door == nil {
		options.Door = coop.NewDoor(plan)
	}
	job.Options.Cores, job.Options.Budget = plan.Setup.Cores, plan.Setup.Budget
	r := &coordinator{Cluster: c, ctx: life, id: rand.Text(), job: job, door: options.Door, helpers: map[string]*helper{}, barred: map[string]string{}}
	if plan.Setup.Budget.Work > 0 {
		r.lockstep = newSpread(ctx, c, plan, r.bar)
		defer func() {
			end()
			r.lockstep.close()
		}()
		// All orders go out at once. The host keeps those that stay here to this machine's cores.
		wide := *plan
		wide.Setup.Cores = len(plan.Team.Members)
		plan, options.Host = &wide, r.lockstep
	}
	if err := r.listen(); err != nil {
		return nil, err
	}
	var chores sync.WaitGroup
	chores.Go(r.keepCalling)
	keeper := &keeper{Cluster: c, job: job, door: r.door}
	if job.Name != "" {
		chores.Go(func() { keeper.keep(life) })
	}
	if r.lockstep != nil {
		r.lockstep.awaitHelp(job.Wait, r.wanted)
	}
	result, err := instance.Run(ctx, plan, options)
	end()
	chores.Wait()
	c.tell(callsSubject, call{Run: r.id, Over: true})
	if r.lockstep != nil && result != nil {
		r.lockstep.countDrops(result.Threads)
	}
	if job.Name != "" {
		keeper.conclude(ctx, instance, result, options.Resume != nil)
	}
	return result, err
}

func (r *coordinator) listen() error {
	err := errors.Join(
		serve(r.ctx, r.Cluster, runSubject(r.id, applyTopic), r.admit),
		serve(r.ctx, r.Cluster, runSubject(r.id, presenceTopic), r.hear),
		serve(r.ctx, r.Cluster, runSubject(r.id, reportTopic), r.exchange),
		serve(r.ctx, r.Cluster, arrivalsSubject, func(struct{}) struct{} { r.call(); return struct{}{} }),
	)
	if err == nil && r.job.Name != "" {
		err = serve(r.ctx, r.Cluster, nameSubject(r.job.Name), func(struct{}) string { return r.host })
	}
	return err
}

func (r *coordinator) call() {
	if r.lockstep == nil || r.lockstep.crowded() {
		r.tell(callsSubject, call{Run: r.id, Resting: r.lockstep != nil && r.lockstep.resting()})
	}
}

func (r *coordinator) keepCalling() {
	for ticks := time.Tick(heartbeat); ; {
		r.call()
		select {
		case <-ticks:
		case <-r.ctx.Done():
			return
		}
		r.mutex.Lock()
		for _, h := range r.helpers {
			if time.Since(h.heard) > patience {
				r.giveUp(h, fmt.Sprintf("its worker was silent for %v", patience))
			}
		}
		r.mutex.Unlock()
	}
}

func (r *coordinator) admit(a application) admission {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	a.Host = fmt.Sprintf("%.80s", a.Host)
	refusal := cmp.Or(r.version.objection(a.version, r.job.Options.Budget), r.barred[a.Host])
	if refusal == "" && (a.Cores < 1 || a.Cores > maxCores) {
		refusal = fmt.Sprintf("it offers %d cores, but must offer 1 to %d", a.Cores, maxCores)
	}
	if refusal != "" {
		r.log.Warn("a worker was turned away", "worker", a.Host, "reason", refusal)
		return admission{Refusal: refusal}
	}
	if r.helpers[a.Engagement] == nil {
		h := &helper{application: a, heard: time.Now(), threads: map[int]*visitingThread{}}
		h.ctx, h.cancel = context.WithCancel(r.ctx)
		r.helpers[a.Engagement] = h
	}
	return admission{Job: &Job{Input: r.job.Input, Options: r.job.Options}}
}

func (r *coordinator) hear(p presence) receipt {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	h := r.helpers[p.Engagement]
	if h == nil {
		return receipt{Gone: true}
	}
	switch h.heard = time.Now(); {
	case p.Leaving:
		r.giveUp(h, p.Reason)
	case p.Ready && !h.ready:
		r.log.Info("a worker joined", "worker", h.Host, "cores", h.Cores)
		if h.ready = true; r.lockstep != nil {
			r.lockstep.enlist(h)
		}
	}
	return receipt{}
}

func (r *coordinator) wanted() bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return len(r.helpers) > 0
}

// bar gives a worker up for the rest of the run.
func (r *coordinator) bar(h *helper, reason string) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.barred[h.Host] = reason; r.helpers[h.Engagement] != nil {
		r.giveUp(h, reason)
	}
}

// giveUp is for a caller that holds the mutex.
func (r *coordinator) giveUp(h *helper, reason string) {
	if reason == "" {
		r.log.Info("a worker left", "worker", h.Host)
	} else {
		r.log.Warn("a worker was lost", "worker", h.Host, "reason", reason)
	}
	delete(r.helpers, h.Engagement)
	h.cancel()
	for _, t := range h.threads {
		t.visitor.Leave(reason)
	}
}

func (r *coordinator) exchange(report threadReport) receipt {
	h, t := r.threadOf(report)
	if t == nil {
		return receipt{Gone: true}
	}
	return t.answer(report.Seq, func() receipt {
		// Under the mutex, a late report cannot bring a thread back after its worker has been given up.
		r.mutex.Lock()
		if h.ctx.Err() != nil {
			r.mutex.Unlock()
			return receipt{Gone: true}
		}
		wait := t.visitor.HandIn(report.Report)
		r.mutex.Unlock()
		turn, err := wait(h.ctx)
		if err != nil {
			return receipt{Gone: true}
		}
		return receipt{Turn: &turn}
	})
}

func (r *coordinator) threadOf(report threadReport) (*helper, *visitingThread) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	h := r.helpers[report.Engagement]
	if h == nil || r.lockstep != nil || report.Thread < 0 || report.Thread >= h.Cores {
		return nil, nil
	}
	if h.heard = time.Now(); h.threads[report.Thread] == nil {
		visitor, err := r.door.Enter(coop.Pass{Name: fmt.Sprintf("%s/%d", h.Host, report.Thread+1), Host: h.Host, Trusted: true})
		if err != nil {
			return nil, nil
		}
		h.threads[report.Thread] = &visitingThread{visitor: visitor}
	}
	return h, h.threads[report.Thread]
}

package cluster

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

var village = solver.Input{Example: "village"}

func hostsOf(result *solver.Result) (hosts []string) {
	for _, thread := range result.Threads {
		hosts = append(hosts, thread.Host)
	}
	return slices.Compact(slices.Sorted(slices.Values(hosts)))
}

// sameAsAlone runs a lockstep job in the cluster, and expects the events that it has in one process.
func sameAsAlone(t *testing.T, c *Cluster, job Job, options coop.Options) *solver.Result {
	instance, plan := planOf(t, job)
	var alone, together []coop.Event
	want, err := instance.Run(t.Context(), plan, coop.Options{OnEvent: func(e coop.Event) { alone = append(alone, e) }})
	if err != nil {
		t.Fatal(err)
	}
	options.OnEvent = func(e coop.Event) { together = append(together, e) }
	got, err := c.Run(t.Context(), job, instance, plan, options)
	if err != nil {
		t.Fatal(err)
	}
	if got.Cost != want.Cost || !reflect.DeepEqual(alone, together) {
		t.Errorf("%s: the cluster finds %v in %d events, and one process %v in %d", job.Input.Example, got.Cost, len(together), want.Cost, len(alone))
	}
	return got
}

func TestWorkersHelpWithEveryProblem(t *testing.T) {
	r := newRig(t, server.Options{})
	r.work(r.join("worker"), 1)
	c := r.join("coordinator")
	for _, kind := range solver.Kinds() {
		job := Job{Input: solver.Input{Example: kind.Examples[0].Name}, Wait: time.Minute}
		job.Options = solver.Options{Cores: 1, Budget: coop.Budget{Work: 60}}
		if hosts := hostsOf(sameAsAlone(t, c, job, coop.Options{})); len(hosts) != 2 {
			t.Errorf("%s runs on %v", kind.Name, hosts)
		}
	}
}

func TestALockstepRunIsTheSameAsWorkersComeAndGo(t *testing.T) {
	r := newRig(t, server.Options{})
	job := Job{Input: village, Options: solver.Options{Seed: 3, Cores: 1, Budget: coop.Budget{Work: 20_000}}}
	var leave func()
	var watched int
	// The run waits meanwhile, or it might end before the worker has caught up.
	bringIn := func(host string, cores int) {
		leave = r.work(r.join(host), cores)
		r.eventually(host+" had a thread", func() bool { return r.logged(`took a thread over" worker=` + host) })
	}
	steps := []func(){
		func() { bringIn("early", 1) },
		func() { watched = 4 }, // which steps by moves, and so is halted
		func() { leave() },
		func() { bringIn("late", 3) },
	}
	taken := 0
	result := sameAsAlone(t, r.join("coordinator"), job, coop.Options{
		Watch: func() (int, bool) { return watched, true }, Halted: func() { watched = 0 },
		Gate: func(work int64) int64 {
			if taken < len(steps) && work > int64(taken+1)*3000 {
				steps[taken]()
				taken++
			}
			return 30
		},
	})
	if hosts := hostsOf(result); !slices.Equal(hosts, []string{"coordinator", "late"}) || !r.logged("replayed here") {
		t.Errorf("it ends on %v, having logged %s", hosts, &r.log)
	}
}

func TestWhatIsTooLargeForAMessageGoesThroughJetStream(t *testing.T) {
	const payload = 150 << 10 // JetStream's chunks must fit
	file := []byte("TYPE : TSP\nDIMENSION : 5\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 9 0\n3 9 9\n4 0 9\n5 4 4" + strings.Repeat("\n", 2*payload))
	job := Job{Input: solver.Input{Data: file}}

	r := newRig(t, server.Options{JetStream: true, MaxPayload: payload})
	r.work(r.join("worker"), 1)
	job.Options, job.Wait = solver.Options{Cores: 1, Budget: coop.Budget{Work: 60}}, time.Minute
	if hosts := hostsOf(sameAsAlone(t, r.join("coordinator"), job, coop.Options{})); len(hosts) != 2 {
		t.Errorf("it runs on %v", hosts)
	}

	plain := newRig(t, server.Options{MaxPayload: payload})
	plain.work(plain.join("worker"), 1)
	instance, plan := planOf(t, job)
	job.Wait = 0
	_, err := plain.join("coordinator").Run(t.Context(), job, instance, plan, coop.Options{Gate: func(int64) int64 {
		plain.eventually("both said why", func() bool { return plain.logged("cannot help") && plain.logged("a worker was lost") })
		return 0
	}})
	if err != nil || !plain.logged("start it with -js") {
		t.Errorf("without JetStream it gives %v, and logs %s", err, &plain.log)
	}
}

func TestAWorkerOfAnotherVersionIsToldWhy(t *testing.T) {
	r := newRig(t, server.Options{})
	future, rebuilt := r.join("future"), r.join("rebuilt")
	future.version.Protocol++
	rebuilt.version.Build = "v9.9.9"
	r.work(future, 1)
	r.work(rebuilt, 1)
	c := r.join("coordinator")
	const told = `msg="this worker was turned away"`
	result := r.runUntil(c, Job{Input: village}, func(visitors []coop.Standing) bool { return scored(visitors) && r.logged(told) })
	if hosts := hostsOf(result); len(hosts) != 2 || !slices.Contains(hosts, "rebuilt") || !r.logged("speaks version 2") {
		t.Errorf("a timed run is on %v, having logged %s", hosts, &r.log)
	}
	result = sameAsAlone(t, c, Job{Input: village, Options: solver.Options{Cores: 1, Budget: coop.Budget{Work: 60}}}, coop.Options{Gate: func(int64) int64 {
		r.eventually("the other build was refused", func() bool { return r.logged("v9.9.9") })
		return 0
	}})
	if hosts := hostsOf(result); len(hosts) != 1 {
		t.Errorf("a lockstep run is on %v", hosts)
	}
}

func TestOnlyAnInterruptedRunLeavesItsCheckpoint(t *testing.T) {
	r := newRig(t, server.Options{JetStream: true})
	c := r.join("coordinator")
	for _, resumable := range []bool{true, false} {
		result := r.runUntil(c, Job{Input: village, Name: "run", Resumable: resumable}, func([]coop.Standing) bool {
			if _, _, err := c.Recall(t.Context(), "run"); err == nil {
				return false // it has not begun
			}
			store, err := c.bucket(t.Context(), checkpointBucket)
			if err == nil {
				_, err = store.GetInfo(t.Context(), "run")
			}
			return err == nil
		})
		if !resumable {
			continue
		}
		r.eventually("it can be recalled", func() bool { _, _, err := c.Recall(t.Context(), "run"); return err == nil })
		job, checkpoint, _ := c.Recall(t.Context(), "run")
		if job == nil || job.Input.Example != "village" || !slices.ContainsFunc(checkpoint.Leaders, func(p coop.Parcel) bool { return p.Cost == result.Cost }) {
			t.Fatalf("it recalls %+v and %+v", job, checkpoint)
		}
		if err := c.Forget(t.Context(), "run"); err != nil {
			t.Fatal(err)
		}
	}
	// Removing it is given little time, so that a run ends when it should.
	r.eventually("it is gone", func() bool {
		job, _, err := c.Recall(t.Context(), "run")
		return err == nil && (job == nil || r.logged("stays as it was"))
	})
}

// impersonate has a lockstep job helped by a worker that keeps up its heartbeat, and answers orders as told.
func (r *rig) impersonate(answer func(batch) coop.Report) Job {
	const engagement = "pretence"
	worker := r.join("impostor")
	var once sync.Once
	err := errors.Join(
		serve(r.Context(), worker, ordersSubject(engagement), answer),
		serve(r.Context(), worker, callsSubject, func(heard call) (nothing struct{}) {
			once.Do(func() {
				_ = worker.ask(r.Context(), runSubject(heard.Run, applyTopic), application{worker.version, engagement, worker.host, 1}, &admission{})
			})
			worker.tell(runSubject(heard.Run, presenceTopic), presence{Engagement: engagement, Ready: true})
			return nothing
		}),
	)
	if err != nil {
		r.Fatal(err)
	}
	return Job{Input: village, Options: solver.Options{Cores: 1, Budget: coop.Budget{Work: 60}}, Wait: time.Minute}
}

func TestALockstepWorkerThatSendsNonsenseIsBarred(t *testing.T) {
	r := newRig(t, server.Options{})
	job := r.impersonate(func(batch) coop.Report {
		return coop.Report{Ticks: 1 << 40, Best: &coop.Parcel{Data: []byte("junk")}}
	})
	result := sameAsAlone(t, r.join("coordinator"), job, coop.Options{})
	counted := slices.ContainsFunc(result.Threads, func(thread coop.ThreadResult) bool { return thread.Dropped != nil && thread.Dropped.Wrong == 1 })
	if !counted || len(hostsOf(result)) != 1 || !r.logged("does not decode") {
		t.Errorf("it ends with %+v, having logged %s", result.Threads, &r.log)
	}
}

func TestALockstepWorkerThatIsThereButNeverAnswersIsBarred(t *testing.T) {
	r := newRig(t, server.Options{})
	job := r.impersonate(func(batch) coop.Report {
		<-t.Context().Done()
		return coop.Report{}
	})
	c := r.join("coordinator")
	c.grace = 100 * time.Millisecond
	if result := sameAsAlone(t, c, job, coop.Options{}); len(hostsOf(result)) != 1 || !r.logged("did not answer") {
		t.Errorf("it ends with %+v, having logged %s", result.Threads, &r.log)
	}
}

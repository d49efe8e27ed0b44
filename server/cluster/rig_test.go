package cluster

import (
	"bytes"
	"context"
	"log/slog"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// rig is a NATS server on loopback, with the log of all who use it.
type rig struct {
	testing.TB
	url   string
	mutex sync.Mutex
	log   bytes.Buffer
}

func startServer(options server.Options) (*server.Server, error) {
	options.Host, options.Port, options.NoSigs, options.NoLog = "127.0.0.1", server.RANDOM_PORT, true, true
	s, err := server.NewServer(&options)
	if err == nil {
		s.Start()
		s.ReadyForConnections(time.Minute)
	}
	return s, err
}

func newRig(t testing.TB, options server.Options) *rig {
	options.StoreDir = t.TempDir()
	s, err := startServer(options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Shutdown)
	return &rig{TB: t, url: s.ClientURL()}
}

func (r *rig) Write(data []byte) (int, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.log.Write(data)
}

func (r *rig) logged(words string) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return strings.Contains(r.log.String(), words)
}

func (r *rig) eventually(what string, holds func() bool) {
	r.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			r.Errorf("waited in vain until %s", what)
			return
		}
	}
}

func (r *rig) join(host string) *Cluster {
	conn, err := nats.Connect(r.url)
	if err != nil {
		r.Fatal(err)
	}
	r.Cleanup(conn.Close)
	c, err := New(conn, slog.New(slog.NewTextHandler(r, nil)))
	if err != nil {
		r.Fatal(err)
	}
	c.host = host
	return c
}

// work returns a function that makes the worker leave.
func (r *rig) work(c *Cluster, cores int) (leave func()) {
	ctx, cancel := context.WithCancel(r.Context())
	var done sync.WaitGroup
	done.Go(func() {
		if err := c.Work(ctx, cores); err != nil {
			r.Error(err)
		}
	})
	leave = func() {
		cancel()
		done.Wait()
	}
	r.Cleanup(leave)
	return leave
}

func planOf(t testing.TB, job Job) (*solver.Instance, *coop.Plan) {
	instance, err := solver.Read(job.Input)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := instance.Plan(job.Options)
	if err != nil {
		t.Fatal(err)
	}
	return instance, plan
}

// runUntil stops a timed run once its visitors are as wanted.
func (r *rig) runUntil(c *Cluster, job Job, wanted func([]coop.Standing) bool) *solver.Result {
	job.Options = solver.Options{Cores: 1, Budget: coop.Budget{Time: 5 * time.Second}}
	instance, plan := planOf(r, job)
	plan.Setup.Budget.Time = time.Minute
	door := coop.NewDoor(plan)
	ctx, stop := context.WithCancel(r.Context())
	var watching sync.WaitGroup
	watching.Go(func() {
		defer stop()
		r.eventually("the visitors did their part", func() bool { return ctx.Err() != nil || wanted(door.Visitors()) })
	})
	result, err := c.Run(ctx, job, instance, plan, coop.Options{Door: door})
	stop()
	if watching.Wait(); err != nil {
		r.Fatal(err)
	}
	return result
}

func scored(visitors []coop.Standing) bool { return len(visitors) > 0 && visitors[0].Cost != nil }

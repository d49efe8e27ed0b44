// Package cluster spreads runs over machines, with NATS between them. A coordinator holds a run's memories and calls
// for help; workers lend their cores to whichever runs call. docs/cluster.md describes the subjects and the guarantees.
package cluster

import (
	"cmp"
	"fmt"
	"log/slog"
	"os"
	"runtime/debug"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/time/rate"

	"github.com/coopsearch/coopsearch/internal/provenance"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// Cluster is one process's link to the others. It can coordinate runs and work for them at the same time.
type Cluster struct {
	conn    *nats.Conn
	streams jetstream.JetStream
	log     *slog.Logger
	version version
	// host tells this process from the others in a result.
	host string
	// grace is how long a worker may take over any order, besides the time for its work.
	grace time.Duration
	// storing keeps a shared object from being written twice at once, and unreadable thins the log.
	storing    sync.Mutex
	unreadable rate.Sometimes
}

// New uses a connection, which should reconnect without limit. The caller closes it. If log is nil, nothing is logged.
func New(conn *nats.Conn, log *slog.Logger) (*Cluster, error) {
	streams, err := jetstream.New(conn)
	machine, _ := os.Hostname() // a name is only a courtesy
	return &Cluster{
		conn: conn, streams: streams, log: cmp.Or(log, slog.New(slog.DiscardHandler)),
		unreadable: rate.Sometimes{First: 5, Interval: time.Second}, grace: 30 * time.Second,
		version: ownVersion(), host: fmt.Sprintf("%s:%d", cmp.Or(machine, "local"), os.Getpid()),
	}, err
}

// Job is a run as other processes learn of it.
type Job struct {
	// Input and Options are those from which the plan was made.
	Input   solver.Input   `json:"input"`
	Options solver.Options `json:"options"`
	// Name is what its checkpoints are kept under, in letters and digits. With none, there are none.
	Name string `json:"name,omitempty"`
	// Note is kept with them, for whoever recalls the job.
	Note []byte `json:"note,omitempty"`
	// Resumable keeps the last checkpoint of a run that is interrupted. Otherwise only a crash leaves one.
	Resumable bool `json:"-"`
	// Wait is how long a lockstep run may wait for its first worker.
	Wait time.Duration `json:"-"`
}

const (
	// heartbeat is how often a run calls, and its workers answer.
	heartbeat = 500 * time.Millisecond
	// patience is how long either may be silent before the other gives it up. It outlasts a restart of the server.
	patience = 4 * time.Second
)

// version decides who may work for whom.
type version struct {
	// Protocol changes with the meaning of any message here.
	Protocol int `json:"protocol"`
	// Build names the source. A lockstep run needs the same searches everywhere, or its seed would not decide it.
	Build string `json:"build"`
}

func ownVersion() version {
	const protocol = 1
	info, _ := debug.ReadBuildInfo()
	return version{protocol, provenance.Version(info)}
}

// objection says why a worker cannot help with a run, or is empty.
func (v version) objection(worker version, budget coop.Budget) string {
	switch {
	case worker.Protocol != v.Protocol:
		return fmt.Sprintf("the worker speaks version %d of the cluster's protocol, and the coordinator %d; install the same coopsearch on both", worker.Protocol, v.Protocol)
	case worker.Build != v.Build && budget.Work > 0:
		return fmt.Sprintf("the worker is coopsearch %.80s and the coordinator %s, but a work budget needs the same searches on both", worker.Build, v.Build)
	}
	return ""
}

// guarded turns a panic into an error, so that one run cannot cost a process its others.
func guarded(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("coopsearch has met a bug of its own: %v", cause)
		}
	}()
	return do()
}

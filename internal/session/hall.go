//go:build !js

package session

import (
	"context"
	"crypto/subtle"
	"errors"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/time/rate"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/server/cluster"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// Hall serves many pages at once, within limits. Its runs outlive their connections. Nothing that waits for a page or
// for a search happens under its mutex.
type Hall struct {
	// Invite makes a class's link from the address of its teacher's page. Cluster may be nil. Both are set before the first Serve.
	Invite  func(address, class string) protocol.Invitation
	Cluster *cluster.Cluster

	runner *Runner
	limits protocol.Limits
	token  string
	log    *slog.Logger
	// reading bounds how many inputs are being read.
	reading   chan struct{}
	analysing atomic.Int64
	// turnedAway thins the log of refused connections.
	turnedAway rate.Sometimes
	heap       heapGauge

	mutex  sync.Mutex
	guests map[*guest]bool
	// runs holds those that can be joined, by id. Any that have not ended are in queue or in open, oldest first.
	runs        map[string]*tenant
	queue, open []*tenant
	// classes holds the current run of each class.
	classes    map[string]*tenant
	serial     int
	patrolling bool
	closing    bool
	// tasks counts guests and open runs.
	tasks sync.WaitGroup
}

// tenant is a run in a hall. The hall's mutex guards the fields after moved.
type tenant struct {
	*run
	key string
	log *slog.Logger
	// weight stands for the memory that it needs.
	weight int
	// checkpoint is set if it has been revived.
	checkpoint *coop.Checkpoint
	// moved says that its place in the queue has changed.
	moved chan struct{}

	// owner is nil once it has been abandoned, until expiry reclaims it. evict ends the owner's stream.
	owner  *guest
	evict  context.CancelCauseFunc
	expiry *time.Timer
	class  *class
	// began is zero until it leaves the queue, and woke is zero while it rests. searched is its time at work before woke.
	began, woke time.Time
	searched    time.Duration
}

var (
	errShutdown = &Refusal{Code: protocol.CodeShutdown, Text: "the backend is shutting down"}
	errTaken    = &Refusal{Code: protocol.CodeGone, Text: "another connection has taken this run over"}
	errExpired  = &Refusal{Code: protocol.CodeGone, Text: "whoever started the run has left"}
)

// NewHall returns a hall whose limits are all set. With an empty token, anyone may start runs.
func NewHall(runner *Runner, limits protocol.Limits, token string, log *slog.Logger) *Hall {
	return &Hall{
		runner: runner, limits: limits, token: token, log: log, turnedAway: rate.Sometimes{First: 5, Interval: time.Second}, reading: make(chan struct{}, limits.Runs),
		guests: map[*guest]bool{}, runs: map[string]*tenant{}, classes: map[string]*tenant{},
		Invite: func(string, string) protocol.Invitation { return protocol.Invitation{} },
	}
}

func sameSecret(a, b string) bool { return subtle.ConstantTimeCompare([]byte(a), []byte(b)) == 1 }

func (h *Hall) find(id string) (*tenant, error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if t := h.runs[id]; t != nil {
		return t, nil
	}
	return nil, errGone
}

// claim makes a guest the owner of a run that is still kept, in place of any other.
func (h *Hall) claim(g *guest, t *tenant) error {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.runs[t.id] == nil {
		return errGone
	}
	if t.owner != nil && t.owner != g {
		t.evict(errTaken)
	}
	if t.expiry != nil {
		t.expiry.Stop()
	}
	t.owner, t.evict, t.expiry = g, g.leave, nil
	return nil
}

func (h *Hall) owns(g *guest, t *tenant) bool {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return t.owner == g
}

// release ends a run that its owner no longer wants, and reports whether it was the guest's.
func (h *Hall) release(g *guest, t *tenant) bool {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if t.owner != g {
		return false
	}
	h.forget(t, nil)
	return true
}

// abandon keeps a run for the grace time after its owner's link has failed. That goes for a finished run too, as its
// finish may have been sent into a connection that was already dead.
func (h *Hall) abandon(g *guest, t *tenant) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if t.owner != g {
		return
	}
	if t.began.IsZero() || h.closing {
		h.forget(t, nil)
		return
	}
	t.log.Info("run abandoned", "grace", h.limits.Grace)
	var expiry *time.Timer
	expiry = time.AfterFunc(h.limits.Grace, func() {
		h.mutex.Lock()
		defer h.mutex.Unlock()
		if t.expiry == expiry {
			t.log.Info("run reclaimed")
			h.forget(t, errExpired)
		}
	})
	t.owner, t.evict, t.expiry = nil, nil, expiry
}

func (h *Hall) forget(t *tenant, cause error) {
	if t.expiry != nil {
		t.expiry.Stop()
	}
	t.owner, t.evict, t.expiry = nil, nil, nil
	delete(h.runs, t.id)
	h.closeClass(t, "The teacher has left.")
	h.halt(t, cause)
}

// Census counts what a hall holds. Searching counts those of the Open runs that are at work.
type Census struct {
	Closing     bool `json:"closing"`
	Connections int  `json:"connections"`
	Open        int  `json:"open"`
	Searching   int  `json:"searching"`
	Queued      int  `json:"queued"`
	// Kept counts the runs that can be joined, finished or not.
	Kept int `json:"kept"`
}

// Census counts what the hall holds now.
func (h *Hall) Census() Census {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return Census{h.closing, len(h.guests), len(h.open), h.searching(), len(h.queue), len(h.runs)}
}

// Shutdown stops every run, and hangs up on each page once it has had its finish. When ctx ends, it cuts off the rest.
func (h *Hall) Shutdown(ctx context.Context) error {
	h.mutex.Lock()
	h.closing = true
	for _, t := range h.runs {
		if t.owner == nil {
			h.forget(t, errShutdown)
		}
		h.halt(t, errShutdown)
	}
	for _, t := range h.classes {
		t.class.recess()
	}
	guests := slices.Collect(maps.Keys(h.guests))
	h.log.Info("shutting down", "connections", len(guests), "runs", len(h.open))
	h.mutex.Unlock()

	for _, g := range guests {
		go g.dismiss()
	}
	emptied := make(chan struct{})
	go func() {
		h.tasks.Wait()
		close(emptied)
	}()
	select {
	case <-emptied:
		return nil
	case <-ctx.Done():
		for _, g := range guests {
			_ = g.line.Close()
		}
		return ctx.Err()
	}
}

// logCrash logs an error if it is a panic.
func logCrash(log *slog.Logger, err error) {
	if c, ok := errors.AsType[*crash](err); ok {
		log.Error("panic", "cause", c.cause, "stack", string(c.stack))
	}
}

package cluster

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

var checkpointBucket = jetstream.ObjectStoreConfig{Bucket: "coopsearch-checkpoints", Description: "Runs that can be resumed", TTL: 7 * 24 * time.Hour}

// saved is a checkpoint as it is stored. Its job is stored beside it, since that does not change.
type saved struct {
	Format int         `json:"format"`
	Budget coop.Budget `json:"budget"`
	coop.Checkpoint
}

const savedFormat = 1

// ErrAway means that a call is worth repeating later.
var ErrAway = errors.New("the NATS server is away")

func jobObject(name string) string { return name + ".job" }

// keeper writes a run's checkpoints.
type keeper struct {
	*Cluster
	job  Job
	door *coop.Door
	// last is nil until one has been tried.
	last *coop.Checkpoint
	// stuck is set if the server did not answer the last save.
	stuck bool
}

// keep saves twice a second, unless that would take more than a twentieth of the time.
func (k *keeper) keep(ctx context.Context) {
	const share = 20
	failing := false
	for wait := heartbeat; ; {
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return
		}
		checkpoint, err := k.door.Checkpoint(ctx)
		if err != nil {
			return
		}
		if len(checkpoint.Leaders) == 0 || !k.conn.IsConnected() {
			continue
		}
		began := time.Now()
		k.last = &checkpoint
		switch err = k.save(ctx); {
		case err == nil:
			wait = max(heartbeat, min(share*time.Since(began), time.Minute))
		case !failing && ctx.Err() == nil:
			k.log.Warn("no checkpoint could be saved", "error", err)
		}
		failing, k.stuck = err != nil, err != nil && time.Since(began) > max(wait, time.Second)
	}
}

func (k *keeper) save(ctx context.Context) error {
	// A request that is lost with the server must not hold the next checkpoint up for long.
	const perSecond = 2 << 20
	put := func(store jetstream.ObjectStore, name string, value any) error {
		data, err := json.Marshal(value)
		if err == nil {
			ctx, cancel := context.WithTimeout(ctx, patience+time.Duration(len(data)/perSecond)*time.Second)
			defer cancel()
			_, err = store.PutBytes(ctx, name, data)
		}
		return err
	}
	brief, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	store, err := k.bucket(brief, checkpointBucket)
	if err != nil {
		return err
	}
	if info, err := store.GetInfo(brief, jobObject(k.job.Name)); err != nil || time.Since(info.ModTime) > checkpointBucket.TTL/2 {
		if err := put(store, jobObject(k.job.Name), k.job); err != nil {
			return err
		}
	}
	return put(store, k.job.Name, saved{savedFormat, k.job.Options.Budget, *k.last})
}

// conclude removes the checkpoint of a run that is over, or brings that of an interrupted one up to its best.
func (k *keeper) conclude(ctx context.Context, instance *solver.Instance, result *solver.Result, resumed bool) {
	if k.last == nil && !resumed || result == nil {
		return
	}
	// The run must end on time, even if the server is away.
	const longest = 300 * time.Millisecond
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), longest)
	defer cancel()
	var err error
	switch kept := result.Interrupted && k.job.Resumable; {
	case k.stuck || !k.conn.IsConnected():
		err = ErrAway
	case !kept:
		err = k.Forget(ctx, k.job.Name)
	case k.last != nil:
		k.last.ID++
		k.last.Leaders = append(k.last.Leaders, coop.Parcel{Data: instance.Encode(result.Solution), Cost: result.Cost, ID: k.last.ID})
		err = k.save(ctx)
	}
	if err != nil {
		k.log.Warn("the last checkpoint stays as it was, so the same run would resume from it unless it is started afresh", "error", err)
	}
}

// Recall returns the job of that name and its last checkpoint, for [coop.Options].Resume, or nil if there is none. It
// fails if the run is still under way.
func (c *Cluster) Recall(ctx context.Context, name string) (*Job, *coop.Checkpoint, error) {
	if !c.conn.IsConnected() {
		return nil, nil, ErrAway
	}
	var host string
	if c.askOnce(ctx, nameSubject(name), struct{}{}, &host, heartbeat) == nil {
		return nil, nil, fmt.Errorf("the same run is under way at %s", host)
	}
	ctx, cancel := context.WithTimeout(ctx, transferTime)
	defer cancel()
	var job Job
	var last saved
	brief, release := context.WithTimeout(ctx, patience)
	defer release()
	store, err := c.bucket(brief, checkpointBucket)
	if err == nil {
		err = fetch(ctx, store, name, &last)
	}
	if err == nil {
		err = fetch(ctx, store, jobObject(name), &job)
	}
	switch {
	case errors.Is(err, jetstream.ErrObjectNotFound):
		return nil, nil, nil
	case errors.Is(err, context.DeadlineExceeded):
		return nil, nil, ErrAway
	case err != nil:
		return nil, nil, err
	case last.Format > savedFormat:
		return nil, nil, fmt.Errorf("its checkpoint is in format %d, and this program reads up to %d", last.Format, savedFormat)
	}
	job.Options.Budget = last.Budget
	return &job, &last.Checkpoint, nil
}

// Forget removes the checkpoint of that name, if there is one.
func (c *Cluster) Forget(ctx context.Context, name string) error {
	store, err := c.bucket(ctx, checkpointBucket)
	if err != nil {
		return err
	}
	for _, object := range []string{name, jobObject(name)} {
		if err := store.Delete(ctx, object); err != nil && !errors.Is(err, jetstream.ErrObjectNotFound) {
			return err
		}
	}
	return nil
}

//go:build !js

package session

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/server/cluster"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// checkpointName needs the key, so only a run's owner can bring it back, and the cluster holds no secret.
func checkpointName(id, key string) string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q%q", id, key)))
}

// search carries a run out, with the cluster's help if there is one.
func (h *Hall) search(t *tenant) (*protocol.Finish, error) {
	if h.Cluster == nil {
		host, err := h.runner.Host(t.command, t.plan)
		if err != nil {
			return nil, err
		}
		return t.searchOn(host)
	}
	manner := t.command
	manner.Input, manner.Options, manner.Token = solver.Input{}, solver.Options{}, ""
	note, err := json.Marshal(manner)
	if err != nil {
		return nil, err
	}
	job := cluster.Job{Name: checkpointName(t.id, t.key), Input: t.command.Input, Options: t.command.Options, Note: note}
	return t.search(func(options coop.Options) (*solver.Result, error) {
		options.Resume = t.checkpoint
		return h.Cluster.Run(t.ctx, job, t.instance, t.plan, options)
	})
}

// revive brings back a run that was lost with the backend before this one.
func (g *guest) revive(ctx context.Context, resume protocol.Command) (*tenant, error) {
	if g.hall.Cluster == nil {
		return nil, errGone
	}
	job, checkpoint, err := g.hall.Cluster.Recall(ctx, checkpointName(resume.Run, resume.Key))
	if errors.Is(err, cluster.ErrAway) {
		_ = g.line.Close() // a page that is cut off tries again, and one that is told "gone" does not
	}
	var command protocol.Command
	if err != nil || job == nil || json.Unmarshal(job.Note, &command) != nil {
		return nil, errGone
	}
	command.Input, command.Options = job.Input, job.Options
	t, err := g.newTenant(command, resume.Run, resume.Key)
	if err != nil {
		return nil, err
	}
	// The page has seen events and solutions from after the checkpoint, whose numbers must not come again.
	const mostMissed = 1 << 40
	if resume.Seq != nil && *resume.Seq > checkpoint.Seq {
		missed := min(*resume.Seq-checkpoint.Seq, mostMissed)
		checkpoint.Seq, checkpoint.ID = checkpoint.Seq+missed, checkpoint.ID+2*missed
	}
	checkpoint.Seq++
	t.checkpoint, t.feed.snapshot.Seq, t.feed.published = checkpoint, checkpoint.Seq, checkpoint.Seq
	return t, g.hall.enqueue(g, t)
}

package cli

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/coopsearch/coopsearch/server/cluster"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// shareJob describes a run to the cluster, and returns the checkpoint that the same command has left, if any.
func (f *solveFlags) shareJob(cmd *cobra.Command, joined *cluster.Cluster, source solver.Input, options solver.Options) (cluster.Job, *coop.Checkpoint, error) {
	source.Name = "" // which is nobody else's business, and no reason not to resume
	name, err := checkpointName(source, options)
	if err != nil {
		return cluster.Job{}, nil, err
	}
	job := cluster.Job{Input: source, Options: options, Name: name, Resumable: true, Wait: time.Second}
	earlier, checkpoint, err := joined.Recall(cmd.Context(), job.Name)
	switch {
	case err != nil:
		cmd.PrintErrln("warning: this run keeps no checkpoints:", err)
		job.Name = ""
	case checkpoint != nil && f.fresh:
		return job, nil, joined.Forget(cmd.Context(), job.Name)
	case checkpoint != nil:
		// Of a longer limit, only the seconds are spent.
		if was, now := earlier.Options.Budget.Time, options.Budget.Time; now > was {
			checkpoint.Elapsed *= float64(was) / float64(now)
		}
		cmd.PrintErrf("resuming from the checkpoint of this run, %.0f%% into its budget; --fresh starts again\n", 100*checkpoint.Elapsed)
		checkpoint.Seq = 0 // a recording begins here
	}
	return job, checkpoint, nil
}

// checkpointName must stay the same in later versions, or they would not find what this one has left.
func checkpointName(source solver.Input, options solver.Options) (string, error) {
	// A time limit may be changed in resuming, but a work budget is part of what the seed promises.
	options.Cores, options.Budget.Time = 0, 0
	identity := sha256.New()
	err := json.NewEncoder(identity).Encode([]any{source, options})
	return fmt.Sprintf("%x", identity.Sum(nil)), err
}

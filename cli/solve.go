package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/coopsearch/coopsearch/internal/lab"
	"github.com/coopsearch/coopsearch/internal/output"
	"github.com/coopsearch/coopsearch/internal/recording"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

type solveFlags struct {
	problemFlags
	runFlags
	resultFlags
	team    string
	cluster clusterFlags
	fresh   bool
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:     "solve INPUT",
		Short:   "Search for the best solution",
		Long:    "Search for the best solution. Ctrl-C stops early, and still prints and saves the best so far.",
		Example: "  coopsearch solve example:deliveries --time 2s --figure routes.svg",
		Args:    arguments(1, 1),
		RunE:    func(cmd *cobra.Command, args []string) error { return f.solve(cmd, args[0]) },
	}
	f.problemFlags.register(cmd)
	f.runFlags.register(cmd)
	f.registerJSON(cmd)
	f.registerFiles(cmd)
	cmd.Flags().StringVar(&f.team, "team", "best", "a team's `name`, or the path of a team file")
	cmd.Flags().StringVar(&f.record, "record", "", "record the run in `FILE` (.cooprec), for the page to play")
	f.cluster.register(cmd, "have workers help")
	cmd.Flags().BoolVar(&f.fresh, "fresh", false, "with --cluster, do not resume from a checkpoint")
	return cmd
}

func (f *solveFlags) solve(cmd *cobra.Command, input string) error {
	start := time.Now()
	options, err := f.options(cmd, f.team)
	if err != nil {
		return err
	}
	if err := f.check(input, f.team); err != nil {
		return err
	}
	source, instance, err := f.read(cmd, input)
	if err != nil {
		return err
	}
	view, err := f.viewOf(instance)
	if err != nil {
		return err
	}
	joined, release, err := f.cluster.connect(cmd, remarksTo(cmd.ErrOrStderr()))
	if err != nil {
		return err
	}
	defer release()
	run := instance.Run
	if joined != nil {
		job, checkpoint, err := f.shareJob(cmd, joined, source, options)
		if err != nil {
			return err
		}
		run = func(ctx context.Context, plan *coop.Plan, watch coop.Options) (*solver.Result, error) {
			watch.Resume = checkpoint
			return joined.Run(ctx, job, instance, plan, watch)
		}
	}
	options.Budget = lab.Remaining(options.Budget, time.Since(start)+f.writingTime(instance, options.Budget.Time))
	plan, err := instance.Plan(options)
	if err != nil {
		return err
	}
	var recorder *recording.Recorder
	if f.record != "" {
		source.Name = filepath.Base(source.Name) // a recording is passed on, and the path is nobody else's business
		if source, err = source.Unpack(); err != nil {
			return err
		}
		recorder = recording.New(source, options, instance, plan)
	}
	watch, done := watcher(cmd, instance, plan, recorder)
	result, err := run(cmd.Context(), plan, watch)
	if done(); err != nil {
		return err
	}
	if result.Interrupted {
		cmd.PrintErrln("interrupted; this is the best solution so far")
	}
	for i, thread := range result.Threads {
		if thread.Fault != "" {
			cmd.PrintErrf("warning: thread %d failed: %s\n", cmp.Or(thread.Thread, i+1), thread.Fault)
		}
		if d := thread.Dropped; d != nil && d.Total() > 0 {
			cmd.PrintErrf("warning: solutions from %s were dropped: %d wrong, %d oversized, %d too frequent\n", thread.Label, d.Wrong, d.Oversized, d.Frequent)
		}
	}
	if warning := lab.Shortfall(result.Threads); warning != "" {
		cmd.PrintErrln("warning:", warning)
	}
	report := output.Report{Instance: instance, View: view, Name: input, Verdict: result.Verdict, JSON: result}
	text := report.Solution() + "\n" + report.Text()
	if result.Bound != nil && result.Feasible {
		text += "no solution is better than " + output.Cost(*result.Bound) + "\n"
	}
	unsaved := f.saveRecording(recorder, result)
	if err = f.deliver(cmd, report, text); unsaved != nil && errors.Is(err, errInfeasible) {
		return unsaved
	}
	return errors.Join(err, unsaved)
}

func (f *solveFlags) saveRecording(recorder *recording.Recorder, result *solver.Result) error {
	if recorder == nil {
		return nil
	}
	file, err := recorder.Close(result)
	if err != nil {
		return err
	}
	return output.WriteFile(f.record, file)
}

// writingTime estimates how much of a time limit must be kept back for the results.
func (f *solveFlags) writingTime(instance *solver.Instance, limit time.Duration) time.Duration {
	size := time.Duration(instance.Info().Size)
	needed := 15*time.Millisecond + 3*time.Microsecond*size
	if f.figure != "" {
		needed += 300*time.Millisecond + 100*time.Microsecond*size
	}
	if f.cluster.nats.URL != "" {
		needed += 50 * time.Millisecond // to put the checkpoint away, and an embedded server
	}
	return min(needed, limit/4)
}

// watcher shows live progress if standard error is a terminal, until done is called.
func watcher(cmd *cobra.Command, instance *solver.Instance, plan *coop.Plan, recorder *recording.Recorder) (watch coop.Options, done func()) {
	done = func() {}
	if columns, ok := terminalWidth(cmd.ErrOrStderr()); ok {
		cmd.PrintErrf("%s: %s; team %s, threads: %d\n", instance.Kind.Name, instance.Info().Summary, plan.Team.Name, len(plan.Team.Members))
		progress := output.NewProgress(cmd.ErrOrStderr(), columns)
		watch, done = progress.Options(), progress.Clear
	}
	if recorder != nil {
		watch = recorder.Join(watch)
	}
	return watch, done
}

func terminalWidth(writer io.Writer) (columns int, isTerminal bool) {
	file, ok := writer.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0, false
	}
	columns, _, _ = term.GetSize(int(file.Fd()))
	return cmp.Or(max(0, columns), 80), true
}

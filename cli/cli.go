// Package cli is the coopsearch command: flags in, results out. A program with a problem of its own can be that command too.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// errInfeasible ends a command whose output already says what is wrong.
var errInfeasible = errors.New("no feasible solution")

// Main runs the command that the process was started with, and exits. Every command knows the given problems besides the
// built-in ones; package method makes one from a few functions.
func Main(own ...coop.Kind) {
	if err := solver.Register(own...); err != nil {
		_, _ = fmt.Fprintln(os.Stderr, "coopsearch:", err)
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first Ctrl-C ends the search and keeps its result. A second one gets the default treatment.
	context.AfterFunc(ctx, stop)
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run returns the exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   "coopsearch",
		Short: "Solve hard problems with teams of cooperating searches",
		Long: `Solve hard problems with teams of cooperating searches.

INPUT is a file, - for standard input, or example:NAME (see "coopsearch list").
Exit status: 0 feasible, 1 not feasible, 2 bad input or usage.`,
		Version: version(), SilenceUsage: true, SilenceErrors: true,
	}
	root.AddCommand(solveCommand(), checkCommand(), exportCommand(), listCommand(), benchCommand(), tuneCommand(), analyzeCommand(), generateCommand(), serveCommand(), workerCommand())
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	switch err := root.ExecuteContext(ctx); {
	case err == nil:
		return 0
	case errors.Is(err, errInfeasible):
		return 1
	default:
		_, _ = fmt.Fprintln(stderr, "coopsearch:", err)
		return 2
	}
}

// arguments is cobra.RangeArgs with a message that shows what is expected.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("usage: %s", cmd.UseLine())
		}
		return nil
	}
}

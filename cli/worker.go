package cli

import (
	"errors"
	"runtime"

	"github.com/spf13/cobra"
)

func workerCommand() *cobra.Command {
	var (
		nats    clusterFlags
		logging logFlags
		threads int
	)
	cmd := &cobra.Command{
		Use:   "worker --cluster URL",
		Short: "Lend this machine's cores to the runs of a cluster",
		Long: `Lend this machine's cores to the runs that "solve --cluster" and "serve --cluster" start, until Ctrl-C.
A worker may start before the NATS server or any run does, and leave at any time.`,
		Example: "  coopsearch worker --cluster nats://192.0.2.7:4222",
		Args:    arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if nats.nats.URL == "" {
				return errors.New("a worker needs --cluster with an address such as nats://127.0.0.1:4222")
			}
			if threads < 1 {
				return errors.New("--threads must be at least 1")
			}
			log, err := logging.logger(cmd.ErrOrStderr())
			if err != nil {
				return err
			}
			nats.nats.Patient = true
			joined, release, err := nats.connect(cmd, log)
			if err != nil {
				return err
			}
			defer release()
			log.Info("waiting for runs", "cores", threads)
			return joined.Work(cmd.Context(), threads)
		},
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().IntVar(&threads, "threads", runtime.GOMAXPROCS(0), "number of `cores` to lend")
	nats.register(cmd, "find runs")
	logging.register(cmd)
	return cmd
}

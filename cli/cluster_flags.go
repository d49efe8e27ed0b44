package cli

import (
	"cmp"
	"fmt"
	"log/slog"
	"os"
	"runtime"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/coopsearch/coopsearch/internal/broker"
	"github.com/coopsearch/coopsearch/server/cluster"
)

// clusterFlags say how to reach a NATS server. The variables are those of NATS's own command.
type clusterFlags struct{ nats broker.Config }

func (f *clusterFlags) register(cmd *cobra.Command, purpose string) {
	flags, c := cmd.Flags(), &f.nats
	flags.StringVar(&c.URL, "cluster", "", purpose+" through the NATS server at `URL` (nats://[USER:PASSWORD@]HOST:PORT)")
	flags.BoolVar(&c.Embed, "embed-nats", false, "start that server in this process")
	flags.StringVar(&c.Store, "nats-store", "", "the `FOLDER` of the embedded server's checkpoints (default: in the user's cache)")
	flags.StringVar(&c.ServerConfig, "nats-config", "", "a configuration `FILE` for the embedded server, as for nats-server")
	flags.StringVar(&c.Creds, "nats-creds", "", "a NATS credentials `FILE` (default $NATS_CREDS)")
	flags.StringVar(&c.NKey, "nats-nkey", "", "a `FILE` with an NKey seed (default $NATS_NKEY)")
	flags.StringVar(&c.CA, "nats-ca", "", "a `FILE` with the authority of the server's certificate (default $NATS_CA)")
	flags.StringVar(&c.Cert, "nats-cert", "", "a `FILE` with this client's certificate, or the embedded server's (default $NATS_CERT)")
	flags.StringVar(&c.Key, "nats-key", "", "a `FILE` with that certificate's key (default $NATS_KEY)")
}

// check refuses a flag that would do nothing.
func (f *clusterFlags) check(cmd *cobra.Command) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		switch name := flag.Name; {
		case f.nats.URL == "" && (name == "cluster" || name == "embed-nats" || name == "fresh" || strings.HasPrefix(name, "nats-")):
			err = fmt.Errorf("--%s needs --cluster with an address such as nats://127.0.0.1:4222", name)
		case !f.nats.Embed && (name == "nats-store" || name == "nats-config"):
			err = fmt.Errorf("--%s needs --embed-nats", name)
		}
	})
	return err
}

// connect returns nil if no cluster is named. The caller must have taken the number of cores already.
func (f *clusterFlags) connect(cmd *cobra.Command, log *slog.Logger) (joined *cluster.Cluster, release func(), err error) {
	if err := f.check(cmd); err != nil || f.nats.URL == "" {
		return nil, func() {}, err
	}
	config := f.nats
	for name, value := range map[string]*string{
		"USER": &config.User, "PASSWORD": &config.Password, "TOKEN": &config.Token, "CREDS": &config.Creds, "NKEY": &config.NKey,
		"CA": &config.CA, "CERT": &config.Cert, "KEY": &config.Key,
	} {
		*value = cmp.Or(*value, os.Getenv("NATS_"+name))
	}
	config.Log = log
	link, err := broker.Connect(config)
	if err != nil {
		return nil, nil, err
	}
	if joined, err = cluster.New(link.Conn, log); err != nil {
		link.Close()
		return nil, nil, err
	}
	// With all of Go's processors searching, each hop of a message would wait 10 ms for one to be interrupted.
	const spare = 2
	before := runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + spare)
	return joined, func() {
		link.Close()
		runtime.GOMAXPROCS(before)
	}, nil
}

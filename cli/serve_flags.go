package cli

import (
	"errors"
	"fmt"
	"io"
	"net/url"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/coopsearch/coopsearch/server"
)

type serveFlags struct {
	address, token  string
	page            string
	noToken, noPage bool
	origins, hosts  []string
	publicURL       string
	logFlags
	cluster clusterFlags

	limits                server.Limits
	messageMiB, memoryMiB int
	// counts and times point at the limits, by their flags' names.
	counts map[string]*int
	times  map[string]*time.Duration
}

func (f *serveFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.address, "addr", "127.0.0.1:8080", "`HOST:PORT` to listen on")
	flags.StringVar(&f.token, "token", "", "the `secret` that starting a run needs (default $COOPSEARCH_TOKEN, or off loopback a random one)")
	flags.BoolVar(&f.noToken, "no-token", false, "let anyone who can reach the address start runs")
	flags.StringArrayVar(&f.origins, "allow-origin", nil, "let a copy of the site at this `origin` (https://host) run searches here; repeatable")
	flags.StringArrayVar(&f.hosts, "allow-host", nil, "answer under this host `name` too, or * for any; repeatable")
	flags.BoolVar(&f.noPage, "no-page", false, "only run searches, for a site that is hosted elsewhere")
	flags.StringVar(&f.publicURL, "public-url", "", "the `URL` at which students reach the page, for the link of a class (default: this machine's address)")
	f.logFlags.register(cmd)
	f.cluster.register(cmd, "have workers help with each run")

	f.limits, f.counts, f.times = server.DefaultLimits(), map[string]*int{}, map[string]*time.Duration{}
	f.messageMiB, f.memoryMiB = int(f.limits.MessageBytes>>20), int(f.limits.MemoryBytes>>20)
	count := func(limit *int, name, usage string) {
		f.counts[name] = limit
		flags.IntVar(limit, name, *limit, usage)
	}
	duration := func(limit *time.Duration, name, usage string) {
		f.times[name] = limit
		flags.DurationVar(limit, name, *limit, usage)
	}
	count(&f.messageMiB, "max-message", "the size of a command with its file, in `MiB`")
	count(&f.memoryMiB, "max-memory", "the memory for all runs together, in `MiB`")
	count(&f.limits.Size, "max-size", "the size of an instance, in nodes or the like")
	count(&f.limits.Members, "max-members", "the threads in a team")
	duration(&f.limits.RunTime, "max-time", "how long a run may search")
	count(&f.limits.Runs, "max-runs", "the runs that search at once, before others wait")
	count(&f.limits.OpenRuns, "max-open-runs", "the runs under way, paused and paced ones included")
	count(&f.limits.Queue, "max-queue", "the runs that may wait")
	count(&f.limits.Connections, "max-connections", "the pages that may be connected")
	count(&f.limits.Rate, "max-rate", "the commands that a page may send in a second")
	duration(&f.limits.Grace, "grace", "how long a run is kept for a page that has gone")
	duration(&f.limits.Silence, "max-silence", "how long a page may give no sign of life")
}

// options leaves out the site and the token.
func (f *serveFlags) options(stderr io.Writer) (options server.Options, err error) {
	if err := f.check(); err != nil {
		return options, err
	}
	options = server.Options{Hosts: f.hosts, Limits: f.limits, Cores: runtime.GOMAXPROCS(0), Address: f.publicURL}
	if f.publicURL != "" {
		parts, err := url.Parse(f.publicURL)
		if err != nil || parts.Host == "" || parts.Scheme != "http" && parts.Scheme != "https" {
			return options, fmt.Errorf("--public-url %s: expected an address such as https://solver.example.org/", f.publicURL)
		}
		options.Hosts = append(options.Hosts, parts.Host)
	}
	options.Limits.MessageBytes, options.Limits.MemoryBytes = int64(f.messageMiB)<<20, int64(f.memoryMiB)<<20
	for _, origin := range f.origins {
		parts, err := url.Parse(origin)
		if err != nil || parts.Scheme == "" || parts.Host == "" {
			return options, fmt.Errorf("--allow-origin %s: expected an origin such as https://example.org", origin)
		}
		// A browser leaves the usual port out.
		usualPort := map[string]string{"http": ":80", "https": ":443"}[parts.Scheme]
		options.Origins = append(options.Origins, parts.Scheme+"://"+strings.TrimSuffix(parts.Host, usualPort))
	}
	options.Log, err = f.logger(stderr)
	return options, err
}

func (f *serveFlags) check() error {
	const most = 1_000_000_000
	for name, limit := range f.counts {
		if *limit < 1 || *limit > most {
			return fmt.Errorf("--%s is %d, but must be 1 to %d", name, *limit, most)
		}
	}
	for name, limit := range f.times {
		if *limit <= 0 {
			return fmt.Errorf("--%s is %v, but must be more than zero", name, *limit)
		}
	}
	for _, host := range f.hosts {
		if host == "" || strings.Contains(host, "/") {
			return fmt.Errorf("--allow-host %s: expected a name such as solver.example.org", host)
		}
	}
	if f.noToken && f.token != "" {
		return errors.New("give --token or --no-token, not both")
	}
	return nil
}

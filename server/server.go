// Package server is the native backend: an [http.Handler] that serves the page, and runs searches for it over a
// websocket. It opens no path or URL that a client names.
package server

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"io/fs"
	"log/slog"
	"net/http"
	"runtime"
	"sync/atomic"
	"time"

	"golang.org/x/time/rate"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/internal/session"
	"github.com/coopsearch/coopsearch/server/cluster"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// Options configures a backend. The zero value suits one that listens on loopback.
type Options struct {
	// Site holds the page's files. If it is nil, they are not served.
	Site fs.FS
	// Cores is how many threads of one run may run at once. Zero means all cores.
	Cores int
	// Origins lists the other sites, as in "https://example.org", whose pages may connect.
	Origins []string
	// Hosts lists the names, as in "solver.example.org", under which the backend answers, besides localhost and IP
	// addresses. "*" stands for any.
	Hosts []string
	// Address is the URL at which other devices reach the page. A class's link has it if the teacher's page is on loopback.
	Address string
	// Cluster, if it is set, helps with each run and keeps its checkpoints.
	Cluster *cluster.Cluster
	// Token is the secret that a page needs to start a run or have a file read. If it is empty, none is needed.
	Token  string
	Limits Limits
	// Log gets a record of each run, refusal and panic. If it is nil, nothing is logged.
	Log *slog.Logger
}

// Backend is an [http.Handler]. It works under any path prefix that is stripped before it.
type Backend struct {
	options Options
	hall    *session.Hall
	routes  *http.ServeMux
	// refusals keeps strangers from flooding the log.
	refusals rate.Sometimes
	arriving atomic.Int64
}

// New returns a backend.
func New(options Options) *Backend {
	options.Limits, options.Log = options.Limits.withDefaults(), cmp.Or(options.Log, slog.New(slog.DiscardHandler))
	fill(&options.Cores, runtime.GOMAXPROCS(0))
	runner := &session.Runner{
		// A team that sizes itself to the cores has to stay within the limit.
		Cores: min(options.Cores, options.Limits.Members), NewID: rand.Text,
		Host: func(_ protocol.Command, plan *coop.Plan) (session.Host, error) {
			return coop.NewLocalHost(plan, "backend"), nil
		},
	}
	b := &Backend{
		options: options, routes: http.NewServeMux(), refusals: rate.Sometimes{First: 10, Interval: time.Second},
		hall: session.NewHall(runner, protocol.Limits(options.Limits), options.Token, options.Log),
	}
	b.hall.Invite, b.hall.Cluster = b.invite, options.Cluster
	b.routes.HandleFunc("GET /ws", b.serveSocket)
	b.routes.HandleFunc("GET /healthz", b.serveHealth)
	// The site has a file of this name that says there is no backend, so a static host needs no set-up.
	b.routes.HandleFunc("GET /backend.json", func(w http.ResponseWriter, _ *http.Request) {
		writeJSON(w, http.StatusOK, map[string]string{"websocket": "ws"})
	})
	if options.Site != nil {
		b.routes.Handle("GET /", serveSite(options.Site))
	}
	return b
}

func (b *Backend) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("X-Content-Type-Options", "nosniff")
	if !b.answersTo(r.Host) {
		b.forbid(w, r, "host", r.Host)
		return
	}
	b.routes.ServeHTTP(w, r)
}

// Shutdown stops every run, and closes each connection once it has been sent the best solution. If ctx ends first, it
// cuts the rest off and returns ctx's error. [http.Server.Shutdown] leaves websockets alone, so call both.
func (b *Backend) Shutdown(ctx context.Context) error { return b.hall.Shutdown(ctx) }

func (b *Backend) serveHealth(w http.ResponseWriter, _ *http.Request) {
	census, status := b.hall.Census(), http.StatusOK
	if census.Closing {
		status = http.StatusServiceUnavailable
	}
	writeJSON(w, status, census)
}

func writeJSON(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Cache-Control", "no-store")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(value) // only if the client has gone
}

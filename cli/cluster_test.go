package cli

import (
	"bytes"
	"compress/gzip"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"fmt"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nkeys"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver/coop"
)

func launchNATS(t *testing.T, address, store string) *process {
	host, port, _ := strings.Cut(address, ":")
	server := launch(t, fmt.Sprintf("nats-server -js -sd %s -a %s -p %s", store, host, port))
	server.stderr.await("Server is ready")
	return server
}

type summary struct {
	Cost                  float64
	Feasible, Interrupted bool
	Threads               []coop.ThreadResult
}

func (p *process) result(t *testing.T) (s summary) {
	t.Helper()
	if err := p.Wait(); err != nil || json.Unmarshal([]byte(p.stdout.String()), &s) != nil || s.Interrupted {
		t.Fatalf("it exits with %v, and says %s", err, &p.stderr)
	}
	return s
}

func recordedEvents(t *testing.T, path string) (events []coop.Event) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	for lines := json.NewDecoder(unpacked); lines.More(); {
		var m struct{ Events []coop.Event }
		if err := lines.Decode(&m); err != nil {
			t.Fatal(err)
		}
		events = append(events, m.Events...)
	}
	return events
}

// largeInstance is one on which a moment's search is far from a second's.
func largeInstance(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "large.vrp")
	succeed(t, "generate routing --size 500 --seed 1 --out "+path)
	return path
}

func TestARunOutlivesAWorkerAndTheNATSServer(t *testing.T) {
	t.Parallel()
	const limit = 9 * time.Second
	address, store, record := freeAddress(t), t.TempDir(), filepath.Join(t.TempDir(), "run.cooprec")
	worker := "worker --threads 1 --cluster " + address
	doomed := launch(t, worker)
	doomed.stderr.await("waiting for the NATS server")
	server := launchNATS(t, address, store)
	began := time.Now()
	solve := launch(t, fmt.Sprintf("solve %s --time %v --threads 1 --json --record %s --cluster %s", largeInstance(t), limit, record, address))
	late := launch(t, worker)
	nameOf := func(p *process) string { return fmt.Sprintf(":%d", p.Process.Pid) }
	solve.stderr.await(nameOf(doomed))
	solve.stderr.await(nameOf(late))
	time.Sleep(200 * time.Millisecond) // for their threads to begin

	doomed.kill()
	server.kill()
	solve.stderr.await("the NATS server is away")
	launchNATS(t, address, store)
	solve.stderr.await("the NATS server is back")
	back := time.Since(began)
	result := solve.result(t)
	// This is no measurement. It only tells a run that waits for the dead from one that does not.
	if took := time.Since(began); took > 2*limit {
		t.Errorf("it took %v", took)
	}

	best, helpedAfter := 0.0, false
	for _, e := range recordedEvents(t, record) {
		if e.Kind == coop.EventBest {
			if best != 0 && e.Solution.Cost > best {
				t.Errorf("the best rises from %v to %v", best, e.Solution.Cost)
			}
			best = e.Solution.Cost
		}
		helpedAfter = helpedAfter || e.Kind == coop.EventOffer && e.Elapsed > float64(back)/float64(limit) &&
			slices.ContainsFunc(result.Threads, func(r coop.ThreadResult) bool { return r.Thread == e.Thread && strings.HasSuffix(r.Host, nameOf(late)) })
	}
	if !result.Feasible || result.Cost != best || !helpedAfter {
		t.Errorf("helped after the restart: %v; the result is %+v, and it says %s", helpedAfter, result, &solve.stderr)
	}
}

// awaitCheckpoint returns the cost in the first checkpoint that is old enough.
func awaitCheckpoint(t *testing.T, address string, elapsed float64) float64 {
	conn, err := nats.Connect(address, nats.RetryOnFailedConnect(true), nats.ReconnectWait(20*time.Millisecond), nats.MaxReconnects(-1))
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	streams, _ := jetstream.New(conn)
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if !conn.IsConnected() {
			continue
		}
		store, err := streams.ObjectStore(t.Context(), "coopsearch-checkpoints")
		if err != nil {
			continue
		}
		objects, _ := store.List(t.Context())
		for _, object := range objects {
			var saved coop.Checkpoint
			if data, err := store.GetBytes(t.Context(), object.Name); err == nil && json.Unmarshal(data, &saved) == nil && saved.Elapsed > elapsed {
				return saved.Leaders[0].Cost
			}
		}
	}
	t.Fatal("no checkpoint was saved")
	return 0
}

func TestAKilledCoordinatorResumes(t *testing.T) {
	t.Parallel()
	address := freeAddress(t)
	line := fmt.Sprintf("solve %s --threads 1 --json --cluster nats://%s --embed-nats --nats-store %s --time ", largeInstance(t), address, t.TempDir())
	first := launch(t, line+"100s")
	saved := awaitCheckpoint(t, address, 0.01)
	first.kill()

	second := launch(t, line+"1ms")
	if cost := second.result(t).Cost; cost > saved || !strings.Contains(second.stderr.String(), "resuming") {
		t.Errorf("from a checkpoint of %v it ends at %v, and says %s", saved, cost, &second.stderr)
	}
	if third := launch(t, line+"1ms --fresh"); third.result(t).Cost <= saved {
		t.Errorf("a fresh run is as good as the checkpoint, and says %s", &third.stderr)
	}
}

func TestAPageResumesItsRunOnARestartedBackend(t *testing.T) {
	t.Parallel()
	address, host := freeAddress(t), freeAddress(t)
	line := fmt.Sprintf("serve --no-page --addr %s --cluster %s --embed-nats --nats-store %s", host, address, t.TempDir())
	first := launch(t, line)
	first.stdout.await("\n")
	run := until(t, openSocket(t, host, `{"v":1,"type":"start","pace":20000,"input":{"example":"towns"},"options":{"budget":{"work":100000,"open":true}}}`), "snapshot").Snapshot
	saved := awaitCheckpoint(t, address, 0)
	first.kill()

	second := launch(t, line)
	second.stdout.await("\n")
	const resume, seen = `{"v":1,"type":"resume","run":%q,"key":%q,"seq":%d}`, 1_000_000
	if m := until(t, openSocket(t, host, fmt.Sprintf(resume, run.Run, "guess", seen)), "error"); m.Code != protocol.CodeGone {
		t.Errorf("the wrong key gives %+v", m)
	}
	conn := openSocket(t, host, fmt.Sprintf(resume, run.Run, run.Key, seen))
	revived := until(t, conn, "snapshot").Snapshot
	_ = conn.WriteJSON(protocol.Command{Version: 1, Type: protocol.Stop})
	if cost := until(t, conn, "finish").Finish.Result.Cost; revived.Run != run.Run || revived.Seq <= seen || cost > saved {
		t.Errorf("from a checkpoint of %v it goes on after event %d, and ends at %v", saved, revived.Seq, cost)
	}
}

func TestNATSDecidesWhoMayJoin(t *testing.T) {
	site := httptest.NewTLSServer(nil) // only for its certificate, which is good for loopback
	site.Close()
	key, _ := x509.MarshalPKCS8PrivateKey(site.TLS.Certificates[0].PrivateKey)
	user, _ := nkeys.CreateUser()
	seed, _ := user.Seed()
	public, _ := user.PublicKey()
	inFolder(t, map[string]string{
		"cert.pem": string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: site.Certificate().Raw})),
		"key.pem":  string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})),
		"user.nk":  string(seed), "nats.conf": "authorization { users = [{nkey: " + public + "}] }",
	})
	for _, c := range []struct{ server, admitted, refused, reason string }{
		{"nats://ann:secret@ADDR", "nats://ann:secret@ADDR", "nats://ann:guess@ADDR", "Authorization"},
		{"tls://secret@ADDR --nats-cert cert.pem --nats-key key.pem", "tls://secret@ADDR --nats-ca cert.pem", "tls://secret@ADDR", "certificate"},
		{"ADDR --nats-config nats.conf --nats-nkey user.nk", "ADDR --nats-nkey user.nk", "ADDR", "Authorization"},
	} {
		at := strings.NewReplacer("ADDR", freeAddress(t)).Replace
		worker := launch(t, at("worker --threads 1 --embed-nats --nats-store "+t.TempDir()+" --cluster "+c.server))
		worker.stderr.await("waiting for runs")
		if o := command(t.Context(), at("worker --cluster "+c.refused)); o.status != 2 || !strings.Contains(o.stderr, c.reason) || strings.Contains(o.stderr, "secret") {
			t.Errorf("%s: %+v", c.refused, o)
		}
		solve := launch(t, at("solve in.vrp --threads 1 --time 1m --cluster "+c.admitted))
		solve.stderr.await("a worker joined")
		solve.kill()
		worker.kill()
	}
}

func TestClusterFlagsAreChecked(t *testing.T) {
	nobody := freeAddress(t)
	for line, want := range map[string]string{
		"worker":                                            "needs --cluster",
		"worker --cluster http://127.0.0.1":                 "expected a NATS address",
		"worker --threads 0 --cluster " + nobody:            "at least 1",
		"solve - --embed-nats":                              "needs --cluster",
		"solve - --cluster " + nobody:                       "add --embed-nats",
		"solve - --nats-store x --cluster " + nobody:        "needs --embed-nats",
		"solve - --nats-cert x --cluster " + nobody:         "together",
		"solve - --embed-nats --cluster tls://" + nobody:    "needs the server's certificate",
		"solve - --embed-nats --cluster nats://127.0.0.1:0": "with a port",
	} {
		if o := command(t.Context(), line); o.status != 2 || !strings.Contains(o.stderr, want) {
			t.Errorf("%s: %+v", line, o)
		}
	}
}

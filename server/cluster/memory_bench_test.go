//go:build unix

package cluster

import (
	"bufio"
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"log"
	mathrand "math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// The server and the workers are processes of their own, so that this one's CPU is the memory's alone.
const asProcess = "COOPSEARCH_BENCH_PROCESS"

const lightWorkers = 64

func TestMain(m *testing.M) {
	switch role := strings.Fields(os.Getenv(asProcess)); {
	case len(role) == 0:
		os.Exit(m.Run())
	case role[0] == "server":
		s, err := startServer(server.Options{JetStream: true, StoreDir: role[1]})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(s.ClientURL())
	default:
		size, _ := strconv.Atoi(role[2])
		pause, _ := time.ParseDuration(role[3])
		simulate(role[1], size, pause)
		fmt.Println("ready")
	}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		fmt.Println(int64(cpuTime()))
	}
}

func cpuTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// spawn returns the process's first line, and a function that asks it for its CPU time.
func spawn(b *testing.B, role string) (line string, cpu func() time.Duration) {
	cmd := exec.CommandContext(b.Context(), os.Args[0])
	cmd.Env, cmd.Stderr = append(os.Environ(), asProcess+"="+role), os.Stderr
	in, _ := cmd.StdinPipe()
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { _ = cmd.Wait() })
	lines := bufio.NewScanner(out)
	lines.Scan()
	return lines.Text(), func() time.Duration {
		_, _ = io.WriteString(in, "\n")
		lines.Scan()
		used, _ := strconv.ParseInt(lines.Text(), 10, 64)
		return time.Duration(used)
	}
}

func customers(size int) solver.Input {
	random := mathrand.New(mathrand.NewPCG(1, 1))
	places, demands := []byte("NODE_COORD_SECTION\n1 500 500\n"), []byte("DEMAND_SECTION\n1 0\n")
	for node := 2; node <= size+1; node++ {
		places, demands = fmt.Appendf(places, "%d %d %d\n", node, random.IntN(1000), random.IntN(1000)), fmt.Appendf(demands, "%d %d\n", node, 1+random.IntN(10))
	}
	return solver.Input{Data: fmt.Appendf(nil, "CAPACITY : 100\nEDGE_WEIGHT_TYPE : EUC_2D\n%s%sDEPOT_SECTION\n1\n-1\n", places, demands)}
}

// simulate starts workers that search for nothing. Each offers a solution that is ready made, asks for one, and pauses.
func simulate(url string, size int, pause time.Duration) {
	instance, err := solver.Read(customers(size))
	if err != nil {
		log.Fatal(err)
	}
	var stock []coop.Parcel
	for seed := range uint64(lightWorkers) {
		result, err := instance.Solve(context.Background(), solver.Options{Seed: seed, Budget: coop.Budget{Time: time.Millisecond}, Cores: 1})
		if err != nil {
			log.Fatal(err)
		}
		stock = append(stock, coop.Parcel{Data: instance.Encode(result.Solution), Cost: result.Cost})
	}
	for range lightWorkers {
		conn, err := nats.Connect(url)
		if err != nil {
			log.Fatal(err)
		}
		c, _ := New(conn, nil)
		var once sync.Once
		_ = serve(context.Background(), c, callsSubject, func(heard call) (nothing struct{}) {
			once.Do(func() { go c.pretend(heard.Run, stock, pause) })
			return nothing
		})
	}
}

func (c *Cluster) pretend(run string, stock []coop.Parcel, pause time.Duration) {
	ctx, id := context.Background(), rand.Text()
	_ = c.ask(ctx, runSubject(run, applyTopic), application{c.version, id, c.host, 1}, &admission{})
	go func() {
		for range time.Tick(heartbeat) {
			_ = c.askOnce(ctx, runSubject(run, presenceTopic), presence{Engagement: id, Ready: true}, &receipt{}, heartbeat)
		}
	}()
	time.Sleep(time.Duration(mathrand.Float64() * float64(pause)))
	for seq, ticks := 1, time.Tick(max(pause, time.Microsecond)); ; seq++ {
		report := coop.Report{Ticks: int64(seq), Mail: []coop.Message{{Offer: &stock[mathrand.IntN(len(stock))]}}, Question: &coop.Question{Solutions: 1}}
		_ = c.ask(ctx, runSubject(run, reportTopic), threadReport{id, 0, seq, report}, &receipt{})
		<-ticks
	}
}

// idleHost leaves the coordinator's own thread asleep.
type idleHost struct{}

func (idleHost) Name(int) string { return "" }

func (idleHost) Advance(coop.Order) coop.Report {
	time.Sleep(100 * time.Millisecond)
	return coop.Report{}
}

// BenchmarkMemory measures one memory under 64 light workers, checkpoints included. Give it -benchtime 1x.
func BenchmarkMemory(b *testing.B) {
	for _, size := range []int{100, 1000, 10_000} {
		for _, pause := range []time.Duration{time.Second, 100 * time.Millisecond, 0} {
			b.Run(fmt.Sprintf("customers=%d/pause=%v", size, pause), func(b *testing.B) {
				for b.Loop() {
					measureMemory(b, size, pause)
				}
			})
		}
	}
}

func measureMemory(b *testing.B, size int, pause time.Duration) {
	const warmUp, window = 2 * time.Second, 5 * time.Second
	url, serverCPU := spawn(b, "server "+b.TempDir())
	spawn(b, fmt.Sprintf("workers %s %d %v", url, size, pause))
	c := (&rig{TB: b, url: url}).join("memory")
	job := Job{Name: "bench", Input: customers(size), Options: solver.Options{Cores: 1, Budget: coop.Budget{Time: time.Hour}}}
	instance, plan := planOf(b, job)
	door := coop.NewDoor(plan)
	ctx, stop := context.WithCancel(b.Context())
	var running sync.WaitGroup
	defer running.Wait()
	defer stop()
	running.Go(func() {
		if _, err := c.Run(ctx, job, instance, plan, coop.Options{Door: door, Host: idleHost{}}); err != nil {
			b.Error(err)
		}
	})
	counts := func() map[string]float64 {
		stats, offers := c.conn.Stats(), 0
		for _, visitor := range door.Visitors() {
			offers += visitor.Offered
		}
		return map[string]float64{
			"exchanges/s": float64(offers), "messages/s": float64(stats.InMsgs + stats.OutMsgs), "kB/s": float64(stats.InBytes+stats.OutBytes) / 1000,
			"%core-memory": 100 * cpuTime().Seconds(), "%core-NATS": 100 * serverCPU().Seconds(),
		}
	}
	time.Sleep(warmUp)
	before, began := counts(), time.Now()
	time.Sleep(window)
	after, took := counts(), time.Since(began).Seconds()
	for unit := range after {
		b.ReportMetric((after[unit]-before[unit])/took, unit)
	}
	if b.ReportMetric(0, "ns/op"); len(door.Visitors()) != lightWorkers {
		b.Errorf("%d workers took part", len(door.Visitors()))
	}
}

package dynamictsp_test

import (
	"context"
	"fmt"
	"math"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit/solvertest"
	tsp "github.com/coopsearch/coopsearch/solver/internal/tsp/model"
)

// shortest tries every order of the tour's cities after the first few.
func shortest(problem coop.Problem, tour tsp.Tour, kept int) float64 {
	if kept >= len(tour) {
		return problem.Score(tour).Cost()
	}
	least := math.Inf(1)
	for i := kept; i < len(tour); i++ {
		tour[kept], tour[i] = tour[i], tour[kept]
		least = min(least, shortest(problem, tour, kept+1))
		tour[kept], tour[i] = tour[i], tour[kept]
	}
	return least
}

func drawTiny(t *rapid.T) (content, settings string) {
	content = "NODE_COORD_SECTION\n"
	for city := range rapid.IntRange(1, 7).Draw(t, "cities") {
		content += fmt.Sprintln(city+1, rapid.IntRange(0, 50).Draw(t, "x"), rapid.IntRange(0, 50).Draw(t, "y"))
	}
	return content, fmt.Sprintf("changes=3 quiet=1 mode=%s severity=%d rounding=%s", rapid.SampledFrom(modes).Draw(t, "mode"),
		rapid.IntRange(1, 5).Draw(t, "severity"), rapid.SampledFrom([]string{"round", "exact"}).Draw(t, "rounding"))
}

func TestBestReachesTheOptimumOfEachEpoch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		content, settings := drawTiny(t)
		var last [4]coop.Frame
		solvertest.Run(t, mustOpen(t, content, settings), "best", coop.Budget{Work: 400}, coop.Options{OnFrame: func(f coop.Frame) { last[f.Epoch] = f }, FrameDue: every(20)})
		for epoch, f := range last {
			want := shortest(f.Problem, append(tsp.Tour{}, f.Best.Solution.(tsp.Tour)...), 1)
			if got := f.Best.Score; !got.Feasible() || got.Cost() > want+1e-9 {
				t.Fatalf("epoch %d ends with %+v, but the optimum is %v", epoch, got, want)
			}
		}
	})
}

func every(n int) func() bool {
	calls := 0
	return func() bool { calls++; return calls%n == 0 }
}

// The conformance suite cannot audit a changing problem, as it does not know which map a thread's cost belongs to.
func TestCostsEqualTheScorersAtTheThreadsOwnTime(t *testing.T) {
	const work = 5000
	check := func(instance *solver.Instance, team string) {
		solvertest.Run(t, instance, team, coop.Budget{Work: work}, coop.Options{FrameDue: every(7), OnFrame: func(f coop.Frame) {
			for _, thread := range f.Threads {
				_, now := at(instance, float64(thread.Work)/work)
				tour, err := now.Decode(thread.Current.Data)
				if score := now.Score(tour); err != nil || !score.Feasible() || math.Abs(score.Cost()-thread.Current.Cost) > 1e-6 {
					t.Fatalf("%s on %s claims %v, but has %+v (error: %v)", team, instance.Info().Summary, thread.Current.Cost, score, err)
				}
			}
		}})
	}
	for _, mode := range modes {
		for _, content := range []string{"example:house-swap", cities, "x,y\n0,0\n3,4\n", "x,y\n1,1\n"} {
			settings := "rounding=exact changes=4 quiet=1 severity=5 mode=" + mode
			instance := mustOpen(t, content, settings)
			for _, team := range teams {
				check(instance, team)
			}
			check(mustOpen(t, content, settings+" crossover=edge mutation=0.2"), "adaptive")
		}
	}
}

func TestTheShortestRunsEndOnTheLastMap(t *testing.T) {
	instance := mustOpen(t, "example:bookings", "changes=4")
	for _, team := range teams {
		for _, budget := range []coop.Budget{{Work: 1}, {Work: 300}, {Time: time.Nanosecond}} {
			if result := solvertest.Run(t, instance, team, budget, coop.Options{}); !result.Feasible {
				t.Errorf("%s with %+v: %v", team, budget, result.Violations)
			}
		}
	}
}

func TestAnOpenEndedRunPlaysTheChangesAgain(t *testing.T) {
	instance := mustOpen(t, listed, "")
	for _, team := range []string{"best", "adaptive"} {
		plan, err := instance.Plan(solver.Options{Team: team, Cores: 1, Budget: coop.Budget{Work: 1000, Open: true}})
		if err != nil {
			t.Fatal(err)
		}
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		result, err := coop.Run(ctx, plan, coop.Options{OnFrame: func(f coop.Frame) {
			if f.Elapsed > 1.5 {
				stop()
			}
		}})
		if err != nil || !result.Best.Score.Feasible() || result.Best.Score.Cost() != 280 {
			t.Errorf("%s should be back on the first map: %+v, %v", team, result.Best.Score, err)
		}
	}
}

func TestKeepingThePopulationBeatsRestartingAfterSmallChanges(t *testing.T) {
	instance := mustOpen(t, "example:house-swap", "severity=1 changes=10 quiet=10")
	offline := func(team string) float64 {
		return solvertest.Run(t, instance, team, coop.Budget{Work: 40_000}, coop.Options{}).Threads[0].Measures["offline"]
	}
	restart := offline("restart")
	for _, team := range []string{"fixed", "immigrants", "linear", "adaptive"} {
		if got := offline(team); got < 1 || got > 1.4 || restart < 1.8 {
			t.Errorf("%s has an offline performance of %v, and restart %v", team, got, restart)
		}
	}
	if got := offline("best"); math.Abs(got-1) > 0.01 {
		t.Errorf("best has %v", got)
	}
}

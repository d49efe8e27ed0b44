package stochastictsp_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit/solvertest"
)

func TestBestCooperates(t *testing.T) {
	_, events := solvertest.Solve(t, mustOpen(t, "example:ptsp-uniform", "probability=0.7"), "best", 20_000)
	for _, kind := range []coop.EventKind{coop.EventRestart, coop.EventBorrow} {
		if !slices.ContainsFunc(events, func(e coop.Event) bool { return e.Kind == kind && e.Solution.Maker != e.Thread }) {
			t.Errorf("no thread has a %s from another's solution", kind)
		}
	}
}

func TestColoniesLearn(t *testing.T) {
	instance := mustOpen(t, "example:milk-round", "probability=0.7 ants=10 evaporation=0.03")
	for _, team := range teams[1:] {
		first, _ := solvertest.Solve(t, instance, team, 200)
		if last, _ := solvertest.Solve(t, instance, team, 40_000); last.Threads[0].Measures["final"] > 0.75*first.Cost {
			t.Errorf("%s goes from %v to %v", team, first.Cost, last.Threads[0].Measures)
		}
	}
}

func TestEachColonyDrawsItsOwnNumberOfRealisations(t *testing.T) {
	for _, c := range []struct {
		team, settings string
		least, most    float64
	}{
		{"aco-1", "", 1, 1},
		{"s-aco", "", 45, 60},
		{"s-acoa", "probability=1", 5, 6},
		{"s-acoa", "probability=0.2", 10, 1001},
		{"aco-f-race", "probability=1", 5, 5},
		{"aco-f-race", "probability=0.2", 10, 1000},
		{"aco-f-race", "probability=0.2 most-sample=3", 3, 3},
	} {
		result, _ := solvertest.Solve(t, mustOpen(t, "example:milk-round", c.settings), c.team, 5000)
		measures := result.Threads[0].Measures
		if each := measures["realisations"] / measures["iterations"]; each < c.least || each > c.most || math.IsNaN(each) {
			t.Errorf("%+v: %v in an iteration", c, each)
		}
	}
}

func TestOddInstancesAreSolved(t *testing.T) {
	for name, c := range map[string]struct {
		rows string
		want float64
	}{
		"one city":         {"1,1,0.5", 0},
		"two cities":       {"0,0,0.5\n3,4,0.5", 2.5},
		"all on one spot":  {strings.Repeat("1,1,0.5\n", 6), 0},
		"nobody ever home": {"0,0,0\n1,0,0\n5,5,0\n2,7,0\n3,3,0", 0},
		"twins and ghosts": {"0,0,1\n1,1,1\n0,1,1\n1,0,1\n0,0,0.5\n9,9,0", 4},
	} {
		for _, team := range teams {
			if result, _ := solvertest.Solve(t, mustOpen(t, "x,y,probability\n"+c.rows, ""), team, 1000); !result.Feasible || math.Abs(result.Cost-c.want) > 1e-9 {
				t.Errorf("%s, %s: the cost is %v, not %v", name, team, result.Cost, c.want)
			}
		}
	}
}

func TestTheColoniesSizeLimitIsNamed(t *testing.T) {
	instance := mustOpen(t, "x,y\n"+strings.Repeat("1,2\n", 2001), "probability=0.5")
	if _, err := instance.Plan(solver.Options{Team: "s-aco"}); err == nil || !strings.Contains(err.Error(), "more than 2000 cities") {
		t.Errorf("got the error %v", err)
	}
}

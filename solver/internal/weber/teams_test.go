package weber_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit/solvertest"
)

func TestBestCooperates(t *testing.T) {
	_, events := solvertest.Solve(t, mustOpen(t, "example:masts", ""), "best", 40_000)
	for _, kind := range []coop.EventKind{coop.EventRestart, coop.EventBorrow} {
		if !slices.ContainsFunc(events, func(e coop.Event) bool { return e.Kind == kind && e.Solution.Maker != e.Thread }) {
			t.Errorf("no thread has a %s from another's solution", kind)
		}
	}
}

func TestChapterStoppingRulesEndTheRun(t *testing.T) {
	const work = 5_000_000
	for team, settings := range map[string]string{
		"annealing": "runs=1 cycle-share=1", "threshold": "runs=1 cycle-share=1", "genetic": "generations=500",
	} {
		result, _ := solvertest.Solve(t, mustOpen(t, "example:kilns", settings), team, work)
		if two, one := result.Threads[0].Work, result.Threads[1].Work; two >= work || team != "genetic" && two < 3*one {
			t.Errorf("%s works %d with two variables and %d with one", team, two, one)
		}
	}
}

func TestOddInstancesAreSolved(t *testing.T) {
	for _, c := range []struct {
		name, content, settings string
		want                    float64
	}{
		{"one customer", "3 4 5", "facilities=3", 0},
		{"one customer to split", "3 4 5", "facilities=3 capacity=2", 0},
		{"one facility", "0 0\n6 8", "facilities=1", 10},
		{"no demand", "0 0 0\n6 8 0", "facilities=2 capacity=0", 0},
		{"some without demand", "0 0 0\n6 8 1\n9 9 0\n6 9 1\n50 50 1", "facilities=2", 1},
		{"all on one spot", "1 1\n1 1\n1 1\n1 1", "facilities=2 power=1.5", 0},
		{"thirds", "0 0 0.1\n0 1 0.2\n0 9 0.7", "facilities=3 capacity=0.3333333333", 0.1 + 0.8/3},
		{"a facility without capacity", "x,y,capacity\n0,0\n3,4\n,,0\n,,2", "", 5},
		{"free delivery", "x,y,rate1,rate2\n0,0,0,1\n3,4,0,1\n9,9,1,0", "", 0},
	} {
		for _, team := range teams {
			result, _ := solvertest.Solve(t, mustOpen(t, c.content, c.settings), team, 2000)
			if miss := result.Cost - c.want; !result.Feasible || miss*miss > 1e-12 {
				t.Errorf("%s, %s: the cost is %v, not %v; %v", c.name, team, result.Cost, c.want, result.Violations)
			}
		}
	}
}

func TestTooLittleCapacityEndsAtOnce(t *testing.T) {
	result, _ := solvertest.Solve(t, mustOpen(t, "0 0 5\n1 1 7", "facilities=2 capacity=4"), "best", 1e6)
	if result.Feasible || result.Violations[0].Message != "the total demand is 12, but the total capacity is 8" || result.Threads[0].Work > 1e5 {
		t.Errorf("after %d work the violations are %v", result.Threads[0].Work, result.Violations)
	}
}

func TestSizeLimitsAreNamed(t *testing.T) {
	instance := mustOpen(t, strings.Repeat("1 2\n", 5001), "facilities=1000 capacity=9")
	for team, want := range map[string]string{"best": "limited to 4000000", "genetic": "more than 5000 customers"} {
		if _, err := instance.Plan(solver.Options{Team: team}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got the error %v, want %q", team, err, want)
		}
	}
}

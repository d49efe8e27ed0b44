package coop_test

import (
	"context"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coopsearch/coopsearch/solver/coop"
)

var bothSchedulers = map[string]coop.Budget{"lockstep": {Work: 20_000}, "free-running": {Time: 150 * time.Millisecond}}

func idle(t *coop.Thread) {
	t.Found(func() (coop.Solution, float64) { return uint32(0), 8 })
	for {
		t.Spend(1000)
	}
}

func TestFreeRunningThreadsShareFewerCores(t *testing.T) {
	// The budget is only a guard: the run ends when the optimum, which needs all four, is reached.
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	p := plan(t, newToy(nil), oneMemory(coop.MemorySpec{Size: 5}, specialists()...), coop.Setup{Cores: 2, Budget: coop.Budget{Time: time.Minute}})
	result, err := coop.Run(ctx, p, coop.Options{OnEvent: func(e coop.Event) {
		if e.Kind == coop.EventBest && e.Solution.Cost == toyBits {
			stop()
		}
	}})
	if err != nil || result.Best.Score.Cost() != toyBits {
		t.Fatalf("got %+v, %v", result, err)
	}
}

func TestLockstepGivesEqualWorkHoweverOftenAThreadAsks(t *testing.T) {
	problem := newToy(map[string]coop.Method{"idle": idle, "ask": func(t *coop.Thread) {
		for {
			t.Ask(coop.Question{})
		}
	}})
	o := run(t, problem, oneMemory(coop.MemorySpec{Size: 1}, coop.Member{Method: "idle"}, coop.Member{Method: "ask"}), coop.Setup{})
	for _, thread := range o.Threads {
		if thread.Work != 20_000 {
			t.Errorf("%s did %d work", thread.Method, thread.Work)
		}
	}
}

func TestAPanicCostsOneThread(t *testing.T) {
	problem := newToy(map[string]coop.Method{"crash": func(t *coop.Thread) { panic("out of ideas") }})
	for name, budget := range bothSchedulers {
		t.Run(name, func(t *testing.T) {
			team := oneMemory(coop.MemorySpec{Size: 1}, coop.Member{Method: "crash"}, coop.Member{Method: "climb"})
			o := run(t, problem, team, coop.Setup{Budget: budget})
			if faults := o.of(coop.EventFault); len(faults) != 1 || faults[0].Thread != 1 || o.Threads[0].Fault != "out of ideas" {
				t.Errorf("faults: %+v", faults)
			}
			if o.Best.Maker != 1 {
				t.Errorf("the survivor has no result: %+v", o.Best)
			}

			team.Members = team.Members[:1]
			_, err := coop.Run(t.Context(), plan(t, problem, team, coop.Setup{Budget: budget}), coop.Options{})
			if err == nil || !strings.Contains(err.Error(), "out of ideas") {
				t.Errorf("with no survivor: %v", err)
			}
		})
	}
}

func TestACancelledRunHasAResultAndLeavesNoGoroutine(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for name, budget := range bothSchedulers {
		result, err := coop.Run(ctx, plan(t, newToy(nil), coop.Team{Members: specialists()}, coop.Setup{Budget: budget}), coop.Options{})
		if err != nil || result.Best == nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	stacks := make([]byte, 1<<20)
	if stacks = stacks[:runtime.Stack(stacks, true)]; strings.Contains(string(stacks), "toy.climb") {
		t.Errorf("a thread is still suspended:\n%s", stacks)
	}
}

func TestAThreadCanEndTheRun(t *testing.T) {
	problem := newToy(map[string]coop.Method{"idle": idle, "quit": func(t *coop.Thread) { t.EndRun() }})
	o := run(t, problem, coop.Team{Members: []coop.Member{{Method: "idle"}, {Method: "quit"}}}, coop.Setup{})
	if work := o.Threads[0].Work; work != 40 {
		t.Errorf("the other thread did %d work, want one slice", work)
	}
}

func TestAnOpenRunIsASeriesOfDoublingBudgets(t *testing.T) {
	var laps []int64
	problem := newToy(map[string]coop.Method{"count": func(t *coop.Thread) {
		t.Offer(uint32(0), 8)
		for len(laps) < 4 {
			if t.Progress() == 0 {
				laps = append(laps, t.Spent()/1000)
			}
			t.Spend(1000)
		}
	}})
	run(t, problem, coop.Team{Members: []coop.Member{{Method: "count"}}}, coop.Setup{Budget: coop.Budget{Work: 100, Open: true}})
	if want := []int64{0, 100, 300, 700}; !slices.Equal(laps, want) {
		t.Errorf("budgets begin at %v, want %v", laps, want)
	}
}

func TestAuditCatchesAWrongCost(t *testing.T) {
	problem := newToy(map[string]coop.Method{"boast": func(t *coop.Thread) { t.Offer(uint32(0), 9) }})
	_, err := coop.Run(t.Context(), plan(t, problem, coop.Team{Members: []coop.Member{{Method: "boast"}}}, coop.Setup{}), coop.Options{Audit: true})
	if err == nil || !strings.Contains(err.Error(), "claims a cost of 9, but the scorer finds 8") {
		t.Errorf("got %v", err)
	}
}

func TestTeamSize(t *testing.T) {
	team := coop.Team{Elastic: true, Members: specialists()}
	timed := coop.Budget{Time: time.Second}
	for want, setup := range map[int]coop.Setup{
		4: {Cores: 2},
		2: {Cores: 2, Budget: timed},
		6: {Cores: 6, Budget: timed},
		8: {Cores: 2, Settings: coop.NewParams(map[string]string{"members": "8"})},
	} {
		if got := len(plan(t, newToy(nil), team, setup).Team.Members); got != want {
			t.Errorf("%+v gives %d members, want %d", setup, got, want)
		}
	}
}

func TestBadTeamsAreRefused(t *testing.T) {
	climber := coop.Member{Method: "climb"}
	for want, team := range map[string]coop.Team{
		"it has 0 members":              {},
		"format is version 2":           {Version: 2},
		`unknown method "fly"`:          {Members: []coop.Member{{Method: "fly"}}},
		`unknown parameter "form"`:      {Members: []coop.Member{{Method: "climb", Params: map[string]any{"form": 1}}}},
		"a whole number from 0 to 24":   {Members: []coop.Member{{Method: "climb", Params: map[string]any{"from": 1.5}}}},
		`there is no memory "attic"`:    {Members: []coop.Member{{Method: "climb", Memory: "attic"}}},
		"neighbour 2 is not":            {Members: []coop.Member{{Method: "climb", Neighbours: []int{2}}}},
		"its size is 0":                 oneMemory(coop.MemorySpec{}, climber),
		`unknown policy "worst"`:        oneMemory(coop.MemorySpec{Size: 1, Policy: "worst"}, climber),
		`"attic", which does not exist`: oneMemory(coop.MemorySpec{Size: 1, Feeds: []string{"attic"}}, climber),
	} {
		_, err := coop.NewPlan(newToy(nil), team, coop.Setup{Budget: coop.Budget{Work: 1}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestARunNeedsNoUnlockedGoroutine(t *testing.T) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	o := run(t, newToy(nil), oneMemory(coop.MemorySpec{Size: 4}, specialists()...), coop.Setup{Cores: 2})
	if o.Best.Score.Cost() != toyBits {
		t.Errorf("it ends at %v", o.Best.Score.Cost())
	}
}

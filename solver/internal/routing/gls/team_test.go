package gls_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

type history struct {
	best     coop.Score
	vehicles int
	events   []coop.Event
	exhibit  coop.Exhibit
}

func run(t *testing.T, example, settings string, work int64) (h history) {
	t.Helper()
	instance, err := solver.Read(solver.Input{Example: example, Settings: testkit.Settings(settings)})
	if err != nil {
		t.Fatal(err)
	}
	plan, err := instance.Plan(solver.Options{Team: "gls", Seed: 1, Budget: coop.Budget{Work: work}})
	if err != nil {
		t.Fatal(err)
	}
	result, err := coop.Run(t.Context(), plan, coop.Options{
		Audit:   true,
		OnEvent: func(e coop.Event) { h.events = append(h.events, e) },
		OnFrame: func(f coop.Frame) { h.exhibit = f.Exhibits[0] },
	})
	if err != nil {
		t.Fatal(err)
	}
	if h.best = result.Best.Score; h.has(coop.EventFault) || !h.best.Feasible() {
		t.Fatalf("with %q, the run ends with %+v and %+v", settings, h.best, result.Threads)
	}
	h.vehicles = len(result.Best.Solution.(vrp.Solution))
	return h
}

func (h history) has(kind coop.EventKind) bool {
	return slices.ContainsFunc(h.events, func(e coop.Event) bool { return e.Kind == kind })
}

// takes reports whether a thread has used another's solution in the given way.
func (h history) takes(thread int, kind coop.EventKind) bool {
	return slices.ContainsFunc(h.events, func(e coop.Event) bool {
		return e.Kind == kind && e.Thread == thread && e.Solution.Maker != thread
	})
}

func TestThreadsCooperate(t *testing.T) {
	h := run(t, "appointments", "", 60_000)
	for thread, kind := range []coop.EventKind{coop.EventRestart, coop.EventRestart, coop.EventBorrow, coop.EventBorrow} {
		if !h.takes(thread+1, kind) {
			t.Errorf("thread %d has no %s from another's solution", thread+1, kind)
		}
	}
	if !h.has(coop.EventGuide) || len(h.exhibit.Fixed) == 0 || len(h.exhibit.Gauges[0].Bars) < 2 {
		t.Errorf("the route memory is idle, and shows %+v", h.exhibit)
	}
}

func TestGuidanceCanBeTurnedOff(t *testing.T) {
	for guidance, guided := range map[string]bool{"none": false, "penalties": false, "routes": true} {
		h := run(t, "appointments", "guidance="+guidance, 20_000)
		if h.has(coop.EventGuide) != guided || !h.has(coop.EventBorrow) {
			t.Errorf("guidance=%s: guide events: %v, borrowing: %v", guidance, h.has(coop.EventGuide), h.has(coop.EventBorrow))
		}
		if shown := len(h.exhibit.Gauges) > 0; shown != guided {
			t.Errorf("guidance=%s: the guide shows %+v", guidance, h.exhibit)
		}
	}
}

func TestPenaltiesAndRemovalMatterOnlyWhenOn(t *testing.T) {
	for guidance, on := range map[string]bool{"none": false, "routes": false, "penalties": true, "full": true} {
		settings := "members=1 objective=vehicles guidance=" + guidance
		usual := run(t, "appointments", settings, 20_000)
		for _, change := range []string{"edge-penalty=1", "route-penalty=1", "removal-share=0"} {
			changed := run(t, "appointments", settings+" "+change, 20_000)
			if matters := !reflect.DeepEqual(usual.events, changed.events); matters != on {
				t.Errorf("guidance=%s: %s changes the run: %v", guidance, change, matters)
			}
		}
	}
}

func TestRouteRemovalSavesAVehicle(t *testing.T) {
	vehicles := func(share string) int {
		return run(t, "appointments", "members=1 objective=vehicles removal-share="+share, 60_000).vehicles
	}
	if with, without := vehicles("1"), vehicles("0"); with >= without {
		t.Errorf("%d vehicles with route removal, and %d without", with, without)
	}
}

func TestVariantsAreFeasible(t *testing.T) {
	for _, settings := range []string{
		"start=random", "start=seed-and-fill seed-stop=earliest", "start=solomon seed-stop=narrowest", "start=reoptimise",
		"role=guided restart=mix", "role=memory starts=2 remembered-routes=1", "wake=routes aspiration=off", "cross=1 neighbours=128",
		"objective=vehicles unserved-penalty=off", "objective=vehicles route-penalty=0 edge-penalty=0",
		"insert=0 swap=0 two-opt=0 two-opt-star=0 or-opt=0",
	} {
		t.Run(settings, func(t *testing.T) { run(t, "depots", settings, 10_000) })
	}
}

func TestEachCounterCanStopAThread(t *testing.T) {
	for counter, slack := range map[string]float64{"evaluated": 100, "filtered": 300, "performed": 0} {
		instance, err := solver.Read(solver.Input{Example: "appointments", Settings: map[string]string{"stop." + counter: "500"}})
		if err != nil {
			t.Fatal(err)
		}
		result, err := instance.Solve(t.Context(), solver.Options{Team: "gls", Seed: 1, Budget: coop.Budget{Work: 1_000_000}})
		if err != nil {
			t.Fatal(err)
		}
		for _, thread := range result.Threads {
			counts := thread.Measures
			if counts[counter] < 500 || counts[counter] > 500+slack || counts["performed"] > counts["evaluated"] || thread.Fault != "" {
				t.Errorf("with a limit of 500 %s, a thread ends as %+v", counter, thread)
			}
		}
	}
}

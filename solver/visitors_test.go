package solver_test

import (
	"context"
	"sync"
	"testing"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

func TestEveryTeamTakesVisitorsAndResumes(t *testing.T) {
	eachPairing(t, func(t *testing.T, p pairing) {
		for _, team := range p.teams {
			plan, err := p.instance.Plan(solver.Options{Team: team.Name, Budget: coop.Budget{Work: 3000}})
			if err != nil {
				t.Fatal(err)
			}
			door := coop.NewDoor(plan)
			var visits sync.WaitGroup
			var checkpoint *coop.Checkpoint
			// The visitors come late, and the gate holds the run until each has had a few turns.
			const turns = 4
			waiting := make(chan bool, 2*turns)
			active := -1
			gate := func(work int64) int64 {
				if active < 0 && work > 1000 {
					active = 2
					visits.Go(func() { visitBriefly(t, plan, door, true, turns, waiting) })
					visits.Go(func() { visitBriefly(t, plan, door, false, turns, waiting) })
					visits.Go(func() {
						if c, err := door.Checkpoint(t.Context()); err == nil {
							checkpoint = new(testkit.CopyByJSON(t, c))
						}
					})
				}
				if active > 0 && !<-waiting {
					active--
				}
				return 0
			}
			result, err := p.instance.Run(t.Context(), plan, coop.Options{Door: door, Gate: gate})
			if visits.Wait(); err != nil {
				t.Fatalf("%s: %v", team.Name, err)
			}
			for _, thread := range result.Threads {
				if d := thread.Dropped; thread.Fault != "" || d != nil && d.Total() > d.Infeasible {
					t.Errorf("%s: %+v, dropped %+v", team.Name, thread, d)
				}
			}
			if checkpoint != nil && len(checkpoint.Leaders) > 0 {
				resumeBriefly(t, plan, checkpoint)
			}
		}
	})
}

// visitBriefly sends true each time that it waits for the run, and false when it has gone.
func visitBriefly(t *testing.T, plan *coop.Plan, door *coop.Door, trusted bool, turns int, waiting chan<- bool) {
	defer func() { waiting <- false }()
	visitor, err := door.Enter(coop.Pass{Trusted: trusted})
	if err != nil {
		return
	}
	ctx, leave := context.WithCancel(t.Context())
	defer leave()
	_ = coop.Visit(ctx, plan, func(report coop.Report) (coop.Turn, error) {
		if report.Fault != "" { // which a stranger's result would not spell out
			t.Errorf("%s: a visitor fails: %s", plan.Team.Name, report.Fault)
		}
		wait := visitor.HandIn(testkit.CopyByJSON(t, report))
		if turns--; turns == 0 || report.Done {
			return coop.Turn{}, coop.ErrOver
		}
		waiting <- true
		turn, err := wait(ctx)
		turn.Order.Until += 500_000
		return testkit.CopyByJSON(t, turn), err
	})
}

func resumeBriefly(t *testing.T, plan *coop.Plan, checkpoint *coop.Checkpoint) {
	result, err := coop.Run(t.Context(), plan, coop.Options{Resume: checkpoint})
	if err != nil {
		t.Fatalf("%s, resumed: %v", plan.Team.Name, err)
	}
	for _, thread := range result.Threads {
		if thread.Fault != "" {
			t.Errorf("%s, resumed: %+v", plan.Team.Name, thread)
		}
	}
	info := plan.Problem.Info()
	before, err := plan.Problem.Decode(checkpoint.Leaders[0].Data)
	if _, changing := plan.Problem.(coop.Changing); err != nil || !changing && !info.Noisy && info.Compare(result.Best.Score, plan.Problem.Score(before)) > 0 {
		t.Errorf("%s: the resumed run ends worse than its checkpoint (%v)", plan.Team.Name, err)
	}
}

package tournament

import (
	"testing"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

func mustRead(t *testing.T, content, settings string) *problem {
	t.Helper()
	instance, err := read(content, testkit.Params(settings))
	if err != nil {
		t.Fatal(err)
	}
	return instance.(*problem)
}

func plan(t *testing.T, p *problem, team coop.Team, settings string, work int64) *coop.Plan {
	t.Helper()
	plan, err := coop.NewPlan(p, team, coop.Setup{Seed: 1, Budget: coop.Budget{Work: work}, Settings: testkit.Params(settings)})
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// run audits a plan, and returns its events too.
func run(t *testing.T, plan *coop.Plan, host coop.Host) (result *coop.Result, events []coop.Event) {
	t.Helper()
	result, err := coop.Run(t.Context(), plan, coop.Options{Host: host, Audit: true, OnEvent: func(e coop.Event) { events = append(events, e) }})
	if err != nil {
		t.Fatal(err)
	}
	return result, events
}

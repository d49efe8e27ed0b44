package setcover

import (
	"context"
	"slices"
	"testing"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

func mustRead(t testing.TB, content string) *problem {
	t.Helper()
	instance, err := Kind.Read(content, testkit.Params(""))
	if err != nil {
		t.Fatal(err)
	}
	return instance.(*problem)
}

// outcome is a run's result, with the highest bound that it has reported and its other events.
type outcome struct {
	*coop.Result
	bound  float64
	events []coop.Event
}

type failer interface{ Fatal(...any) }

func run(t failer, p *problem, team coop.Team, settings string, work int64) (o outcome) {
	plan, err := coop.NewPlan(p, team, coop.Setup{Seed: 1, Cores: 1, Budget: coop.Budget{Work: work}, Settings: testkit.Params(settings)})
	if err != nil {
		t.Fatal(err)
	}
	o.Result, err = coop.Run(context.Background(), plan, coop.Options{Audit: true, FrameDue: func() bool { return false }, OnEvent: func(e coop.Event) {
		if e.Kind == coop.EventFault {
			t.Fatal(e.Text)
		}
		if o.events = append(o.events, e); e.Kind == coop.EventBound {
			o.bound = max(o.bound, *e.Bound)
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func (o outcome) has(kind coop.EventKind, text string) bool {
	return slices.ContainsFunc(o.events, func(e coop.Event) bool { return e.Kind == kind && e.Text == text })
}

func example(t testing.TB, name string) *problem {
	return mustRead(t, examples[slices.IndexFunc(examples, func(e coop.Example) bool { return e.Name == name })].Generate())
}

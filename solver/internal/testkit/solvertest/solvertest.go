// Package solvertest is for the tests that reach a problem through package solver. It is apart from testkit, which a
// problem's own package could not import otherwise.
package solvertest

import (
	"context"
	"strings"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

// Problem is the name of one.
type Problem string

// Open reads a file's text, or "example:NAME", with settings such as "facilities=2 capacity=5".
func (p Problem) Open(content, settings string) (*solver.Instance, error) {
	input := solver.Input{Problem: string(p), Data: []byte(content), Settings: testkit.Settings(settings)}
	if name, ok := strings.CutPrefix(content, "example:"); ok {
		input.Example = name
	}
	return solver.Read(input)
}

// MustOpen is Open for what has to be sound.
func (p Problem) MustOpen(t testkit.Failer, content, settings string) *solver.Instance {
	t.Helper()
	instance, err := p.Open(content, settings)
	if err != nil {
		t.Fatalf("%v, in\n%s", err, content)
	}
	return instance
}

// Run runs a team with seed 1, and fails if a thread does.
func Run(t testkit.Failer, instance *solver.Instance, team string, budget coop.Budget, options coop.Options) *solver.Result {
	t.Helper()
	plan, err := instance.Plan(solver.Options{Team: team, Seed: 1, Cores: 1, Budget: budget})
	if err != nil {
		t.Fatalf("%v", err)
	}
	result, err := instance.Run(context.Background(), plan, options)
	if err != nil {
		t.Fatalf("%s: %v", team, err)
	}
	testkit.NoFaults(t, result.Threads)
	return result
}

// Solve is Run with the costs audited.
func Solve(t testkit.Failer, instance *solver.Instance, team string, work int64) (*solver.Result, []coop.Event) {
	t.Helper()
	var events []coop.Event
	result := Run(t, instance, team, coop.Budget{Work: work}, coop.Options{Audit: true, OnEvent: func(e coop.Event) { events = append(events, e) }})
	return result, events
}

// Package testkit has what the tests of several problems need.
package testkit

import (
	"context"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

// Content returns a file as the readers get it.
func Content(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	content, err := text.Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// Settings parses a list such as "a=1 b=2".
func Settings(list string) map[string]string {
	values := map[string]string{}
	for setting := range strings.FieldsSeq(list) {
		key, value, _ := strings.Cut(setting, "=")
		values[key] = value
	}
	return values
}

// Params wraps such a list.
func Params(list string) *coop.Params { return coop.NewParams(Settings(list)) }

// Failer is a testing.TB or a rapid.T.
type Failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Solve runs a team with seed 1 and its costs audited, and fails if a thread does.
func Solve(t Failer, problem coop.Problem, team coop.Team, work int64, settings map[string]string) (*coop.Result, []coop.Event) {
	t.Helper()
	plan, err := coop.NewPlan(problem, team, coop.Setup{Seed: 1, Budget: coop.Budget{Work: work}, Settings: coop.NewParams(settings)})
	if err != nil {
		t.Fatalf("%v", err)
	}
	var events []coop.Event
	result, err := coop.Run(context.Background(), plan, coop.Options{Audit: true, OnEvent: func(e coop.Event) { events = append(events, e) }})
	if err != nil {
		t.Fatalf("%s: %v", team.Name, err)
	}
	NoFaults(t, result.Threads)
	return result, events
}

// NoFaults fails if a thread has.
func NoFaults(t Failer, threads []coop.ThreadResult) {
	t.Helper()
	for _, thread := range threads {
		if thread.Fault != "" {
			t.Fatalf("%s: %s", thread.Method, thread.Fault)
		}
	}
}

// Violations puts a score's on one line, each after its kind.
func Violations(score coop.Score) string {
	var messages []string
	for _, v := range score.Violations {
		messages = append(messages, v.Kind+": "+v.Message)
	}
	return strings.Join(messages, "; ")
}

// CopyByJSON returns a value as another process would get it.
func CopyByJSON[T any](t *testing.T, value T) (copied T) {
	data, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(data, &copied)
	}
	if err != nil {
		t.Error(err)
	}
	return copied
}

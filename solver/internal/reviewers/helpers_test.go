package reviewers

import (
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

func mustRead(t *testing.T, content, settings string) *problem {
	t.Helper()
	instance, err := read(content, testkit.Params(settings))
	if err != nil {
		t.Fatalf("%v\n%.2000s", err, content)
	}
	return instance.(*problem)
}

func solve(t *testing.T, p *problem, team coop.Team, settings string, work int64) *coop.Entry {
	t.Helper()
	result, _ := testkit.Solve(t, p, team, work, testkit.Settings(settings))
	return result.Best
}

func kinds(violations []coop.Violation) string {
	var words []string
	for _, v := range violations {
		words = append(words, v.Kind)
	}
	return strings.Join(words, " ")
}

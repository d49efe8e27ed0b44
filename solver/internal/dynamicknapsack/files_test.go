package dynamicknapsack_test

import (
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

func example(t *testing.T, name, settings string) *solver.Instance {
	t.Helper()
	instance, err := solver.Read(solver.Input{Example: name, Settings: testkit.Settings(settings)})
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

func solve(t *testing.T, name, settings, team string, work int64) *solver.Result {
	t.Helper()
	result, err := example(t, name, settings).Solve(t.Context(), solver.Options{Team: team, Seed: 1, Cores: 1, Budget: coop.Budget{Work: work}})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestBadFilesNameTheirLineAndCause(t *testing.T) {
	const good = "TYPE : DYNAMIC_KNAPSACK\nVERSION : 1\nCAPACITIES : 9 4\nCYCLES : 2\nITEM_SECTION\na 5 3\nb 6 4\n"
	for _, c := range [][3]string{
		{"VERSION : 1", "VERSION : 2", `line 2: VERSION is "2", and this program reads version 1`},
		{"9 4", "9,000 4", `line 3: a capacity is "9,000", which is not a number`},
		{"9 4", strings.Repeat("9 ", 101), "line 3: there are more capacities than the limit of 100"},
		{"CAPACITIES : 9 4\n", "", "line 6: the file ends without CAPACITIES"},
		{"CYCLES : 2", "CYCLES : 1000000000", `line 4: CYCLES is "1000000000", but must be a whole number from 1 to 100`},
		{"CYCLES : 2", "DIMENSION : 3", "line 7: ITEM_SECTION has 2 rows, but DIMENSION on line 4 is 3"},
		{"ITEM_", "ITEMS_", `line 5: "ITEMS_SECTION" is unknown`},
		{"a 5 3", "a 5", "line 6: expected 3 fields"},
		{"a 5 3", "a 5.5 3", `line 6: the value is "5.5", but must be a whole number`},
		{"a 5 3", "a 5 0", `line 6: the weight is "0", but must be a whole number from 1`},
		{"b 6", "a 6", `line 7: item "a" is already on line 6`},
	} {
		if _, err := solver.Read(solver.Input{Data: []byte(strings.Replace(good, c[0], c[1], 1))}); err == nil || !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("got %v, want %s", err, c[2])
		}
	}
}

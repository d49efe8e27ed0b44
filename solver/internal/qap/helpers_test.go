package qap

import (
	"fmt"
	"slices"
	"testing"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/qap/model"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

func mustRead(t testing.TB, kind coop.Kind, content string) coop.Instance {
	t.Helper()
	instance, err := kind.Read(content, coop.NewParams(nil))
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

// run audits a team. Settings are "key=value key=value".
func run(t testing.TB, kind coop.Kind, instance coop.Instance, team, settings string, work int64) *coop.Result {
	t.Helper()
	at := slices.IndexFunc(kind.Teams, func(t coop.Team) bool { return t.Name == team })
	result, _ := testkit.Solve(t, instance, kind.Teams[at], work, testkit.Settings(settings))
	return result
}

// wildFile has matrices with diagonals, negative entries and decimals. A letter of shapes is "s" for a symmetric one.
func wildFile(seed uint64, n int, shapes string) string {
	rand, file := coop.NewRand(seed, 0), fmt.Sprintln(n)
	for _, shape := range shapes {
		m := model.NewMatrix(n)
		for i := range m {
			for j := range m {
				if m[i][j] = int64(rand.IntN(40) - 8); shape == 's' && j < i {
					m[i][j] = m[j][i]
				}
				file += fmt.Sprint(float64(m[i][j])/4, " ")
			}
			file += "\n"
		}
	}
	return file
}

func permutations(n int) (all []model.Permutation) {
	if n == 0 {
		return []model.Permutation{nil}
	}
	for _, shorter := range permutations(n - 1) {
		for at := range n {
			all = append(all, slices.Insert(slices.Clone(shorter), at, n-1))
		}
	}
	return all
}

func costsOf(s coop.Solution) (costs [][2]int64) {
	for _, p := range s.(model.Front) {
		costs = append(costs, p.Costs)
	}
	return costs
}

package reviewers

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/boards"
	"github.com/coopsearch/coopsearch/solver/internal/reviewers/memetic"
	"github.com/coopsearch/coopsearch/solver/internal/reviewers/model"
	"github.com/coopsearch/coopsearch/solver/internal/reviewers/priced"
)

// tiny has three papers of two slots, four reviewers with limits, and rules of every kind.
func tiny(seed uint64) string {
	rand := coop.NewRand(seed, 0)
	var file strings.Builder
	fmt.Fprintf(&file, "reviewer-assignment 1\nreviews 2\nbeta %d\nproperty a 3 1\nproperty b 1 3\n", []int{0, 1, 20}[seed%3])
	for p := range 3 {
		fmt.Fprintf(&file, "paper P%d effort=%d a=%d b=%d\n", p, 1+int(seed%2)*rand.IntN(4), 1+rand.IntN(3), 1+rand.IntN(3))
	}
	for r := range 4 {
		fmt.Fprintf(&file, "reviewer R%d most=%d a=%d b=%d\n", r, 1+rand.IntN(3), 1+rand.IntN(3), 1+rand.IntN(3))
	}
	for cell := range 12 {
		if rule := rand.IntN(16); rule < 4 && (rule > 0 || cell%4 == cell/4) {
			fmt.Fprintf(&file, "%s P%d R%d %s\n", []string{"pin", "conflict", "forbid", "forbid"}[rule], cell/4, cell%4, []string{"", "", "1", "2"}[rule])
		}
	}
	return file.String() + "end\n"
}

func bruteForce(in *model.Instance) float64 {
	best, a := math.Inf(-1), model.Empty(6)
	for code := range 1 << 12 {
		for seat := range a {
			a[seat] = int32(code >> (2 * seat) & 3)
		}
		if a[0] == a[1] || a[2] == a[3] || a[4] == a[5] {
			continue
		}
		if score := in.Score(a); score.Feasible() {
			best = max(best, score.Cost())
		}
	}
	return best
}

func TestTeamsEqualBruteForce(t *testing.T) {
	for seed := range uint64(30) {
		p := mustRead(t, tiny(seed), "")
		want := bruteForce(p.in)
		for team, settings := range []string{"", "mutation=0.5 crossover=" + []string{"greedy", "biased", "random"}[seed/3%3]} {
			got := solve(t, p, Kind.Teams[team], settings, 3000).Score
			if got.Feasible() == math.IsInf(want, -1) || got.Feasible() && math.Abs(got.Cost()-want) > 1e-9 {
				t.Errorf("seed %d: %s gives %v with violations %q, want %v", seed, Kind.Teams[team].Name, got.Cost(), kinds(got.Violations), want)
			}
		}
	}
}

func TestNoConflictIsAssignedWhenNothingIsFeasible(t *testing.T) {
	for _, c := range []struct{ sheet, settings, want string }{
		{"paper,Ada,Ben,Cy\n1,conflict,conflict,yes\n2,yes,yes,yes\n", "reviews=2", "unfilled"},
		{"paper,Ada,Ben\n1,conflict,conflict\n2,yes,yes\n", "reviews=1", "unfilled"},
		// No count proves these two impossible, so the searches run to their end.
		{"paper,Ada,Ben,Cy\n1,yes,c,c\n2,yes,c,c\n3,no,no,no\n", "reviews=1 most=1", "overload"},
		{"paper,effort,Ada,Ben,Cy\n1,1,yes,c,c\n2,2,yes,c,c\n3,3,no,no,no\n", "reviews=1 most=1 beta=10000", "overload"},
	} {
		p := mustRead(t, c.sheet, c.settings)
		for _, team := range Kind.Teams {
			if got := kinds(solve(t, p, team, "", 1000).Score.Violations); got != c.want {
				t.Errorf("%s breaks %q, want %q, on\n%s", team.Name, got, c.want, c.sheet)
			}
		}
	}
}

func TestPinForbidAndSolveAgain(t *testing.T) {
	for _, example := range examples[:2] { // one has cells to point at, and the other arcs
		p := mustRead(t, example.Generate(), "")
		a := solve(t, p, priced.Team, "", 3000).Solution.(model.Assignment)
		dropped, wanted := int(a[0]), len(p.in.Reviewers)/2
		for a[:3].Has(wanted) {
			wanted++
		}
		for op, r := range map[coop.EditOp]int{coop.EditForbid: dropped, coop.EditPin: wanted} {
			e := coop.Edit{Op: op, Key: key(0, r)}
			if p.Board(0).PinsArcs {
				e.Key, e.To = key(-1, r), key(0, -1)
			}
			if err := boards.CheckEdit(p.Board(0), e); err != nil {
				t.Fatal(err)
			}
			edited, carry, err := p.Edit(e)
			if err != nil {
				t.Fatal(err)
			}
			p, a = edited.(*problem), carry(a).(model.Assignment)
		}
		for _, s := range []coop.Solution{a, solve(t, p, priced.Team, "", 3000).Solution, solve(t, p, memetic.Team, "", 20_000).Solution} {
			if row := s.(model.Assignment)[:3]; row.Has(dropped) || !row.Has(wanted) || !p.Score(s).Feasible() || len(p.Board(0).Rules) != 2 {
				t.Errorf("%s: paper 1 has %v, with %d forbidden and %d pinned", example.Name, row, dropped, wanted)
			}
		}
		cell := slices.IndexFunc(p.in.Pairs, func(pair model.Pair) bool { return pair.Conflict })
		conflict := key(cell/len(p.in.Reviewers), cell%len(p.in.Reviewers))
		_, _, pinned := p.Edit(coop.Edit{Op: coop.EditPin, Key: conflict})
		if _, _, touched := p.Touch(a, coop.Touch{Key: conflict}); pinned == nil || touched == nil {
			t.Error("a hand can assign a conflict")
		}
	}
}

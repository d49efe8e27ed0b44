package dynamiclocation

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/boards"
	"github.com/coopsearch/coopsearch/solver/internal/dynamiclocation/bruteforce"
	"github.com/coopsearch/coopsearch/solver/internal/dynamiclocation/model"
	"github.com/coopsearch/coopsearch/solver/internal/dynamiclocation/rebuild"
	"github.com/coopsearch/coopsearch/solver/internal/plane"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

const valley = `dynamic-location 1
	periods 3
	site West x=0 y=0 max=10 open=100 reopen=20 operate=30 close=5
	site East x=40 y=0 open=50 operate=10
	client a x=0 y=3 demand=8,0,8
	client b x=40 y=4 demand=1,5,1
	rate from=1 to=client cost=1
	link from=East to=a cost=50`

func touch(t *testing.T, p *problem, s coop.Solution, view int, keys ...string) coop.Solution {
	t.Helper()
	for _, key := range keys {
		touch := coop.Touch{View: view, Key: key}
		changed, _, err := p.Touch(s, touch)
		if err = cmp.Or(boards.CheckTouch(p.Board(view), touch), err); err != nil {
			t.Fatal(err)
		}
		s = changed
	}
	return s
}

func edit(t *testing.T, p *problem, e coop.Edit) (*problem, func(coop.Solution) coop.Solution) {
	t.Helper()
	if err := boards.CheckEdit(p.Board(e.View), e); err != nil {
		t.Fatal(err)
	}
	edited, carry, err := p.Edit(e)
	if err != nil {
		t.Fatal(err)
	}
	return edited.(*problem), carry
}

// expect checks a solution as it comes back from its file.
func expect(t *testing.T, p *problem, s coop.Solution, cost float64, kinds ...string) {
	t.Helper()
	read, err := p.ReadSolution(p.WriteSolution(s))
	if err != nil {
		t.Fatal(err)
	}
	score := p.Score(read)
	var got []string
	for _, v := range score.Violations {
		got = append(got, v.Kind)
	}
	if !bruteforce.Near(score.Cost(), cost) || !slices.Equal(slices.Compact(got), kinds) {
		t.Errorf("the cost is %v with %v, want %v with %v", score.Cost(), score.Violations, cost, kinds)
	}
}

// valleyPlan has East open throughout, and West in periods 1 and 3.
func valleyPlan(t *testing.T) (*problem, coop.Solution) {
	p := mustRead(t, valley).(*problem)
	return p, touch(t, p, p.Blank(), 0, "all:East", "1:West", "3:West")
}

const east, west, toA, toB = 50 + 3*10, 100 + 30 + 5 + 20 + 30, 16 * 3, 7 * 4

func TestTouchesOpenAndCloseSites(t *testing.T) {
	p, s := valleyPlan(t)
	expect(t, p, p.Blank(), 0, "demand")
	expect(t, p, s, east+west+toA+toB)
	expect(t, p, touch(t, p, s, 2, "all:West"), east+100+3*30+toA+toB)
	expect(t, p, touch(t, p, s, 0, "all:West", "all:West"), east+16*50+toB)
}

func TestEditsKeepTheRestOfAPlan(t *testing.T) {
	p, s := valleyPlan(t)
	a := p.Board(0).Things[2]
	for e, cost := range map[coop.Edit]float64{
		{Op: coop.EditSet, Key: "all:b", Name: "demand in period 2", Value: 6}:            east + west + toA + toB + 4,
		{Op: coop.EditSet, Key: "all:East", Name: "cost to operate"}:                      50 + west + toA + toB,
		{Op: coop.EditSet, View: 1, Key: "all:East", Name: "cost to operate in period 1"}: 70 + west + toA + toB,
		{Op: coop.EditSet, Name: "rate from level 1 to clients", Value: 2}:                east + west + 2*(toA+toB),
		{Op: coop.EditSet, Key: "all:West", Name: "maximum (0 for no limit)", Value: 7}:   east + west + 14*3 + 2*50 + toB,
		{Op: coop.EditAdd, Name: "site", X: a.X, Y: a.Y}:                                  east + west + toA + toB,
		{Op: coop.EditAdd, Name: "client", X: a.X, Y: a.Y}:                                east + west + 20*3 + 12*math.Hypot(40, 3) + toB,
		{Op: coop.EditMove, Key: "all:West", X: a.X, Y: a.Y}:                              east + west + toB,
		{Op: coop.EditDelete, Key: "all:West"}:                                            east + 16*50 + toB,
		{Op: coop.EditDelete, Key: "all:a"}:                                               east + west + toB,
		{Op: coop.EditPin, Key: "all:West"}:                                               east + 100 + 3*30 + toA + toB,
		{Op: coop.EditForbid, Key: "all:East"}:                                            100 + 3*30 + toA + 7*math.Hypot(40, 4),
	} {
		edited, carry := edit(t, p, e)
		t.Logf("%+v", e)
		expect(t, edited, carry(s), cost)
	}
	expect(t, p, s, east+west+toA+toB)

	edited, _ := edit(t, p, coop.Edit{Op: coop.EditAdd, Name: "site", X: a.X, Y: a.Y})
	if at := edited.in.Sites[2].At; at.Squared(plane.Point{Y: 3}) > 1e-18 || edited.in.UnitCost(0, model.Link{From: 1, To: 3}) != 50 {
		t.Errorf("the new site is at %v, and the links are %v", at, edited.in.Links)
	}
}

func TestRulesAreNamedAndKept(t *testing.T) {
	p, s := valleyPlan(t)
	for op, kind := range map[coop.EditOp]string{coop.EditPin: "pinned", coop.EditForbid: "forbidden"} {
		ruled, carry := edit(t, p, coop.Edit{Op: op, Key: "all:West"})
		expect(t, ruled, s, east+west+toA+toB, kind)
		if _, _, err := ruled.Touch(carry(s), coop.Touch{Key: "1:West"}); err == nil || !strings.Contains(err.Error(), kind) {
			t.Errorf("touching a %s site gives the error %v", kind, err)
		}
		rule := ruled.Board(0).Rules[0]
		freed, _ := edit(t, ruled, coop.Edit{Op: coop.EditFree, Key: rule.Key})
		expect(t, freed, s, east+west+toA+toB)
	}
}

func TestBadEditsAreRefused(t *testing.T) {
	p := mustRead(t, `dynamic-location 1
		periods 1
		site s min=5 max=9
		site t
		site top level=2
		client k demand=3
		link from=top to=s cost=1
		link from=top to=t cost=1
		link from=s to=k cost=1
		link from=t to=k cost=1`).(*problem)
	for e, want := range map[coop.Edit]string{
		{Op: coop.EditDelete, Key: "all:k"}:                           "the last client",
		{Op: coop.EditDelete, Key: "all:top"}:                         "the last site on level 2",
		{Op: coop.EditSet, Key: "all:k", Name: "demand", Value: -1}:   "cannot be negative",
		{Op: coop.EditSet, Key: "all:k", Name: "demand", Value: 1e10}: "beyond the limit",
		{Op: coop.EditSet, Key: "all:s", Name: "minimum", Value: 10}:  "more than the maximum",
		{Op: coop.EditPin, Key: "all:s"}:                              "cannot send its minimum",
		{Op: coop.EditForbid, Key: "all:top"}:                         "no path",
		{Op: coop.EditMove, Key: "all:k"}:                             "does not take",
		{Op: coop.EditAdd, Name: "client"}:                            "does not take",
	} {
		err := boards.CheckEdit(p.Board(0), e)
		if err == nil {
			_, _, err = p.Edit(e)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got the error %v, want %q", e, err, want)
		}
	}
}

func TestRulesLeaveTheOptimumAndTheBoundRight(t *testing.T) {
	bruteforce.ForEach(t, bruteforce.Tiny, func(t *rapid.T, in *model.Instance, _ string) {
		for range 2 {
			in.Sites[rapid.IntRange(0, len(in.Sites)-1).Draw(t, "site")].Rule = model.Rule(rapid.IntRange(1, 2).Draw(t, "rule"))
		}
		p, optimum := newProblem(in), bruteforce.Optimum(in)
		if p.info.Impossible != nil && !math.IsInf(optimum, 1) {
			t.Fatalf("the optimum is %v in spite of %v", optimum, p.info.Impossible)
		}
		for _, team := range Kind.Teams {
			result, _ := testkit.Solve(t, p, team, 400, nil)
			score := result.Best.Score
			if slices.ContainsFunc(score.Violations, func(v coop.Violation) bool { return v.Kind == "pinned" || v.Kind == "forbidden" }) {
				t.Fatalf("team %s ends with %v", team.Name, score.Violations)
			}
			if team.Name != rebuild.Team.Name || math.IsInf(optimum, 1) {
				continue
			}
			if !score.Feasible() || !bruteforce.Near(score.Cost(), optimum) {
				result, _ = testkit.Solve(t, p, team, 100_000, nil)
			}
			if score = result.Best.Score; !score.Feasible() || !bruteforce.Near(score.Cost(), optimum) {
				t.Fatalf("best ends with %+v, but the optimum is %v", score, optimum)
			}
			if bound := result.Bound; bound != nil && *bound > optimum && !bruteforce.Near(*bound, optimum) {
				t.Fatalf("the bound is %v, but the optimum is %v", *bound, optimum)
			}
		}
	})
}

package network

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/boards"
	"github.com/coopsearch/coopsearch/solver/internal/network/cmnd"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

// triangle's best design is arcs 1 and 2, at 42.
const triangle = `name,x,y
A,0,0
B,30,0
C,30,40
from,to,fixed cost,unit cost,capacity
A,B,10,1,9
B,C,20,1,9
A,C,50,1,4
C,A,50,1,9
from,to,demand
A,C,6
`

const arcAB, arcAC, arcCA = `arc "A" "B"`, `arc "A" "C"`, `arc "C" "A"`

func touchAll(t *testing.T, p *problem, keys ...string) cmnd.Solution {
	t.Helper()
	s, held := p.Blank(), ""
	for _, key := range keys {
		var err error
		if s, held, err = p.Touch(s, coop.Touch{Held: held, Key: key}); err != nil {
			t.Fatal(err)
		}
	}
	return s.(cmnd.Solution)
}

func mustEdit(t *testing.T, p *problem, e coop.Edit) (*problem, func(coop.Solution) coop.Solution) {
	t.Helper()
	if err := boards.CheckEdit(p.Board(0), e); err != nil {
		t.Fatal(err)
	}
	edited, carry, err := p.Edit(e)
	if err != nil {
		t.Fatal(err)
	}
	return edited.(*problem), carry
}

func TestTouchesOpenArcsAndTheFlowFollows(t *testing.T) {
	p := mustRead(t, triangle)
	for _, c := range []struct {
		keys   []string
		cost   float64
		broken string
	}{
		{nil, 0, "demand: commodity 1 (A to C) delivers 0 of 6"},
		{[]string{arcAC}, 54, "demand: commodity 1 (A to C) delivers 4 of 6"},
		{[]string{arcAC, arcAB, "node B", "node C"}, 88, ""},
		{[]string{arcAC, arcAB, "node B", "node C", "node A", "node C"}, 42, ""},
		{[]string{"node A", "node A", arcAB, "node B", "node C", arcCA}, 92, ""},
	} {
		read, err := p.ReadSolution(p.WriteSolution(touchAll(t, p, c.keys...)))
		if err != nil {
			t.Fatal(err)
		}
		if score := p.Score(read); score.Cost() != c.cost || testkit.Violations(score) != c.broken {
			t.Errorf("%v: cost %v, violations %q", c.keys, score.Cost(), testkit.Violations(score))
		}
	}
	if _, _, err := p.Touch(p.Blank(), coop.Touch{Held: "node B", Key: "node A"}); err == nil || err.Error() != "no candidate arc leads from B to A" {
		t.Errorf("got %v", err)
	}
}

func TestEachArcHasItsOwnPlace(t *testing.T) {
	places := map[[2]float64]bool{}
	for _, thing := range mustRead(t, strings.Replace(triangle, "C,A,", "A,C,1,1,1\nC,A,", 1)).Board(0).Things {
		places[[2]float64{thing.X, thing.Y}] = true
	}
	if len(places) != 3+5 {
		t.Errorf("three nodes and five arcs have %d places", len(places))
	}
}

func TestCarryKeepsWhatItCan(t *testing.T) {
	p := mustRead(t, triangle)
	best := touchAll(t, p, arcAB, "node B", "node C")
	for _, c := range []struct {
		edit coop.Edit
		open []int32
		cost float64
	}{
		{coop.Edit{Op: coop.EditPin, Key: arcCA}, []int32{0, 1, 3}, 92},
		{coop.Edit{Op: coop.EditSet, Key: "node A", Name: "demand to C", Value: 11}, []int32{0, 1, 2}, 98},
		{coop.Edit{Op: coop.EditSet, Key: arcAB, Name: "capacity", Value: 5}, []int32{0, 1, 2}, 88},
		// The picture's unit is 40, so B goes to (60, 0). That makes arc 1 twice as long, and arc 2 a quarter longer.
		{coop.Edit{Op: coop.EditMove, Key: "node B", X: 1.5}, []int32{0, 1}, 64.5},
	} {
		edited, carry := mustEdit(t, p, c.edit)
		s := carry(best).(cmnd.Solution)
		if score := edited.Score(s); !slices.Equal(s.Open, c.open) || score.Cost() != c.cost || !score.Feasible() {
			t.Errorf("%+v: open %v, %+v", c.edit, s.Open, score)
		}
	}
}

func TestNodesComeAndGo(t *testing.T) {
	p := mustRead(t, triangle)
	grown, carry := mustEdit(t, p, coop.Edit{Op: coop.EditAdd, Name: "node", X: -0.5, Y: 1})
	added, s := grown.Board(0).Things[3], carry(p.graph.First.Solution)
	if grown.info.Summary != "4 nodes, 10 candidate arcs, 3 demands" || added.X != -0.5 || added.Y != 1 || !grown.Score(s).Feasible() {
		t.Fatalf("%s; %+v; %+v", grown.info.Summary, added, grown.Score(s))
	}
	pinned, _ := mustEdit(t, grown, coop.Edit{Op: coop.EditPin, Key: arcCA})
	shrunk, carry := mustEdit(t, pinned, coop.Edit{Op: coop.EditDelete, Key: "node B"})
	if rules := shrunk.Board(0).Rules; shrunk.info.Summary != "3 nodes, 6 candidate arcs, 3 demands" || len(rules) != 1 || rules[0].Key != arcCA || !shrunk.Score(carry(s)).Feasible() {
		t.Errorf("%s; %+v; %+v", shrunk.info.Summary, rules, shrunk.Score(carry(s)))
	}
}

func TestBadEditsAreRefused(t *testing.T) {
	p := mustRead(t, triangle)
	for edit, want := range map[coop.Edit]string{
		{Op: coop.EditForbid, Key: arcAB}:                           "arc 1 (A to B) is needed: without it, even with every allowed arc open, the network carries at most 4",
		{Op: coop.EditSet, Key: arcAB, Name: "capacity", Value: -1}: "the capacity cannot be negative",
		{Op: coop.EditDelete, Key: "node A"}:                        "without node A, no demand would be left",
	} {
		if _, _, err := p.Edit(edit); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%+v: got %v", edit, err)
		}
	}
}

func TestBrokenRulesAreNamed(t *testing.T) {
	p, _ := mustEdit(t, mustRead(t, triangle), coop.Edit{Op: coop.EditPin, Key: arcAC})
	p, _ = mustEdit(t, p, coop.Edit{Op: coop.EditForbid, Key: arcCA})
	const want = "pinned: arc 3 (A to C) is pinned, but closed; forbidden: arc 4 (C to A) is forbidden, but open"
	if got := testkit.Violations(p.Score(touchAll(t, p, arcAB, arcCA, "node B", "node C"))); got != want {
		t.Errorf("got %s", got)
	}
}

// The reference routes each design on the instance without rules, and leaves them to the scorer.
func TestTeamsAndBoundsRespectRules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plain := mustRead(t, tinyInstance(t))
		in, optimum := plain.in.Clone(), math.Inf(1)
		for arc := range int32(len(in.Arcs)) {
			rule := rapid.IntRange(0, 4).Draw(t, "rule")
			in.Pinned, in.Forbidden = withArc(in.Pinned, arc, rule == 1), withArc(in.Forbidden, arc, rule == 4)
		}
		designs := [][]int32{in.Pinned}
		for arc := range int32(len(in.Arcs)) {
			for _, open := range designs {
				if !in.IsForbidden(arc) && !slices.Contains(open, arc) {
					designs = append(designs, withArc(open, arc, true))
				}
			}
		}
		for _, open := range designs {
			if s, _ := plain.graph.Operate(open); in.Score(s).Feasible() {
				optimum = min(optimum, in.Score(s).Cost())
			}
		}
		p := newProblem(in, nil)
		for _, team := range Kind.Teams {
			result, _ := testkit.Solve(t, p, team, 600, nil)
			// Scatter search must obey the rules too, but now and then misses even a tiny optimum.
			score := result.Best.Score
			if score.Feasible() == math.IsInf(optimum, 1) || team.Name == "best" && score.Feasible() && math.Abs(score.Cost()-optimum) > 1e-6 {
				t.Errorf("%s finds %+v, but the optimum is %v", team.Name, score, optimum)
			}
			if result.Bound != nil && *result.Bound > optimum+1e-6 {
				t.Errorf("the bound %v is above the optimum %v", *result.Bound, optimum)
			}
		}
	})
}

package facility

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/boards"
	"github.com/coopsearch/coopsearch/solver/internal/facility/location"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

const street = `name,x,y,demand,capacity,fixed cost
a,100,0,4
b,110,0,4
c,120,0,4
West,101,0,,6,10
East,118,0,,8,20
Far,150,0,,12,30
`

const hamlets = "facilities,2\nname,x,y,demand\na,0,0,5\nb,1,0,1\nc,10,0,3\nd,14,0,1\n"

func touchAll(t *testing.T, p *problem, keys ...string) coop.Solution {
	t.Helper()
	s := p.Blank()
	for _, key := range keys {
		var err error
		if s, _, err = p.Touch(s, coop.Touch{Key: key}); err != nil {
			t.Fatal(err)
		}
	}
	return s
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

func TestTouchesOpenSitesAndCustomersFollow(t *testing.T) {
	p := mustRead(t, Kind, street, nil)
	for _, c := range []struct {
		keys   []string
		cost   float64
		broken string
	}{
		{[]string{"site West"}, 32, "share: the shares of customer b add up to 0.5, not 1; unserved: customer c is not served"},
		{[]string{"site West", "site East"}, 74, ""},
		{[]string{"site West", "site Far", "site West"}, 510, ""},
	} {
		read, err := p.ReadSolution(p.WriteSolution(touchAll(t, p, c.keys...)))
		if err != nil {
			t.Fatal(err)
		}
		if score := p.Score(read); score.Cost() != c.cost || testkit.Violations(score) != c.broken {
			t.Errorf("%v: cost %v, violations %q", c.keys, score.Cost(), testkit.Violations(score))
		}
	}
}

func TestCarryKeepsWhatItCan(t *testing.T) {
	sites, places := mustRead(t, Kind, street, nil), mustRead(t, MedianKind, hamlets, nil)
	best := map[*problem]coop.Solution{sites: touchAll(t, sites, "site West", "site East"), places: touchAll(t, places, "place a", "place c")}
	for _, c := range []struct {
		p    *problem
		edit coop.Edit
		open []int32
		cost float64
	}{
		{sites, coop.Edit{Op: coop.EditPin, Key: "site Far"}, []int32{0, 1, 2}, 104},
		{sites, coop.Edit{Op: coop.EditDelete, Key: "site West"}, []int32{0, 1}, 274},
		{sites, coop.Edit{Op: coop.EditDelete, Key: "customer b"}, []int32{0, 1}, 42},
		{sites, coop.Edit{Op: coop.EditMove, Key: "customer a", X: -9}, []int32{0, 1}, 110},
		{sites, coop.Edit{Op: coop.EditSet, Name: "facilities", Value: 1}, []int32{2}, 510},
		{sites, coop.Edit{Op: coop.EditSet, Key: "site East", Name: "capacity", Value: 6}, []int32{0, 1}, 76},
		{places, coop.Edit{Op: coop.EditForbid, Key: "place c"}, []int32{0, 3}, 13},
		{places, coop.Edit{Op: coop.EditPin, Key: "place d"}, []int32{0, 3}, 13},
		{places, coop.Edit{Op: coop.EditAdd, Name: "place", X: 8}, []int32{0, 2}, 11},
		{places, coop.Edit{Op: coop.EditSet, Name: "facilities", Value: 3}, []int32{0, 2, 3}, 1},
	} {
		edited, carry := mustEdit(t, c.p, c.edit)
		s := carry(best[c.p]).(location.Solution)
		if score := edited.Score(s); !slices.Equal(s.Open, c.open) || score.Cost() != c.cost || !score.Feasible() {
			t.Errorf("%+v: open %v, %+v", c.edit, s.Open, score)
		}
	}
}

func TestAMatrixFollowsItsSitesAndCustomers(t *testing.T) {
	p := mustRead(t, Kind, "2 2\n9 1\n9 2\n2\n10 20\n3\n30 40\n", nil)
	before := p.Board(0)
	p, _ = mustEdit(t, p, coop.Edit{Op: coop.EditSet, Key: "customer 1", Name: "demand", Value: 3})
	p, _ = mustEdit(t, p, coop.Edit{Op: coop.EditDelete, Key: "site 1"})
	if after := p.Board(0); !slices.Equal(p.in.Matrix, []float64{30, 40}) || after.Adds != nil || after.Things[0].Movable || after.Things[0].X != before.Things[1].X {
		t.Errorf("the matrix is %v, and the board %+v", p.in.Matrix, after)
	}
}

func TestAPointOfTheMapIsAPlaceOnTheGlobe(t *testing.T) {
	p := mustRead(t, MedianKind, "facilities,1\nname,lat,lon\na,60,179\nb,64,-177\n", nil)
	b := p.Board(0).Things[1]
	p, _ = mustEdit(t, p, coop.Edit{Op: coop.EditMove, Key: "place a", X: b.X, Y: b.Y})
	if km := p.in.Cost(0, 1); km > 1e-6 {
		t.Errorf("a place is %v km from where it was put", km)
	}
}

func TestBadEditsAreRefusedAndBrokenRulesNamed(t *testing.T) {
	p, _ := mustEdit(t, mustRead(t, Kind, street, nil), coop.Edit{Op: coop.EditForbid, Key: "site Far"})
	p, _ = mustEdit(t, p, coop.Edit{Op: coop.EditPin, Key: "site West"})
	p, _ = mustEdit(t, p, coop.Edit{Op: coop.EditPin, Key: "site East"})
	for edit, want := range map[coop.Edit]string{
		{Op: coop.EditForbid, Key: "site East"}:                          "with that rule, the total demand is 12, but 1 site can supply at most 6",
		{Op: coop.EditSet, Name: "facilities", Value: 1}:                 "2 sites would be pinned, but only 1 can open",
		{Op: coop.EditSet, Name: "facilities", Value: 3}:                 "3 sites must open, but 2 would be allowed to",
		{Op: coop.EditSet, Name: "facilities", Value: 1.5}:               "the number of facilities must be a whole number from 0 to 3",
		{Op: coop.EditSet, Key: "customer a", Name: "demand", Value: -1}: "the demand cannot be negative",
	} {
		if _, _, err := p.Edit(edit); err == nil || err.Error() != want {
			t.Errorf("%+v: got %v", edit, err)
		}
	}
	const want = "pinned: site East is pinned, but closed; forbidden: site Far is forbidden, but open"
	if got := testkit.Violations(p.Score(touchAll(t, p, "site West", "site Far"))); got != want {
		t.Errorf("got %s", got)
	}
}

func TestSearchBoundAndCarryRespectRules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		content, sites := tinyFile(t)
		settings := map[string]string{"facilities": strconv.Itoa(rapid.IntRange(0, sites).Draw(t, "facilities"))}
		if rapid.Bool().Draw(t, "unlimited") {
			settings["capacity"] = "inf"
		}
		p := mustRead(t, Kind, content, settings)
		s := p.Blank()
		for range 3 {
			op := rapid.SampledFrom([]coop.EditOp{coop.EditPin, coop.EditForbid}).Draw(t, "rule")
			if edited, carry, err := p.Edit(coop.Edit{Op: op, Key: p.Board(0).Things[rapid.IntRange(0, sites-1).Draw(t, "site")].Key}); err == nil {
				if p, s = edited.(*problem), carry(s); p.Score(s).Feasible() != (p.info.Impossible == nil) {
					t.Fatalf("the carried solution has the score %v, and the proofs are %v", p.Score(s), p.info.Impossible)
				}
			}
		}
		checkAgainstBruteForce(t, p)
	})
}

func TestTouchedSitesServeAtTheLeastCost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		content, _ := tinyFile(t)
		p := mustRead(t, Kind, content, nil)
		s := p.Blank()
		for i := range p.in.Sites {
			if p.in.Sites[i].Rule = location.Forbidden; rapid.Bool().Draw(t, "open") {
				p.in.Sites[i].Rule = location.Pinned
				s, _, _ = p.Touch(s, coop.Touch{Key: "site " + p.in.Sites[i].ID})
			}
		}
		if want, score := bruteForce(p.in), p.Score(s); score.Feasible() == math.IsInf(want, 1) || score.Feasible() && math.Abs(score.Cost()-want) > 1e-6 {
			t.Fatalf("the score is %v, but the optimum is %v", score, want)
		}
	})
}

package weber_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/plane"
	"github.com/coopsearch/coopsearch/solver/internal/testkit/solvertest"
	"github.com/coopsearch/coopsearch/solver/internal/weber/model"
)

// street has its map's origin at 100, 50.
const street = "100 50 4\n110 50 3\n130 50 2\n140 50 1"

// touch plays touches along the street as the page does, through the encoding.
func touch(t *testing.T, instance *solver.Instance, s coop.Solution, xs ...float64) coop.Solution {
	t.Helper()
	held := ""
	for _, x := range xs {
		var err error
		if s, held, err = instance.Touch(s, coop.Touch{Held: held, X: x}); err != nil {
			t.Fatal(err)
		}
		if s, err = instance.Decode(instance.Encode(s)); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func blank(instance *solver.Instance) coop.Solution { return instance.Instance.(coop.Tangible).Blank() }

// expect checks a solution as it comes back from its file.
func expect(t *testing.T, instance *solver.Instance, s coop.Solution, cost float64, kinds ...string) {
	t.Helper()
	read, err := instance.ReadSolution(instance.WriteSolution(s))
	if err != nil {
		t.Fatal(err)
	}
	score := instance.Score(read)
	var got []string
	for _, v := range score.Violations {
		got = append(got, v.Kind)
	}
	if math.Abs(score.Cost()-cost) > 1e-9 || !slices.Equal(got, kinds) {
		t.Errorf("the cost is %v with %v, want %v with %v", score.Cost(), score.Violations, cost, kinds)
	}
}

func TestTouchesPlaceAndMoveFacilities(t *testing.T) {
	instance := mustOpen(t, street, "facilities=2 capacity=6")
	s := blank(instance)
	expect(t, instance, s, 0, "unplaced", "unplaced", "unserved", "unserved", "unserved", "unserved")
	s = touch(t, instance, s, 30)
	expect(t, instance, s, 3*20+10, "unplaced", "unserved")
	s = touch(t, instance, s, 0)
	expect(t, instance, s, 2*10+20+10)
	s = touch(t, instance, s, 26, 40)
	expect(t, instance, s, 2*10+30+2*10)
}

func TestUnplacedFacilitiesServeNobody(t *testing.T) {
	instance := mustOpen(t, street, "facilities=2")
	s, err := instance.ReadSolution(`{"sites": [null, [100, 50]]}`)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, instance, s, 30+60+40, "unplaced")
	if _, err := instance.ReadSolution(`{"sites": [null, [1, 1]], "assignments": [{"customer": 1, "site": 1}]}`); err == nil {
		t.Error("a facility delivers from nowhere")
	}
}

func TestEditsKeepTheSites(t *testing.T) {
	instance := mustOpen(t, street, "facilities=2")
	s := touch(t, instance, blank(instance), 0, 30)
	for _, c := range []struct {
		edit  coop.Edit
		sites []float64
		cost  float64
	}{
		{coop.Edit{Op: coop.EditAdd, Name: "customer", X: 28}, []float64{100, 130}, 40 + 2*2},
		{coop.Edit{Op: coop.EditMove, Key: "2", X: -5}, []float64{100, 130}, 15 + 10},
		{coop.Edit{Op: coop.EditDelete, Key: "2"}, []float64{100, 130}, 10},
		{coop.Edit{Op: coop.EditSet, Key: "4", Name: "demand", Value: 5}, []float64{100, 130}, 30 + 50},
		{coop.Edit{Op: coop.EditSet, Name: "capacity of each (0 for no limit)", Value: 5}, []float64{100, 130}, 10 + 2*20 + 10},
		{coop.Edit{Op: coop.EditSet, Name: "facilities", Value: 3}, []float64{100, 130, 110}, 10},
		{coop.Edit{Op: coop.EditSet, Name: "facilities", Value: 1}, []float64{100}, 30 + 60 + 40},
	} {
		edited, carry, err := instance.Edit(c.edit)
		if err != nil {
			t.Fatal(err)
		}
		var want []plane.Point
		for _, x := range c.sites {
			want = append(want, plane.Point{X: x, Y: 50})
		}
		if got := carry(s).(model.Solution).Sites; !reflect.DeepEqual(got, want) {
			t.Errorf("%+v leaves the sites %v", c.edit, got)
		}
		expect(t, edited, carry(s), c.cost)
	}
	expect(t, instance, s, 40)
}

func TestBadEditsAreRefused(t *testing.T) {
	instance := mustOpen(t, "1e12 0 5", "facilities=2 capacity=3")
	for edit, want := range map[coop.Edit]string{
		{Op: coop.EditDelete, Key: "1"}:                         "the last customer",
		{Op: coop.EditSet, Key: "1", Name: "demand", Value: -1}: "the demand cannot be negative",
		{Op: coop.EditSet, Name: "facilities", Value: 1.5}:      "a whole number",
		{Op: coop.EditSet, Name: "facilities"}:                  "a whole number",
		{Op: coop.EditMove, Key: "1", X: 9}:                     "cannot be beyond",
		{Op: coop.EditPin, Key: "1"}:                            "does not take",
	} {
		if _, _, err := instance.Edit(edit); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got the error %v, want %q", edit, err, want)
		}
	}
	edited, _, err := instance.Edit(coop.Edit{Op: coop.EditSet, Name: "capacity of facility 2", Value: 1})
	if err != nil || len(edited.Info().Impossible) != 1 {
		t.Errorf("too little capacity goes unnoticed (error: %v)", err)
	}
}

func TestTeamsCarryOnFromAGoodSolution(t *testing.T) {
	instance := mustOpen(t, "example:creameries", "")
	good, _ := solvertest.Solve(t, instance, "best", 10_000)
	for _, team := range teams {
		for _, work := range []int64{1, 500} {
			options := solver.Options{Team: team, Cores: 1, Budget: coop.Budget{Work: work}, Start: [][]byte{instance.Encode(good.Solution)}}
			result, err := instance.Solve(t.Context(), options)
			if err != nil {
				t.Fatal(err)
			}
			if result.Cost > good.Cost*(1+1e-9) {
				t.Errorf("%s goes from %v to %v in %d work", team, good.Cost, result.Cost, work)
			}
		}
	}
}

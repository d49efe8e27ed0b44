package stochastictsp_test

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit/solvertest"
)

// corner is a triangle with the sides 30, 40 and 50.
const corner = "name,x,y,probability\nA,0,0,1\nB,30,0,1\nC,0,40,0.5\n"

func TestProbabilitiesCanBeSet(t *testing.T) {
	instance := mustOpen(t, corner, "")
	s := instance.Instance.(coop.Tangible).Blank()
	for _, key := range []string{"C", "A", "B"} {
		s, _, _ = instance.Touch(s, coop.Touch{View: 1, Key: key})
	}
	if score := instance.Score(s); !score.Feasible() || score.Cost() != 0.5*120+0.5*60 {
		t.Errorf("the score is %v", score)
	}
	for edit, want := range map[coop.Edit]float64{
		{Op: coop.EditSet, Key: "C", Name: "probability", Value: 0.1}: 0.1*120 + 0.9*60,
		{Op: coop.EditDelete, Key: "B"}:                               0.5 * 80,
		{Op: coop.EditAdd, Name: "city", X: 30, Y: 40}:                0.5*140 + 0.5*120,
	} {
		edited, carry, err := instance.Edit(edit)
		if err != nil {
			t.Fatal(err)
		}
		if score := edited.Score(carry(s)); !score.Feasible() || math.Abs(score.Cost()-want) > 1e-9 {
			t.Errorf("%+v gives %v, not %v", edit, score, want)
		}
	}
	if _, _, err := instance.Edit(coop.Edit{Op: coop.EditSet, Key: "C", Name: "probability", Value: 1.5}); err == nil || !strings.Contains(err.Error(), "from 0 to 1") {
		t.Errorf("got %v", err)
	}
	sure, _, err := mustOpen(t, corner, "probability=0.3").Edit(coop.Edit{Op: coop.EditSet, Name: "probability", Value: 1})
	if err != nil || sure.Score(s).Cost() != 120 {
		t.Errorf("the common probability is not set (error: %v)", err)
	}
}

func TestAColonyHoldsOnToAGoodInheritance(t *testing.T) {
	instance := mustOpen(t, "example:milk-round", "")
	good, _ := solvertest.Solve(t, instance, "best", 5000)
	for _, team := range []string{"s-aco", "aco-f-race"} {
		start := instance.Encode(good.Solution)
		result, err := instance.Solve(t.Context(), solver.Options{Team: team, Cores: 1, Start: [][]byte{start}, Budget: coop.Budget{Work: 1000}})
		if err != nil {
			t.Fatal(err)
		}
		if final := result.Threads[0].Measures["final"]; !bytes.Equal(instance.Encode(result.Solution), start) || final > 1.0001*instance.Score(good.Solution).Cost() {
			t.Errorf("%s ends at %v", team, final)
		}
	}
}

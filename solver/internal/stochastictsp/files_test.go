package stochastictsp_test

import (
	"math"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/internal/testkit/solvertest"
)

// The triangle has sides of 3, 4 and 5.
const (
	triangle = "DIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\n"
	// halves is its cost if every probability is a half, and mixed if they are 1, 0.5 and 0.25.
	halves, mixed = (6 + 8 + 10 + 12) / 8.0, 6*0.375 + 8*0.125 + 12*0.125
)

func TestEachFormatIsRecognisedAndScored(t *testing.T) {
	for content, want := range map[string]float64{
		"TYPE : PTSP\nPROBABILITY : 0.5\n" + triangle:                                halves,
		"TYPE : TSP\n" + triangle + "probability: 50 %":                              halves,
		"TYPE : PTSP\n" + triangle + "PROBABILITY_SECTION\n3 0.25\n1 1\n02 0.5\nEOF": mixed,
		"PROBABILITY : 0.5\n" + triangle + "PROBABILITY_SECTION\n3 0.25\n1 1\n":      mixed,
		"x,y,probability\n0,0,1\n3,0,0.5\n0,4,0.25":                                  mixed,
		"X;Y;Chance;Type\n0;0;;depot\n3;0;0,5\n0;4;25%":                              mixed,
		"x,y,Probability (%)\n0,0,100%\n3,0,50%\n0,4,25.0%":                          mixed,
	} {
		instance, err := solver.Read(solver.Input{Data: []byte(content)})
		if err != nil {
			t.Fatalf("%v, in\n%s", err, content)
		}
		verdict, err := instance.Check(solver.Input{Data: []byte("1 2 3")})
		if err != nil || math.Abs(verdict.Cost-want) > 1e-12 || len(verdict.Warnings) > 0 {
			t.Errorf("got %+v, %v, want %v, in\n%s", verdict, err, want, content)
		}
	}
}

func TestTheSettingGivesOrReplacesTheProbabilities(t *testing.T) {
	for _, content := range []string{"TYPE : TSP\n" + triangle, "PROBABILITY : 0.1\n" + triangle, "x,y\n0,0\n3,0\n0,4"} {
		if result, _ := solvertest.Solve(t, mustOpen(t, content, "probability=0.5"), "best", 10); result.Cost != halves {
			t.Errorf("the cost is %v, in\n%s", result.Cost, content)
		}
	}
}

func TestBadFilesGetTheirLineAndCause(t *testing.T) {
	section := triangle + "PROBABILITY_SECTION\n"
	for want, content := range map[string]string{
		"neither PROBABILITY nor PROBABILITY_SECTION":                  triangle,
		"line 7: PROBABILITY is 25, but must be from 0 to 1":           triangle + "PROBABILITY : 25",
		"line 8: the probability of city 1 is -0.1, but must be":       section + "1 -0.1",
		"line 8: the probability of city 1 is \"NaN\", which is not a": section + "1 NaN",
		"line 8: there is no city \"4\"":                               section + "4 0.1",
		"line 8: expected a city's id and its probability":             section + "0.1 0.2 0.3",
		"line 9: the probability of city 1 is already on line 8":       section + "1 0.1\n1 0.2",
		"line 9: PROBABILITY_SECTION ends without city 2":              section + "1 0.1\n3 0.2",
		"line 7: FIXED_EDGES_SECTION is not supported":                 triangle + "FIXED_EDGES_SECTION\n1 2\n-1",
		"line 1: there is no column \"probability\"":                   "x,y\n0,0",
		"line 3: the probability is missing":                           "x,y,probability\n0,0,1\n1,1,",
		"line 2: the probability is 101%":                              "x,y,probability\n0,0,101%",
		"5001 cities, beyond this problem's limit of 5000":             "x,y\n" + strings.Repeat("1,1\n", 5001),
	} {
		if _, err := open(content, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestMissingAndRepeatedCitiesAreNamed(t *testing.T) {
	verdict, err := mustOpen(t, triangle, "probability=0.5").Check(solver.Input{Data: []byte("1 2 2")})
	if err != nil || len(verdict.Violations) != 2 || verdict.Violations[0].Message != "city 3 is not visited" || verdict.Cost != 1.5 {
		t.Errorf("got %+v, %v", verdict, err)
	}
}

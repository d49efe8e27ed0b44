package stochastictsp_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coopsearch/coopsearch/solver/internal/testkit/solvertest"
	"github.com/coopsearch/coopsearch/solver/internal/tsp/model"
)

// tiny is an instance that is small enough to enumerate. Its matrix need be neither symmetric nor metric.
type tiny struct {
	matrix        [][]int
	probabilities []float64
}

func anyTiny(t *rapid.T, most int) (in tiny) {
	n, symmetric := rapid.IntRange(1, most).Draw(t, "cities"), rapid.Bool().Draw(t, "symmetric")
	in.probabilities = rapid.SliceOfN(rapid.SampledFrom([]float64{0.25, 0.1, 0.6, 0.9, 0.01, 1, 0}), n, n).Draw(t, "probabilities")
	for a := range n {
		in.matrix = append(in.matrix, rapid.SliceOfN(rapid.IntRange(0, 99), n, n).Draw(t, "row"))
		in.matrix[a][a] = 0
		for b := 0; b < a && symmetric; b++ {
			in.matrix[a][b] = in.matrix[b][a]
		}
	}
	return in
}

func (in tiny) file() string {
	file := fmt.Sprintf("TYPE : PTSP\nDIMENSION : %d\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n", len(in.matrix))
	for _, row := range in.matrix {
		file += strings.Trim(fmt.Sprint(row), "[]") + "\n"
	}
	file += "PROBABILITY_SECTION\n"
	for city, p := range in.probabilities {
		file += fmt.Sprintln(city+1, p)
	}
	return file
}

func (in tiny) inOrder() (tour model.Tour) {
	for city := range in.matrix {
		tour = append(tour, int32(city))
	}
	return tour
}

// enumerate drives the tour in every realisation.
func (in tiny) enumerate(tour model.Tour) (mean float64) {
	for day := range 1 << len(tour) {
		chance, present := 1.0, []int32{}
		for i, city := range tour {
			if day>>i&1 == 1 {
				chance, present = chance*in.probabilities[city], append(present, city)
			} else {
				chance *= 1 - in.probabilities[city]
			}
		}
		for i, city := range present {
			mean += chance * float64(in.matrix[city][present[(i+1)%len(present)]])
		}
	}
	return mean
}

func TestTheScorerAgreesWithAllRealisations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := anyTiny(t, 10)
		tour := rapid.Permutation(in.inOrder()).Draw(t, "tour")
		if got, want := mustOpen(t, in.file(), "").Score(tour).Cost(), in.enumerate(tour); math.Abs(got-want) > 1e-9 {
			t.Fatalf("the score is %v, not %v", got, want)
		}
	})
}

// least returns the lowest cost over all orders of a tour's cities from a place on.
func least(tour model.Tour, from int, cost func(model.Tour) float64) float64 {
	if from >= len(tour) {
		return cost(tour)
	}
	lowest := math.Inf(1)
	for i := from; i < len(tour); i++ {
		swapped := slices.Clone(tour)
		swapped[from], swapped[i] = tour[i], tour[from]
		lowest = min(lowest, least(swapped, from+1, cost))
	}
	return lowest
}

func TestBestFindsTheOptimumOfTinyInstances(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := anyTiny(t, 7)
		instance := mustOpen(t, in.file(), "")
		want := least(in.inOrder(), 1, func(tour model.Tour) float64 { return instance.Score(tour).Cost() })
		if result, _ := solvertest.Solve(t, instance, "best", 1500); !result.Feasible || result.Cost > want*(1+1e-6) {
			t.Fatalf("the cost is %v, not %v", result.Cost, want)
		}
	})
}

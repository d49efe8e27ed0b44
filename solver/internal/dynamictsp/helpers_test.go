package dynamictsp_test

import (
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit/solvertest"
)

var open, mustOpen = solvertest.Problem("dynamic-tsp").Open, solvertest.Problem("dynamic-tsp").MustOpen

// at returns an instance as it stands at a fraction of the budget.
func at(instance *solver.Instance, progress float64) (epoch int, now coop.Problem) {
	return instance.Instance.(coop.Changing).At(progress)
}

var (
	teams = []string{"best", "fixed", "restart", "immigrants", "linear", "adaptive"}
	modes = []string{"edge", "insert-delete", "swap"}
)

package weber_test

import "github.com/coopsearch/coopsearch/solver/internal/testkit/solvertest"

var open, mustOpen = solvertest.Problem("weber").Open, solvertest.Problem("weber").MustOpen

var teams = []string{"best", "annealing", "threshold", "genetic"}

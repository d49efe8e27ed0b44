package stochastictsp_test

import "github.com/coopsearch/coopsearch/solver/internal/testkit/solvertest"

var open, mustOpen = solvertest.Problem("stochastic-tsp").Open, solvertest.Problem("stochastic-tsp").MustOpen

var teams = []string{"best", "aco-f-race", "aco-1", "s-aco", "s-acoa"}

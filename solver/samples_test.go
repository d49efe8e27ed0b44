package solver_test

import (
	"math"
	"os"
	"path"
	"slices"
	"testing"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

// sampleFile is a small file under testdata/samples, in a folder that is named for its problem.
type sampleFile struct {
	path, settings string
	// cost is the optimum, and solutions names files beside it, as other solvers write them, that reach it.
	cost      float64
	solutions []string
}

// samples has every format that is read. They are also re-saved in other forms, and seed the fuzz targets.
var samples = []sampleFile{
	{path: "routing/plain.vrp", cost: 160, solutions: []string{"plain.sol"}},
	{path: "routing/matrix.vrp", cost: 40.5},
	{path: "routing/solomon.txt", cost: 181.804},
	{path: "routing/depots.txt", cost: 20, solutions: []string{"depots.res"}},
	{path: "routing/days.txt", cost: 40},
	{path: "routing/depots-and-days.txt", cost: 80},
	{path: "routing/windows.csv", cost: 160},
	{path: "routing/globe.tsv", settings: "capacity=10", cost: 444.78},
	{path: "routing/roads.json", cost: 7},
	{path: "network/canad.dow", cost: 49},
	{path: "network/sndlib.txt", cost: 60},
	{path: "network/tables.csv", cost: 18},
	{path: "facility/warehouses.txt", cost: 18.5, solutions: []string{"warehouses.opt"}},
	{path: "facility/points.tsp", settings: "fixed-cost=35", cost: 130},
	{path: "facility/sites.csv", cost: 16},
	{path: "p-median/graph.txt", cost: 7},
	{path: "p-median/points.tsp", settings: "facilities=2", cost: 60},
	{path: "p-median/globe.csv", cost: 111.195},
	{path: "p-median/roads.json", cost: 4},
	{path: "weber/rates.tsp", cost: 10},
	{path: "weber/points.txt", settings: "facilities=2", cost: 10.5, solutions: []string{"points.sol"}},
	{path: "weber/places.csv", settings: "facilities=1", cost: 5},
	{path: "dynamic-location/plain.txt", cost: 202.75},
	{path: "dynamic-tsp/listed.tsp", cost: 145},
	{path: "dynamic-tsp/drawn.tsp", cost: 140},
	{path: "dynamic-knapsack/plain.txt", cost: 12, solutions: []string{"plain.sol"}},
	{path: "stochastic-tsp/plain.tsp", cost: 130},
	{path: "stochastic-tsp/places.csv", cost: 130},
	{path: "transport-requests/clock.csv", cost: 6},
	{path: "qap/asymmetric.dat", cost: 287, solutions: []string{"asymmetric.sln"}},
	{path: "biobjective-qap/generated.dat", cost: 582987.218, solutions: []string{"generated.PO"}},
	{path: "biobjective-qap/bare.txt", cost: 850031.384},
	{path: "timetable/plain.tim", cost: 1, solutions: []string{"plain.sln"}},
	{path: "knapsack/capacities.txt", cost: 23, solutions: []string{"capacities.sol"}},
	{path: "knapsack/demands.txt", settings: "instance=1.6", cost: 3},
	{path: "knapsack/items.csv", settings: "capacity=8", cost: 16},
	{path: "knapsack/limits.csv", cost: 13},
	{path: "set-cover/rows.txt", cost: 7, solutions: []string{"rows.sol"}},
	{path: "set-cover/columns.txt", cost: 7},
	{path: "set-cover/map.txt", cost: 9},
	{path: "tournament/robinx.xml", cost: 378, solutions: []string{"robinx-solution.xml"}},
	{path: "tournament/matrix.txt", settings: "mirrored=no", cost: 378},
	{path: "noisy-function/bowl.txt", cost: 0},
	{path: "log-trucks/plain.txt", cost: 138.5},
	{path: "psat/beliefs.psat", cost: 0},
	{path: "reviewers/plain.txt", cost: 30},
	{path: "reviewers/bids.cat", cost: 6},
	{path: "reviewers/list.csv", settings: "reviews=1", cost: 3},
	{path: "reviewers/matrix.csv", settings: "reviews=1", cost: 1.8},
	{path: "tsp/plain.tsp", cost: 140, solutions: []string{"plain.tour", "plain.sol"}},
	{path: "tsp/matrix.tsp", cost: 160},
	{path: "tsp/one-way.atsp", cost: 10},
	{path: "tsp/globe.tsp", cost: 668},
	{path: "tsp/solid.tsp", cost: 24},
	{path: "tsp/places.csv", cost: 140},
	{path: "tsp/roads.json", cost: 6},
}

func (s sampleFile) problem() string { return path.Dir(s.path) }

// isTable reports whether the sample is a sheet or JSON, in which spaces and case are part of the data.
func (s sampleFile) isTable() bool {
	return slices.Contains([]string{".csv", ".tsv", ".json"}, path.Ext(s.path))
}

func (s sampleFile) content(t testing.TB) string { return s.beside(t, path.Base(s.path)) }

func (s sampleFile) beside(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(path.Join("testdata/samples", s.problem(), name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// parse reads content in the sample's place. The problem is named only if the file needs settings too.
func (s sampleFile) parse(content string) (*solver.Instance, error) {
	if s.settings == "" {
		return readAs("", content, "")
	}
	return readAs(s.problem(), content, s.settings)
}

func (s sampleFile) read(t testing.TB) *solver.Instance {
	t.Helper()
	instance, err := s.parse(s.content(t))
	if err != nil {
		t.Fatalf("%s: %v", s.path, err)
	}
	return instance
}

// readAs takes settings as "key=value key=value".
func readAs(problem, content, settings string) (*solver.Instance, error) {
	return solver.Read(solver.Input{Problem: problem, Data: []byte(content), Settings: testkit.Settings(settings)})
}

func checkOptimum(t *testing.T, instance *solver.Instance, want float64) {
	t.Helper()
	checkCost(t, solveBriefly(t, instance, solver.Options{Budget: coop.Budget{Work: 2000}}).Verdict, want)
}

func checkCost(t *testing.T, verdict solver.Verdict, want float64) {
	t.Helper()
	if !verdict.Feasible || math.Abs(verdict.Cost-want) > 0.001 {
		t.Errorf("the cost is %v, want %v; violations %v", verdict.Cost, want, verdict.Violations)
	}
}

func TestEveryProblemHasASample(t *testing.T) {
	for _, kind := range solver.Kinds() {
		if !slices.ContainsFunc(samples, func(s sampleFile) bool { return s.problem() == kind.Name }) {
			t.Errorf("%s needs a file in testdata/samples/%[1]s, and a line in samples", kind.Name)
		}
	}
}

func TestSamplesAndTheirSolutions(t *testing.T) {
	for _, s := range samples {
		t.Run(s.path, func(t *testing.T) {
			instance := s.read(t)
			if instance.Kind.Name != s.problem() {
				t.Fatalf("it is read as %s", instance.Kind.Name)
			}
			checkOptimum(t, instance, s.cost)
			for _, name := range s.solutions {
				verdict, err := instance.Check(solver.Input{Name: name, Data: []byte(s.beside(t, name))})
				if err != nil {
					t.Fatal(err)
				}
				checkCost(t, verdict, s.cost)
			}
		})
	}
}

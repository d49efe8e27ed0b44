package network

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coopsearch/coopsearch/internal/testenv"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/network/anneal"
	"github.com/coopsearch/coopsearch/solver/internal/network/cmnd"
	"github.com/coopsearch/coopsearch/solver/internal/network/flow"
	"github.com/coopsearch/coopsearch/solver/internal/network/scatter"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

func mustRead(t rapid.TB, content string) *problem {
	t.Helper()
	instance, err := read(content, coop.NewParams(nil))
	if err != nil {
		t.Fatal(err)
	}
	return instance.(*problem)
}

// tinyInstance has loops, parallel arcs and zeros among its numbers. A ring of arcs makes most instances feasible.
func tinyInstance(t *rapid.T) string {
	number := func(least, most int) int { return rapid.IntRange(least, most).Draw(t, "number") }
	nodes, arcs, commodities := number(2, 4), number(4, 10), number(0, 5)
	file := fmt.Sprintln("MULTIGEN.DAT:\n", nodes, arcs, commodities)
	for arc := range arcs {
		from, to := number(1, nodes), number(1, nodes)
		if arc < nodes {
			from, to = arc+1, (arc+1)%nodes+1
		}
		file += fmt.Sprintln(from, to, number(0, 9), 14-number(0, 14), number(0, 60))
	}
	for range commodities {
		file += fmt.Sprintln(number(1, nodes), number(1, nodes), 8-number(0, 8))
	}
	return file
}

// bruteForce routes every design. The tests of package flow certify those flows.
func bruteForce(p *problem) float64 {
	s, least := flow.NewSolver(p.graph, func(int) {}), math.Inf(1)
	for design := range 1 << len(p.in.Arcs) {
		var open []int32
		for arc := range int32(len(p.in.Arcs)) {
			if design>>arc&1 == 1 {
				open = append(open, arc)
			}
		}
		if s.Adopt(cmnd.Solution{Open: open}) {
			least = min(least, s.Cost())
		}
	}
	return least
}

func TestTinyInstancesMatchBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := mustRead(t, tinyInstance(t))
		optimum := bruteForce(p)
		if math.IsInf(optimum, 1) != (len(p.info.Impossible) > 0) {
			t.Fatalf("the optimum is %v, and the proofs are %v", optimum, p.info.Impossible)
		}
		for _, team := range Kind.Teams {
			result, _ := testkit.Solve(t, p, team, 1500, nil)
			if score := result.Best.Score; score.Feasible() == math.IsInf(optimum, 1) || score.Feasible() && math.Abs(score.Cost()-optimum) > 1e-6 {
				t.Errorf("%s finds %+v, but the optimum is %v", team.Name, score, optimum)
			}
			if result.Bound != nil && *result.Bound > optimum+1e-6 {
				t.Errorf("the bound %v is above the optimum %v", *result.Bound, optimum)
			}
		}
	})
}

// Costs and amounts that span many powers of ten try the flow solver's tolerances.
func TestAwkwardNumbersStillGiveFeasibleFlows(t *testing.T) {
	for seed := range uint64(12) {
		rand := coop.NewRand(seed, 0)
		number := func(powers int) float64 { return (0.1 + rand.Float64()) * math.Pow10(rand.IntN(powers)-3) }
		file := "8 48 25\n"
		for arc := range 48 {
			if arc < 8 {
				file += fmt.Sprintln(arc+1, (arc+1)%8+1, 1e9, 1e12, 1e11)
			} else {
				file += fmt.Sprintln(1+rand.IntN(8), 1+rand.IntN(8), number(8), number(8), number(10))
			}
		}
		for range 25 {
			file += fmt.Sprintln(1+rand.IntN(8), 1+rand.IntN(8), number(7))
		}
		p := mustRead(t, file)
		for _, team := range Kind.Teams {
			result, _ := testkit.Solve(t, p, team, 5000, nil)
			if score := result.Best.Score; !score.Feasible() || result.Bound != nil && *result.Bound > score.Cost()*(1+1e-9) {
				t.Errorf("seed %d, %s: %+v", seed, team.Name, score)
			}
		}
	}
}

func TestImpossibleInstancesAreNamed(t *testing.T) {
	const arcs = "from,to,fixed,unit cost,capacity\nA,B,1,1,9\nB,C,1,1,5\nfrom,to,demand\n"
	for demands, want := range map[string]string{
		"A,B,1\nC,A,1": "commodity 2 (C to A) has no path, even with every arc open",
		"A,C,4\nB,C,3": "even with every arc open, the network carries at most 5 of the total demand of 7; the bottleneck is arc 2 (B to C)",
	} {
		p := mustRead(t, arcs+demands)
		if len(p.info.Impossible) != 1 || p.info.Impossible[0].Message != want {
			t.Errorf("got %v, want %s", p.info.Impossible, want)
		}
		if result, _ := testkit.Solve(t, p, anneal.Team, 1e9, nil); result.Best.Score.Feasible() {
			t.Error("the attempt counts as feasible")
		}
	}
}

func TestThreadsBuildOnEachOthersDesigns(t *testing.T) {
	p := mustRead(t, examples[1].Generate())
	for _, team := range Kind.Teams {
		_, events := testkit.Solve(t, p, team, 20_000, nil)
		if !slices.ContainsFunc(events, func(e coop.Event) bool { return e.Kind == coop.EventRestart && e.Solution.Maker != e.Thread }) {
			t.Errorf("in %s no thread starts from another's design", team.Name)
		}
	}
}

func TestEveryRuleImprovesOnTheFirstReferenceSet(t *testing.T) {
	p := mustRead(t, examples[0].Generate())
	for _, rule := range []string{"voting", "cost", "distance", "frequency"} {
		result, events := testkit.Solve(t, p, scatter.Team, 120_000, map[string]string{"members": "1", "rule": rule, "intensify": "yes", "candidates": "4"})
		// The first design that is handed out is the best of the reference set.
		first := events[slices.IndexFunc(events, func(e coop.Event) bool { return e.Kind == coop.EventSend })].Solution
		if score := result.Best.Score; !score.Feasible() || score.Cost() >= first.Cost {
			t.Errorf("by %s the cost goes from %v to %v", rule, first.Cost, score.Cost())
		}
	}
}

func TestThePictureTellsFlowsApart(t *testing.T) {
	p := mustRead(t, "MULTIGEN.DAT:\n4 4 1\n1 2 1 5 1\n2 3 1 9 1\n1 3 9 9 1\n3 1 1 9 1\n1 3 6\n")
	drawn := p.Draw(p.graph.First.Solution, 0)
	if len(drawn.Marks) != 2 || len(drawn.Marks[0].At) != 1 || len(drawn.Marks[1].At) != 1 || drawn.Lines[0].Width <= drawn.Lines[4].Width {
		t.Errorf("one arc should be marked as full, and be wider than the direct one, and one as closed: %+v", drawn)
	}
	if tip := drawn.Tips[len(drawn.Tips)-1]; tip.Text != "commodity 1 (1 to 3) sends 6 over 3 arcs" {
		t.Errorf("the last tip is %+v", tip)
	}
	backdrop := p.Backdrop(0)
	exhibit := p.DrawExhibit(coop.Exhibit{Fixed: []coop.Attribute{0}, Weights: []coop.Weight{{Attribute: 0, Value: 1}, {Attribute: 3, Value: 0.5}}})
	if err := cmp.Or(backdrop.Validate(0), exhibit.Validate(backdrop.Len())); err != nil || exhibit.Lines[0].Width <= exhibit.Lines[1].Width {
		t.Errorf("the exhibit is %+v (error: %v)", exhibit, err)
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestOnlyNinePublishedInstancesAreImpossible(t *testing.T) {
	impossible := regexp.MustCompile(`^r0[123]\.[789]\.dow$`)
	for _, path := range slices.Concat(testenv.Data(t, "netdesign-canad/*.dow"), testenv.Data(t, "netdesign-sndlib/*.txt")) {
		content := readFile(t, path)
		p, want := mustRead(t, content), impossible.MatchString(filepath.Base(path))
		if !Kind.Recognise(content) || (len(p.info.Impossible) > 0) != want || p.Score(p.graph.First.Solution).Feasible() == want {
			t.Errorf("%s: the proofs are %v", path, p.info.Impossible)
		}
	}
}

func TestPublishedOptimaAreReachedAndBounded(t *testing.T) {
	for row := range strings.Lines(readFile(t, testenv.Data(t, "netdesign-canad/best.csv")[0])) {
		cells := strings.Split(row, ",")
		if cells[3] != "yes" || !strings.HasPrefix(cells[0], "r04") {
			continue
		}
		optimum, _ := strconv.ParseFloat(cells[1], 64)
		p := mustRead(t, readFile(t, testenv.Data(t, "netdesign-canad/"+cells[0]+".dow")[0]))
		result, _ := testkit.Solve(t, p, anneal.Team, 40_000, nil)
		if cost := result.Best.Score.Cost(); math.Abs(cost-optimum) > 1e-4 || *result.Bound > optimum+1e-4 || *result.Bound < 0.85*optimum {
			t.Errorf("%s: cost %v and bound %v, but the optimum is %v", cells[0], cost, *result.Bound, optimum)
		}
	}
}

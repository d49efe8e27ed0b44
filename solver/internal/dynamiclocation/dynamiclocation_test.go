package dynamiclocation

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/coop/cooptest"
	"github.com/coopsearch/coopsearch/solver/internal/dynamiclocation/bruteforce"
	"github.com/coopsearch/coopsearch/solver/internal/dynamiclocation/memetic"
	"github.com/coopsearch/coopsearch/solver/internal/dynamiclocation/model"
	"github.com/coopsearch/coopsearch/solver/internal/dynamiclocation/rebuild"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

type fataler interface{ Fatal(...any) }

func mustRead(t fataler, content string) coop.Instance {
	instance, err := read(content, coop.NewParams(nil))
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

func readExample(t *testing.T, name string) coop.Instance {
	return mustRead(t, examples[slices.IndexFunc(examples, func(e coop.Example) bool { return e.Name == name })].Generate())
}

func TestTeamsMatchBruteForce(t *testing.T) {
	bruteforce.ForEach(t, bruteforce.Tiny, func(t *rapid.T, in *model.Instance, file string) {
		problem, optimum := mustRead(t, file), bruteforce.Optimum(in)
		if proofs := problem.Info().Impossible; len(proofs) > 0 && !math.IsInf(optimum, 1) {
			t.Fatalf("the optimum is %v in spite of %v", optimum, proofs)
		}
		for _, team := range Kind.Teams {
			// Most runs need very little work, so only those that miss get more. Where spells have costs of their own, the
			// optimum can need several F genes at once, which the memetic algorithm finds only by chance.
			cost := math.Inf(1)
			for _, work := range []int64{200, 3000, 100_000, 3_000_000} {
				if result, _ := testkit.Solve(t, problem, team, work, nil); result.Best.Score.Feasible() {
					cost = result.Best.Score.Cost()
				}
				if bruteforce.Near(cost, optimum) {
					break
				}
			}
			if !bruteforce.Near(cost, optimum) {
				t.Fatalf("team %s finds %v, but the optimum is %v", team.Name, cost, optimum)
			}
		}
	})
}

func TestMembersOfBestWorkOnEachOthersPlans(t *testing.T) {
	_, events := testkit.Solve(t, readExample(t, "harvest"), rebuild.Team, 30_000, nil)
	for thread := 1; thread <= len(rebuild.Team.Members); thread++ {
		if !slices.ContainsFunc(events, func(e coop.Event) bool {
			return (e.Kind == coop.EventRestart || e.Kind == coop.EventBorrow) && e.Thread == thread && e.Solution.Maker != thread
		}) {
			t.Errorf("thread %d never took up another's plan", thread)
		}
	}
}

func TestMemeticGrowsItsPopulationAndThenStops(t *testing.T) {
	const work = 10_000_000
	settings := map[string]string{"converged": "stop", "population": "4", "max-population": "8"}
	result, events := testkit.Solve(t, readExample(t, "relief"), memetic.Team, work, settings)
	var phases []string
	for _, e := range events {
		if e.Kind == coop.EventPhase {
			phases = append(phases, e.Text)
		}
	}
	want := []string{"Growing to 5 schedules", "Growing to 7 schedules", "Growing to 8 schedules"}
	if !slices.Equal(phases, want) || result.Threads[0].Work >= work {
		t.Errorf("the phases are %q, after %d work", phases, result.Threads[0].Work)
	}
}

func TestMemeticOwesMuchToItsLocalSearch(t *testing.T) {
	cost := func(odds string) float64 {
		result, _ := testkit.Solve(t, readExample(t, "harvest"), memetic.Team, 1_000_000, map[string]string{"generations": "3", "local-search": odds})
		return result.Best.Score.Cost()
	}
	if with, without := cost("1"), cost("0"); with > 0.98*without {
		t.Errorf("three generations reach %v with local search, and %v without", with, without)
	}
}

// Without local search, only the change of openings can clear so many random F genes.
func TestMemeticJoinsSpells(t *testing.T) {
	problem := mustRead(t, `dynamic-location 1
		periods 20
		site a open=5 reopen=1
		client k demand=1
		link from=a to=k cost=0`)
	result, _ := testkit.Solve(t, problem, memetic.Team, 100_000, map[string]string{"generations": "1", "local-search": "0"})
	if score := result.Best.Score; !score.Feasible() || score.Cost() != 5 {
		t.Errorf("one generation ends with %+v", score)
	}
}

func TestScreeningSavesWork(t *testing.T) {
	work := func(screening string) int64 {
		result, _ := testkit.Solve(t, readExample(t, "harvest"), memetic.Team, 1_000_000, map[string]string{"generations": "2", "screening": screening})
		return result.Threads[0].Work
	}
	if on, off := work("on"), work("off"); on >= off {
		t.Errorf("two generations take %d work with screening, and %d without", on, off)
	}
}

// The page's sample is what people copy, so it must go on being what the page says.
func TestTheDocumentedSample(t *testing.T) {
	page, err := os.ReadFile("../../../docs/dynamic-location.md")
	if err != nil {
		t.Fatal(err)
	}
	block := func(start string) string {
		_, rest, _ := strings.Cut(string(page), start)
		body, _, _ := strings.Cut(rest, "```")
		return body
	}
	problem := mustRead(t, block("```text\n"))
	spellsAlone, err := problem.ReadSolution(block("```json\n"))
	if err != nil {
		t.Fatal(err)
	}
	result, _ := testkit.Solve(t, problem, rebuild.Team, 2000, nil)
	if problem.Distance(result.Best.Solution, spellsAlone) != 0 {
		t.Errorf("the best solution is %s", problem.WriteSolution(result.Best.Solution))
	}
}

func TestAFileWithoutCoordinatesConforms(t *testing.T) {
	cooptest.Check(t, mustRead(t, `dynamic-location 1
		periods 2
		site a max=3.5 open=4
		site b max=2.25 open=3
		site c open=50
		client j demand=2.125,0
		client k demand=3,1
		link from=a to=j cost=1
		link from=a to=k cost=2,none
		link from=b to=k cost=1`), memetic.Team, 500)
}

func TestDegenerateInstancesAreSolvedAndDrawn(t *testing.T) {
	for body, feasible := range map[string]bool{
		"periods 1\nsite a x=0 y=0\nclient k x=0 y=0 demand=0":                                         true,
		"periods 64\nsite a x=5 y=5 open=1\nclient k x=5 y=5 demand=1":                                 true,
		"periods 2\nsite a x=0 y=0 max=0\nclient k x=1 y=0 demand=1":                                   false,
		"periods 1\nsite a x=0 y=0 min=2 max=2\nsite b x=0 y=1 min=2 max=2\nclient k x=1 y=0 demand=3": false,
	} {
		problem := mustRead(t, "dynamic-location 1\nrate from=1 to=client cost=1\n"+body)
		for _, team := range Kind.Teams {
			result, _ := testkit.Solve(t, problem, team, 3000, nil)
			if result.Best.Score.Feasible() != feasible {
				t.Errorf("%s: team %s ends with %+v", body, team.Name, result.Best.Score)
			}
			for view := range problem.Info().Views {
				backdrop, drawn := problem.Backdrop(view), problem.Draw(result.Best.Solution, view)
				if backdrop.Validate(0) != nil || drawn.Validate(backdrop.Len()) != nil {
					t.Errorf("%s: view %d cannot be drawn", body, view)
				}
			}
		}
	}
}

func TestLimitsCanBeSwitchedOff(t *testing.T) {
	instance, err := read(examples[0].Generate(), coop.NewParams(map[string]string{"limits": "off"}))
	if err != nil || instance.(*problem).in.Capacitated() || !readExample(t, examples[0].Name).(*problem).in.Capacitated() {
		t.Errorf("the setting did not remove the example's limits (error: %v)", err)
	}
}

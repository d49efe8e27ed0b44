package psat

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/psat/circuit"
	"github.com/coopsearch/coopsearch/solver/internal/psat/format"
	"github.com/coopsearch/coopsearch/solver/internal/psat/model"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

const example92 = "PSAT 1\nw(p → q) + w(p) ≥ 1.7\nw(q) >= 0.6\n"

func parse(t *testing.T, content string) *problem {
	t.Helper()
	in, err := format.Read(content)
	if err != nil {
		t.Fatal(err)
	}
	return newProblem(in)
}

func solve(t *testing.T, p *problem, team coop.Team, work int64) coop.Score {
	t.Helper()
	result, _ := testkit.Solve(t, p, team, work, nil)
	return result.Best.Score
}

func TestEveryTeamSolvesExample92(t *testing.T) {
	for _, team := range Kind.Teams {
		if score := solve(t, parse(t, example92), team, 5000); !score.Feasible() {
			t.Errorf("%s: %s", team.Name, score.Summary)
		}
	}
}

func TestScorerNamesViolations(t *testing.T) {
	p := parse(t, example92)
	for atoms, want := range map[string]string{
		`{"probability":0.8,"true":["p","q"]},{"probability":0.2,"true":["p"]}`: "",
		`{"probability":0.6,"true":["p","q"]},{"probability":0.4,"true":[]}`:    "constraint 1 comes to 1.6, but must be >= 1.7",
		`{"probability":0.9,"true":["p","q"]}`:                                  "the probabilities add up to 0.9, not to 1",
	} {
		s, err := p.ReadSolution(`{"atoms":[` + atoms + `]}`)
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for _, v := range p.Score(s).Violations {
			got += v.Message
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", atoms, got, want)
		}
	}
}

func TestContradictionsAreOnlyNotFound(t *testing.T) {
	for _, team := range Kind.Teams {
		p := parse(t, "PSAT 1\nw(p) >= 0.5\nw(p) < 0.5\nw(q) <= 1\n")
		if score := solve(t, p, team, 2000); score.Feasible() || !strings.HasPrefix(score.Summary, "not found") || p.Info().Impossible != nil {
			t.Errorf("%s: %s", team.Name, score.Summary)
		}
	}
}

// With three letters and random bounds, most formulas have no solution. The least violation is then found by gradient
// steps over all eight atoms.
func TestBestReachesTheLeastViolationOverAllAtoms(t *testing.T) {
	for seed := range uint64(8) {
		p, rand := parse(t, planted(seed, 3, 8).file()), coop.NewRand(seed, 0)
		for i := range p.in.Constraints {
			p.in.Constraints[i].Bound += rand.Float64() - 0.5
		}
		want := leastViolation(p.in)
		if got := solve(t, p, Kind.Teams[0], 1000).Cost(); math.Abs(got-want) > 1e-6 {
			t.Errorf("seed %d: the violation is %v, want %v", seed, got, want)
		}
	}
}

// leastViolation shifts ever smaller amounts between every two atoms, which suffices as the cost is convex.
func leastViolation(in *model.Instance) float64 {
	all := make(model.Solution, 8)
	for j := range all {
		all[j] = model.Atom{Truth: []byte{byte(j & 1), byte(j >> 1 & 1), byte(j >> 2)}, Probability: 0.125}
	}
	least := in.Score(all).Cost()
	for amount := 0.125; amount > 1e-5; {
		before := least
		for pair := range 64 {
			from, to := &all[pair/8].Probability, &all[pair%8].Probability
			moved := min(amount, *from)
			*from -= moved
			*to += moved
			if cost := in.Score(all).Cost(); cost < least-1e-12 {
				least = cost
			} else {
				*from += moved
				*to -= moved
			}
		}
		if least == before {
			amount /= 2
		}
	}
	return least
}

func TestPlantedFormulasAreSatisfiableAndSolved(t *testing.T) {
	for seed := range uint64(10) {
		r := planted(seed, 50, 100)
		r.paired = seed >= 8
		content, hidden := r.plant()
		p := parse(t, content)
		if score := p.Score(hidden); !score.Feasible() {
			t.Errorf("seed %d: the hidden distribution fails: %v", seed, score.Violations)
		}
		if score := solve(t, p, Kind.Teams[0], 100_000); !score.Feasible() {
			t.Errorf("seed %d: %s", seed, score.Summary)
		}
	}
}

func TestBestMeetsEqualities(t *testing.T) {
	content, hidden := planted(1, 20, 40).plant()
	p := parse(t, content)
	for i, value := range p.in.Values(hidden) {
		p.in.Constraints[i].Relation, p.in.Constraints[i].Bound = model.Equal, value
	}
	if score := solve(t, p, Kind.Teams[0], 100_000); !score.Feasible() {
		t.Error(score.Summary)
	}
}

func TestCircuitsAgreeWithTheScorer(t *testing.T) {
	parity := "x0"
	for i := 1; i < 70; i++ { // more letters than one probe can watch
		parity += fmt.Sprintf(" <-> x%d", i)
	}
	p := parse(t, "PSAT 1\nw("+parity+") >= 0\nw(x1 -> !(x2 | x69 & true) | false) >= 0\nw(true) >= 0\n")
	e, rand := circuit.NewEvaluator(p.system()), coop.NewRand(1, 0)
	atom := e.NewAtom(model.RandomTruth(70, rand))
	for step := range 280 {
		atom = e.Flipped(atom, step%70)
		for i, want := range p.in.Values(model.Solution{{Truth: atom.Truth, Probability: 1}}) {
			if atom.Column[i] != want {
				t.Fatalf("step %d: row %d is %v, want %v", step, i, atom.Column[i], want)
			}
		}
		if first, second := atom.Readings[0].Critical(), atom.Readings[1].Critical(); first != 1<<63-1 || second != 1<<7-1 {
			t.Fatalf("every letter decides a parity, but the critical ones are %b and %b", first, second)
		}
	}
}

func TestExample92ByHand(t *testing.T) {
	p := parse(t, example92)
	s, held := p.Blank(), ""
	for _, key := range []string{"atom 1", "letter 1", "letter 2", "atom 2", "letter 1", "more 2", "more 1", "more 1", "more 1", "less 2"} {
		var err error
		if s, held, err = p.Touch(s, coop.Touch{Key: key, Held: held}); err != nil {
			t.Fatal(err)
		}
	}
	if score := p.Score(s); !score.Feasible() {
		t.Errorf("%v: %v", s, score.Violations)
	}
}

package routing

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/coop/cooptest"
	"github.com/coopsearch/coopsearch/solver/internal/routing/ring"
	"github.com/coopsearch/coopsearch/solver/internal/routing/ruin"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

// scattered is a file with routes of about five stops. Its matrix, if it has one, is one-way and breaks the triangle inequality.
func scattered(seed uint64, nodes int, headers string, matrix bool) string {
	random := coop.NewRand(seed, 0)
	var b strings.Builder
	fmt.Fprintf(&b, "CAPACITY : 25\n%sDEPOT_SECTION 1 -1\nDEMAND_SECTION\n1 0\n", headers)
	for i := 2; i <= nodes; i++ {
		fmt.Fprintln(&b, i, random.IntN(10))
	}
	if matrix {
		b.WriteString("EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
		for range nodes * nodes {
			fmt.Fprintln(&b, 1+random.IntN(140))
		}
		return b.String()
	}
	b.WriteString("EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n")
	for i := 1; i <= nodes; i++ {
		fmt.Fprintln(&b, i, random.IntN(100), random.IntN(100))
	}
	return b.String()
}

func checkRings(t testkit.Failer, p *problem, style ring.Style, pressure float64, seed uint64, steps int) {
	m := p.model()
	s := ring.New(m, style, coop.NewRand(seed, 1))
	least := int64(vrp.Unlimited)
	current := m.Savings(1)
	for range 4 {
		kept := current[len(current)-1]
		fixed := func(r vrp.Route) bool { return len(current) > 1 && slices.Equal(r.Stops, kept.Stops) }
		s.Load(current, fixed)
		length, held := m.Total(current), len(current) > 1
		for range steps {
			least = min(least, length)
			s.Ruin()
			if delta, accepted, _ := s.Recreate(int64(20*m.Scale), pressure*m.Scale); accepted {
				length += delta
			}
		}
		var claimed int64
		current, claimed = s.Solution()
		best, bestLength := s.Best()
		if least = min(least, length); claimed != length || m.Total(current) != length || m.Total(best) != least || bestLength != least {
			t.Fatalf("it claims %d and a best of %d, but its steps add up to %d and %d", claimed, bestLength, length, least)
		}
		if violations := testkit.Violations(p.Score(current)) + testkit.Violations(p.Score(best)); violations != "" {
			t.Fatalf("it breaks: %s", violations)
		}
		if held && !slices.ContainsFunc(current, func(r vrp.Route) bool { return slices.Equal(r.Stops, kept.Stops) }) {
			t.Fatalf("the fixed route %v has changed", kept.Stops)
		}
	}
}

func TestRingsKeepTheirBooks(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		seed := rapid.Uint64().Draw(r, "seed")
		headers := rapid.SampledFrom([]string{"", "DISTANCE : 300\nSERVICE_TIME : 9\n"}).Draw(r, "headers")
		p := readText(t, scattered(seed, rapid.IntRange(2, 40).Draw(r, "nodes"), headers, rapid.Bool().Draw(r, "matrix")))
		checkRings(r, p, ring.Style{
			Clusters: rapid.Bool().Draw(r, "clusters"), Removed: rapid.IntRange(1, 12).Draw(r, "removed"),
			LongestString: rapid.IntRange(1, 12).Draw(r, "longest"), Reach: rapid.IntRange(1, 128).Draw(r, "reach"),
		}, rapid.SampledFrom([]float64{0, 8}).Draw(r, "pressure"), seed, 200)
	})
	t.Run("with no matrix", func(t *testing.T) {
		checkRings(t, readText(t, scattered(1, 2600, "DISTANCE : 320\n", false)), ring.Style{Removed: 10, LongestString: 10, Reach: 20}, 0, 1, 2000)
	})
}

func TestPackingSavesRoutesWhereDemandsAreUneven(t *testing.T) {
	even := scattered(1, 150, "", false)
	// Every fifth stop then fills half a vehicle or more.
	uneven := strings.Replace(even, "CAPACITY : 25", "CAPACITY : 130", 1)
	for i := 5; i <= 150; i += 5 {
		uneven = regexp.MustCompile(fmt.Sprintf(`(?m)^%d \d$`, i)).ReplaceAllString(uneven, fmt.Sprint(i, 50+i*7%51))
	}
	m := readText(t, uneven).model()
	if !ring.Uneven(m) || ring.Uneven(readText(t, even).model()) {
		t.Error("only the second file has uneven demands")
	}
	meanRoutes := func(pressure float64) (mean float64) {
		const steps = 20_000
		s := ring.New(m, ring.Style{Removed: 10, LongestString: 10, Reach: 20}, coop.NewRand(1, 1))
		s.Load(m.Savings(1), func(vrp.Route) bool { return false })
		for range steps {
			s.Ruin()
			s.Recreate(int64(10*m.Scale), pressure*m.Scale)
			mean += float64(s.Routes()) / steps
		}
		return mean
	}
	if free, packed := meanRoutes(0), meanRoutes(10); packed > free-0.5 {
		t.Errorf("it uses %.2f routes under pressure, and %.2f without", packed, free)
	}
}

func TestACrewAnnealsOneSolution(t *testing.T) {
	team := ruin.Family.Teams[0]
	team.Memories = slices.Clone(team.Memories)
	team.Memories[0].Params = map[string]any{"stops-each": 30}
	windows := "TIME_WINDOW_SECTION\n1 0 2000\n"
	for i := 2; i <= 300; i++ {
		windows += fmt.Sprintln(i, 3*i, 3*i+400)
	}
	for name, headers := range map[string]string{"plain": "", "windows": windows} {
		t.Run(name, func(t *testing.T) {
			p := readText(t, scattered(1, 300, "", false)+headers)
			cooptest.Check(t, p, team, 5000)
			result, events := testkit.Solve(t, p, team, 20_000, nil)
			var lent, composedBests int
			offered := map[int]bool{}
			for _, e := range events {
				switch {
				case e.Kind == coop.EventGuide:
					lent++
				case e.Kind == coop.EventOffer:
					offered[e.Solution.ID] = true
				case e.Kind == coop.EventBest && len(e.Solution.Parents) == 2 && offered[e.Solution.Parents[1]]:
					composedBests++
				}
			}
			if !result.Best.Score.Feasible() || lent < 300 || composedBests == 0 {
				t.Errorf("%d territories were lent, %d bests were put together, and the result is %+v", lent, composedBests, result.Best.Score)
			}
		})
	}
}

func TestAPopulationTakesTurns(t *testing.T) {
	p := readText(t, scattered(1, 120, "DISTANCE : 300\n", false))
	// mostUndone is the largest rise in length between the offers of a thread that is too cold to go uphill.
	mostUndone := func(size int) (rise float64) {
		team := ruin.Family.Teams[0]
		team.Members = []coop.Member{{Method: team.Members[0].Method, Params: map[string]any{"population": size, "margin": 1000, "hot": 0.001, "cold": 0.001}}}
		cooptest.Check(t, p, team, 3000)
		_, events := testkit.Solve(t, p, team, 20_000, nil)
		last := 0.0
		for _, e := range events {
			if e.Kind == coop.EventOffer && e.Elapsed > 0.3 {
				if last > 0 {
					rise = max(rise, e.Solution.Cost-last)
				}
				last = e.Solution.Cost
			}
		}
		return rise
	}
	if one, several := mostUndone(1), mostUndone(6); one > 0 || several == 0 {
		t.Errorf("a cold thread's offers rise by %v with one solution, and by %v with six", one, several)
	}
}

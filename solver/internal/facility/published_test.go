package facility

import (
	"math"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/internal/testenv"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

func TestPublishedUncapacitatedSolutions(t *testing.T) {
	for _, path := range testenv.Data(t, "facility-orlib/uncap-solutions/*.opt") {
		instance := filepath.Join(filepath.Dir(path), "..", strings.TrimSuffix(filepath.Base(path), ".opt"))
		p, content := mustRead(t, Kind, testkit.Content(t, instance), testkit.Settings("capacity=inf")), testkit.Content(t, path)
		solution, err := p.ReadSolution(content)
		if err != nil {
			t.Fatal(err)
		}
		stated, _ := strconv.ParseFloat(p.StatedCost(content), 64)
		if score := p.Score(solution); !score.Feasible() || math.Abs(score.Cost()-stated) > 0.01 {
			t.Errorf("%s: %v, stated %v", path, score, stated)
		}
	}
}

func TestPublishedOptimaAreFoundAndProved(t *testing.T) {
	for pattern, kind := range map[string]coop.Kind{"facility-orlib/cap[0-9]*.txt": Kind, "pmedian-orlib/pmed[1-9].txt": MedianKind} {
		for _, path := range testenv.Data(t, pattern) {
			content, table := testkit.Content(t, path), testkit.Content(t, filepath.Join(filepath.Dir(path), "best.csv"))
			row := regexp.MustCompile(`(?m)^` + strings.TrimSuffix(filepath.Base(path), ".txt") + `,([\d.]+),`).FindStringSubmatch(table)
			want, _ := strconv.ParseFloat(row[1], 64)
			result := solve(t, mustRead(t, kind, content, nil), 500_000, testkit.Settings("members=2"), nil)
			if cost := result.Best.Score.Cost(); !kind.Recognise(content) || math.Abs(cost-want) > 0.01 || math.Abs(*result.Bound-want) > 0.01 {
				t.Errorf("%s: cost %v and bound %v, but the optimum is %v", path, cost, *result.Bound, want)
			}
		}
	}
}

package weber_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coopsearch/coopsearch/internal/testenv"
	"github.com/coopsearch/coopsearch/solver/internal/testkit/solvertest"
)

// tiny is an instance small enough to try every facility for every unit of demand. With whole amounts, that covers all
// vertices.
type tiny struct {
	x, y, demand, capacity []int
	// rates has a row for each customer.
	rates [][]int
	// power is the p of the distance, or 0 for the squared one.
	power  float64
	capped bool
	// located remembers each facility's best cost for some amounts.
	located map[string]float64
}

func drawTiny(t *rapid.T) *tiny {
	numbers := func(count, least, most int) []int {
		return rapid.SliceOfN(rapid.IntRange(least, most), count, count).Draw(t, "numbers")
	}
	m, n := rapid.IntRange(2, 3).Draw(t, "facilities"), rapid.IntRange(3, 4).Draw(t, "customers")
	in := &tiny{
		x: numbers(n, 0, 10), y: numbers(n, 0, 10), demand: numbers(n, 1, 2), capacity: numbers(m, 1, 4),
		power: rapid.SampledFrom([]float64{2, 1, 0, 1.5}).Draw(t, "power"), capped: rapid.IntRange(0, 2).Draw(t, "capped") < 2,
		located: map[string]float64{},
	}
	in.capacity[0] += max(0, sum(in.demand)-sum(in.capacity))
	for highest := rapid.SampledFrom([]int{1, 1, 3}).Draw(t, "highest rate"); len(in.rates) < n; {
		in.rates = append(in.rates, numbers(m, 1, highest))
	}
	return in
}

func sum(values []int) (total int) {
	for _, v := range values {
		total += v
	}
	return total
}

func (in *tiny) sheet() (content, settings string) {
	rated := slices.Max(slices.Concat(in.rates...)) > 1
	content = "x,y,demand,capacity"
	for f := 0; f < len(in.capacity) && rated; f++ {
		content += fmt.Sprintf(",rate %d", f+1)
	}
	for c := range in.x {
		content += fmt.Sprintf("\n%d,%d,%d,", in.x[c], in.y[c], in.demand[c])
		for f := 0; f < len(in.capacity) && rated; f++ {
			content += fmt.Sprintf(",%d", in.rates[c][f])
		}
	}
	for _, capacity := range in.capacity {
		content += fmt.Sprintf("\n,,,%d", capacity)
	}
	if settings = fmt.Sprintf("power=%v", in.power); in.power == 0 {
		settings = "distance=squared"
	}
	if !in.capped {
		settings += " capacities=ignore"
	}
	return content, settings
}

func (in *tiny) distance(dx, dy float64) float64 {
	switch dx, dy = math.Abs(dx), math.Abs(dy); in.power {
	case 0:
		return dx*dx + dy*dy
	case 1:
		return dx + dy
	case 2:
		return math.Sqrt(dx*dx + dy*dy)
	}
	root := math.Cbrt(dx*math.Sqrt(dx) + dy*math.Sqrt(dy))
	return root * root
}

// minimise is a golden section search of a convex function from 0 to 10.
func minimise(f func(float64) float64) float64 {
	end, probe, best := 0.0, 10.0, 10/math.Phi
	least := f(best)
	for range 32 {
		next := end + probe - best
		if value := f(next); value < least {
			best, next, least = next, best, value
		}
		if next < best {
			end = next
		} else {
			probe = next
		}
	}
	return least
}

func (in *tiny) locate(f int, amounts []int) float64 {
	weights := make([]float64, len(amounts))
	for c, amount := range amounts {
		weights[c] = float64(amount * in.rates[c][f])
	}
	key := fmt.Sprint(weights)
	if _, known := in.located[key]; !known {
		in.located[key] = minimise(func(x float64) float64 {
			return minimise(func(y float64) (cost float64) {
				for c, weight := range weights {
					cost += weight * in.distance(x-float64(in.x[c]), y-float64(in.y[c]))
				}
				return cost
			})
		})
	}
	return in.located[key]
}

// optimum shares out what is left of the demands among the facilities from f on. Amounts is what f has so far.
func (in *tiny) optimum(f int, left, amounts []int) float64 {
	c, least := len(amounts), math.Inf(1)
	switch {
	case f == len(in.capacity) && sum(left) == 0:
		return 0
	case f == len(in.capacity) || in.capped && sum(amounts) > in.capacity[f]:
		return least
	case c == len(left):
		if rest := in.optimum(f+1, left, nil); rest < least {
			return rest + in.locate(f, amounts)
		}
		return least
	}
	for amount := range left[c] + 1 {
		left[c] -= amount
		least = min(least, in.optimum(f, left, append(amounts[:c:c], amount)))
		left[c] += amount
	}
	return least
}

func TestTeamsMatchBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawTiny(t)
		content, settings := in.sheet()
		team := rapid.SampledFrom(teams).Draw(t, "team")
		result, _ := solvertest.Solve(t, mustOpen(t, content, settings), team, 3000)
		if want := in.optimum(0, slices.Clone(in.demand), nil); !result.Feasible || math.Abs(result.Cost-want) > 1e-3 {
			t.Fatalf("%s finds %v (%v), but the optimum is %v, with %s in\n%s", team, result.Cost, result.Violations, want, settings, content)
		}
	})
}

func TestPublishedValues(t *testing.T) {
	data, err := os.ReadFile(testenv.Data(t, "weber/p654.txt")[0])
	if err != nil {
		t.Fatal(err)
	}
	for facilities, best := range map[int]float64{2: 815313.2961, 5: 209068.7935, 20: 63389.02384, 50: 29338.01064} {
		result, _ := solvertest.Solve(t, mustOpen(t, string(data), fmt.Sprintf("facilities=%d members=2", facilities)), "best", 5000*int64(facilities))
		if gap := result.Cost/best - 1; gap < -1e-8 || gap > 1e-3 {
			t.Errorf("with %d facilities the cost is %v, and the best known is %v", facilities, result.Cost, best)
		}
	}
}

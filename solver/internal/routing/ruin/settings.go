package ruin

import (
	"cmp"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/routing/ring"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
)

type settings struct {
	ring.Style
	// hot and cold are the first and last temperature, in mean legs between customers.
	hot, cold float64
	exchanges int
	// solutions is the size of a thread's population, or zero to suit the budget.
	solutions int
	// margin is how clearly a shared solution must be better to be grafted in, in units of its jitter.
	margin float64
	// packing is the pressure towards few and full routes, in temperatures.
	packing float64
	// shrinkShare is the part of the budget that may go on trying for fewer vehicles.
	shrinkShare float64
}

func newMethod(model func() *vrp.Model, params *coop.Params) coop.Method {
	set := settings{
		Style: ring.Style{
			Clusters:      params.Choice("ruin", "strings", "strings", "cluster") == "cluster",
			Removed:       params.Int("removed", 10, 1, 100),
			LongestString: params.Int("longest-string", 10, 1, 100),
			Reach:         params.Int("reach", 0, 1, 128),
		},
		cold:      params.Float("cold", 0.06, 1e-6, 1000),
		exchanges: params.Int("exchanges", 100, 0, 100_000),
		packing:   params.Float("packing", 0, 0, 100),
		// These defaults, like that of reach, are out of range, which leaves the choice to suit.
		hot:         params.Float("hot", 0, 1e-6, 1000),
		margin:      params.Float("margin", -1, 0, 1000),
		solutions:   params.Int("population", 0, 1, 100),
		shrinkShare: params.Float("shrink", -1, 0, 1),
	}
	return func(t *coop.Thread) { newSearch(t, model(), set.suit(model())).run() }
}

// suit fills in the settings whose defaults depend on the variant. Windows and days rule out many of the nearest tours,
// so the reach grows. Depots, days and a fleet with nothing to spare make deeper valleys, so the start is hotter.
func (set settings) suit(m *vrp.Model) settings {
	reach, hot, share, margin := 10, 2.0, 0.03, 0.0
	if ring.Suits(m) { // where neighbours suggest legs, not whole tours
		reach, hot, margin = 22, 1.7, 1
		if !m.Dense() { // so large that far routes matter more than a route too many
			hot, share = 3, 0
		}
	}
	if m.Timed || m.Days > 1 {
		reach, share = 24, 0
	}
	if m.Depots > 1 {
		hot = 5
	}
	if m.Days > 1 || m.VehiclesFirst {
		hot = 8
	}
	if m.VehiclesFirst {
		share = 0.5
	}
	set.Reach, set.hot = cmp.Or(set.Reach, reach), cmp.Or(set.hot, hot)
	if set.shrinkShare < 0 {
		set.shrinkShare = share
	}
	if set.margin < 0 {
		set.margin = margin
	}
	if !ring.Uneven(m) {
		set.packing = 0
	}
	return set
}

// The chances that a step does more than cut strings from one day.
const (
	swapTailsChance = 0.3
	// The rest apply to periods of several days.
	mixDaysChance       = 0.3
	wholeCustomerChance = 0.2
	clearPatchChance    = 0.2
	frequentFirstChance = 0.8
)

func (s *search) chance(p float64) bool { return s.rand.Float64() < p }

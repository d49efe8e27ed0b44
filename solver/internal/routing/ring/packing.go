package ring

import "github.com/coopsearch/coopsearch/solver/internal/routing/vrp"

// Uneven reports whether a few demands, among many small ones, take up much of a vehicle. Annealing then ends with too
// many routes: one can be saved only after another has been cleared for its large stop, and length gives no lead to that.
func Uneven(m *vrp.Model) bool {
	var sum, squares float64
	for _, demand := range m.Demand[m.Depots:m.Nodes] {
		share := float64(demand) / float64(m.Capacity)
		sum, squares = sum+share, squares+float64(share*share)
	}
	// This is the variance of the shares over their mean.
	const leastDispersion = 0.2
	return sum > 0 && squares/sum-sum/float64(m.Customers()) >= leastDispersion
}

// Under packing a route costs a toll, and earns a bonus times the square of its filled share. Both are in units of pressure.
const routeToll, fullBonus = 6, 10

// packingHope is what packing may yet allow a step that has ruined. Its bonus is a guess, so that it can be given up early.
func (s *Search) packingHope(pressure float64) int64 {
	const likelyGain = 0.3
	return s.toll*int64(s.kept.used-s.used) + int64(fullBonus*likelyGain*pressure)
}

// packingGain is what it allows a step that has recreated.
func (s *Search) packingGain(pressure float64) int64 {
	filled := func(r route) float64 { return 1 - float64(r.room)/float64(s.Capacity) }
	gain := 0.0
	for _, r := range s.touched {
		after, before := filled(s.routes[r]), filled(s.keptRoutes[r])
		gain += float64(after*after) - float64(before*before)
	}
	return s.toll*int64(s.kept.used-s.used) + int64(fullBonus*pressure*gain)
}

package ring

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
)

// The prices of the steps, fitted so that a tick is about a nanosecond.
const (
	ticksPerStep        = 560
	ticksPerCustomer    = 85
	ticksPerNeighbour   = 1
	ticksPerLeg         = 3
	ticksPerComputedLeg = 6
	ticksPerLink        = 4
	ticksPerRelink      = 14
)

// dear is more than any detour, and leaves room in an int32 to add one.
const dear = 1 << 30

// Recreate ends a step. It inserts each customer where it costs least, and keeps the result if the length has risen by
// no more than the threshold. Otherwise it gives up as early as it can, and delta is the rise by then. A pressure, in
// units of length, bends the threshold in favour of few and full routes.
func (s *Search) Recreate(threshold int64, pressure float64) (delta int64, kept, best bool) {
	s.toll = int64(routeToll * pressure)
	limit := s.kept.length + threshold + s.packingHope(pressure)
	s.order()
	kept = s.placeFirst(limit)
	for i := 1; kept && i < len(s.out); i++ {
		kept = s.place(s.out[i], limit)
	}
	// A route may have been emptied and refilled, and where a matrix breaks the triangle inequality a removal can lengthen one.
	kept = kept && s.used <= s.Fleet && !slices.ContainsFunc(s.touched, func(r int32) bool { return s.routes[r].spare < 0 })
	if delta = s.length - s.kept.length; !kept || pressure > 0 && delta > threshold+s.packingGain(pressure) {
		s.undo()
		return delta, false, false
	}
	s.keep()
	return delta, true, s.noteBest()
}

// order sorts by chance, by demand, far from the depot first or near it first, at odds of 4:4:3:1.
func (s *Search) order() {
	switch draw := s.rand.IntN(12); {
	case draw < 8:
		if coop.Shuffle(s.rand, s.out); draw < 4 {
			SortBy(s.out, s.Demand, -1)
		}
	case draw < 11:
		SortBy(s.out, s.trip, -1)
	default:
		SortBy(s.out, s.trip, 1)
	}
}

// SortBy is an insertion sort for the dozen customers of a ruin, where a comparison function would cost most.
func SortBy(customers []int32, key []int64, sign int64) {
	if len(customers) > 64 {
		slices.SortStableFunc(customers, func(a, b int32) int { return cmp.Compare(sign*key[a], sign*key[b]) })
		return
	}
	for i, c := range customers {
		k := sign * key[c]
		for ; i > 0 && sign*key[customers[i-1]] > k; i-- {
			customers[i] = customers[i-1]
		}
		customers[i] = c
	}
}

// placeFirst sometimes keeps the first customer off its old route. A third of all steps would otherwise change nothing.
func (s *Search) placeFirst(limit int64) bool {
	const evictChance = 0.15
	c := s.out[0]
	old := &s.routes[s.keptLinks[c].route]
	if len(s.touched) < 2 || old.size == 0 || s.rand.Float64() >= evictChance {
		return s.place(c, limit)
	}
	room := old.room
	old.room = closed
	placed := s.place(c, limit)
	old.room = room
	return placed
}

func (s *Search) place(c int32, limit int64) bool {
	s.Ticks += ticksPerCustomer
	legs := s.nearbyLegs(c)
	detour, after := s.cheapest(c, legs)
	// A good place is overlooked now and then, so that greedy insertion does not always repeat itself.
	const blinkChance = math.MaxUint32 / 160
	if s.eyelid = s.eyelid*1664525 + 1013904223; s.eyelid < blinkChance {
		detour, after = s.cheapest(c, slices.DeleteFunc(legs, func(node int32) bool { return node == after }))
	}
	if s.trip[c]+s.toll < detour && s.used < min(s.Fleet, len(s.routes)-1) && s.trip[c]+s.Service[c] <= s.MaxDuration {
		for s.lastEmpty == nowhere || s.routes[s.lastEmpty].size > 0 {
			s.lastEmpty = (s.lastEmpty + 1) % int32(len(s.routes))
		}
		detour, after = s.trip[c], s.depots+s.lastEmpty
	}
	if detour == dear || s.length+detour > limit {
		return false
	}
	s.insert(c, after)
	return true
}

// nearbyLegs names, by their first nodes, the legs worth trying among those of routes with room: those beside the nearest
// neighbours, the step's gaps, and the first and last of the routes that it has touched.
func (s *Search) nearbyLegs(c int32) []int32 {
	const mostNeighbours = 7
	links, routes, demand, legs := s.links, s.routes, s.Demand[c], s.legs[:0]
	neighbours := s.Neighbours(c)
	neighbours = neighbours[:min(len(neighbours), s.Reach, 64)]
	s.Ticks += ticksPerNeighbour * len(neighbours)
	// Which neighbours have room cannot be predicted, so it is gathered without a branch.
	var roomy uint64
	for i := len(neighbours) - 1; i >= 0; i-- {
		roomy = roomy<<1 | uint64(demand-1-routes[links[neighbours[i]].route].room)>>63
	}
	for ; roomy != 0 && len(legs) < 2*mostNeighbours; roomy &= roomy - 1 {
		v := neighbours[bits.TrailingZeros64(roomy)]
		legs = append(legs, v, links[v].prev)
	}
	for _, node := range s.gaps {
		legs = append(legs, node)
		legs = legs[:len(legs)+int((routes[links[node].route].room-demand)>>63)]
	}
	for _, r := range s.touched {
		legs = append(legs, s.depots+r, links[s.depots+r].prev)
		legs = legs[:len(legs)+2*int((routes[r].room-demand)>>63)]
	}
	// Where there are many routes, a distant one is not worth the search.
	const fewRoutes = 512
	if len(legs) == 0 && len(routes) < fewRoutes {
		s.Ticks += len(routes)
		for r := range int32(len(routes)) {
			if routes[r].room >= demand && routes[r].size > 0 {
				legs = append(legs, s.depots+r, links[s.depots+r].prev)
			}
		}
	}
	s.legs = legs
	return legs
}

// cheapest is the hot loop. A detour and its leg share one word, so that the minimum compiles without a branch.
func (s *Search) cheapest(c int32, legs []int32) (detour int64, after int32) {
	least, links, depots := int64(dear)<<32, s.links, s.depots
	// A detour that would take too long is made dear, without a branch either.
	timed, service := s.MaxDuration != vrp.Unlimited, s.Service[c]
	if s.points == nil {
		s.Ticks += ticksPerLeg * len(legs)
		from, into := s.Rows(c)
		for _, node := range legs {
			l := &links[node]
			detour := int64(into[node&((node-depots)>>31)] + from[l.next&((l.next-depots)>>31)] - l.leg)
			if timed {
				detour += (s.routes[l.route].spare - service - detour) >> 63 & (dear + vrp.MaxLeg)
			}
			least = min(least, detour<<32|int64(node))
		}
		return least >> 32, int32(least)
	}
	s.Ticks += ticksPerComputedLeg * len(legs)
	points, here := s.points, s.points[c]
	for _, node := range legs {
		l := &links[node]
		detour := int64(s.Span(here, points[node]) + s.Span(here, points[l.next]) - l.leg)
		if timed {
			detour += (s.routes[l.route].spare - service - detour) >> 63 & (dear + vrp.MaxLeg)
		}
		least = min(least, detour<<32|int64(node))
	}
	return least >> 32, int32(least)
}

package ruin

import (
	"math"
	"math/bits"

	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
)

// spot is the cheapest place found so far for a customer.
type spot struct {
	detour int64
	tour   int32
	leg    int
}

// newTour is the tour of a spot that needs a vehicle of its own. Its leg is then the depot.
const newTour = -1

func (s *search) take(c, day int32, at spot) {
	if at.tour == newTour {
		at = spot{tour: s.emptyTour(day, int32(at.leg))}
	}
	s.insert(c, at.tour, at.leg)
}

// tryAlone sees whether a tour from a depot to the customer alone beats best.
func (s *search) tryAlone(c, day, depot int32, best *spot) {
	trip := int64(s.Dist(depot, c) + s.Dist(c, depot))
	if trip < best.detour && s.hasVehicle(day, depot) && s.Fits(s.Join(s.Join(s.Stop(depot), s.Stop(c)), s.Stop(depot))) {
		*best = spot{trip, newTour, int(depot)}
	}
}

// place inserts a customer where it costs least, if that is no more than allowance. It tries the tours nearby and a
// new one, and all the others only if none nearby has room.
func (s *search) place(c int32, allowance int64) bool {
	s.ticks += ticksPerCustomer
	best := spot{detour: allowance + 1}
	demand := s.Demand[c]
	scanned := false
	for nearby := s.nearbyTours(c, 0); nearby != 0; nearby &= nearby - 1 {
		if r := s.slots[bits.TrailingZeros64(nearby)&slotMask]; s.room[r] >= demand {
			s.scan(c, r, &best)
			scanned = true
		}
	}
	// Where there are many tours, a distant one is not worth the search unless there is no vehicle left.
	const fewTours = 256
	if best.tour == nowhere && (!scanned || allowance > vrp.MaxLeg) && (s.used == s.vehicles || s.based != nil) || !scanned && len(s.all) < fewTours {
		s.ticks += len(s.all)
		for r, room := range s.room {
			if room >= demand {
				s.scan(c, int32(r), &best)
			}
		}
	}
	if s.remoteness[c] < best.detour && s.used < s.vehicles {
		for depot := range int32(s.Depots) {
			s.tryAlone(c, 0, depot, &best)
		}
	}
	if best.tour == nowhere {
		return false
	}
	s.take(c, 0, best)
	return true
}

const slotMask = 63

// nearbyTours puts the tours that serve a customer's neighbours, or were just ruined, into slots, and returns a bit for
// each slot in use. That needs no branch, where a list of distinct tours would need one that cannot be predicted.
//
// With more tours than slots, two may meet in a slot and one be overlooked. The hash changes with each step, so this
// is only another kind of blink.
func (s *search) nearbyTours(c, day int32) (used uint64) {
	factor, shift := uint32(1), uint(0)
	if len(s.all) > len(s.slots) {
		factor, shift = s.eyelid|1, 26
	}
	slots, tourOf := &s.slots, s.tourOf[s.visit(0, day):]
	neighbours := s.Neighbours(c)
	for _, v := range neighbours[:min(len(neighbours), s.Reach)] {
		r := tourOf[v]
		slot := uint32(r) * factor >> (shift & 31) & slotMask
		slots[slot], used = r, used|1<<slot
	}
	const mostRuined = 32 // more are touched only while a first solution is built, and then the newest have room
	for _, r := range s.touched[max(0, len(s.touched)-mostRuined):] {
		slot := uint32(r) * factor >> (shift & 31) & slotMask
		slots[slot], used = r, used|1<<slot
	}
	return used
}

// scan looks for a leg of the tour that beats best.
func (s *search) scan(c, r int32, best *spot) {
	t := &s.all[r]
	if t.empty() {
		return
	}
	bound := min(best.detour, s.longest-t.length-t.service-s.Service[c]+1)
	if s.Timed {
		s.scanTimed(c, r, 0, len(t.legs), bound, best)
		return
	}
	detour, leg := s.cheapestLeg(c, t)
	if detour < bound && s.blink() {
		overlooked, length := leg, t.legs[leg]
		t.legs[overlooked] = hidden
		detour, leg = s.cheapestLeg(c, t)
		t.legs[overlooked] = length
	}
	if detour < bound {
		*best = spot{detour, r, leg}
	}
}

// hidden is a length that makes a leg the dearest of its tour to insert into.
const hidden = -1 << 30

// cheapestLeg is the hot loop. A detour and its leg share one word, so that the minimum compiles without a branch.
func (s *search) cheapestLeg(c int32, t *tour) (detour int64, leg int) {
	legs := t.legs
	nodes := t.nodes[1:][:len(legs)]
	least := int64(math.MaxInt64)
	if s.Dense() {
		s.ticks += ticksPerScan + ticksPerLeg*len(legs)
		from, into := s.Rows(c)
		into = into[:len(from)]
		in := into[t.nodes[0]]
		for i, next := range nodes {
			least = min(least, int64(in+from[next]-legs[i])<<32|int64(i))
			in = into[next]
		}
	} else {
		s.ticks += ticksPerScan + ticksPerComputedLeg*len(legs)
		here := s.Points[c]
		in := s.Span(here, s.Points[t.nodes[0]])
		for i, next := range nodes {
			out := s.Span(here, s.Points[next])
			least = min(least, int64(in+out-legs[i])<<32|int64(i))
			in = out
		}
	}
	return least >> 32, int(uint32(least))
}

// blink overlooks a good place now and then, so that greedy insertion does not always repeat itself.
func (s *search) blink() bool {
	s.eyelid = s.eyelid*1664525 + 1013904223
	return s.eyelid < math.MaxUint32/100
}

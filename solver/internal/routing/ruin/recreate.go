package ruin

import (
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/routing/ring"
)

// recreate inserts the absent customers one by one, each where it costs least. It gives up, returning false, once the
// length passes limit or more than mayMiss customers have found no place: the step would be rejected anyway.
func (s *search) recreate(limit int64, mayMiss int) bool {
	s.pending, s.absent = s.absent, s.pending[:0]
	if s.Days > 1 { // a customer is listed once for each visit that was cut
		slices.Sort(s.pending)
		s.pending = slices.Compact(s.pending)
	}
	if s.orderPending(); s.Rules != nil {
		s.orderByPins()
	}
	for _, c := range s.pending {
		var placed bool
		if s.Days > 1 || s.Rules != nil {
			placed = s.placeVisits(c, limit-s.length)
		} else {
			placed = s.place(c, limit-s.length)
		}
		if !placed {
			s.absent = append(s.absent, c)
		}
		if s.length > limit || len(s.absent) > mayMiss {
			return false
		}
	}
	if s.Rules != nil {
		s.evict()
	}
	return len(s.absent) <= mayMiss
}

// orderPending sorts by chance, by demand, far from the depot first or near it first, at odds of 4:4:2:1. With
// windows it also sorts by their width, opening and closing, at 2 each. Over several days, frequent customers mostly go first.
func (s *search) orderPending() {
	coop.Shuffle(s.rand, s.pending)
	orders := 11
	if s.Timed {
		orders += 6
	}
	switch draw := s.rand.IntN(orders); {
	case draw < 4:
	case draw < 8:
		ring.SortBy(s.pending, s.Demand, -1)
	case draw < 10:
		ring.SortBy(s.pending, s.remoteness, -1)
	case draw < 11:
		ring.SortBy(s.pending, s.remoteness, 1)
	case draw < 13:
		ring.SortBy(s.pending, s.leeway, 1)
	case draw < 15:
		ring.SortBy(s.pending, s.Ready, 1)
	default:
		ring.SortBy(s.pending, s.Due, -1)
	}
	if s.Days > 1 && s.chance(frequentFirstChance) {
		ring.SortBy(s.pending, s.frequency, -1)
	}
}

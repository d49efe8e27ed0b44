package ruin

import (
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
)

// carve picks adjoining routes among the free ones, with about so many customers. It begins where the least work has
// been done, and leans that way, so that all parts are annealed alike while the borders keep moving.
func carve(m *vrp.Model, rand *coop.Rand, routes vrp.Solution, free []bool, worked []int32, customers int) (picked []bool) {
	const nearest = 10
	routeOf, urge := make([]int32, m.Nodes), make([]float64, len(routes))
	meanWork := make([]float64, len(routes))
	for r, route := range routes {
		var sum int64
		for _, c := range route.Stops {
			routeOf[c], sum = int32(r), sum+int64(worked[c])
		}
		meanWork[r] = float64(sum) / float64(len(route.Stops))
	}
	least := slices.Min(meanWork)
	for r := range routes {
		urge[r] = (0.5 + rand.Float64()) / (4 + meanWork[r] - least)
	}
	picked, ties := make([]bool, len(routes)), make([]float64, len(routes))
	var border []int32
	for customers > 0 {
		next := mostWanted(border, func(r int32) float64 {
			if picked[r] {
				return 0
			}
			return urge[r] * ties[r]
		})
		if next < 0 { // at first, or when hemmed in
			for r := range int32(len(routes)) {
				if free[r] && !picked[r] && (next < 0 || meanWork[r] < meanWork[next]) {
					next = r
				}
			}
		}
		if next < 0 {
			break
		}
		picked[next], customers = true, customers-len(routes[next].Stops)
		border = slices.DeleteFunc(border, func(r int32) bool { return r == next })
		for _, c := range routes[next].Stops {
			neighbours := m.Neighbours(c)
			for _, v := range neighbours[:min(len(neighbours), nearest)] {
				if r := routeOf[v]; free[r] && !picked[r] {
					if ties[r] == 0 {
						border = append(border, r)
					}
					ties[r] += 1 / float64(len(routes[r].Stops))
				}
			}
		}
	}
	return picked
}

func mostWanted(among []int32, want func(int32) float64) (most int32) {
	most, top := -1, 0.0
	for _, r := range among {
		if w := want(r); w > top {
			most, top = r, w
		}
	}
	return most
}

// split divides a solution into the routes that serve a territory's customers, and the rest. It fails unless those routes
// serve exactly the territory.
func split(solution vrp.Solution, territory []bool, size int) (inside, outside vrp.Solution, ok bool) {
	for _, route := range solution {
		within := territory[route.Stops[0]]
		if slices.ContainsFunc(route.Stops, func(c int32) bool { return territory[c] != within }) {
			return nil, nil, false
		}
		if within {
			inside, size = append(inside, route), size-len(route.Stops)
		} else {
			outside = append(outside, route)
		}
	}
	return inside, outside, size == 0
}

// foreign is taken off the room of the tours outside a thread's territory, so that scans pass them by.
const foreign = vrp.Unlimited * 2

func (s *search) isForeign(r int32) bool { return s.room[r] < -foreign/4 }

func (s *search) confine(fixed func(vrp.Route) bool) {
	all := true
	for r := range s.all {
		if t := &s.all[r]; !t.empty() && fixed(t.route()) {
			s.room[r], all = s.room[r]-foreign, false
		} else {
			s.seeds = append(s.seeds, t.stops()...)
		}
	}
	if all {
		s.seeds = s.seeds[:0]
	}
}

func (s *search) reopen() {
	s.seeds = s.seeds[:0]
	for r := range int32(len(s.all)) {
		if s.isForeign(r) {
			s.room[r] += foreign
		}
	}
}

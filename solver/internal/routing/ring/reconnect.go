package ring

import (
	"math"
	"slices"
)

// reconnect joins the ends at two gaps the other way, if that costs little: a 2-opt within a route, or a 2-opt* between
// two. Strings alone can hardly turn a long stretch round, or hand it to another route.
func (s *Search) reconnect() {
	i, j := s.rand.IntN(len(s.gaps)), s.rand.IntN(len(s.gaps)-1)
	if j >= i {
		j++
	}
	a, b := s.gaps[i], s.gaps[j]
	la, lb := s.links[a], s.links[b]
	straight, crossed := s.between(a, lb.next)+s.between(b, la.next)-la.leg-lb.leg, int32(math.MaxInt32)
	if s.Reversible {
		crossed = s.between(a, b) + s.between(la.next, lb.next) - la.leg - lb.leg
	}
	const shareOfSaving = 0.18
	allowed := int32(max(-dear, min(shareOfSaving*float64(s.kept.length-s.length), dear)))
	switch {
	case la.route == lb.route:
		// Strings are cut from the front of a route to its back, and clusters in any order.
		if crossed < allowed && !s.Clusters {
			s.reverse(min(i, j), max(i, j), crossed)
		}
	case min(straight, crossed) < allowed && s.routes[la.route].size > 0 && s.routes[lb.route].size > 0:
		s.swapEnds(a, &s.gaps[j], crossed < straight)
	}
}

func (s *Search) reverse(firstGap, lastGap int, delta int32) {
	a, b := s.gaps[firstGap], s.gaps[lastGap]
	s.partA = s.partA[:0]
	for c := b; c != a; c = s.links[c].prev {
		s.partA = append(s.partA, c)
	}
	s.gaps[lastGap] = s.links[a].next
	s.relink(a, s.partA, s.links[b].next)
	s.length += int64(delta)
	s.routes[s.links[a].route].spare -= int64(delta)
}

// walk lists the customers from a node to the depot, with their load, and the time from reaching the first.
func (s *Search) walk(list []int32, from int32, backwards bool) (_ []int32, load, time int64) {
	list = list[:0]
	for c := from; c < s.depots; {
		next, leg := s.links[c].next, s.links[c].leg
		if backwards {
			next = s.links[c].prev
			leg = s.links[next].leg
		}
		list, load, time, c = append(list, c), load+s.Demand[c], time+s.Service[c]+int64(leg), next
	}
	s.Ticks += ticksPerLink * len(list)
	return list, load, time
}

// swapEnds trades what follows a for what follows the gap, or if crossed for what comes before it, turned round.
func (s *Search) swapEnds(a int32, gap *int32, crossed bool) {
	b := *gap
	la, lb := s.links[a], s.links[b]
	taken, left := lb.next, b
	if crossed {
		taken, left = b, lb.next
	}
	var loadA, loadB, timeA, timeB int64
	s.partA, loadA, timeA = s.walk(s.partA, la.next, false)
	s.partB, loadB, timeB = s.walk(s.partB, taken, crossed)
	deltaA, deltaB := int64(s.between(a, taken)-la.leg), int64(s.between(left, la.next)-lb.leg)
	ra, rb, shift := s.routes[la.route], s.routes[lb.route], int32(len(s.partB)-len(s.partA))
	ra = route{ra.room + loadA - loadB, ra.spare + timeA - timeB - deltaA, ra.size + shift}
	rb = route{rb.room - loadA + loadB, rb.spare - timeA + timeB - deltaB, rb.size - shift}
	if min(ra.room, rb.room, ra.spare, rb.spare) < 0 {
		return
	}
	if s.routes[la.route], s.routes[lb.route] = ra, rb; ra.size == 0 || rb.size == 0 {
		s.used--
	}
	s.length += deltaA + deltaB
	s.relink(a, s.partB, s.depots+la.route)
	if !crossed {
		s.relink(b, s.partA, s.depots+lb.route)
		return
	}
	slices.Reverse(s.partA)
	s.relink(s.depots+lb.route, s.partA, lb.next)
	*gap = s.links[lb.next].prev
}

// relink has a route go from one of its nodes through some customers to another.
func (s *Search) relink(from int32, through []int32, to int32) {
	links, r := s.links, s.links[from].route
	s.changed = append(append(s.changed, from, to), through...)
	s.Ticks += ticksPerRelink * len(through)
	for _, c := range through {
		links[from].next, links[from].leg = c, s.between(from, c)
		links[c].prev, links[c].route, from = from, r, c
	}
	links[from].next, links[from].leg, links[to].prev = to, s.between(from, to), from
}

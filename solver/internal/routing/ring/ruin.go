package ring

import (
	"slices"

	"github.com/coopsearch/coopsearch/solver/internal/portable"
)

// Style says how a thread ruins and recreates.
type Style struct {
	// Clusters has it take out a customer's nearest neighbours, instead of strings.
	Clusters bool
	// Removed is the mean number of customers in a ruin.
	Removed, LongestString int
	// Reach is how many of a customer's neighbours suggest places for it.
	Reach int
}

// Seeds are drawn from a window that moves along the curve which numbers the customers, so that a large instance is
// worked on one cacheful at a time. The window moves on by one every sweepSteps.
const sweepWindow, sweepSteps = 1024, 8

func (s *Search) pickSeed() int32 {
	n := len(s.seeds)
	if n <= sweepWindow {
		return s.seeds[s.rand.IntN(n)]
	}
	s.sweep++
	return s.seeds[(s.sweep/sweepSteps+s.rand.IntN(sweepWindow))%n]
}

// Ruin begins a step by taking out some customers near a seed, which it returns with their number.
func (s *Search) Ruin() (seed int32, removed int) {
	s.Ticks += ticksPerStep
	if seed = s.pickSeed(); s.Clusters {
		s.removeCluster(seed)
	} else {
		s.removeStrings(seed)
	}
	const reconnectChance = 0.6
	if len(s.gaps) > 1 && s.rand.Float64() < reconnectChance {
		s.reconnect()
	}
	return seed, len(s.out)
}

func (s *Search) removeCluster(seed int32) {
	neighbours := s.Neighbours(seed)
	s.removeOne(seed)
	for _, c := range neighbours[:min(len(neighbours), 1+s.rand.IntN(2*s.Removed-1))] {
		s.removeOne(c)
	}
	// A gap is after a node that is still on its route.
	gaps := s.gaps[:0]
	for _, node := range s.gaps {
		if s.links[node].route != nowhere && !slices.Contains(gaps, node) {
			gaps = append(gaps, node)
		}
	}
	s.gaps = gaps
}

func (s *Search) removeOne(c int32) {
	if l := s.links[c]; s.routes[l.route].room != closed {
		s.touch(l.route)
		s.cut(l.prev, 1)
	}
}

func (s *Search) removeStrings(seed int32) {
	// Strings are kept short enough for a ruin to cut several. With one at a time, long routes could not trade customers.
	const leastBound = 3.6
	longest := max(1, min(float64(s.LongestString), float64(s.Customers())/float64(s.used), 4*float64(s.Removed)/leastBound-1))
	strings := 1 + int(s.rand.Float64()*(4*float64(s.Removed)/(1+longest)-1))
	s.cutStringAt(seed, longest)
	for _, c := range s.Neighbours(seed) {
		if len(s.touched) >= strings {
			break
		}
		if r := s.links[c].route; !s.isTouched[r] && s.routes[r].room != closed {
			s.cutStringAt(c, longest)
		}
	}
}

// cutStringAt cuts a string that holds the customer. Half of the time it is split: some stops in its middle stay.
func (s *Search) cutStringAt(c int32, longest float64) {
	links := s.links
	s.touch(links[c].route)
	stops := int(s.routes[links[c].route].size)
	removed := min(stops, 1+int(s.rand.Float64()*min(longest, float64(stops))))
	kept := 0
	if removed > 1 && removed < stops && s.rand.IntN(2) == 0 {
		const meanKept = 10
		kept = min(stops-removed, 1+int(-meanKept*portable.Log(1-s.rand.Float64())))
	}
	// The walk goes some way forward, and then back over the whole span. The depot stops either part.
	span := removed + kept
	for i := s.rand.IntN(span); i > 0 && links[c].next < s.depots; i-- {
		c = links[c].next
	}
	for i := span; i > 0 && c < s.depots; i-- {
		c = links[c].prev
	}
	if s.Ticks += ticksPerLink * span; kept == 0 {
		s.cut(c, removed)
		return
	}
	head := 1 + s.rand.IntN(removed-1)
	s.cut(c, head)
	for range kept {
		c = links[c].next
	}
	s.cut(c, removed-head)
}

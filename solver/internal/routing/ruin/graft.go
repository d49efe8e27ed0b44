package ruin

import (
	"math"
	"slices"

	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
)

// graft combines two solutions. Where a group of routes in one serves exactly the customers of a group in the other,
// either group fits either solution, so the child takes the better of each pair and is no worse than its parents,
// as far as the fleet allows. It also returns how many of the groups that differ were kept from own, and taken from donor.
//
// A warm solution's length jitters by about the temperature times the root of its stops. A group is taken only if it gains
// more than jitter times that root: copying what is better by chance gains nothing, and costs the team its variety.
func graft(m *vrp.Model, own, donor vrp.Solution, jitter float64) (child vrp.Solution, kept, taken int) {
	switch {
	case !servesAll(m, donor):
		return own, 1, 0
	case !servesAll(m, own):
		return donor, 0, 1
	}
	fleet := newFleetUse(m)
	fleet.add(own, 1)
	for _, pair := range pairUp(m, own, donor) {
		gain := m.Total(pair.own) - m.Total(pair.donor)
		least := int64(jitter * math.Sqrt(float64(stopsOf(pair.own))))
		if m.VehiclesFirst && len(pair.own) != len(pair.donor) {
			gain, least = int64(len(pair.own)-len(pair.donor)), 0
		}
		if gain > least && fleet.swap(pair.own, pair.donor) {
			child = append(child, pair.donor...)
			taken++
			continue
		}
		if child = append(child, pair.own...); gain != 0 {
			kept++
		}
	}
	return child, kept, taken
}

func stopsOf(routes vrp.Solution) (stops int) {
	for _, route := range routes {
		stops += len(route.Stops)
	}
	return stops
}

func servesAll(m *vrp.Model, s vrp.Solution) bool {
	served := make([]bool, m.Nodes)
	for _, route := range s {
		for _, c := range route.Stops {
			served[c] = true
		}
	}
	return !slices.Contains(served[m.Depots:], false)
}

// pair holds routes of two solutions that serve the same customers.
type pair struct{ own, donor vrp.Solution }

// pairUp divides two solutions into the smallest such pairs.
func pairUp(m *vrp.Model, own, donor vrp.Solution) []pair {
	groups := newPartition(m.Nodes)
	for _, route := range slices.Concat(own, donor) {
		for _, c := range route.Stops {
			groups.join(c, route.Stops[0])
		}
	}
	var pairs []pair
	index := map[int32]int{}
	for _, route := range own {
		root := groups.root(route.Stops[0])
		if _, known := index[root]; !known {
			index[root], pairs = len(pairs), append(pairs, pair{})
		}
		pairs[index[root]].own = append(pairs[index[root]].own, route)
	}
	for _, route := range donor {
		p := &pairs[index[groups.root(route.Stops[0])]]
		p.donor = append(p.donor, route)
	}
	return pairs
}

// fleetUse counts routes by day, and by day and depot.
type fleetUse struct {
	*vrp.Model
	daily, based []int
}

func newFleetUse(m *vrp.Model) fleetUse {
	return fleetUse{m, make([]int, m.Days), make([]int, m.Days*m.Depots)}
}

func (f fleetUse) add(routes vrp.Solution, sign int) {
	for _, route := range routes {
		f.daily[route.Day] += sign
		f.based[int(route.Day)*f.Depots+int(route.Depot)] += sign
	}
}

// swap replaces some routes by others, unless there are too few vehicles for that.
func (f fleetUse) swap(out, in vrp.Solution) bool {
	f.add(out, -1)
	f.add(in, 1)
	if slices.Max(f.daily) <= f.Fleet && slices.Max(f.based) <= f.PerDepot {
		return true
	}
	f.add(in, -1)
	f.add(out, 1)
	return false
}

// partition is a union-find structure.
type partition []int32

func newPartition(n int) partition {
	p := make(partition, n)
	for i := range p {
		p[i] = int32(i)
	}
	return p
}

func (p partition) root(i int32) int32 {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

func (p partition) join(a, b int32) { p[p.root(a)] = p.root(b) }

package coop

import (
	"cmp"
	"math"
	"slices"
)

// Ranking orders a memory, best first, and decides what it forgets. It returns at most size of the entries, and may
// reuse their slice.
type Ranking func(info Info, entries []*Entry, size int) []*Entry

func byCost(info Info, entries []*Entry, size int) []*Entry {
	slices.SortStableFunc(entries, func(a, b *Entry) int { return info.Compare(a.Score, b.Score) })
	return entries[:min(size, len(entries))]
}

// byRecentCost forgets the oldest instead of the worst. That suits annealing, where an old low cost says little about
// where the threads are now.
func byRecentCost(info Info, entries []*Entry, size int) []*Entry {
	slices.SortFunc(entries, func(a, b *Entry) int { return cmp.Compare(b.ID, a.ID) })
	return byCost(info, entries[:min(size, len(entries))], size)
}

// byBelief trusts the threads' estimates, because the scorer's noiseless cost is not theirs to know.
func byBelief(info Info, entries []*Entry, size int) []*Entry {
	slices.SortStableFunc(entries, info.compareBeliefs)
	return entries[:min(size, len(entries))]
}

func (info Info) compareBeliefs(a, b *Entry) int {
	return cmp.Or(compareViolations(a.Score, b.Score), info.headline().compare(a.Believed, b.Believed))
}

// byDominance keeps a Pareto archive, one entry for each point. When it is full, the most crowded entry goes.
func byDominance(info Info, entries []*Entry, size int) []*Entry {
	var front []*Entry
	// In lexicographic order, an entry can only be dominated by one before it.
	for _, e := range byCost(info, entries, len(entries)) {
		covers := func(kept *Entry) bool {
			return info.dominates(kept.Score, e.Score) || info.Compare(kept.Score, e.Score) == 0
		}
		if !slices.ContainsFunc(front, covers) {
			front = append(front, e)
		}
	}
	for len(front) > size {
		crowded := mostCrowded(front)
		front = slices.Delete(front, crowded, crowded+1)
	}
	return front
}

// mostCrowded returns the entry with the smallest crowding distance, which is never the end of a front if there is
// another.
func mostCrowded(front []*Entry) int {
	room := make([]float64, len(front))
	order := make([]int, len(front))
	for objective := range front[0].Score.Values {
		for i := range order {
			order[i] = i
		}
		value := func(i int) float64 { return front[i].Score.Values[objective] }
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(value(a), value(b)) })
		first, last := order[0], order[len(order)-1]
		room[first], room[last] = math.Inf(1), math.Inf(1)
		for i := 1; i < len(order)-1 && value(last) > value(first); i++ {
			room[order[i]] += (value(order[i+1]) - value(order[i-1])) / (value(last) - value(first))
		}
	}
	return slices.Index(room, slices.Min(room))
}

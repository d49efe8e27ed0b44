package coop

import (
	"cmp"
	"slices"
)

// Checkpoint is what a run needs to go on in another process: its solutions and its age. Threads and guides start afresh
// from those. It survives JSON.
type Checkpoint struct {
	Elapsed float64 `json:"elapsed"`
	// Seq is the last event, and ID the last solution. A run that goes on from the checkpoint counts on from them.
	Seq int `json:"seq"`
	ID  int `json:"id"`
	// Leaders holds the best solution, if there is one, and then the front.
	Leaders  []Parcel   `json:"leaders"`
	Memories [][]Parcel `json:"memories"`
}

func (h *hub) checkpoint() Checkpoint {
	wrap := func(entries []*Entry) []Parcel {
		parcels := make([]Parcel, len(entries))
		for i, e := range entries {
			parcels[i] = h.parcel(e)
		}
		return parcels
	}
	c := Checkpoint{Elapsed: h.elapsed, Seq: h.seq, ID: h.lastID}
	if h.best != nil {
		c.Leaders = wrap(slices.Concat([]*Entry{h.best}, h.front))
	}
	for _, m := range h.memories[:len(h.plan.memories)] {
		c.Memories = append(c.Memories, wrap(m.Entries))
	}
	return c
}

// resume scores a checkpoint's solutions again, stores them, and deals the best out to the threads.
func (h *hub) resume(c *Checkpoint) {
	budget, team := h.plan.Setup.Budget, h.team()
	elapsed := max(0, c.Elapsed)
	if !budget.Open {
		elapsed = min(elapsed, 1)
	}
	progress := elapsed
	if budget.Work > 0 {
		h.level = int64(min(elapsed*float64(budget.Work), maxWork) * ticksPerWork)
		progress = budget.fraction(h.level)
	}
	h.seq, h.lastID = c.Seq, c.ID
	h.advance(elapsed, progress)

	entries := map[int]*Entry{}
	// Some policies go by the order of the numbers.
	for _, p := range slices.SortedFunc(slices.Values(slices.Concat(c.Leaders, slices.Concat(c.Memories...))), func(a, b Parcel) int { return cmp.Compare(a.ID, b.ID) }) {
		if solution, err := h.problem.Decode(p.Data); err == nil && entries[p.ID] == nil {
			e := h.score(max(0, p.Maker)%len(team), solution)
			if entries[p.ID] = e; h.info.Noisy {
				e.Believed = p.Cost
			}
			h.number(e)
		}
	}
	for i, parcels := range c.Memories[:min(len(c.Memories), len(h.memories))] {
		for _, p := range parcels {
			if e := entries[p.ID]; e != nil {
				h.store(i, e, Event{Kind: EventOffer, Thread: e.Maker + 1, Memory: i + 1})
			}
		}
	}
	for thread := range team {
		s, heir := &team[thread], h.best
		if s.memory >= 0 && len(h.memories[s.memory].Entries) > 0 {
			stored := h.memories[s.memory].Entries
			heir = stored[thread%len(stored)]
		}
		if s.ticks, s.from = h.level, h.level; heir != nil {
			s.legacy = new(h.give(thread, heir))
		}
	}
}

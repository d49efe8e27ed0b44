package coop

import (
	"maps"
	"slices"
)

// watch learns which thread is watched now, and reports whether the run is to halt at its next move.
func (h *hub) watch() (halt bool) {
	if h.options.Watch != nil {
		if h.watched, halt = h.options.Watch(); h.watched < 1 || h.watched > len(h.team()) {
			h.watched = 0
		}
	}
	return halt && h.watched > 0
}

func (h *hub) frameDue() bool {
	return h.options.OnFrame != nil && (h.options.FrameDue == nil || h.options.FrameDue())
}

func (h *hub) showFrame() {
	frame := Frame{Seq: h.seq, Elapsed: h.elapsed, Problem: h.problem, Epoch: h.epoch, Bound: h.bound}
	if h.best != nil {
		frame.Best = new(*h.best)
	}
	for i, s := range h.team() {
		glimpse := Glimpse{Work: s.ticks / ticksPerWork, Status: s.status, Current: s.current, Sketch: s.sketch, Measures: maps.Clone(s.measures)}
		if h.watched == i+1 {
			glimpse.Insight = s.insight
		}
		frame.Threads = append(frame.Threads, glimpse)
	}
	if h.options.Door != nil {
		frame.Visitors = slices.DeleteFunc(h.options.Door.Visitors(), func(s Standing) bool {
			return !s.Present && s.Cost == nil && s.Dropped.Total() == 0
		})
	}
	for _, m := range h.memories[:len(h.plan.memories)] {
		entries := make([]Entry, len(m.Entries))
		for i, e := range m.Entries {
			entries[i] = *e
		}
		frame.Memories, frame.Exhibits = append(frame.Memories, entries), append(frame.Exhibits, m.exhibit())
	}
	h.options.OnFrame(frame)
}

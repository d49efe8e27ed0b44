package coop

import "slices"

// offer takes a thread's solution to its memory and its neighbours.
func (h *hub) offer(thread int, parcel *Parcel) {
	e := h.enter(thread, parcel)
	if e == nil {
		return
	}
	s := &h.seats[thread]
	s.offered, s.latest = s.offered+1, e
	s.parents = []int{e.ID}
	if s.memory >= 0 {
		kept := h.store(s.memory, e, Event{Kind: EventOffer, Thread: thread + 1, Memory: s.memory + 1})
		s.parents[0] = kept.ID
	}
	for _, neighbour := range s.member.Neighbours {
		if neighbour <= len(h.team()) { // a visitor's member may be from beyond the end of a team that was cut
			h.pass(thread, neighbour-1, e)
			h.passToVisitors(thread, neighbour-1, e)
		}
	}
}

func (h *hub) pass(from, to int, e *Entry) {
	if s := &h.seats[to]; !s.done {
		s.inbox = append(s.inbox, h.give(to, e))
		h.emit(Event{Kind: EventPass, Thread: from + 1, To: to + 1, Solution: e.Summary()})
	}
}

// store offers an entry to a memory, and on to the memories that it feeds if the entry is its new best. A ring of
// feeds ends where the entry is a duplicate.
func (h *hub) store(memory int, e *Entry, event Event) *Entry {
	m := h.memories[memory]
	kept, outcome := m.store(e)
	event.Solution, event.Outcome = kept.Summary(), outcome
	h.emit(event)
	isBest := outcome == Stored && m.Entries[0] == e
	if observer, ok := m.guide.(Observer); ok {
		observer.Notice(m, kept, outcome)
	}
	if isBest {
		for _, fed := range m.feeds {
			h.store(fed, e, Event{Kind: EventFeed, Memory: memory + 1, To: fed + 1})
		}
	}
	return kept
}

// answer prepares the reply to a thread's question. A thread with no memory gets an empty one.
func (h *hub) answer(thread int, question Question) {
	s := &h.seats[thread]
	s.answer = &Answer{}
	memory := s.memory
	if question.Source > 0 && question.Source <= len(s.member.Sources) {
		memory = h.plan.Team.memoryIndex(s.member.Sources[question.Source-1])
	}
	if memory < 0 {
		return
	}
	m := h.memories[memory]
	var advice Advice
	guided := question.Guidance && m.guide != nil
	if guided {
		advice = m.guide.Advise(m, thread, question)
	}
	if advice.Entries == nil {
		advice.Entries = m.HandOut(thread, question.Solutions)
	}
	for _, e := range advice.Entries {
		s.answer.Parcels = append(s.answer.Parcels, h.give(thread, e))
		h.emit(Event{Kind: EventSend, Thread: thread + 1, Memory: memory + 1, Solution: e.Summary()})
	}
	if s.answer.Guidance = advice.Guidance; guided && !advice.empty() {
		h.emit(Event{Kind: EventGuide, Thread: thread + 1, Memory: memory + 1, Text: advice.Note})
	}
}

// give wraps an entry for a thread, which may later name it as a parent.
func (h *hub) give(thread int, e *Entry) Parcel {
	s := &h.seats[thread]
	s.given = append(s.given[max(0, len(s.given)-maxGiven):], e.Summary())
	return h.parcel(e)
}

func (h *hub) parcel(e *Entry) Parcel {
	cost := e.Score.Cost()
	if h.info.Noisy {
		cost = e.Believed
	}
	return Parcel{Data: e.Data, Cost: cost, ID: e.ID, Maker: e.Maker}
}

// descend adds solutions that a thread was given to the parents of its next one.
func (h *hub) descend(thread int, kind EventKind, ids []int) {
	s := &h.seats[thread]
	for _, id := range ids {
		if i := slices.IndexFunc(s.given, func(g *Summary) bool { return g.ID == id }); i >= 0 {
			s.parents = append(s.parents, id)
			h.emit(Event{Kind: kind, Thread: thread + 1, Solution: s.given[i]})
		}
	}
}

package coop

import (
	"cmp"
	"math"
	"slices"
	"time"
)

// This file is the hub's side of the door.

// stay is the hub's record of a visitor.
type stay struct {
	*Visitor
	// joined holds between its join and leave events.
	joined bool
	best   *Entry
	// level is the team's work when it was last given a turn.
	level int64
	// lost says why it last left, if not of its own accord.
	lost string
}

// receive attends to all who wait at the door. Length is how long their next turns may last.
func (h *hub) receive(length time.Duration) {
	door := h.options.Door
	if door == nil {
		return
	}
	bestBytes := 0
	if h.best != nil {
		bestBytes = len(h.best.Data)
	}
	calls, keepers := door.open(bestBytes)
	for _, c := range calls {
		h.attend(c, length)
	}
	for _, keeper := range keepers {
		keeper <- h.checkpoint()
	}
}

func (h *hub) attend(c call, length time.Duration) {
	s := h.seatFor(c.Visitor)
	if !s.stay.joined && (c.report != nil || len(c.gifts) > 0) {
		s.stay.joined, s.stay.lost = true, ""
		h.emit(Event{Kind: EventJoin, Thread: c.thread + 1, Text: c.Standing().Name})
	}
	for _, data := range c.gifts {
		if e := h.takeGift(c.thread, data); e != nil {
			s.offered++
			h.credit(s.stay, e)
		}
	}
	var turn Turn
	if c.report != nil {
		turn = h.turn(c.Visitor, *c.report, length)
		c.leaves, c.reason = c.leaves || c.report.Done, cmp.Or(c.report.Fault, c.reason)
	}
	if c.update(func(standing *Standing) { standing.Offered = s.offered }); c.leaves && s.stay.joined {
		s.done, s.inbox, s.stay.joined, s.stay.lost = true, nil, false, c.reason
		h.emit(Event{Kind: EventLeave, Thread: c.thread + 1, Text: c.reason})
	}
	if c.report != nil {
		c.reply <- turn // last, so that whoever gets it finds the report in the visitor's standing
	}
}

// seatFor seats a visitor at its first call. Those come in the order of their numbers.
func (h *hub) seatFor(v *Visitor) *seat {
	if len(h.seats) == len(h.plan.methods) {
		h.seats = append(h.seats, seat{done: true}) // the owner's hand
	}
	if v.thread == len(h.seats) {
		s := newSeat(h.plan.Roster, v.member)
		if h.plan.Setup.Independent {
			if s.member.Neighbours, s.member.Sources = nil, nil; s.memory >= 0 {
				s.memory = h.addMemory(h.plan.rosterMemories[s.memory], "")
			}
		}
		s.done, s.stay = true, &stay{Visitor: v}
		h.seats = append(h.seats, s)
	}
	return &h.seats[v.thread]
}

// turn takes a visitor's report, and returns its next turn.
func (h *hub) turn(v *Visitor, report Report, length time.Duration) Turn {
	s := &h.seats[v.thread]
	turn := Turn{Length: length, Rate: v.terms.rate, Feasible: !v.pass.Trusted}
	if report.Ticks == 0 && !report.Done {
		turn.Member, s.parents, s.answer = &v.member, nil, nil
		if h.best != nil && !h.plan.Setup.Independent {
			s.legacy = new(h.give(v.thread, h.best))
		}
	}
	if s.done {
		s.done, s.stay.level = false, h.level
	}
	report.Done, report.Fault = false, "" // a visitor is never lost for good
	h.observe(v.thread, report)
	h.deliver(v.thread, report)
	if s.parents = s.parents[max(0, len(s.parents)-maxGiven):]; report.Question != nil {
		h.answer(v.thread, *report.Question)
	}
	// In lockstep a visitor keeps the team's pace, so that it pauses and dawdles with the rest.
	until := int64(math.MaxInt64) >> 11 // which JavaScript can hold
	if h.plan.Setup.Budget.Work > 0 {
		until, s.stay.level = s.ticks+max(ticksPerWork, h.level-s.stay.level), h.level
	}
	turn.Order = h.order(v.thread, until)
	turn.Order.Progress, turn.Order.Collect, turn.Order.Trace = h.progress, true, false
	return turn
}

// vet is admit for a visitor, whose wrong solutions are dropped and counted.
func (h *hub) vet(s *stay, parcel *Parcel) *Entry {
	solution, err := h.problem.Decode(parcel.Data)
	if err != nil {
		s.update(func(standing *Standing) { standing.Dropped.Wrong++ })
		return nil
	}
	e := h.score(s.thread, solution)
	// An estimate may differ from the score, and so may a cost from before a change.
	_, changing := h.plan.Problem.(Changing)
	switch {
	case !changing && !h.info.Noisy && !sameCost(e.Score.Cost(), parcel.Cost):
		s.update(func(standing *Standing) { standing.Dropped.Wrong++ })
		return nil
	case !s.pass.Trusted && !e.Score.Feasible():
		s.update(func(standing *Standing) { standing.Dropped.Infeasible++ })
		return nil
	case s.pass.Trusted && h.info.Noisy:
		e.Believed = parcel.Cost
	}
	h.credit(s, e)
	return e
}

func (h *hub) credit(s *stay, e *Entry) {
	if s.best == nil || h.compare(e, s.best) < 0 {
		s.best = e
		s.update(func(standing *Standing) { standing.Cost = new(e.Score.Cost()) })
	}
}

// passToVisitors gives the visitors who share a member's place what that member is passed.
func (h *hub) passToVisitors(from, role int, e *Entry) {
	const mostWaiting = 16
	for thread := len(h.plan.methods) + 1; thread < len(h.seats); thread++ {
		if s := &h.seats[thread]; s.stay.role == role && !h.plan.Setup.Independent {
			s.inbox = slices.Delete(s.inbox, 0, max(0, len(s.inbox)-mostWaiting))
			h.pass(from, thread, e)
		}
	}
}

func (h *hub) visitorResults() (results []ThreadResult) {
	for _, s := range h.seats {
		if s.stay != nil {
			standing := s.stay.Standing()
			results = append(results, ThreadResult{
				Method: cmp.Or(standing.Method, "hand"), Label: standing.Name, Host: s.stay.pass.Host,
				Offered: s.offered, Work: standing.Work, Fault: s.stay.lost, Measures: s.measures,
				Thread: standing.Thread, Improved: &standing.Improved, Dropped: &standing.Dropped,
			})
		}
	}
	return results
}

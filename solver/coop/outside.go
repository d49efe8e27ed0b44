package coop

import (
	"errors"
	"fmt"
)

// Gift is a solution that a person gives to a run. Its maker is numbered as if they were one more thread.
type Gift struct {
	// At is the run's age, in budgets. The gift lands at the first barrier from then on.
	At   float64 `json:"at"`
	Data []byte  `json:"data"`
}

var errInfeasible = errors.New("only a feasible solution can be offered")

// CheckGift refuses an encoded solution that is not feasible: no method expects one from its memory.
func CheckGift(problem Problem, data []byte) error {
	solution, err := problem.Decode(data)
	if err != nil {
		return err
	}
	if score := problem.Score(solution); !score.Feasible() {
		return fmt.Errorf("%w, but %s", errInfeasible, score.Violations[0].Message)
	}
	return nil
}

func (s Setup) checkSolutions(problem Problem) error {
	for i, data := range s.Start {
		if _, err := problem.Decode(data); err != nil {
			return fmt.Errorf("starting solution %d: %w", i+1, err)
		}
	}
	for i, gift := range s.Gifts {
		if err := CheckGift(problem, gift.Data); err != nil {
			return fmt.Errorf("gift %d: %w", i+1, err)
		}
	}
	return nil
}

// enterOutside scores and numbers a solution that no thread of this run has made. It returns nil if it does not decode.
func (h *hub) enterOutside(maker int, data []byte) *Entry {
	solution, err := h.problem.Decode(data)
	if err != nil {
		return nil
	}
	e := h.score(maker, solution)
	h.number(e)
	return e
}

// score takes nothing on trust, not even the encoding, by which memories find duplicates.
func (h *hub) score(maker int, solution Solution) *Entry {
	score := h.problem.Score(solution)
	return &Entry{Maker: maker, Solution: solution, Data: h.problem.Encode(solution), Score: score, Believed: score.Cost(), Samples: 1}
}

// bequeath deals the starting solutions out to the threads.
func (h *hub) bequeath() {
	start := h.plan.Setup.Start
	for thread := 0; thread < len(h.seats) && len(start) > 0; thread++ {
		if e := h.enterOutside(thread, start[thread%len(start)]); e != nil {
			h.seats[thread].legacy = new(h.give(thread, e))
		}
	}
}

// takeGifts lands the planned gifts that are due, and then the live ones.
func (h *hub) takeGifts() {
	for planned := h.plan.Setup.Gifts; h.gifts < len(planned) && planned[h.gifts].At <= h.elapsed; h.gifts++ {
		h.takeGift(len(h.team()), planned[h.gifts].Data)
	}
	if h.options.Gifts != nil {
		for _, data := range h.options.Gifts() {
			h.takeGift(len(h.team()), data)
		}
	}
}

// takeGift stores a gift in each memory that feeds no other. A team with no memory has it passed to each thread.
func (h *hub) takeGift(person int, data []byte) *Entry {
	e := h.enterOutside(person, data)
	if e == nil {
		return nil
	}
	h.emit(Event{Kind: EventGift, Thread: person + 1, Solution: e.Summary()})
	for i, m := range h.memories {
		if len(m.feeds) == 0 {
			h.store(i, e, Event{Kind: EventOffer, Thread: person + 1, Memory: i + 1})
		}
	}
	for thread := 0; thread < len(h.team()) && len(h.memories) == 0; thread++ {
		h.pass(person, thread, e)
	}
	return e
}

package coop

import (
	"errors"
	"fmt"
	"time"
)

// Budget says how long a run lasts, and so which scheduler drives it. Exactly one of Work and Time is set.
type Budget struct {
	// Work is what each thread may spend; a million is roughly a second of a native core. The run is in lockstep, and
	// its seed decides its result.
	Work int64 `json:"work,omitempty"`
	// Open makes Work the first of an endless series of budgets, each twice the one before.
	Open bool `json:"open,omitempty"`
	// Time is the wall-clock length of a free-running run.
	Time time.Duration `json:"time,omitempty"`
}

const (
	ticksPerWork = 1000
	maxWork      = 1e12
)

func (b Budget) validate() error {
	switch {
	case b.Work < 0 || b.Time < 0 || b.Work == 0 && b.Time == 0:
		return errors.New("the budget must be more than zero")
	case b.Time > 0 && (b.Work > 0 || b.Open):
		return errors.New("a budget is either time or work, not both")
	case b.Work > maxWork:
		return fmt.Errorf("work is limited to %g", maxWork)
	}
	return nil
}

// lap returns the start and length, in ticks, of the budget that holds a tick count.
func (b Budget) lap(ticks int64) (start, length int64) {
	length = b.Work * ticksPerWork
	for b.Open && ticks >= start+length {
		start, length = start+length, 2*length
	}
	return start, length
}

// fraction returns how much of a work budget is spent at a tick count.
func (b Budget) fraction(ticks int64) float64 {
	start, length := b.lap(ticks)
	return min(1, float64(ticks-start)/float64(length))
}

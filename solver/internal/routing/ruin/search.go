// Package ruin is the routing team "best", for every variant: ruin and recreate under simulated annealing, after the
// string removal (SISR) of Christiaens and Vanden Berghe (2020). Threads ruin in different ways, cool together, and
// graft each other's better routes into their own solutions.
package ruin

import (
	"math"
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/portable"
	"github.com/coopsearch/coopsearch/solver/internal/routing/ring"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
)

// The prices of the search's steps, fitted so that a tick is about a nanosecond.
const (
	ticksPerStep        = 700
	ticksPerCustomer    = 140
	ticksPerScan        = 30
	ticksPerLeg         = 2
	ticksPerComputedLeg = 4
	ticksPerTimedLeg    = 4
	ticksPerRuledLeg    = 15
	ticksPerNodeTimed   = 4
	ticksPerNodeMoved   = 20
	ticksPerDay         = 60
	ticksPerNodeCopied  = 60
)

type search struct {
	*tours
	settings
	thread  *coop.Thread
	rand    *coop.Rand
	best    record
	stepper stepper
	population
	// confined holds while it has a territory. seeds then holds the customers there, if the search is its own stepper.
	confined bool
	seeds    []int32
	// bestSnapshot is bound once, because a method value allocates.
	bestSnapshot coop.Snapshot

	// remoteness is the length of a trip to each customer alone.
	remoteness []int64
	// leeway is the width of each customer's window.
	leeway []int64
	// frequency is how often each customer is visited.
	frequency []int64
	// visits is about how many stops a solution has.
	visits int
	// absences counts the steps that each customer has spent without a tour.
	absences []int64
	// leg is the unit of temperature.
	leg float64

	// askedAt is the progress at which the memory was last asked for a smaller fleet.
	askedAt float64
	last    step
	// pinnedAlone lets this step's pinned customers prefer new tours.
	pinnedAlone bool

	ticks   int
	eyelid  uint32
	pending []int32
	// gaps holds where the step has cut its strings.
	gaps  []gap
	slots [slotMask + 1]int32
	// spots holds a customer's cheapest places by day and depot.
	spots []spot
}

func newSearch(t *coop.Thread, m *vrp.Model, set settings) *search {
	s := &search{
		tours: newTours(m), settings: set, thread: t, rand: t.Rand, eyelid: uint32(t.Rand.Uint64()),
		remoteness: make([]int64, m.Nodes), absences: make([]int64, m.Nodes),
		frequency: make([]int64, m.Nodes), leeway: make([]int64, m.Nodes), spots: make([]spot, m.Days*m.Depots),
	}
	for c := int32(m.Depots); int(c) < m.Nodes; c++ {
		_, s.remoteness[c] = m.NearestDepot(c)
		s.leeway[c] = m.Due[c] - m.Ready[c]
		s.frequency[c] = int64(m.Patterns[c][0].Visits())
		s.visits += m.Patterns[c][0].Visits()
	}
	s.bestSnapshot = func() (coop.Solution, float64) { return s.best.solution(), m.Cost(s.best.length) }
	s.stepper = s
	t.Show(func() (coop.Solution, float64) {
		solution, length := s.stepper.current()
		return solution, m.Cost(length)
	})
	t.Script(script)
	t.Tabulate(s.tables)
	return s
}

func (s *search) run() {
	s.thread.At("start")
	s.construct()
	if s.Customers() == 0 {
		return
	}
	s.shrinkFleet(s.shrinkShare)
	// Cooling starts where shrinking ends, unless that was only a moment.
	begun := 0.0
	if s.VehiclesFirst {
		begun = min(s.thread.Progress(), s.shrinkShare, 0.99)
	}
	const stepsPerTemperature = 16
	// Threads exchange out of step, so that each finds the others' latest solutions in the memory.
	offset := s.rand.Float64()
	s.thread.Say("searching on its own")
	for period := 0; ; {
		progress := s.thread.Progress()
		if progress < begun { // an open-ended run has begun its next budget
			begun = 0
		}
		// This comes first, since a thread keeps its stepper for as long as it is lent territories.
		if s.stepper == s && len(s.absent) == 0 && !s.confined && ring.Suits(s.Model) {
			s.stepper = newPlain(s)
		}
		if s.period(progress, offset) != period {
			s.exchange()
			period = s.period(progress, offset)
		}
		temperature := s.temperature((progress - begun) / (1 - begun))
		for range stepsPerTemperature {
			if len(s.absent) > 0 {
				s.thread.At("squeeze")
				s.squeeze()
			} else {
				s.last.temperature, s.last.threshold = temperature, -int64(temperature*portable.Log(1-s.rand.Float64()))
				s.stepper.step(s.last.threshold)
			}
			s.spend()
		}
	}
}

// period numbers the spans between exchanges. A larger population has more of them.
func (s *search) period(progress, offset float64) int {
	return int(float64(progress*float64(s.exchanges*(3+len(s.resting))/3)) + offset)
}

func (s *search) spend() {
	ticks := s.ticks + ticksPerNodeTimed*s.timed
	s.ticks, s.timed = 0, 0
	s.thread.Spend(ticks)
}

// construct starts from an inherited solution, or savings where they apply, or else by insertion. The legs of that
// solution also set the scale of the temperature.
func (s *search) construct() {
	start, inherited := s.Inherited(s.thread)
	if !inherited && !s.Timed && s.based == nil {
		start = s.Savings(1)
	}
	s.loadByRules(start)
	// In a random order, customers of a large instance would find no neighbour placed yet, and each open a tour. So they
	// go in batches along the curve that numbers them.
	const batch = 1000
	waiting := slices.Clone(s.absent)
	s.absent = s.absent[:0]
	var left []int32
	for customers := range slices.Chunk(waiting, batch) {
		s.absent = append(s.absent[:0], customers...)
		s.recreate(vrp.Unlimited, math.MaxInt)
		left = append(left, s.absent...)
	}
	s.absent = left
	s.keep()
	s.leg = s.typicalLeg()
}

// typicalLeg is about the length by which a step changes a solution. That is mostly a matter of the legs between
// customers: those to the depot may be far longer, but change little.
func (s *search) typicalLeg() float64 {
	var inner, count int64
	for _, t := range s.all {
		for i := 1; i < len(t.legs)-1; i++ {
			inner, count = inner+int64(t.legs[i]), count+1
		}
	}
	overall := float64(s.length) / float64(max(1, s.visits+s.used))
	return (float64(9*inner/max(1, count)) + overall) / 10
}

// quench is the last part of the budget.
const quench = 0.06

// temperature cools geometrically with the budget. A plain or common solution ends with a quench: it may be so large that
// its parts are never all at their best at once.
func (s *search) temperature(progress float64) float64 {
	temperature := s.leg * s.hot * portable.Pow(s.cold/s.hot, progress)
	if s.stepper == s && !s.confined {
		return temperature
	}
	return temperature * min(1, (1-progress)/quench)
}

// settle keeps or undoes a step.
func (s *search) settle(accept bool) {
	if accept {
		s.keep()
	} else {
		s.undo()
	}
}

func (s *search) keep() {
	if s.VehiclesFirst && len(s.absent) == 0 {
		s.vehicles = s.used
	}
	s.best.note(s.tours)
	if s.best.beatenBy(s.tours) {
		s.best.take(s.tours)
		s.thread.Found(s.bestSnapshot)
	}
}

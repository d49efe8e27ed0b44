package ruin

import (
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
)

// exchange offers the current solution. The thread then takes up a territory of its crew's common solution, if it is lent
// one, or else grafts in whatever is better about a solution from the memory, and turns to the next of its population.
func (s *search) exchange() {
	s.thread.At("exchange")
	own, length := s.stepper.current()
	s.thread.Offer(own, s.Cost(length))
	s.ticks += ticksPerNodeCopied * s.Nodes
	// Days tie routes together, and so do rules and a fleet that is to be kept small.
	shared, guidance := s.thread.Ask(coop.Question{Solutions: 1, Guidance: s.Days == 1 && s.Rules == nil && !s.VehiclesFirst})
	if guidance.Instruction == anneal && len(shared) > 0 && s.trusts(shared[0]) {
		s.takeTerritory(shared, guidance.Fixed)
		return
	}
	if s.thread.Say("searching on its own"); s.confined {
		s.confined = false
		s.stepper.goOnFrom(own, noneFixed)
	}
	// Threads begin alike, so at first there is no variety to lose.
	const outset = 0.08
	jitter := s.margin * min(1, s.thread.Progress()/outset) * s.last.temperature
	borrowed := false
	if len(shared) > 0 && !shared[0].Own && s.trusts(shared[0]) {
		own, borrowed = s.borrow(own, shared[0], jitter)
	}
	if next, rotated := s.rotate(own, jitter); borrowed || rotated {
		s.stepper.goOnFrom(next, noneFixed)
	}
}

func (s *search) borrow(own vrp.Solution, donor coop.Shared, jitter float64) (child vrp.Solution, borrowed bool) {
	child, kept, taken := graft(s.Model, own, donor.Solution.(vrp.Solution), jitter)
	switch {
	case taken == 0:
		return own, false
	case kept == 0:
		s.thread.StartFrom(donor)
		s.thread.Say("going on from a shared solution")
	default:
		s.thread.Borrow(donor)
		s.thread.Say("using borrowed routes")
	}
	return child, true
}

// trusts guards the plain kernel, which cannot mend what another method of a mixed team has left infeasible.
func (s *search) trusts(shared coop.Shared) bool {
	_, strict := s.stepper.(*plain)
	return !strict || fitsRings(s.Model, shared.Solution.(vrp.Solution))
}

// fitsRings goes by the model's figures, which are a little stricter than the scorer's.
func fitsRings(m *vrp.Model, solution vrp.Solution) bool {
	for _, route := range solution {
		load, duration := int64(0), m.Length(route)
		for _, c := range route.Stops {
			load, duration = load+m.Demand[c], duration+m.Service[c]
		}
		if load > m.Capacity || duration > m.MaxDuration {
			return false
		}
	}
	return stopsOf(solution) == m.Customers() && len(solution) <= m.Fleet && servesAll(m, solution)
}

// takeTerritory gets the common solution, and perhaps the last offer that another thread has put into it.
func (s *search) takeTerritory(shared []coop.Shared, fixedLegs []coop.Attribute) {
	marked := make([]bool, s.Nodes)
	for _, leg := range fixedLegs {
		_, stop := vrp.Ends(leg)
		marked[stop] = true
	}
	if len(shared) > 1 {
		s.thread.Borrow(shared[1])
	}
	s.thread.Say("working on its part of a common solution")
	s.ticks += ticksPerNodeCopied * s.Nodes
	s.confined, s.resting = true, nil
	// The encoding may have turned a route round.
	s.stepper.goOnFrom(shared[0].Solution.(vrp.Solution), func(r vrp.Route) bool { return marked[r.Stops[0]] || marked[r.Stops[len(r.Stops)-1]] })
}

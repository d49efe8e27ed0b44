package ruin

import (
	"math"
	"slices"
	"strconv"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

// shrinkFleet takes one vehicle away after the other, for as long as the rest can absorb its customers before a
// fraction of the budget is spent. Annealing opens a route easily but seldom empties one, so even where only distance
// counts it is best begun with few.
func (s *search) shrinkFleet(until float64) {
	if until == 0 {
		return
	}
	s.thread.At("shrink")
	if s.VehiclesFirst {
		s.thread.Phase("Looking for fewer vehicles")
		defer s.thread.Phase("Shortening the routes")
		s.absorb(until)
	}
	for fewest := s.FewestVehicles(); len(s.absent) == 0 && s.used > fewest && s.thread.Progress() < until; {
		// Where vehicles count first the record serves everyone with the fewest so far, and saves a copy.
		complete := s.best.solution
		if !s.VehiclesFirst {
			copied := s.solution()
			complete = func() vrp.Solution { return copied }
		}
		s.dropLightest()
		s.vehicles = s.used
		if !s.absorb(until) {
			s.replace(complete())
			break
		}
	}
	if !s.VehiclesFirst {
		s.vehicles = s.Fleet * s.Days
	}
}

// absorb works the absent customers in, and reports whether that succeeded in time. Where vehicles count first, one
// thread's success is everyone's.
func (s *search) absorb(until float64) bool {
	if s.VehiclesFirst {
		s.thread.Say("trying " + text.Plural(s.vehicles, "vehicle"))
	}
	for fewest, fewestAt := len(s.absent), s.thread.Progress(); len(s.absent) > 0; {
		progress := s.thread.Progress()
		if len(s.absent) < fewest {
			fewest, fewestAt = len(s.absent), progress
		}
		// The more customers are still out, the sooner an attempt that has stalled is given up.
		hopeless := s.VehiclesFirst && float64((progress-fewestAt)*float64((fewest-1)*(fewest-1))) > until
		if progress >= until || progress < fewestAt || hopeless {
			return false
		}
		if s.VehiclesFirst && float64((progress-s.askedAt)*float64(s.exchanges)) > 1 {
			s.askedAt = progress
			s.adoptFleet()
			continue
		}
		s.squeeze()
		s.spend()
	}
	return true
}

// adoptFleet offers the thread's best solution, and goes on from a shared one if that serves everyone with the vehicles
// that this thread is trying.
func (s *search) adoptFleet() {
	s.thread.Offer(s.bestSnapshot())
	s.ticks += ticksPerNodeCopied * s.Nodes
	shared, _ := s.thread.Ask(coop.Question{Solutions: 1})
	if len(shared) == 0 {
		return
	}
	if donor := shared[0].Solution.(vrp.Solution); len(donor) <= s.vehicles && servesAll(s.Model, donor) {
		s.thread.StartFrom(shared[0])
		s.replace(donor)
	}
}

// replace goes on from another solution, with the whole fleet at hand.
func (s *search) replace(solution vrp.Solution) {
	s.vehicles = s.Fleet * s.Days
	s.loadByRules(solution)
	s.keep()
}

func (s *search) loadByRules(solution vrp.Solution) {
	if s.load(solution); s.Rules != nil {
		s.evict()
	}
}

func (s *search) dropLightest() {
	s.ticks += len(s.all)
	lightest := int32(nowhere)
	for r := range s.all {
		if !s.all[r].empty() && s.room[r] > s.room[lightest] {
			lightest = int32(r)
		}
	}
	s.begin()
	s.cut(lightest, 1, len(s.all[lightest].nodes)-1)
	s.withdrawAbsent()
	slices.Sort(s.absent)
	if s.absent = slices.Compact(s.absent); s.Rules != nil {
		s.evict()
	}
	s.keep()
}

// squeeze makes one step while the fleet is too small for all customers. It accepts whatever leaves out fewer of them,
// or ones that have been easier to place, so the hard ones work their way in.
func (s *search) squeeze() {
	missed, weight := len(s.absent), s.absenceWeight()
	s.ruin(true)
	if s.Days == 1 && s.Dense() {
		s.escort(s.absentBefore[s.rand.IntN(missed)])
	}
	s.recreate(vrp.Unlimited, math.MaxInt)
	accept := (len(s.absent) < missed || s.absenceWeight() < weight) && s.lateTour() == nowhere
	if s.thread.Tracing() {
		s.traceStep(len(s.pending), "and find room for all but "+strconv.Itoa(len(s.absent)), s.length-s.before.length, accept)
	}
	s.settle(accept)
	for _, c := range s.absent {
		s.absences[c]++
	}
}

func (s *search) absenceWeight() (sum int64) {
	for _, c := range s.absent {
		sum += s.absences[c]
	}
	return sum
}

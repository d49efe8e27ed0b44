package ruin

import (
	"cmp"
	"slices"

	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
)

// population holds the solutions that wait while their thread anneals another. On a generous budget, one solution would
// settle into the first deep valley and stay there. Several that take turns, and graft from the best, try more valleys.
type population struct {
	resting []resting
	// sizedAt is the progress at the last turn. The budget's worth is judged by what was spent since the first turn in it.
	sizedAt, firstAt float64
	firstSpent       int64
}

type resting struct {
	solution vrp.Solution
	length   int64
}

func byLength(a, b resting) int { return cmp.Compare(a.length, b.length) }

// populationSize dwindles to one before the quench, so that the last of the budget is not shared out.
func (s *search) populationSize() int {
	progress := s.thread.Progress()
	if s.firstSpent == 0 || progress < s.sizedAt { // an open-ended run begins one budget after another
		s.firstAt, s.firstSpent = progress, s.thread.Spent()
	}
	s.sizedAt = progress
	if _, isPlain := s.stepper.(*plain); !isPlain || progress == s.firstAt {
		return 1
	}
	// Choosing among whole solutions pays less the more parts they have, so the price of one grows with the square of its stops.
	const ticksPerPair, fewestStops, largest, taper = 12_000, 100, 16, 0.2
	stops := float64(max(fewestStops, s.Customers()))
	affordable := min(largest, float64(s.thread.Spent()-s.firstSpent)/(progress-s.firstAt)/(ticksPerPair*stops*stops))
	others := max(0, cmp.Or(float64(s.solutions), affordable)-1)
	return 1 + int(others*max(0, min(1, (1-quench-progress)/taper)))
}

// rotate ends a solution's turn. It grafts in what is better about the best resting one, and returns the next in line.
func (s *search) rotate(own vrp.Solution, jitter float64) (next vrp.Solution, changed bool) {
	size := s.populationSize()
	if len(s.resting) > 0 {
		own, _, _ = graft(s.Model, own, slices.MinFunc(s.resting, byLength).solution, jitter)
	} else if size == 1 {
		return own, false
	}
	s.ticks += ticksPerNodeCopied * s.Nodes
	if s.resting = append(s.resting, resting{own, s.Total(own)}); len(s.resting) < size {
		return own, true
	}
	for len(s.resting) > size {
		longest := slices.MaxFunc(s.resting, byLength).length
		worst := slices.IndexFunc(s.resting, func(r resting) bool { return r.length == longest })
		s.resting = slices.Delete(s.resting, worst, worst+1)
	}
	next = s.resting[0].solution
	s.resting = slices.Delete(s.resting, 0, 1)
	return next, true
}

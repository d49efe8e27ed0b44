package ring

import "github.com/coopsearch/coopsearch/solver/internal/routing/vrp"

// record is the best solution seen. Late in a run nearly every kept step is a new best, so it copies only the links
// that have changed since the last one.
type record struct {
	bestLength int64
	// aside is the best, if that dates from before the last load. Otherwise bestNext has it.
	aside    vrp.Solution
	bestNext []int32
	stale    []int32
	isStale  []bool
}

// Best returns the best solution so far, and its length.
func (s *Search) Best() (vrp.Solution, int64) {
	if s.aside != nil {
		return s.aside, s.bestLength
	}
	return s.read(func(node int32) int32 { return s.bestNext[node] }), s.bestLength
}

func (s *Search) putBestAside() {
	if s.links != nil {
		s.aside, _ = s.Best()
	}
}

func (s *Search) restartRecord() {
	for node, l := range s.keptLinks {
		s.bestNext[node], s.isStale[node] = l.next, false
	}
	s.stale = s.stale[:0]
	s.noteBest()
}

func (s *Search) outdate(node int32) {
	if !s.isStale[node] {
		s.isStale[node], s.stale = true, append(s.stale, node)
	}
}

func (s *Search) noteBest() (improved bool) {
	if s.kept.length >= s.bestLength {
		return false
	}
	for _, node := range s.stale {
		s.bestNext[node], s.isStale[node] = s.keptLinks[node].next, false
	}
	s.stale, s.aside, s.bestLength = s.stale[:0], nil, s.kept.length
	return true
}

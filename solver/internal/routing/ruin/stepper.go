package ruin

import (
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/routing/ring"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
)

// stepper holds the solution while it is annealed. The search itself is the one for every variant.
type stepper interface {
	step(threshold int64)
	current() (vrp.Solution, int64)
	// goOnFrom leaves alone the routes for which fixed is true.
	goOnFrom(solution vrp.Solution, fixed func(vrp.Route) bool)
}

func noneFixed(vrp.Route) bool { return false }

// step draws its threshold first, so that recreate can stop as soon as that is passed. Where a matrix breaks the triangle
// inequality even a removal can make a tour too long, so the tours are checked once more.
func (s *search) step(threshold int64) {
	limit := s.length + threshold
	s.thread.At("ruin")
	s.ruin(false)
	s.thread.At("recreate")
	accept := s.recreate(limit, 0) && s.lateTour() == nowhere
	s.conclude(len(s.pending), s.length-s.before.length, accept)
	s.settle(accept)
}

func (s *search) current() (vrp.Solution, int64) { return s.solution(), s.length }

func (s *search) goOnFrom(solution vrp.Solution, fixed func(vrp.Route) bool) {
	s.reopen()
	if s.replace(solution); len(s.absent) == 0 {
		s.confine(fixed)
	}
}

// plain steps by the quicker kernel that plain instances allow.
type plain struct {
	*search
	rings *ring.Search
	found coop.Snapshot
}

func newPlain(s *search) *plain {
	p := &plain{search: s, rings: ring.New(s.Model, s.Style, s.rand)}
	p.found = func() (coop.Solution, float64) {
		best, length := p.rings.Best()
		return best, s.Cost(length)
	}
	p.rings.Load(s.best.solution(), noneFixed) // which may have had more vehicles than the current one
	p.goOnFrom(s.solution(), noneFixed)
	return p
}

func (p *plain) step(threshold int64) {
	p.thread.At("ruin")
	var removed int
	p.last.seed, removed = p.rings.Ruin()
	p.thread.At("recreate")
	delta, kept, best := p.rings.Recreate(threshold, p.packing*p.last.temperature)
	if p.conclude(removed, delta, kept); best {
		p.thread.Found(p.found)
	}
	p.ticks, p.rings.Ticks, p.used = p.ticks+p.rings.Ticks, 0, p.rings.Routes()
}

func (p *plain) current() (vrp.Solution, int64) { return p.rings.Solution() }

func (p *plain) goOnFrom(solution vrp.Solution, fixed func(vrp.Route) bool) {
	p.rings.Load(solution, fixed)
	p.thread.Found(p.found)
}

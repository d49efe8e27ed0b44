// Package ring is the step of the team "best" for instances with one depot, one day and no windows. It keeps routes as
// linked rings and tries a stop only beside its neighbours, so a step costs the same however long the routes are.
package ring

import (
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/plane"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
)

// Suits reports whether an instance is plain enough.
func Suits(m *vrp.Model) bool {
	return m.Depots == 1 && m.Days == 1 && !m.Timed && m.Rules == nil && !m.VehiclesFirst
}

// link is a node's place on its route. Customers keep their numbers, and node Nodes+r is route r's own copy of the depot.
type link struct {
	prev, next int32
	// leg is the distance to next.
	leg   int32
	route int32
}

type route struct {
	// room is the spare capacity, and spare the spare duration.
	room, spare int64
	size        int32
}

const (
	// nowhere is the route of the customers that a step has taken out.
	nowhere = 0
	// closed is the room of nowhere, and of the routes outside the territory.
	closed = -1
)

// Search holds a complete and feasible solution. Between steps, the kept copies equal the working ones.
type Search struct {
	*vrp.Model
	Style
	rand *coop.Rand
	// Ticks adds up the work done.
	Ticks int

	depots             int32 // the first of the depot's copies
	links, keptLinks   []link
	routes, keptRoutes []route
	totals
	kept totals
	// points has the depot's copies too. It is nil if the model has a matrix.
	points []plane.Point
	// trip is the length of a route to each customer alone.
	trip      []int64
	lastEmpty int32
	// toll is what this step charges for opening a route.
	toll int64
	record

	// seeds holds the customers that a ruin may begin at, in the order of their numbers, and sweep a place among them.
	seeds []int32
	sweep int

	// A step notes the nodes and routes that it changes, the customers that it takes out, and the nodes that they followed.
	changed, touched, out, gaps []int32
	isTouched                   []bool
	// These are scratch space.
	legs, partA, partB []int32
	eyelid             uint32
}

type totals struct {
	length int64
	used   int
}

// New returns a search that waits for [Search.Load].
func New(m *vrp.Model, style Style, rand *coop.Rand) *Search {
	s := &Search{Model: m, Style: style, rand: rand, depots: int32(m.Nodes), trip: make([]int64, m.Nodes), eyelid: uint32(rand.Uint64())}
	for c := int32(1); c < s.depots; c++ {
		_, s.trip[c] = m.NearestDepot(c)
	}
	s.bestLength = vrp.Unlimited
	return s
}

// site returns the model's number for a node. Go would compile a condition here to a branch, since the result is an index.
func (s *Search) site(node int32) int32 { return node & ((node - s.depots) >> 31) }

func (s *Search) between(a, b int32) int32 { return s.Dist(s.site(a), s.site(b)) }

// Load goes on from a complete and feasible solution. Steps leave alone the routes for which fixed is true.
func (s *Search) Load(solution vrp.Solution, fixed func(vrp.Route) bool) {
	s.putBestAside()
	const spareRoutes = 8
	s.makeRoom(1 + len(solution) + spareRoutes + len(solution)/8)
	s.totals, s.seeds = totals{}, s.seeds[:0]
	for r := range int32(len(s.routes)) {
		depot := s.depots + r
		s.links[depot], s.routes[r] = link{depot, depot, 0, r}, route{s.Capacity, s.MaxDuration, 0}
	}
	s.routes[nowhere].room = closed
	for i, given := range solution {
		depot := s.depots + int32(i+1)
		for _, c := range given.Stops {
			s.insert(c, s.links[depot].prev)
		}
		if fixed(given) {
			s.routes[i+1].room = closed
		}
	}
	for c := int32(1); c < s.depots; c++ {
		if s.routes[s.links[c].route].room != closed {
			s.seeds = append(s.seeds, c)
		}
	}
	copy(s.keptLinks, s.links)
	copy(s.keptRoutes, s.routes)
	clear(s.isTouched)
	s.isTouched[nowhere], s.kept, s.sweep = true, s.totals, s.rand.IntN(len(s.seeds))*sweepSteps
	s.forgetStep()
	s.restartRecord()
}

func (s *Search) makeRoom(routes int) {
	if routes <= len(s.routes) {
		return
	}
	nodes := s.Nodes + routes
	s.links, s.keptLinks = make([]link, nodes), make([]link, nodes)
	s.routes, s.keptRoutes, s.isTouched = make([]route, routes), make([]route, routes), make([]bool, routes)
	s.bestNext, s.isStale = make([]int32, nodes), make([]bool, nodes)
	if !s.Dense() {
		s.points = make([]plane.Point, nodes)
		for node := range int32(nodes) {
			s.points[node] = s.Points[s.site(node)]
		}
	}
}

// Solution returns the current solution, and its length.
func (s *Search) Solution() (vrp.Solution, int64) {
	return s.read(func(node int32) int32 { return s.keptLinks[node].next }), s.kept.length
}

// Routes returns how many are in use.
func (s *Search) Routes() int { return s.kept.used }

func (s *Search) read(next func(int32) int32) (solution vrp.Solution) {
	stops := make([]int32, 0, s.Nodes)
	for r := int32(1); int(r) < len(s.routes); r++ {
		first := len(stops)
		for c := next(s.depots + r); c < s.depots; c = next(c) {
			stops = append(stops, c)
		}
		if len(stops) > first {
			solution = append(solution, vrp.Route{Stops: stops[first:len(stops):len(stops)]})
		}
	}
	return solution
}

func (s *Search) touch(r int32) {
	if !s.isTouched[r] {
		s.isTouched[r], s.touched = true, append(s.touched, r)
	}
}

func (s *Search) insert(c, after int32) {
	links := s.links
	a := &links[after]
	next, r := a.next, a.route
	in, out := s.Dist(s.site(after), c), s.Dist(c, s.site(next))
	detour := int64(in + out - a.leg)
	a.next, a.leg, links[next].prev, links[c] = c, in, c, link{after, next, out, r}
	s.changed = append(s.changed, after, next)
	s.touch(r)
	t := &s.routes[r]
	if t.size++; t.size == 1 {
		s.used++
	}
	t.room -= s.Demand[c]
	t.spare -= detour + s.Service[c]
	s.length += detour
}

// cut takes out so many customers after a node, whose route has been touched.
func (s *Search) cut(after int32, count int) {
	links := s.links
	a := &links[after]
	t := &s.routes[a.route]
	saved, c := int64(a.leg), a.next
	for range count {
		l := &links[c]
		saved += int64(l.leg)
		t.room += s.Demand[c]
		t.spare += s.Service[c]
		s.out, l.route, c = append(s.out, c), nowhere, l.next
	}
	a.next, a.leg, links[c].prev = c, s.between(after, c), after
	saved -= int64(a.leg)
	s.length -= saved
	t.spare += saved
	if t.size -= int32(count); t.size == 0 {
		s.used--
	}
	s.changed, s.gaps = append(s.changed, after, c), append(s.gaps, after)
}

func (s *Search) keep() {
	for _, nodes := range [...][]int32{s.changed, s.out} {
		for _, node := range nodes {
			if s.keptLinks[node].next != s.links[node].next {
				s.outdate(node)
			}
			s.keptLinks[node] = s.links[node]
		}
	}
	for _, r := range s.touched {
		s.keptRoutes[r], s.isTouched[r] = s.routes[r], false
	}
	s.kept = s.totals
	s.forgetStep()
}

func (s *Search) undo() {
	links, kept := s.links, s.keptLinks
	for _, nodes := range [...][]int32{s.changed, s.out} {
		for _, node := range nodes {
			links[node] = kept[node]
		}
	}
	for _, r := range s.touched {
		s.routes[r], s.isTouched[r] = s.keptRoutes[r], false
	}
	s.totals = s.kept
	s.forgetStep()
}

func (s *Search) forgetStep() {
	s.changed, s.touched, s.out, s.gaps = s.changed[:0], s.touched[:0], s.out[:0], s.gaps[:0]
}

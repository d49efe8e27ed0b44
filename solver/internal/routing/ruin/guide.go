package ruin

import (
	"maps"
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/routing/ring"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

// surveyor is the guide "territories". Where there are routes enough, it has a crew of threads anneal one solution
// together. Each is lent some adjoining routes, and when it brings them back they are put into the common solution. So
// the crew's steps add up, where threads that each hold a whole solution keep only the luckiest one's.
type surveyor struct {
	model func() *vrp.Model
	// stopsEach is the fewest customers for each thread of a crew, and largestCrew follows from it.
	stopsEach, largestCrew int
	hands                  map[int]*hand
	crews                  map[int]*crew
	questions              int
}

// hand is a thread that has asked for work.
type hand struct {
	latest  *coop.Entry
	askedAt int
	// crew is the one from which it has its territory, a set of so many customers, or else nil.
	crew      *crew
	territory []bool
	size      int
	// length is that of the routes that it was lent.
	length int64
}

type crew struct {
	common *coop.Entry
	// worked counts the times that each customer has been lent out.
	worked []int32
	// last holds the latest contribution, and the latest before it by another maker.
	last [2]*coop.Entry
}

const anneal = "anneal the routes that are not fixed"

func surveyorGuide(model func() *vrp.Model) func(*coop.Params) func() coop.Guide {
	return func(params *coop.Params) func() coop.Guide {
		stopsEach := params.Int("stops-each", 750, 1, 1_000_000)
		return func() coop.Guide {
			return &surveyor{model: model, stopsEach: stopsEach, hands: map[int]*hand{}, crews: map[int]*crew{}}
		}
	}
}

// Notice keeps a thread's offer for its question. What comes from anyone else is grafted into each common solution.
func (g *surveyor) Notice(m *coop.Memory, e *coop.Entry, _ coop.Outcome) {
	if g.hands[e.Maker] != nil || !e.Score.Feasible() {
		return
	}
	for _, number := range slices.Sorted(maps.Keys(g.crews)) {
		g.graftIn(m, g.crews[number], e)
	}
}

func (g *surveyor) graftIn(m *coop.Memory, c *crew, e *coop.Entry) {
	if ring.Suits(g.model()) && !fitsRings(g.model(), e.Solution.(vrp.Solution)) {
		return
	}
	if child, _, taken := graft(g.model(), c.common.Solution.(vrp.Solution), e.Solution.(vrp.Solution), 0); taken > 0 {
		c.adopt(m, child, e.Maker, e)
	}
}

func (c *crew) adopt(m *coop.Memory, solution vrp.Solution, maker int, from *coop.Entry) {
	if composed := m.Compose(maker, solution, c.common, from); composed.Score.Feasible() {
		if c.common = composed; c.last[0] == nil || c.last[0].Maker != from.Maker {
			c.last[1] = c.last[0]
		}
		c.last[0] = from
	}
}

// Advise takes a thread's territory back, and lends it another. A thread with no crew gets no advice, and grafts.
func (g *surveyor) Advise(m *coop.Memory, thread int, _ coop.Question) coop.Advice {
	h := g.signIn(m, thread)
	lentBy := h.crew
	if h.crew = nil; h.latest == nil || !h.latest.Score.Feasible() {
		return coop.Advice{}
	}
	if lentBy != nil {
		g.takeBack(m, lentBy, h, thread)
	}
	c, size := g.crewOf(thread, h.latest)
	if size < 2 {
		return coop.Advice{}
	}
	if lentBy != c {
		g.graftIn(m, c, h.latest)
	}
	advice := g.lend(m, c, h, size)
	if other := slices.IndexFunc(c.last[:], func(e *coop.Entry) bool { return e != nil && e.Maker != thread }); other >= 0 {
		advice.Entries = append(advice.Entries, c.last[other])
	}
	return advice
}

// signIn also forgets the threads that have stopped asking, which frees their territories.
func (g *surveyor) signIn(m *coop.Memory, thread int) *hand {
	const missedRounds = 8
	if g.questions++; g.hands[thread] == nil {
		g.hands[thread] = &hand{}
	}
	h, oldest := g.hands[thread], g.questions-missedRounds*len(g.hands)
	h.askedAt, h.latest = g.questions, m.Offered(thread)
	maps.DeleteFunc(g.hands, func(_ int, other *hand) bool { return other.askedAt < oldest })
	return h
}

// takeBack drops the thread's work if a graft has meanwhile crossed its borders, or done better within them.
func (g *surveyor) takeBack(m *coop.Memory, c *crew, h *hand, thread int) {
	returned, _, whole := split(h.latest.Solution.(vrp.Solution), h.territory, h.size)
	present, rest, intact := split(c.common.Solution.(vrp.Solution), h.territory, h.size)
	if length := g.model().Total(present); whole && intact && (length == h.length || g.model().Total(returned) < length) {
		c.adopt(m, slices.Concat(rest, returned), thread, h.latest)
	}
}

// crewOf divides the threads, in the order of their numbers, into the fewest crews that leave each thread routes enough.
func (g *surveyor) crewOf(thread int, own *coop.Entry) (c *crew, size int) {
	if g.largestCrew == 0 {
		const routesEach = 12
		g.largestCrew = max(1, min(g.model().Customers()/g.stopsEach, len(own.Solution.(vrp.Solution))/routesEach))
	}
	threads := slices.Sorted(maps.Keys(g.hands))
	crews := (len(threads) + g.largestCrew - 1) / g.largestCrew
	number := slices.Index(threads, thread) % crews
	if size = (len(threads) - number + crews - 1) / crews; size > 1 && g.crews[number] == nil {
		g.crews[number] = &crew{common: own, worked: make([]int32, g.model().Nodes)}
	}
	return g.crews[number], size
}

// lend leaves some routes with nobody. Otherwise a thread would find free only those that it has just brought back.
func (g *surveyor) lend(m *coop.Memory, c *crew, h *hand, size int) coop.Advice {
	model, routes := g.model(), c.common.Solution.(vrp.Solution)
	free := slices.Repeat([]bool{true}, len(routes))
	for _, other := range g.hands {
		for r := 0; other.crew == c && r < len(routes); r++ {
			free[r] = free[r] && !other.territory[routes[r].Stops[0]]
		}
	}
	const lentShare = 0.78
	picked := carve(model, m.Rand, routes, free, c.worked, int(lentShare*float64(model.Customers()))/size)
	advice := coop.Advice{Entries: []*coop.Entry{c.common}, Guidance: coop.Guidance{Instruction: anneal}}
	h.territory, h.size, h.length = make([]bool, model.Nodes), 0, 0
	for r, route := range routes {
		if !picked[r] {
			advice.Fixed = append(advice.Fixed, vrp.Arc(route.Depot, route.Stops[0], false))
			continue
		}
		h.length += model.Length(route)
		for _, stop := range route.Stops {
			h.territory[stop], h.size = true, h.size+1
			c.worked[stop]++
		}
	}
	if h.size == 0 {
		return coop.Advice{}
	}
	h.crew, advice.Note = c, "work on these "+text.Plural(len(routes)-len(advice.Fixed), "route")
	return advice
}

package anneal

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/portable"
	"github.com/coopsearch/coopsearch/solver/internal/tournament/fixture"
	"github.com/coopsearch/coopsearch/solver/internal/tournament/local"
	"github.com/coopsearch/coopsearch/solver/internal/tournament/model"
)

const script = `
        | repeat
        |   early in the run
start   |     build a schedule, orderly or at random
        |   later
ask     |     take one of the population's better schedules
        |   either, while cooling
walk    |     swap venues, or parts of two rounds or of two teams' seasons
teams   |     swap whole teams
        |     raise the price of a broken rule if few schedules are feasible, or else lower it
rotate  |   or, again and again, force a game into another round, repair and descend
        |   offer the best schedule of this episode
`

type search struct {
	*fixture.State
	settings
	t          *coop.Thread
	in         *model.Instance
	legs       fixture.Legs
	steps      *local.Search
	allowances *[1024]float64
	// near lists each team's nearest others.
	near [][]int

	// scale is the mean distance. Price is what a fault costs, and penalty the same as a whole number. Hope is the
	// most that a move which breaks rules is expected to save.
	scale, temperature, price float64
	penalty, hope             int64
	// rigid allows only the moves that keep the shape of the round robin.
	rigid bool
	// best is that of this episode, record that of the whole search, and kept the last local optimum accepted.
	best, record, kept fixture.Copy
}

func newSearch(in *model.Instance, t *coop.Thread, set settings) *search {
	s := &search{State: fixture.New(in), settings: set, t: t, in: in, allowances: allowances(), scale: in.MeanDistance()}
	s.steps, s.price, s.hope = local.New(s.State, t), s.scale, int64(s.scale)
	for team, distances := range in.Distances {
		others := slices.DeleteFunc(fixture.Shuffled(s.Teams, t.Rand), func(other int) bool { return other == team })
		slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(distances[a], distances[b]) })
		s.near = append(s.near, others[:3])
	}
	return s
}

func (s *search) run() {
	s.t.Script(script)
	s.t.At("start")
	s.t.Tabulate(s.tables)
	s.t.Show(s.Snapshot)
	legacy, inherited := s.t.Inherited()
	inherited = inherited && s.Adopt(legacy)
	if s.note(); inherited {
		s.t.Offer(s.best.Snapshot())
	}
	for episode := 1.0; ; episode++ {
		if opening := !inherited && s.t.Progress() < s.opening; opening || !s.takeUp() {
			s.startAfresh()
		} else if s.t.Rand.Float64() < s.rotations {
			s.rotate(0.5)
		} else {
			s.t.Say("reheating")
			s.cool(s.reheat*(0.7+float64(0.45*s.t.Rand.Float64())), s.cold, 1)
		}
		s.t.Offer(s.best.Snapshot())
		s.t.Measure("episodes", episode)
	}
}

// takeUp loads a schedule from the population. Whatever the episode makes of it is offered, even if that is worse.
func (s *search) takeUp() bool {
	s.t.At("ask")
	shared, _ := s.t.Ask(coop.Question{Solutions: 1})
	if len(shared) == 0 || !s.Adopt(shared[0].Solution) {
		return false
	}
	s.t.StartFrom(shared...)
	s.best.Clear()
	return true
}

func (s *search) startAfresh() {
	s.t.At("start")
	s.t.StartAfresh()
	s.best.Clear()
	if !s.orderly {
		s.t.Say("annealing from disorder")
		s.Scramble(s.t.Rand)
		s.cool(s.hot, s.cold, 1)
		return
	}
	s.t.Say("annealing an orderly schedule")
	s.loadOrderly()
	s.rigid = true
	s.cool(1.4*s.hot, 1.5*s.cold, 0.1)
	s.rigid = false
	s.Restore(&s.best)
	s.rotate(0.2)
}

// cool anneals between two temperatures, for a share of an episode.
func (s *search) cool(from, to, share float64) {
	const teamsEvery = 4
	batches := 0
	for done := range s.episode(share) {
		s.temperature, s.penalty = s.scale*from*portable.Pow(to/from, done), int64(s.price)+1
		if s.reprice(s.walk()); batches%teamsEvery == 0 {
			s.t.At("teams")
			s.swapTeams(2 * s.Teams)
		}
		if batches++; batches == 1 {
			s.note()
		}
	}
}

// rotate anneals over local optima, by chapter 16's game rotation. Its long chains can improve an orderly schedule,
// which heat would only melt.
func (s *search) rotate(share float64) {
	s.t.At("rotate")
	s.t.Say("rotating games")
	s.note()
	s.Save(&s.kept)
	for done := range s.episode(share) {
		s.temperature = s.scale * s.rotationHeat * (1 - done)
		s.steps.Perturb()
		if s.steps.Repair(); s.Faults <= s.kept.Faults {
			s.steps.Descend()
		}
		if s.Beats(&s.kept) || s.Faults == s.kept.Faults && s.Travel-s.kept.Travel <= s.allowance(s.t.Rand.Uint64()) {
			s.Save(&s.kept)
			s.note()
		} else {
			s.Restore(&s.kept)
		}
	}
}

// episode yields how much of a share of an episode is done, until all is. However small the budget, an episode is long
// enough to settle.
func (s *search) episode(share float64) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		n := float64(s.Teams)
		began, spent, leastTicks := s.t.Progress(), s.t.Spent(), 150*n*n*n*n
		for done := 0.0; done >= 0 && done < 1 && yield(done); { // an open-ended run's progress can fall
			done = min((s.t.Progress()-began)*float64(s.episodes), float64(s.t.Spent()-spent)/leastTicks) / share
		}
	}
}

// reprice steers the walk along the edge of the feasible region, where short schedules lie.
func (s *search) reprice(feasible int) {
	const target, rate = 0.2, 0.02
	if float64(feasible) < target*batch {
		s.price = min(s.price*(1+rate*(1-target)), 20*s.scale)
	} else {
		s.price = max(s.price*(1-rate*target), s.scale/20)
	}
}

func (s *search) note() {
	if s.Beats(&s.best) {
		if s.Save(&s.best); s.Beats(&s.record) {
			s.Save(&s.record)
			s.t.Found(s.record.Snapshot)
		}
	}
}

func (s *search) tables() []coop.Table {
	return []coop.Table{{Title: "Annealing", Rows: [][]string{
		{"Temperature", fmt.Sprintf("%.4g", s.temperature)},
		{"Price of a broken rule", fmt.Sprint(s.penalty)},
		{"Broken rules", fmt.Sprint(s.Faults)},
		{"Travel", fmt.Sprint(s.Travel)},
		{"Best travel", fmt.Sprint(s.record.Travel)},
	}}}
}

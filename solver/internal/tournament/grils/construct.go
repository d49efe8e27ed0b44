package grils

import (
	"cmp"
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/tournament/fixture"
	"github.com/coopsearch/coopsearch/solver/internal/tournament/model"
)

// construct is the greedy randomised heuristic, in three steps: a timetable of abstract teams, real teams for those,
// and a stadium for each game. It gives up on feasibility after some tries, and leaves that to the repair.
func (w *worker) construct() {
	const tries = 20
	w.t.At("build")
	w.t.Say("building a schedule")
	w.t.StartAfresh()
	half := abstractTimetable(w.Teams, w.shuffled, w.t.Rand)
	names := assignTeams(w.in, consecutiveOpponents(w.Teams, half, w.t.Rand), w.t.Rand)
	for i, g := range half {
		half[i].Home, half[i].Away = names[g.Home], names[g.Away]
	}
	for range tries {
		assignStadiums(w.in, half, w.t.Rand)
		w.Load(fixture.Doubled(w.in, half))
		if w.t.Spend(w.Ticks() + 40*len(half)); w.Faults == 0 {
			return
		}
	}
}

// abstractTimetable is the polygon method's, with its rounds in their own order or in a random one.
func abstractTimetable(teams int, shuffled bool, rand *coop.Rand) model.Schedule {
	half := fixture.Polygon(teams, func(int, int) bool { return true })
	if shuffled {
		order := fixture.Shuffled(teams-1, rand)
		for i, g := range half {
			half[i].Round = order[g.Round]
		}
	}
	return model.Sorted(half)
}

// pair is two abstract teams, and how often another meets one straight after the other.
type pair struct{ a, b, count int }

// consecutiveOpponents lists all pairs, each both ways round, with the most frequent first and ties at random.
func consecutiveOpponents(teams int, half model.Schedule, rand *coop.Rand) []pair {
	pairs, last := make([]pair, teams*teams), make([]int, teams)
	for i := range pairs {
		pairs[i] = pair{a: i / teams, b: i % teams}
	}
	meet := func(round, team, opponent int) {
		if round > 0 {
			pairs[last[team]*teams+opponent].count++
			pairs[opponent*teams+last[team]].count++
		}
		last[team] = opponent
	}
	for _, g := range half {
		meet(g.Round, g.Home, g.Away)
		meet(g.Round, g.Away, g.Home)
	}
	pairs = slices.DeleteFunc(pairs, func(p pair) bool { return p.a == p.b })
	coop.Shuffle(rand, pairs)
	slices.SortStableFunc(pairs, func(p, q pair) int { return cmp.Compare(q.count, p.count) })
	return pairs
}

// assignTeams returns the real team for each abstract one. Teams with a close neighbour go first, and each goes where
// it is most often met straight before or after that neighbour.
func assignTeams(in *model.Instance, pairs []pair, rand *coop.Rand) []int {
	const nobody = -1
	order, names := fixture.Shuffled(len(in.Teams), rand), slices.Repeat([]int{nobody}, len(in.Teams))
	gap := func(team int) int { return in.Distances[team][in.Nearest(team)] }
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(gap(a), gap(b)) })
	for _, team := range order {
		partner := in.Nearest(team)
		if !slices.Contains(names, partner) {
			partner = nobody
		}
		first := slices.IndexFunc(pairs, func(p pair) bool { return names[p.a] == nobody && names[p.b] == partner })
		names[pairs[first].a] = team
	}
	return names
}

// assignStadiums goes round by round. Two teams that can both go on with a trip or a run of home games do so. Otherwise
// the longer run ends. Chance decides between equals, as in the first round, and in the last wherever the limit allows.
func assignStadiums(in *model.Instance, half model.Schedule, rand *coop.Rand) {
	// A run is positive at home, and negative away.
	runs := make([]int, len(in.Teams))
	for i, g := range half {
		host, guest := runs[g.Home], runs[g.Away]
		roomy := in.InARow == 0 || max(host, -host, guest, -guest) < in.InARow
		var swap bool
		switch {
		case host == guest || g.Round == in.Half()-1 && roomy:
			swap = rand.IntN(2) == 0
		case host*guest < 0 && roomy:
			swap = host < 0
		case max(host, -host) >= max(guest, -guest):
			swap = host > 0
		default:
			swap = guest < 0
		}
		if swap {
			g.Home, g.Away = g.Away, g.Home
		}
		half[i], runs[g.Home], runs[g.Away] = g, max(runs[g.Home], 0)+1, min(runs[g.Away], 0)-1
	}
}

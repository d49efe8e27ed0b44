package dynamiclocation

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/dynamiclocation/model"
	"github.com/coopsearch/coopsearch/solver/internal/dynamiclocation/plan"
	"github.com/coopsearch/coopsearch/solver/internal/plane"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

var ruleOps = []coop.EditOp{model.Free: coop.EditFree, model.Pinned: coop.EditPin, model.Forbidden: coop.EditForbid}

func (p *problem) Edit(e coop.Edit) (coop.Instance, func(coop.Solution) coop.Solution, error) {
	in := new(*p.in)
	in.Sites, in.Clients = slices.Clone(in.Sites), slices.Clone(in.Clients)
	if err := p.apply(e, in); err != nil {
		return nil, nil, err
	}
	if err := in.CheckLimits(); err != nil {
		return nil, nil, err
	}
	edited := newProblem(in)
	if proofs := edited.info.Impossible; proofs != nil && (e.Op == coop.EditPin || e.Op == coop.EditForbid) {
		return nil, nil, fmt.Errorf("with that rule there is no solution: in %s", proofs[0].Message)
	}
	carry := func(s coop.Solution) coop.Solution {
		timelines := make([]model.Timeline, len(in.Sites))
		for old, timeline := range s.(model.Solution).Timelines {
			if site := findPlace(in, p.in.Sites[old].Name); site >= 0 {
				timelines[site] = timeline
			}
		}
		return plan.Mend(edited.tables(), timelines)
	}
	return edited, carry, nil
}

// apply makes an edit to a copy of the problem's instance.
func (p *problem) apply(e coop.Edit, in *model.Instance) error {
	chart := p.views[e.View].Chart()
	place, _ := parseKey(in, e.Key)
	switch e.Op {
	case coop.EditAdd, coop.EditMove:
		const limit = text.MaxNumber
		at := chart.Ground(e.X, e.Y)
		switch {
		case max(math.Abs(at.X), math.Abs(at.Y)) > limit:
			return fmt.Errorf("a coordinate cannot be beyond %g", limit)
		case e.Op == coop.EditAdd:
			addPlace(in, e.Name, at)
		default:
			in.Place(place).At = at
		}
	case coop.EditDelete:
		return deletePlace(in, place)
	case coop.EditSet:
		return setField(in, place, chart.Period, e.Name, e.Value)
	default:
		in.Sites[place].Rule = model.Rule(slices.Index(ruleOps, e.Op))
	}
	return nil
}

// ratedByDistance reports whether it matters where a level's places are.
func ratedByDistance(in *model.Instance, level int) bool {
	for other := range in.Rates {
		if in.Rates[level][other] != nil || in.Rates[other][level] != nil {
			return true
		}
	}
	return false
}

func kindOnLevel(in *model.Instance, level int) string {
	switch {
	case level == 0:
		return "client"
	case in.Levels() == 1:
		return "site"
	}
	return fmt.Sprintf("site on level %d", level)
}

// addPlace copies the nearest of its kind, without that one's rule, links or spells.
func addPlace(in *model.Instance, kind string, at plane.Point) {
	twin, least := 0, math.Inf(1)
	for i := range in.Places() {
		if place := in.Place(i); place.At.Squared(at) < least && kindOnLevel(in, place.Level) == kind {
			twin, least = i, place.At.Squared(at)
		}
	}
	sites := len(in.Sites)
	if twin >= sites {
		client := in.Clients[twin-sites]
		client.Name, client.At = unusedName(in, "", len(in.Clients)+1), at
		in.Clients = append(in.Clients, client)
		return
	}
	site := in.Sites[twin]
	site.Name, site.At, site.Rule = unusedName(in, "S", sites+1), at, model.Free
	in.Sites = append(in.Sites, site)
	renumber(in, sites, 1)
}

func unusedName(in *model.Instance, prefix string, number int) string {
	for findPlace(in, prefix+strconv.Itoa(number)) >= 0 {
		number++
	}
	return prefix + strconv.Itoa(number)
}

func deletePlace(in *model.Instance, place int) error {
	level, fellows := in.Place(place).Level, 0
	for i := range in.Places() {
		if in.Place(i).Level == level {
			fellows++
		}
	}
	switch client := place - len(in.Sites); {
	case fellows == 1:
		return fmt.Errorf("the last %s cannot be deleted", kindOnLevel(in, level))
	case client >= 0:
		in.Clients = slices.Delete(in.Clients, client, client+1)
	default:
		in.Sites = slices.Delete(in.Sites, place, place+1)
	}
	renumber(in, place, -1)
	return nil
}

// renumber makes the links and spells follow when a place has been inserted (by 1) or deleted (by -1).
func renumber(in *model.Instance, at, by int) {
	gone := func(place int) bool { return by < 0 && place == at }
	shifted := func(place int) int {
		if place >= at {
			return place + by
		}
		return place
	}
	links, spells := map[model.Link]model.Series{}, map[model.SiteSpell]float64{}
	for link, cost := range in.Links {
		if !gone(link.From) && !gone(link.To) {
			links[model.Link{From: shifted(link.From), To: shifted(link.To)}] = cost
		}
	}
	for spell, cost := range in.Spells {
		if !gone(spell.Site) {
			spells[model.SiteSpell{Site: shifted(spell.Site), Spell: spell.Spell}] = cost
		}
	}
	in.Links, in.Spells = links, spells
}

package coop

import "slices"

// judge scores the solutions that reach a visiting thread, and those that leave it.
type judge struct{ Problem }

func newJudge(problem Problem, progress float64) judge {
	if changing, ok := problem.(Changing); ok {
		_, problem = changing.At(progress)
	}
	return judge{problem}
}

// passes also replaces the parcel's cost, unless estimates are all that a thread may know.
func (j judge) passes(p *Parcel, onlyFeasible bool) bool {
	solution, err := j.Decode(p.Data)
	if err != nil {
		return false
	}
	score := j.Score(solution)
	if !j.Info().Noisy {
		p.Cost = score.Cost()
	}
	return score.Feasible() || !onlyFeasible
}

func (j judge) order(order *Order) {
	sift := func(parcels []Parcel) (kept []Parcel) {
		for _, p := range parcels {
			if j.passes(&p, false) {
				kept = append(kept, p)
			}
		}
		return kept
	}
	if order.Legacy != nil && !j.passes(order.Legacy, false) {
		order.Legacy = nil
	}
	if order.Inbox = sift(order.Inbox); order.Answer != nil {
		order.Answer.Parcels = sift(order.Answer.Parcels)
	}
}

// report holds back what the run would drop. It makes each claim exact, since a search may round its costs.
func (j judge) report(report *Report, onlyFeasible bool) {
	report.Mail = slices.DeleteFunc(report.Mail, func(m Message) bool { return m.Offer != nil && !j.passes(m.Offer, onlyFeasible) })
	if report.Best != nil && !j.passes(report.Best, onlyFeasible) {
		report.Best = nil
	}
}

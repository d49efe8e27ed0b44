package vns

import (
	"maps"
	"math"
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

// verdict is what the master makes of a report.
type verdict int

const (
	newBest verdict = iota
	improvement
	ascent
	retreat
	rejection
	verdicts
)

var verdictNames = [verdicts]string{"new best", "better", "uphill", "back to best", "rejected"}

// holdRounds is how many reports from each worker the master waits for one that is silent, and may be lost.
const holdRounds = 4

// held is a solution that the master keeps.
type held struct {
	entry *coop.Entry
	tally tally
}

// master is the master of the fine scheme, in section 4.2. It takes the acceptance decision for all workers.
type master struct {
	theta   float64
	workers roster
	// offers holds the solutions whose reports are still to come, by fingerprint.
	offers map[uint32][]*coop.Entry

	prices        prices
	current, best held
	// idle adds up the subtasks since the last move, in multiples of σ.
	idle float64
	// waiting holds the workers that have not fetched the last ascending move, and patience the reports left for them.
	waiting  roster
	patience int
	counts   [verdicts]int
}

func masterGuide(params *coop.Params) func() coop.Guide {
	theta := readTheta(params)
	return func() coop.Guide {
		return &master{theta: theta, workers: roster{}, offers: map[uint32][]*coop.Entry{}}
	}
}

// Notice holds on to an offer that the memory may drop, since it keeps only the best.
func (g *master) Notice(_ *coop.Memory, e *coop.Entry, _ coop.Outcome) {
	// In a team file, other methods may offer to this memory, and they never report.
	const mostUnclaimed = 1024
	if len(g.offers) >= mostUnclaimed {
		clear(g.offers)
	}
	g.welcome(e)
	key := fingerprint(e.Data)
	g.offers[key] = append(g.offers[key], e)
}

// welcome goes on from a new best that no worker will report, such as a person's.
func (g *master) welcome(e *coop.Entry) {
	if g.workers[e.Maker] || g.best.entry == nil || !g.best.tally.feasible() || !e.Score.Feasible() {
		return
	}
	if cost, record := e.Score.Cost(), g.best.entry.Score.Cost(); cost < record {
		// The master has no model, so it takes the unit of length from its own best.
		g.best = held{e, tally{length: int64(math.Round(float64(g.best.tally.length) * cost / record))}}
		g.current, g.idle, g.waiting = g.best, 0, nil
	}
}

// claim returns the offer that a report is about, or nil.
func (g *master) claim(r report) *coop.Entry {
	twins := g.offers[r.fingerprint]
	if len(twins) == 0 {
		return nil
	}
	if g.offers[r.fingerprint] = twins[1:]; len(twins) == 1 {
		delete(g.offers, r.fingerprint)
	}
	return twins[0]
}

// Advise judges a worker's last subtask, and gives it the current solution for the next.
func (g *master) Advise(m *coop.Memory, thread int, q coop.Question) coop.Advice {
	signsIn := !g.workers[thread]
	g.workers[thread] = true
	var offered *coop.Entry
	r, reports := readReport(q.Figures)
	if reports {
		offered = g.claim(r)
	}
	if signsIn || g.workers.alone() {
		return coop.Advice{}
	}
	advice := coop.Advice{Guidance: coop.Guidance{Instruction: doSubtask}, Note: "start"}
	if offered != nil {
		v := g.judge(held{offered, r.tally}, r)
		g.counts[v]++
		g.keepRecord(r.record)
		g.prices.hurry(g.best.tally, m.Progress)
		advice.Note = verdictNames[v]
	}
	delete(g.waiting, thread)
	if g.current.entry != nil {
		advice.Entries = []*coop.Entry{g.current.entry}
		advice.Values = map[string]float64{thresholdValue: g.threshold(), loadPriceValue: g.prices.load, timePriceValue: g.prices.time}
	}
	return advice
}

// keepRecord leaves the current solution alone. Going on from the record would cut short the descent that passed it.
func (g *master) keepRecord(r *report) {
	if r == nil {
		return
	}
	if e := g.claim(*r); e != nil && g.prices.beats(r.tally, g.best.tally) {
		g.best = held{e, r.tally}
		g.counts[newBest]++
	}
}

func (g *master) threshold() float64 { return g.prices.threshold(g.best.tally, g.theta) }

func (g *master) judge(offered held, r report) verdict {
	if g.best.entry == nil {
		g.prices = newPrices(r.loadUnit)
	}
	if g.patience--; g.patience < 0 {
		g.waiting = nil
	}
	switch {
	case g.best.entry == nil || g.prices.beats(offered.tally, g.best.tally):
		g.best, g.current, g.idle, g.waiting = offered, offered, 0, nil
		return newBest
	case len(g.waiting) > 0:
		// A report from before the ascending move would undo it.
		return rejection
	case g.prices.value(offered.tally) < g.prices.value(g.current.tally):
		g.current, g.idle = offered, 0
		return improvement
	}
	if g.idle += r.sigmas; g.idle < float64(len(g.workers)) {
		return rejection
	}
	return g.escape(offered)
}

// escape does for the team what [search.escape] does for one thread.
func (g *master) escape(offered held) verdict {
	g.idle = 0
	g.prices.adjust(g.current.tally)
	switch {
	case offered.tally != g.current.tally && g.prices.value(offered.tally) <= g.threshold():
		g.jump(offered)
		return ascent
	case g.prices.value(g.current.tally) > g.threshold():
		g.jump(g.best)
		return retreat
	}
	return rejection
}

func (g *master) jump(to held) {
	g.current, g.waiting, g.patience = to, maps.Clone(g.workers), holdRounds*len(g.workers)
}

// Exhibit shows how near the next ascending move is, and what has become of the reports.
func (g *master) Exhibit(*coop.Memory) coop.Exhibit {
	if g.workers.alone() {
		return coop.Exhibit{Status: aloneStatus}
	}
	status := "going downhill"
	switch {
	case len(g.waiting) > 0:
		status = "uphill, waiting for " + text.Plural(len(g.waiting), "worker")
	case g.idle > 0:
		status = "no improvement"
	}
	best := g.prices.value(g.best.tally)
	state := coop.Gauge{Name: "Current solution", Bars: []coop.Bar{
		{Label: "idle, of σ", Value: fraction(g.idle, float64(len(g.workers)))},
		{Label: "above best, of θ", Value: fraction(g.prices.value(g.current.tally)-best, g.threshold()-best)},
	}}
	reports := coop.Gauge{Name: "Reports"}
	for v, count := range g.counts {
		reports.Bars = append(reports.Bars, coop.Bar{Label: verdictNames[v], Value: fraction(float64(count), float64(slices.Max(g.counts[:])))})
	}
	return coop.Exhibit{Status: status, Gauges: []coop.Gauge{state, reports}}
}

// fraction returns part over whole, kept between 0 and 1.
func fraction(part, whole float64) float64 {
	if whole <= 0 {
		return 0
	}
	return max(0, min(1, part/whole))
}

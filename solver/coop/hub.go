package coop

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/coopsearch/coopsearch/solver/scene"
)

// hub is the centre of a run: it holds the memories, routes the threads' messages and numbers the events. The
// schedulers differ only in when they hand it reports. It is not safe for concurrent use.
type hub struct {
	plan    *Plan
	options Options
	problem Problem
	info    Info
	epoch   int

	// seats holds the team's threads, and then any visitors.
	seats    []seat
	memories []*Memory
	best     *Entry
	front    []*Entry
	bound    *float64

	elapsed, progress float64
	// level is the tick count of a lockstep run's last barrier.
	level       int64
	seq, lastID int
	// gifts counts the planned ones that have landed.
	gifts int
	// watched is a thread from 1, or zero.
	watched int
	ended   bool
	err     error
}

// seat is the hub's record of a thread.
type seat struct {
	member   Member
	stay     *stay // nil unless it is a visitor's
	memory   int   // -1 if it has none
	ticks    int64
	done     bool
	fault    string
	offered  int
	latest   *Entry
	status   string
	current  *Parcel
	sketch   *scene.Scene
	insight  *Insight
	measures map[string]float64

	// from, legacy, answer and inbox go out with the next order.
	from   int64
	legacy *Parcel
	answer *Answer
	inbox  []Parcel
	// parents are those of its next solution; given holds the latest solutions that it may name as parents.
	parents []int
	given   []*Summary
}

const (
	maxFront = 1000
	maxGiven = 256
	// memoryStreams keeps the memories' random streams apart from the threads'.
	memoryStreams = 1 << 32
)

func newHub(plan *Plan, options Options) *hub {
	h := &hub{plan: plan, options: options, problem: plan.Problem}
	if changing, ok := plan.Problem.(Changing); ok {
		h.epoch, h.problem = changing.At(0)
	}
	h.info = h.problem.Info()
	for _, member := range plan.Team.Members {
		h.seats = append(h.seats, newSeat(plan.Team, member))
	}
	for i, parts := range plan.memories {
		m := h.memories[h.addMemory(parts, plan.Team.Memories[i].Name)]
		for _, name := range plan.Team.Memories[i].Feeds {
			m.feeds = append(m.feeds, plan.Team.memoryIndex(name))
		}
	}
	for i, m := range h.memories {
		for _, name := range plan.Team.Memories[i].Watches {
			m.Watched = append(m.Watched, h.memories[plan.Team.memoryIndex(name)])
		}
	}
	return h
}

func newSeat(team Team, member Member) seat {
	return seat{member: member, memory: team.memoryIndex(member.Memory), measures: map[string]float64{}}
}

func (h *hub) team() []seat { return h.seats[:len(h.plan.methods)] }

func (h *hub) addMemory(parts memoryParts, name string) (index int) {
	index = len(h.memories)
	m := &Memory{
		Problem: h.problem, Info: h.info, Rand: NewRand(h.plan.Setup.Seed, memoryStreams+uint64(index)), Progress: h.progress,
		Name: name, hub: h, index: index, size: parts.size, ranking: parts.ranking, policy: parts.newPolicy(),
	}
	if parts.newGuide != nil {
		m.guide = parts.newGuide()
	}
	h.memories = append(h.memories, m)
	return index
}

func (h *hub) emit(e Event) {
	if e.Memory > len(h.plan.memories) {
		return // viewers do not know of the private memories that an independent run gives its visitors
	}
	if e.Kind == EventBest && e.Thread <= len(h.seats) && h.seats[e.Thread-1].stay != nil {
		h.seats[e.Thread-1].stay.update(func(s *Standing) { s.Improved++ })
	}
	h.seq++
	if h.options.OnEvent != nil {
		e.Seq, e.Elapsed = h.seq, h.elapsed
		h.options.OnEvent(e)
	}
}

// order starts a thread's next order with whatever is waiting for it.
func (h *hub) order(thread int, until int64) Order {
	s := &h.seats[thread]
	order := Order{
		Thread: thread, Until: until, From: s.from, Legacy: s.legacy, Answer: s.answer, Inbox: s.inbox,
		Trace: h.options.Trace, Watch: h.watched == thread+1,
	}
	s.from, s.legacy, s.answer, s.inbox = 0, nil, nil, nil
	return order
}

// observe takes the part of a report that only viewers care about. It is safe at a pause.
func (h *hub) observe(thread int, report Report) {
	s := &h.seats[thread]
	s.ticks, s.status = report.Ticks, report.Status
	maps.Copy(s.measures, report.Measures)
	s.insight = cmp.Or(report.Insight, s.insight)
	if report.Current != nil {
		s.current, s.sketch = report.Current, report.Sketch
		if h.options.Audit {
			h.admit(thread, report.Current)
		}
	}
}

// deliver takes a thread's mail and best solution. Its question is left for answer.
func (h *hub) deliver(thread int, report Report) {
	s := &h.seats[thread]
	for _, message := range report.Mail {
		switch {
		case message.Offer != nil:
			h.offer(thread, message.Offer)
		case message.Restart != nil:
			s.parents = nil
			h.descend(thread, EventRestart, message.Restart)
		case message.Borrow != nil:
			h.descend(thread, EventBorrow, message.Borrow)
		case message.Phase != "":
			h.emit(Event{Kind: EventPhase, Thread: thread + 1, Text: message.Phase})
		case message.Move != nil:
			h.emit(Event{Kind: EventMove, Thread: thread + 1, Move: message.Move})
		case message.Bound != nil:
			h.tighten(thread, *message.Bound)
		case message.End:
			h.ended = true
		}
	}
	if report.Best != nil {
		h.enter(thread, report.Best)
	}
	s.done = s.done || report.Done
	if report.Fault != "" {
		h.lose(thread, report.Fault)
	}
}

func (h *hub) lose(thread int, reason string) {
	if s := &h.seats[thread]; s.fault == "" {
		s.done, s.fault = true, reason
		h.emit(Event{Kind: EventFault, Thread: thread + 1, Text: reason})
	}
}

// admit decodes and scores a parcel: no thread's word is taken for a cost. It returns nil if that fails.
func (h *hub) admit(thread int, parcel *Parcel) *Entry {
	if stay := h.seats[thread].stay; stay != nil {
		return h.vet(stay, parcel)
	}
	solution, err := h.problem.Decode(parcel.Data)
	if err != nil {
		h.lose(thread, "it sent a solution that does not decode: "+err.Error())
		return nil
	}
	score := h.problem.Score(solution)
	if h.options.Audit && h.err == nil && !sameCost(score.Cost(), parcel.Cost) {
		h.err = fmt.Errorf("thread %d claims a cost of %v, but the scorer finds %v", thread+1, parcel.Cost, score.Cost())
	}
	return &Entry{Maker: thread, Solution: solution, Data: parcel.Data, Score: score, Believed: parcel.Cost, Samples: 1}
}

func sameCost(scored, claimed float64) bool {
	const tolerance = 1e-6
	return math.Abs(scored-claimed) <= tolerance*max(1, math.Abs(scored))
}

// enter gives a thread's solution its parents and its number.
func (h *hub) enter(thread int, parcel *Parcel) *Entry {
	e := h.admit(thread, parcel)
	if e == nil {
		return nil
	}
	e.Parents = slices.Clone(h.seats[thread].parents)
	h.number(e)
	return e
}

// number gives a solution its id, and holds it against the best so far.
func (h *hub) number(e *Entry) {
	h.lastID++
	e.ID = h.lastID
	if h.info.Pareto {
		h.front = byDominance(h.info, append(h.front, e), maxFront)
	}
	if cumulative, ok := h.problem.(Cumulative); ok && h.best != nil && h.best.Score.Feasible() && e.Score.Feasible() {
		h.accumulate(cumulative, e)
	} else if h.best == nil || h.compare(e, h.best) < 0 && !bytes.Equal(e.Data, h.best.Data) {
		h.best = e
		h.emit(Event{Kind: EventBest, Thread: e.Maker + 1, Solution: e.Summary()})
	}
}

func (h *hub) compare(a, b *Entry) int {
	if h.info.Noisy {
		return h.info.compareBeliefs(a, b)
	}
	return h.info.Compare(a.Score, b.Score)
}

// advance moves the run's clock, and follows a problem that changes with it.
func (h *hub) advance(elapsed, progress float64) {
	h.elapsed, h.progress = elapsed, progress
	for _, m := range h.memories {
		m.Progress = progress
	}
	if changing, ok := h.plan.Problem.(Changing); ok {
		if epoch, now := changing.At(progress); epoch != h.epoch {
			h.epoch, h.problem, h.info = epoch, now, now.Info()
			h.rescore()
		}
	}
}

// rescore judges all that is stored under a changed problem. Yesterday's best may be beaten by a runner-up.
func (h *hub) rescore() {
	if h.best == nil {
		return
	}
	all := slices.Concat([]*Entry{h.best}, h.front)
	for _, m := range h.memories {
		all = append(all, m.Entries...)
	}
	for _, e := range all {
		e.Score, e.attributes = h.problem.Score(e.Solution), nil
	}
	for _, m := range h.memories {
		m.Problem, m.Info = h.problem, h.info
		m.rank()
	}
	h.front = byDominance(h.info, h.front, maxFront)
	h.best = slices.MinFunc(all, h.compare)
	h.emit(Event{Kind: EventChange, Solution: h.best.Summary()})
}

// over reports whether going on is pointless.
func (h *hub) over() bool {
	return h.err != nil || h.ended || h.proven() || len(h.info.Impossible) > 0 && h.best != nil ||
		!slices.ContainsFunc(h.team(), func(s seat) bool { return !s.done })
}

package coop

import (
	"fmt"

	"github.com/coopsearch/coopsearch/solver/scene"
)

// Method is a search, written as the plain loop of its paper. It need not return: the scheduler unwinds it from
// inside [Thread.Spend] or [Thread.Ask]. It calls [Thread.Found] before it first spends, so that even the shortest
// run has a result, unless it starts from the others' solutions.
//
// A method owns no clock, goroutine or file. Its decisions use only [Thread.Rand] and arithmetic that is the same on
// every platform, and never depend on the order of a map.
type Method func(t *Thread)

// Snapshot returns a solution and the cost that the method gives it. It is called while the thread is suspended, and
// must change nothing that the search depends on.
type Snapshot func() (Solution, float64)

// Shared is a solution that came from a memory or a neighbour.
type Shared struct {
	Solution Solution
	Cost     float64
	// Own is set if this thread made it.
	Own bool
	id  int
}

// Thread is a method's link to the run.
type Thread struct {
	Rand *Rand

	ticks, until int64
	// from is the tick count at which it began.
	from     int64
	problem  Problem
	index    int
	budget   Budget
	progress float64
	// tracing is set if anyone wants moves, logging if they want all of them, and halting if the next is to be the last.
	tracing, logging, halting, halted bool
	yield                             func(struct{}) bool

	status        string
	current, best Snapshot
	sketch        func() scene.Scene
	measures      map[string]float64
	outbox        []Message
	inbox         []Parcel
	question      *Question
	answer        Answer
	legacy        *Parcel
	explanation
}

// unwind is the panic that ends a method from outside.
type unwind struct{}

// Spend counts work, and is where the thread may be suspended. A tick is roughly a nanosecond of a native core, but
// must be computed from what the search did, not measured.
func (t *Thread) Spend(ticks int) {
	if t.ticks += int64(ticks); t.ticks >= t.until {
		t.suspend()
	}
}

// Rest lets the ticks pass, for a thread that has nothing to do until others have. Its core goes to them meanwhile.
func (t *Thread) Rest(ticks int) { t.Spend(ticks) }

func (t *Thread) suspend() {
	if !t.yield(struct{}{}) {
		panic(unwind{})
	}
}

// Progress returns the spent fraction of the budget. In an open-ended run it drops to 0 as each new budget begins.
func (t *Thread) Progress() float64 {
	if t.budget.Work > 0 {
		return t.budget.fraction(t.ticks)
	}
	return t.progress
}

// Spent returns the ticks that the thread has spent. With Progress, it tells a method how much a budget is worth.
func (t *Thread) Spent() int64 { return t.ticks - t.from }

// Show tells viewers where to find the thread's current solution from now on.
func (t *Thread) Show(current Snapshot) { t.current = current }

// Sketch tells viewers how to draw what goes on inside the method, such as its pheromone. The scene has no backdrop. Like
// a snapshot, it is drawn while the thread is suspended, and must change nothing. Nil withdraws it.
func (t *Thread) Sketch(draw func() scene.Scene) { t.sketch = draw }

// Measure sets a finite figure about the thread's whole search, such as its number of generations. The result has the
// last value under each name.
func (t *Thread) Measure(name string, value float64) {
	if t.measures == nil {
		t.measures = map[string]float64{}
	}
	t.measures[name] = value
}

// Say sets the few words that viewers show under the thread.
func (t *Thread) Say(status string) { t.status = status }

// Found notes that the thread has improved on its best solution. The snapshot is taken later and only once in a
// while, so a method may call Found on every improvement. It shares nothing with other threads.
func (t *Thread) Found(best Snapshot) { t.best = best }

// Offer sends a solution to the thread's memory and neighbours. It does not wait.
func (t *Thread) Offer(s Solution, cost float64) {
	t.outbox = append(t.outbox, Message{Offer: &Parcel{Data: t.problem.Encode(s), Cost: cost}})
}

// Ask waits for the memory's answer. Offers made before it are stored first.
func (t *Thread) Ask(q Question) ([]Shared, Guidance) {
	// Asking is work too, or a thread that did nothing else would never reach the end of its budget.
	const askTicks = 5000
	t.ticks += askTicks
	t.question = &q
	t.suspend()
	return t.unpack(t.answer.Parcels), t.answer.Guidance
}

// Received returns what neighbours have offered since the last call. It does not wait.
func (t *Thread) Received() []Shared {
	parcels := t.inbox
	t.inbox = nil
	return t.unpack(parcels)
}

func (t *Thread) unpack(parcels []Parcel) []Shared {
	var shared []Shared
	for _, p := range parcels {
		s, err := t.problem.Decode(p.Data)
		if err != nil {
			panic(fmt.Errorf("solution %d does not decode: %w", p.ID, err))
		}
		shared = append(shared, Shared{Solution: s, Cost: p.Cost, Own: p.Maker == t.index, id: p.ID})
	}
	return shared
}

// Inherited returns the solution that the thread is to carry on from, if the run follows another. A method asks once, in
// place of building its first solution. It is complete, but may be infeasible.
func (t *Thread) Inherited() (Solution, bool) {
	if t.legacy == nil {
		return nil, false
	}
	shared := t.unpack([]Parcel{*t.legacy})
	t.legacy = nil
	t.StartFrom(shared...)
	return shared[0].Solution, true
}

// StartFrom records that the thread drops its own solution and goes on from these, the parents of its next offer.
func (t *Thread) StartFrom(parents ...Shared) {
	if len(parents) > 0 { // an empty list would not survive JSON
		t.outbox = append(t.outbox, Message{Restart: ids(parents)})
	}
}

// StartAfresh records that the thread drops its own solution, and that its next offer has no parents.
func (t *Thread) StartAfresh() { t.StartFrom(Shared{}) } // no solution has the id 0

// Borrow records that the thread has worked parts of these into its own solution.
func (t *Thread) Borrow(donors ...Shared) {
	t.outbox = append(t.outbox, Message{Borrow: ids(donors)})
}

func ids(shared []Shared) []int {
	list := make([]int, len(shared))
	for i, s := range shared {
		list[i] = s.id
	}
	return list
}

// Phase announces that the method enters a new phase, and says so under the thread.
func (t *Thread) Phase(name string) {
	t.status = name
	t.outbox = append(t.outbox, Message{Phase: name})
}

// Bound reports a proof that no feasible solution has a better cost than this finite one. The run ends once its best
// solution meets the bound.
func (t *Thread) Bound(cost float64) { t.outbox = append(t.outbox, Message{Bound: &cost}) }

// EndRun stops all threads before the budget does, for a method with a stopping rule of its own.
func (t *Thread) EndRun() { t.outbox = append(t.outbox, Message{End: true}) }

// Tracing reports whether anyone wants single moves. The search must not depend on it.
func (t *Thread) Tracing() bool { return t.tracing }

// Trace reports a move, if anyone wants it. A person who steps by moves sees the thread as it is when it next spends.
func (t *Thread) Trace(move Move) {
	if t.tracing {
		t.trace(move)
	}
}

// trace is apart from Trace so that the move escapes to the heap only when it is wanted.
//
//go:noinline
func (t *Thread) trace(move Move) {
	if t.move = &move; t.logging {
		t.outbox = append(t.outbox, Message{Move: &move})
	}
	if t.halting {
		t.until, t.halted = t.ticks, true
	}
}

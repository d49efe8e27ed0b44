package coop

import (
	"context"
	"slices"
	"sync"
	"time"
)

// freeRun lets threads exchange whenever they like, as the papers do. Each core takes the thread that has had the
// least time, runs it for a short turn, and hands its messages to the hub at once.
type freeRun struct {
	mutex sync.Mutex
	*hub
	start time.Time
	turns []turnState
}

type turnState struct {
	running bool
	used    time.Duration
	// collectAt is when its best solution is next fetched; looking, that the frame in the making still lacks it.
	collectAt time.Time
	looking   bool
}

const (
	// turnTicks bounds how late a run ends and how stale a thread's progress is.
	turnTicks = 2000 * ticksPerWork
	// Fetching a best solution takes time in proportion to the instance, so large ones are fetched less often.
	collectEvery, collectPerNode = 20 * time.Millisecond, 10 * time.Microsecond
)

func runFree(ctx context.Context, h *hub) {
	spent := time.Duration(h.elapsed * float64(h.plan.Setup.Budget.Time))
	f := &freeRun{hub: h, start: time.Now().Add(-spent), turns: make([]turnState, len(h.team()))}
	ctx, cancel := context.WithCancel(ctx)
	cores, porter := aside{onPanic: cancel}, aside{onPanic: cancel}
	for range min(h.plan.Setup.Cores, len(f.turns)) {
		cores.start(func() {
			for order, ok := f.next(ctx); ok; order, ok = f.next(ctx) {
				began := time.Now()
				report := h.options.Host.Advance(order)
				f.finish(order, report, time.Since(began))
			}
		})
	}
	if door := h.options.Door; door != nil {
		porter.start(func() {
			for {
				select {
				case <-door.knock:
					f.answerDoor()
				case <-ctx.Done():
					return
				}
			}
		})
	}
	defer porter.wait()
	defer cancel()
	cores.wait()
}

// tick moves the hub's clock to now.
func (f *freeRun) tick() (now time.Time, progress float64) {
	now = time.Now()
	progress = min(1, float64(now.Sub(f.start))/float64(f.plan.Setup.Budget.Time))
	f.advance(progress, progress)
	return now, progress
}

// answerDoor gives visitors turns that are short enough for a smooth schedule, and shorter near the end, so that their
// last solutions arrive in time.
func (f *freeRun) answerDoor() {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	const steps, shortest, longest = 200, 10 * time.Millisecond, 250 * time.Millisecond
	now, _ := f.tick()
	budget := f.plan.Setup.Budget.Time
	f.receive(max(shortest, min(max(budget/steps, collectPerNode*time.Duration(f.info.Size)), longest, (budget-now.Sub(f.start))/2)))
}

// next returns a core's next order, or false if the core is no longer needed.
func (f *freeRun) next(ctx context.Context) (Order, bool) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	now, progress := f.tick()
	f.watch()
	f.takeGifts()

	thread := -1
	for i, turn := range f.turns {
		if !turn.running && !f.seats[i].done && (thread < 0 || turn.used < f.turns[thread].used) {
			thread = i
		}
	}
	if thread < 0 || f.over() {
		return Order{}, false
	}
	turn := &f.turns[thread]
	// Even with no time left, threads get a first turn until one has a solution to show.
	if (progress == 1 || ctx.Err() != nil) && (f.best != nil || !turn.collectAt.IsZero()) {
		return Order{}, false
	}

	if !f.framing() && f.frameDue() {
		for i := range f.turns {
			f.turns[i].looking = !f.seats[i].done
		}
	}
	order := f.order(thread, f.seats[thread].ticks+turnTicks)
	order.Progress, order.Look = progress, turn.looking
	if order.Collect = !now.Before(turn.collectAt); order.Collect {
		turn.collectAt = now.Add(max(collectEvery, collectPerNode*time.Duration(f.info.Size)))
	}
	turn.running = true
	return order, true
}

func (f *freeRun) finish(order Order, report Report, took time.Duration) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	turn := &f.turns[order.Thread]
	// Ticks that took no time were spent resting, and are charged so that the thread does not spin.
	turn.running, turn.used = false, turn.used+max(took, time.Duration(report.Ticks-f.seats[order.Thread].ticks))
	f.observe(order.Thread, report)
	f.deliver(order.Thread, report)
	if report.Question != nil {
		f.answer(order.Thread, *report.Question)
	}
	if turn.looking && (order.Look || f.seats[order.Thread].done) {
		if turn.looking = false; !f.framing() {
			f.showFrame()
		}
	}
}

func (f *freeRun) framing() bool {
	return slices.ContainsFunc(f.turns, func(t turnState) bool { return t.looking })
}

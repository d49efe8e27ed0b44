package session

import (
	"context"
	"sync"
	"time"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// pacer holds a lockstep run back to a speed that a person can follow, pauses it, or steps it.
type pacer struct {
	mutex  sync.Mutex
	paused bool
	// pace is work for each thread in a second, or zero for full speed.
	pace    float64
	watched int
	// steps counts those of the kind step that a paused run has still to take. After each, arrived asks for a frame.
	step    protocol.StepKind
	steps   int
	arrived bool
	// until is the work up to which it hurries.
	until int64
	// unseen is set if the viewers may not have the state in which the run would come to rest.
	unseen  bool
	changed chan struct{}
	// onRest hears when the run leaves its cores, and when it takes them up again.
	onRest func(resting bool)

	// due is when the work done so far should have been finished.
	due  time.Time
	work int64
}

// strideTime is how much of a paced run happens between two looks at the clock, and so between two frames.
const strideTime = 70 * time.Millisecond

func newPacer() *pacer { return &pacer{changed: make(chan struct{}, 1), onRest: func(bool) {}} }

func (p *pacer) set(command protocol.Command) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	const slowest, fastest = 1, 1e12
	// A quick hand asks for the next step before the last is over.
	if p.steps++; command.Step != p.step {
		p.steps = 1
	}
	p.paused, p.watched, p.step, p.pace, p.unseen = command.Paused || command.Step != "", command.Watch, command.Step, 0, true
	if p.until = command.Until; command.Pace > 0 {
		p.pace = min(max(command.Pace, slowest), fastest)
	}
	if p.step == protocol.ByMove {
		p.watched = max(1, p.watched)
	}
	nudge(p.changed)
}

// nudge wakes whoever waits on a channel with room for one, and never waits itself.
func nudge(wake chan struct{}) {
	select {
	case wake <- struct{}{}:
	default:
	}
}

// watch is a coop.Options.Watch.
func (p *pacer) watch() (thread int, halt bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.watched, p.step == protocol.ByMove
}

// stepping reports whether the run only moves by a person's steps.
func (p *pacer) stepping() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.paused && p.until <= p.work
}

func (p *pacer) fullSpeed() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.pace == 0 && !p.paused
}

// arrive ends a step of that kind.
func (p *pacer) arrive(kind protocol.StepKind) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.step != kind || p.arrived {
		return
	}
	if p.steps, p.arrived = p.steps-1, true; p.steps == 0 {
		p.step = ""
	}
}

func (p *pacer) notice(e coop.Event) {
	switch e.Kind {
	case coop.EventOffer, coop.EventSend, coop.EventGuide, coop.EventPass, coop.EventFeed, coop.EventInstruct:
		p.arrive(protocol.ByExchange)
	default:
	}
}

// next says how the run is to go on, and takes note that a glance is on its way.
func (p *pacer) next() (resting, glance bool, pace float64, hurry int64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.arrived {
		p.arrived, p.unseen = false, false
		return false, true, 0, 0
	}
	if p.step != "" || p.until > p.work {
		return false, false, 0, max(0, p.until-p.work)
	}
	glance = p.paused && p.unseen
	p.unseen = !p.paused
	return p.paused, glance, p.pace, 0
}

// gate is a coop.Options.Gate. It lets the first slice through even if paused, so that there is something to see.
func (p *pacer) gate(ctx context.Context, work int64) (stride int64) {
	done := work - p.work
	p.work = work
	for ctx.Err() == nil && work > 0 {
		var alarm <-chan time.Time
		switch resting, glance, pace, hurry := p.next(); {
		case glance:
			return coop.Glance
		case resting:
		case pace == 0:
			return hurry
		default:
			stride = max(1, int64(pace*strideTime.Seconds()))
			// A run that has fallen behind does not race to catch up.
			p.due = p.due.Add(time.Duration(float64(min(done, stride)) / pace * float64(time.Second)))
			if now := time.Now(); !p.due.After(now) {
				p.due = now
				return stride
			}
			alarm = time.After(time.Until(p.due))
		}
		if p.rest(ctx, alarm) {
			return stride
		}
	}
	return 0
}

// rest reports whether it was the alarm that ended it.
func (p *pacer) rest(ctx context.Context, alarm <-chan time.Time) bool {
	p.onRest(true)
	defer p.onRest(false)
	select {
	case <-alarm:
		return true
	case <-p.changed:
		p.due = time.Time{}
	case <-ctx.Done():
	}
	return false
}

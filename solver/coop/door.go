package coop

import (
	"context"
	"errors"
	"fmt"
	"sync"
)

// Door lets threads and people from outside a team take part in its run. They may come and go at any time. A timed run
// attends to them at once, and a lockstep run at its barriers; its seed then no longer decides it. A door serves one run.
type Door struct {
	plan *Plan
	size int
	// knock says that someone waits, and shut is closed when the run is over.
	knock, shut chan struct{}

	mutex    sync.Mutex
	visitors []*Visitor
	// waiting holds the visitors that have something for the hub, and keepers those who want a checkpoint.
	waiting []*Visitor
	keepers []chan Checkpoint
	// bestBytes is the size of the best solution, by which others are judged oversized.
	bestBytes int
}

// ErrOver is what a door and its visitors say once the run has ended.
var ErrOver = errors.New("the run is over")

// maxVisitors counts those that have left too, since their solutions keep their numbers.
const maxVisitors = 4096

// NewDoor returns a door for [Options].
func NewDoor(plan *Plan) *Door {
	return &Door{plan: plan, size: plan.Problem.Info().Size, knock: make(chan struct{}, 1), shut: make(chan struct{})}
}

// Pass says who a visitor is.
type Pass struct {
	// Name is for viewers, and Host tells processes apart in the result.
	Name, Host string
	// Trusted visitors have a team member's rights. Others may only offer feasible solutions and be handed some: they
	// cannot reach a guide, claim a bound or end the run.
	Trusted bool
}

// Enter admits a visitor. It does not wait for the run.
func (d *Door) Enter(pass Pass) (*Visitor, error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.over() {
		return nil, ErrOver
	}
	if len(d.visitors) == maxVisitors {
		return nil, fmt.Errorf("the run has had %d visitors, which is the limit", maxVisitors)
	}
	v := newVisitor(d, pass, len(d.visitors))
	d.visitors = append(d.visitors, v)
	v.queue()
	return v, nil
}

// Checkpoint waits until the run can say where it stands.
func (d *Door) Checkpoint(ctx context.Context) (Checkpoint, error) {
	reply := make(chan Checkpoint, 1)
	d.mutex.Lock()
	d.keepers = append(d.keepers, reply)
	d.mutex.Unlock()
	d.ring()
	return await(ctx, d, reply)
}

func await[T any](ctx context.Context, d *Door, reply chan T) (value T, err error) {
	select {
	case value = <-reply:
		return value, nil
	case <-d.shut:
		return value, ErrOver
	case <-ctx.Done():
		return value, ctx.Err()
	}
}

func (d *Door) ring() {
	select {
	case d.knock <- struct{}{}:
	default:
	}
}

func (d *Door) over() bool {
	select {
	case <-d.shut:
		return true
	default:
		return false
	}
}

// open hands the hub all that waits for it.
func (d *Door) open(bestBytes int) (calls []call, keepers []chan Checkpoint) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	for _, v := range d.waiting {
		calls, v.call = append(calls, v.call), call{}
	}
	keepers, d.keepers, d.waiting, d.bestBytes = d.keepers, nil, nil, bestBytes
	return calls, keepers
}

// Visitors describes all that have entered, in that order.
func (d *Door) Visitors() []Standing {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	standings := make([]Standing, len(d.visitors))
	for i, v := range d.visitors {
		standings[i] = v.standing
	}
	return standings
}

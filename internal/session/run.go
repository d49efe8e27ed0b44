package session

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// run is a search that a session has started, and so controls.
type run struct {
	id      string
	command protocol.Command
	feed    *feed
	pacer   *pacer
	// ctx ends when the run is to stop. A cause is passed on to its viewers.
	ctx  context.Context
	stop context.CancelCauseFunc
	// done is closed once its threads are gone.
	done chan struct{}

	mutex sync.Mutex
	// instance, plan and door are let go when the search ends, as its finish may be kept for long.
	instance *solver.Instance
	plan     *coop.Plan
	door     *coop.Door
	// gifts wait for a barrier, and those that are landing for their events. given holds the planned ones, and those
	// that have landed in between.
	gifts, landing [][]byte
	given          []coop.Gift
	landed         int
}

func prepare(command protocol.Command) (*solver.Instance, *coop.Plan, error) {
	instance, err := solver.Read(command.Input)
	if err != nil {
		return nil, nil, err
	}
	plan, err := instance.Plan(command.Options)
	return instance, plan, err
}

// newRun plans the run that a command asks for.
func (r *Runner) newRun(command protocol.Command, id string) (*run, error) {
	command.Options.Cores = r.Cores
	instance, plan, err := prepare(command)
	if err != nil {
		return nil, err
	}
	planned := &run{
		id: id, command: command, instance: instance, plan: plan, door: coop.NewDoor(plan), given: slices.Clone(command.Options.Gifts),
		feed: newFeed(protocol.Introduce(id, instance, plan)), pacer: newPacer(), done: make(chan struct{}),
	}
	planned.ctx, planned.stop = context.WithCancelCause(context.Background())
	planned.pacer.set(command)
	return planned, nil
}

func (r *run) give(solutions [][]byte) error {
	const mostWaiting = 100
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.instance == nil {
		return coop.ErrOver
	}
	if len(r.gifts)+len(solutions) > mostWaiting {
		return errors.New("too many solutions are waiting for the run to go on")
	}
	for _, data := range solutions {
		if err := coop.CheckGift(r.instance, data); err != nil {
			return err
		}
	}
	r.gifts = append(r.gifts, solutions...)
	return nil
}

func (r *run) enter(pass coop.Pass) (*coop.Visitor, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.door == nil {
		return nil, coop.ErrOver
	}
	return r.door.Enter(pass)
}

func (r *run) takeGifts() [][]byte {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.landing, r.gifts = r.gifts, nil
	return r.landing
}

// stampGift notes when a gift has landed, so that the run's setup replays it.
func (r *run) stampGift(at float64) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if len(r.landing) > 0 {
		rest := append([]coop.Gift{{At: at, Data: r.landing[0]}}, r.given[r.landed:]...)
		r.given, r.landing = append(r.given[:r.landed:r.landed], rest...), r.landing[1:]
	}
	r.landed++
}

func (r *run) notice(e coop.Event) {
	if e.Kind == coop.EventGift && e.Thread == len(r.plan.Team.Members)+1 {
		r.stampGift(e.Elapsed)
	}
	r.feed.addEvent(e)
	r.pacer.notice(e)
}

// searchOn closes the host.
func (r *run) searchOn(host Host) (*protocol.Finish, error) {
	return r.search(func(options coop.Options) (*solver.Result, error) {
		defer host.Close()
		options.Host = host
		return r.instance.Run(r.ctx, r.plan, options)
	})
}

// search leaves it to its caller to end the run.
func (r *run) search(carryOut func(coop.Options) (*solver.Result, error)) (finish *protocol.Finish, err error) {
	options := coop.Options{Door: r.door, Trace: r.command.Trace, Gifts: r.takeGifts, OnEvent: r.feed.addQuietly}
	if !r.command.Quiet {
		options.OnEvent = r.notice
		options.FrameDue = func() bool { return r.feed.cadence.due(r.pacer.fullSpeed()) }
		options.OnFrame = func(frame coop.Frame) { r.feed.addFrame(frame, r.pacer.stepping()) }
		options.Gate = func(work int64) int64 { return r.pacer.gate(r.ctx, work) }
		options.Watch, options.Halted = r.pacer.watch, func() { r.pacer.arrive(protocol.ByMove) }
	}
	err = guarded(func() error {
		result, err := carryOut(options)
		if err != nil {
			return err
		}
		finish = protocol.Conclude(r.instance, result)
		if refusal, ok := errors.AsType[*Refusal](context.Cause(r.ctx)); ok && result.Interrupted {
			finish.Reason = refusal.Text
		}
		return nil
	})
	return finish, err
}

func (r *run) end(finish *protocol.Finish, err error) {
	r.mutex.Lock()
	r.instance, r.plan, r.door = nil, nil, nil
	r.mutex.Unlock()
	if err != nil {
		r.feed.end(errorMessage(err))
	} else {
		r.feed.end(protocol.Message{Type: "finish", Finish: finish})
	}
	close(r.done)
}

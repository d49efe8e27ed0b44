package coop

import (
	"fmt"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
)

// aside runs functions on goroutines of their own. A panic in one is raised again by wait, whose caller can recover from it.
type aside struct {
	group sync.WaitGroup
	cause atomic.Pointer[relayed]
	// onPanic, if it is set, lets the other functions end early.
	onPanic func()
}

// relayed is a panic that has lost its stack, with the place where it began.
type relayed struct {
	cause any
	place string
}

func (r *relayed) Error() string { return fmt.Sprintf("%v, at %s", r.cause, r.place) }

func (a *aside) start(do func()) {
	a.group.Go(func() {
		defer func() {
			cause := recover()
			if cause == nil {
				return
			}
			known, ok := cause.(*relayed)
			if !ok {
				known = &relayed{cause, panicPlace()}
			}
			if a.cause.CompareAndSwap(nil, known) && a.onPanic != nil {
				a.onPanic()
			}
		}()
		do()
	})
}

func (a *aside) wait() {
	if a.group.Wait(); a.cause.Load() != nil {
		panic(a.cause.Load())
	}
}

// panicPlace is for a deferred function to call.
func panicPlace() string {
	const own = 3
	var callers [16]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(own, callers[:])])
	for {
		if frame, more := frames.Next(); !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s, line %d", frame.Function, frame.Line)
		}
	}
}

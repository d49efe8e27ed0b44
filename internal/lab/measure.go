package lab

import (
	"context"
	"fmt"
	"runtime"
	"time"

	"github.com/coopsearch/coopsearch/internal/lab/compare"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// measureTeam reads the input anew, because a time budget includes reading and preparing it.
func (s *Schedule) measureTeam(ctx context.Context, t *trial) (compare.Run, error) {
	runtime.GC() // no run pays for the garbage of the one before
	w := watcher{study: s.study, start: time.Now()}
	run, options := t.run, t.options
	instance, err := solver.Read(t.input)
	if err != nil {
		return run, err
	}
	options.Budget = Remaining(options.Budget, time.Since(w.start))
	plan, err := instance.Plan(options)
	if err != nil {
		return run, err
	}
	result, err := instance.Run(ctx, plan, w.options(instance.Info()))
	if run.Seconds = time.Since(w.start).Seconds(); err != nil {
		run.Failure = err.Error()
		return run, nil
	}
	run.Cost, run.Objectives, run.Feasible = result.Cost, result.Objectives, result.Feasible
	run.Front, run.Criteria = result.Front, result.Criteria
	run.Threads, run.Cores = len(result.Threads), min(plan.Setup.Cores, runtime.GOMAXPROCS(0))
	run.Measures, run.Curve = meanMeasures(result.Threads), w.finish(result.Objectives)
	for i, thread := range result.Threads {
		if run.Work += thread.Work; thread.Fault != "" {
			s.Warnings = append(s.Warnings, fmt.Sprintf("%s: thread %d failed: %s", Name(run), i+1, thread.Fault))
		}
	}
	return run, nil
}

// watcher records a run's curve.
type watcher struct {
	study compare.Study
	start time.Time
	curve []compare.Point
	// ordered means that other objectives count before the cost. Events do not carry those, so the latest point then
	// waits for a frame, and is lost if a better one comes first.
	ordered bool
	waiting *compare.Point
}

func (w *watcher) options(info coop.Info) coop.Options {
	if info.Pareto {
		return coop.Options{}
	}
	if w.ordered = len(info.Objectives) > 1; !w.ordered {
		return coop.Options{OnEvent: w.note}
	}
	return coop.Options{
		OnEvent:  w.note,
		FrameDue: func() bool { return w.waiting != nil },
		OnFrame: func(frame coop.Frame) {
			if frame.Best == nil {
				return
			}
			objectives := map[string]float64{}
			for i, objective := range info.Objectives {
				objectives[objective.Name] = frame.Best.Score.Values[i]
			}
			w.finish(objectives)
		},
	}
}

func (w *watcher) note(e coop.Event) {
	if e.Kind != coop.EventBest && e.Kind != coop.EventChange || !e.Solution.Feasible {
		return
	}
	point := compare.Point{At: e.Elapsed * w.study.Budget, Cost: e.Solution.Cost, Seconds: time.Since(w.start).Seconds()}
	if w.study.Unit == compare.Seconds {
		point.At = point.Seconds
	}
	if w.waiting = &point; !w.ordered {
		w.finish(nil)
	}
}

// finish adds the point that is waiting, and returns the curve.
func (w *watcher) finish(objectives map[string]float64) []compare.Point {
	if w.waiting != nil {
		if last := len(w.curve) - 1; last >= 0 && w.curve[last].At == w.waiting.At {
			w.curve = w.curve[:last]
		}
		w.waiting.Objectives = objectives
		w.curve, w.waiting = append(w.curve, *w.waiting), nil
	}
	return w.curve
}

// Shortfall warns if the threads were cut off before their result was whole, and is otherwise empty.
func Shortfall(threads []coop.ThreadResult) string { return compare.Shortfall(meanMeasures(threads)) }

// meanMeasures averages each figure over the threads that give it.
func meanMeasures(threads []coop.ThreadResult) map[string]float64 {
	means, counts := map[string]float64{}, map[string]float64{}
	for _, thread := range threads {
		for name, value := range thread.Measures {
			counts[name]++
			means[name] += (value - means[name]) / counts[name]
		}
	}
	return means
}

// Remaining returns what is left of a time budget after something else has taken part of it. A moment always remains,
// since a run must give some solution.
func Remaining(budget coop.Budget, taken time.Duration) coop.Budget {
	if budget.Time > 0 {
		budget.Time = max(budget.Time-taken, time.Nanosecond)
	}
	return budget
}

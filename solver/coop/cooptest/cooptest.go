// Package cooptest is the conformance suite. Every problem is run through it, with each of its teams.
package cooptest

import (
	"bytes"
	"context"
	"encoding/json"
	"reflect"
	"slices"
	"testing"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

// Check runs a team on a problem for some work, and checks the contracts of [coop.Problem] and [coop.Method].
func Check(t *testing.T, problem coop.Problem, team coop.Team, work int64) {
	t.Helper()
	s := suite{problem: problem, team: team, work: work}
	reference := s.run(t, 1, coop.Options{})
	t.Run("a seed gives one run", func(t *testing.T) { s.checkRepeatable(t, reference) })
	t.Run("costs equal the scorer's", s.checkCosts)
	t.Run("solutions round-trip", func(t *testing.T) { s.checkEncoding(t, reference.solutions) })
	t.Run("attributes and distances", func(t *testing.T) { s.checkAttributes(t, reference.solutions) })
	t.Run("it draws", func(t *testing.T) { s.checkDrawing(t, reference.solutions) })
	t.Run("it works alone", s.checkIndependent)
	t.Run("the least work gives a solution", func(t *testing.T) { suite{problem: problem, team: team, work: 1}.run(t, 1, coop.Options{}) })
}

type suite struct {
	problem     coop.Problem
	team        coop.Team
	work        int64
	independent bool
	start       [][]byte
	gifts       []coop.Gift
}

// history is what a run left behind. Its events leave out moves, and their numbers.
type history struct {
	best      []byte
	events    []coop.Event
	moves     int
	solutions []coop.Solution
}

func (s suite) plan(t *testing.T, cores int) *coop.Plan {
	t.Helper()
	setup := coop.Setup{Seed: 7, Budget: coop.Budget{Work: s.work}, Cores: cores, Independent: s.independent, Start: s.start, Gifts: s.gifts}
	plan, err := coop.NewPlan(s.problem, s.team, setup)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func (s suite) run(t *testing.T, cores int, options coop.Options) history {
	t.Helper()
	var h history
	options.OnEvent = func(e coop.Event) {
		if e.Kind == coop.EventFault {
			t.Errorf("thread %d failed: %s", e.Thread, e.Text)
		}
		if e.Seq = 0; e.Kind == coop.EventMove {
			h.moves++
		} else {
			h.events = append(h.events, e)
		}
	}
	var last coop.Frame
	options.OnFrame = func(f coop.Frame) {
		last = f
		for _, thread := range f.Threads {
			if thread.Sketch != nil && (thread.Sketch.Validate(0) != nil || thread.Sketch.Empty()) {
				t.Errorf("a thread's sketch is empty or broken (error: %v)", thread.Sketch.Validate(0))
			}
		}
	}
	if options.FrameDue == nil && !options.Audit {
		options.FrameDue = func() bool { return false }
	}
	result, err := coop.Run(context.Background(), s.plan(t, cores), options)
	if err != nil {
		t.Fatal(err)
	}
	if illustrated, ok := s.problem.(coop.Illustrated); ok {
		for _, exhibit := range last.Exhibits {
			backdrop, drawn := s.problem.Backdrop(0), illustrated.DrawExhibit(exhibit)
			if err := drawn.Validate(backdrop.Len()); err != nil {
				t.Errorf("a guide's exhibit: %v", err)
			}
		}
	}
	h.best, h.solutions = result.Best.Data, []coop.Solution{result.Best.Solution}
	for _, entries := range last.Memories {
		for _, e := range entries[:min(len(entries), 4)] {
			h.solutions = append(h.solutions, e.Solution)
		}
	}
	return h
}

// irregular pauses the run at uneven points between its barriers.
func (s suite) irregular() func(int64) int64 {
	rand := coop.NewRand(1, 0)
	return func(int64) int64 { return 1 + int64(rand.IntN(int(s.work/800+1))) }
}

// stepping watches each thread in turn, and now and then halts at its next move or glances at it.
func (s suite) stepping() coop.Options {
	const halts = 200
	rand, left := coop.NewRand(3, 0), halts
	return coop.Options{
		Gate:   func(int64) int64 { return min(0, int64(rand.IntN(40))+coop.Glance) },
		Watch:  func() (int, bool) { return 1 + left%len(s.team.Members), left > 0 && rand.IntN(2) == 0 },
		Halted: func() { left-- },
	}
}

func (s suite) checkRepeatable(t *testing.T, reference history) {
	remote := coop.NewLocalHost(s.plan(t, 1), "remote")
	defer remote.Close()
	for name, options := range map[string]coop.Options{
		"on three cores":     {},
		"traced":             {Trace: true},
		"paused and watched": {Gate: s.irregular(), FrameDue: func() bool { return true }},
		"stepped by moves":   s.stepping(),
		"across JSON":        {Host: acrossJSON{remote, t}},
	} {
		got := s.run(t, 3, options)
		if !bytes.Equal(got.best, reference.best) || !reflect.DeepEqual(got.events, reference.events) {
			t.Errorf("%s, the run differs", name)
		}
		if (got.moves > 0) != options.Trace {
			t.Errorf("%s, it reports %d moves", name, got.moves)
		}
	}
}

// acrossJSON treats orders and reports as a connection to another process would.
type acrossJSON struct {
	coop.Host
	t *testing.T
}

func (h acrossJSON) Advance(order coop.Order) coop.Report {
	return testkit.CopyByJSON(h.t, h.Host.Advance(testkit.CopyByJSON(h.t, order)))
}

func (s suite) checkCosts(t *testing.T) {
	_, changing := s.problem.(coop.Changing)
	if changing || s.problem.Info().Noisy {
		t.Skip("a thread's costs are estimates, or belong to another moment")
	}
	s.run(t, 2, coop.Options{Audit: true, Gate: s.irregular()})
}

func (s suite) checkEncoding(t *testing.T, solutions []coop.Solution) {
	for _, solution := range solutions {
		data := s.problem.Encode(solution)
		decoded, err := s.problem.Decode(data)
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(s.problem.Encode(decoded), data) || !reflect.DeepEqual(s.problem.Score(decoded), s.problem.Score(solution)) {
			t.Error("a solution changes on its way through Encode and Decode")
		}
		s.checkDamage(t, data)
		if instance, ok := s.problem.(coop.Instance); ok {
			exported, err := json.Marshal(instance.Export(solution))
			if err != nil {
				t.Fatal(err)
			}
			for _, file := range []string{string(exported), instance.WriteSolution(solution)} {
				if read, err := instance.ReadSolution(file); err != nil || !bytes.Equal(s.problem.Encode(read), data) {
					t.Errorf("a solution changes on its way through a file (error: %v):\n%s", err, file)
				}
			}
		}
	}
}

// checkDamage checks that whatever Decode accepts can be scored and drawn.
func (s suite) checkDamage(t *testing.T, data []byte) {
	rand := coop.NewRand(2, 0)
	for trial := 0; trial < 40 && len(data) > 0; trial++ {
		damaged := slices.Clone(data)
		damaged[rand.IntN(len(data))] ^= 1 << rand.IntN(8)
		if trial%4 == 0 {
			damaged = damaged[:rand.IntN(len(data))]
		}
		if solution, err := s.problem.Decode(damaged); err == nil {
			s.checkDrawable(t, solution)
			if len(s.problem.Score(solution).Values) != len(s.problem.Info().Objectives) {
				t.Error("a score does not have one value for each objective")
			}
		}
	}
}

func (s suite) checkAttributes(t *testing.T, solutions []coop.Solution) {
	for _, a := range solutions {
		attributes := s.problem.Attributes(a)
		if !slices.IsSorted(attributes) || len(slices.Compact(slices.Clone(attributes))) != len(attributes) {
			t.Error("attributes are not in increasing order")
		}
		for _, b := range solutions {
			distance := s.problem.Distance(a, b)
			same := bytes.Equal(s.problem.Encode(a), s.problem.Encode(b))
			if distance < 0 || distance != s.problem.Distance(b, a) || same != (distance == 0) {
				t.Errorf("the distance between two solutions (equal: %v) is %v", same, distance)
			}
		}
	}
}

func (s suite) checkDrawing(t *testing.T, solutions []coop.Solution) {
	views := s.problem.Info().Views
	if len(views) == 0 {
		t.Error("the problem has no view")
	}
	for _, solution := range solutions {
		s.checkDrawable(t, solution)
	}
	for view, name := range views {
		if drawn := s.problem.Draw(solutions[0], view); drawn.Empty() {
			t.Errorf("view %s shows nothing of the best solution", name)
		}
	}
}

func (s suite) checkDrawable(t *testing.T, solution coop.Solution) {
	for view, name := range s.problem.Info().Views {
		backdrop, drawn := s.problem.Backdrop(view), s.problem.Draw(solution, view)
		if err := backdrop.Validate(0); err != nil || backdrop.Len() == 0 {
			t.Errorf("view %s: the backdrop has %d points (error: %v)", name, backdrop.Len(), err)
		}
		if err := drawn.Validate(backdrop.Len()); err != nil {
			t.Errorf("view %s: %v", name, err)
		}
	}
}

func (s suite) checkIndependent(t *testing.T) {
	s.independent = true
	for _, e := range s.run(t, 2, coop.Options{}).events {
		if e.Kind == coop.EventPass || e.Kind == coop.EventFeed || e.Kind == coop.EventSend && e.Solution.Maker != e.Thread {
			t.Fatalf("a solution crosses between threads: %+v", e)
		}
	}
}

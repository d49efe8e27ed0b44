package coop_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/coopsearch/coopsearch/solver/coop"
)

// openRun is an endless run with a door. Its one climber can set only half of the bits.
type openRun struct {
	*coop.Door
	plan *coop.Plan
	// end stops the run.
	end func() outcome
}

var halfClimber = oneMemory(coop.MemorySpec{Size: 4}, coop.Member{Method: "climb", Params: map[string]any{"to": 12}})

func runWithDoor(t *testing.T, problem coop.Problem, team coop.Team, setup coop.Setup) openRun {
	p := plan(t, problem, team, setup)
	door := coop.NewDoor(p)
	ctx, cancel := context.WithCancel(t.Context())
	var o outcome
	ended := make(chan error)
	go func() {
		var err error
		o.Result, err = coop.Run(ctx, p, coop.Options{
			Door: door, OnEvent: func(e coop.Event) { o.events = append(o.events, e) }, OnFrame: func(f coop.Frame) { o.last = f },
		})
		ended <- err
	}()
	return openRun{door, p, func() outcome {
		cancel()
		if err := <-ended; err != nil {
			t.Fatal(err)
		}
		return o
	}}
}

func (r openRun) enter(t *testing.T, pass coop.Pass) (*coop.Visitor, func(coop.Report) coop.Turn) {
	v, err := r.Enter(pass)
	if err != nil {
		t.Fatal(err)
	}
	return v, func(report coop.Report) coop.Turn {
		turn, err := v.HandIn(report)(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		return turn
	}
}

func bothBudgets(t *testing.T, test func(*testing.T, coop.Setup)) {
	t.Run("work", func(t *testing.T) { test(t, coop.Setup{Budget: coop.Budget{Work: 20_000, Open: true}}) })
	t.Run("time", func(t *testing.T) { test(t, coop.Setup{Budget: coop.Budget{Time: time.Hour}}) })
}

func offerOf(s uint32, cost float64) coop.Message {
	return coop.Message{Offer: &coop.Parcel{Data: toy{}.Encode(s), Cost: cost}}
}

// fussy finds the empty solution infeasible.
type fussy struct{ toy }

func (p fussy) Score(s coop.Solution) coop.Score {
	score := p.toy.Score(s)
	if s.(uint32) == 1<<23 {
		score.Violations = []coop.Violation{{Message: "it is nearly empty", Amount: 1}}
	}
	return score
}

func TestAStrangersBadOffersAreDroppedAndCounted(t *testing.T) {
	bothBudgets(t, func(t *testing.T, setup coop.Setup) {
		r := runWithDoor(t, fussy{newToy(nil)}, halfClimber, setup)
		v, exchange := r.enter(t, coop.Pass{Name: "visitor"})
		exchange(coop.Report{Ticks: 1, Mail: []coop.Message{
			offerOf(0, toyBits), {Offer: &coop.Parcel{Data: []byte("junk")}}, {Offer: &coop.Parcel{Data: make([]byte, 1<<20)}},
			offerOf(1<<23, matches(1<<23, 0xc0ffee)), {End: true}, {Bound: new(0.0)}, {Phase: "words"},
		}})
		if got := v.Standing(); got.Dropped != (coop.Dropped{Wrong: 2, Oversized: 1, Infeasible: 1}) || got.Offered != 0 {
			t.Errorf("its standing is %+v", got)
		}
		exchange(coop.Report{Ticks: 2, Mail: slices.Repeat([]coop.Message{offerOf(0, matches(0, 0xc0ffee))}, 1000)})
		if got := v.Standing(); got.Dropped.Frequent < 900 || got.Offered+got.Dropped.Frequent != 1000 {
			t.Errorf("after a flood its standing is %+v", got)
		}
		o := r.end()
		if o.Best.Score.Cost() == toyBits || o.Bound != nil || len(o.of(coop.EventPhase)) > 0 || o.Threads[1].Dropped.Wrong != 2 {
			t.Errorf("the stranger has had its way: %+v", o.Result)
		}
		if _, err := r.Enter(coop.Pass{}); !errors.Is(err, coop.ErrOver) || !errors.Is(v.Give(nil), coop.ErrOver) {
			t.Errorf("after the run, entering gives %v", err)
		}
	})
}

func TestAVisitorsGiftIsTakenUpAndCredited(t *testing.T) {
	bothBudgets(t, func(t *testing.T, setup coop.Setup) {
		r := runWithDoor(t, newToy(nil), halfClimber, setup)
		v, exchange := r.enter(t, coop.Pass{Name: "visitor", Host: "far"})
		if err := v.Give(toy{}.Encode(uint32(0xc0ffee))); err != nil {
			t.Fatal(err)
		}
		// The climber has asked the memory once it has been sent the gift, and has taken it up by its next question.
		exchange(coop.Report{Ticks: 1})
		for first, _ := r.Checkpoint(t.Context()); ; {
			if now, _ := r.Checkpoint(t.Context()); now.Seq > first.Seq+10 {
				break
			}
		}
		v.Leave("lost")
		o := r.end()
		tookUp := slices.ContainsFunc(o.of(coop.EventRestart), func(e coop.Event) bool { return e.Thread == 1 && e.Solution.Maker == 3 })
		if got := o.Threads[1]; !tookUp || got.Thread != 3 || *got.Improved != 1 || got.Host != "far" || got.Fault != "lost" {
			t.Errorf("taken up: %v; the result has %+v", tookUp, got)
		}
		if len(o.of(coop.EventJoin)) != 1 || len(o.of(coop.EventLeave)) != 1 || len(o.last.Threads) != 1 || o.last.Visitors[0].Present {
			t.Errorf("the last frame is %+v", o.last)
		}
	})
}

func TestAVisitingThreadSharesUnlessTheRunIsIndependent(t *testing.T) {
	// The second member is beyond the team's one core, and so the first visitor's.
	team := halfClimber
	team.Elastic, team.Members = true, append(team.Members[:1:1], coop.Member{Method: "climb", Params: map[string]any{"from": 12}})
	for _, independent := range []bool{false, true} {
		r := runWithDoor(t, newToy(nil), team, coop.Setup{Budget: coop.Budget{Time: time.Hour}, Independent: independent})
		v, exchange := r.enter(t, coop.Pass{Trusted: true})
		ctx, leave := context.WithCancel(t.Context())
		turns := 0
		err := coop.Visit(ctx, r.plan, func(report coop.Report) (coop.Turn, error) {
			if turns++; independent && turns == 50 || !independent && turns > 1 && v.Standing().Cost != nil && *v.Standing().Cost == toyBits {
				leave()
			}
			return exchange(report), nil
		})
		leave()
		o := r.end()
		if solved := o.Best.Score.Cost() == toyBits; err != nil || solved == independent || v.Standing().Searching || len(o.last.Memories) != 1 {
			t.Errorf("independent %v: the cost is %v, and the visit ends with %v", independent, o.Best.Score.Cost(), err)
		}
	}
}

func TestARunGoesOnFromItsCheckpoint(t *testing.T) {
	best := coop.Parcel{Data: toy{}.Encode(uint32(0xc0ffee)), Cost: 99, ID: 7, Maker: 5}
	checkpoint := &coop.Checkpoint{Elapsed: 0.75, Leaders: []coop.Parcel{best}, Memories: [][]coop.Parcel{{best, {Data: []byte("junk"), ID: 8}}}}
	var from, spent float64
	var inherited bool
	problem := newToy(map[string]coop.Method{"heir": func(t *coop.Thread) {
		_, inherited = t.Inherited()
		for from = t.Progress(); ; spent = float64(t.Spent()) {
			t.Spend(1000)
		}
	}})
	p := plan(t, problem, oneMemory(coop.MemorySpec{Size: 4}, coop.Member{Method: "heir"}), coop.Setup{})
	var last coop.Frame
	result, err := coop.Run(t.Context(), p, coop.Options{Resume: checkpoint, OnFrame: func(f coop.Frame) { last = f }})
	if err != nil {
		t.Fatal(err)
	}
	if result.Best.Score.Cost() != toyBits || !inherited || from != 0.75 || spent > 5e6 || spent < 4e6 || len(last.Memories[0]) != 1 {
		t.Errorf("from %v it spends %v, and ends with %+v", from, spent, result.Best)
	}
}

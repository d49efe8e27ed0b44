package coop_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver/coop"
)

// The slices are long enough to be run in legs, and questions make them unequal.
func TestLegsChangeNothing(t *testing.T) {
	problem := newToy(map[string]coop.Method{"chatter": func(t *coop.Thread) {
		for own, turns := uint32(0), 1.0; ; turns++ {
			own ^= 1 << t.Rand.IntN(toyBits)
			found := own
			t.Found(func() (coop.Solution, float64) { return found, matches(found, 0xc0ffee) })
			t.Offer(own, matches(own, 0xc0ffee))
			t.Measure(fmt.Sprint("turn ", int(turns)%7), turns)
			if t.Spend(t.Rand.IntN(600_000)); t.Rand.IntN(4) == 0 {
				shared, _ := t.Ask(coop.Question{Solutions: 1})
				own = shared[0].Solution.(uint32)
			}
		}
	}})
	member := coop.Member{Method: "chatter"}
	team := oneMemory(coop.MemorySpec{Size: 5, Policy: "random"}, member, member, member, member, member)
	one := run(t, problem, team, coop.Setup{Cores: 1, Budget: coop.Budget{Work: 600_000}})
	two := run(t, problem, team, coop.Setup{Cores: 2, Budget: coop.Budget{Work: 600_000}})
	if len(one.events) < 1000 || !reflect.DeepEqual(one.events, two.events) || !reflect.DeepEqual(one.Threads, two.Threads) {
		t.Errorf("one core gives %d events and %+v; two give %d and %+v", len(one.events), one.Threads, len(two.events), two.Threads)
	}
}

// brokenHost holds the first thread until the second has had its order, so two cores must be in it at once.
type brokenHost struct {
	failing int
	met     chan struct{}
}

func (brokenHost) Name(int) string { return "broken" }

func (h brokenHost) Advance(order coop.Order) coop.Report {
	if order.Thread == 0 {
		<-h.met
	} else {
		close(h.met)
	}
	if order.Thread == h.failing {
		panic("the host is broken")
	}
	return coop.Report{Ticks: order.Until}
}

func TestAHostsPanicReachesTheCallerFromAnyCore(t *testing.T) {
	team := oneMemory(coop.MemorySpec{Size: 1}, coop.Member{Method: "climb"}, coop.Member{Method: "climb"})
	for failing := range 2 {
		var err error
		func() {
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("%v", cause)
				}
			}()
			_, err = coop.Run(t.Context(), plan(t, newToy(nil), team, coop.Setup{Cores: 2}), coop.Options{Host: brokenHost{failing, make(chan struct{})}})
		}()
		if err == nil || !strings.Contains(err.Error(), "the host is broken") {
			t.Errorf("thread %d: %v", failing+1, err)
		}
	}
}

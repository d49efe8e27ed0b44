package session

import (
	"testing"
	"time"
)

func TestCostlyFramesComeLessOftenOnlyAtFullSpeed(t *testing.T) {
	const ms = time.Millisecond
	for _, c := range []struct {
		size                   int
		cost, paced, fullSpeed time.Duration
	}{
		{100, ms / 2, 60 * ms, 60 * ms},
		{100, 3 * ms, 60 * ms, 240 * ms},
		{100, time.Second, 60 * ms, 300 * ms},
		{10_000, 3 * ms, 400 * ms, 400 * ms},
	} {
		frames := newCadence(c.size)
		frames.cost.Store(int64(c.cost))
		if paced, fullSpeed := frames.interval(false), frames.interval(true); paced != c.paced || fullSpeed != c.fullSpeed {
			t.Errorf("%+v: got %v and %v", c, paced, fullSpeed)
		}
	}
}

package session

import (
	"sync/atomic"
	"time"
)

// cadence decides when a frame is due. Drawing has its own goroutine, but the cores that it takes are the search's.
type cadence struct {
	shortest time.Duration
	framed   time.Time
	// cost is how long the latest frame took to draw.
	cost atomic.Int64
}

func newCadence(size int) *cadence {
	const shortest, perNode = 60 * time.Millisecond, 40 * time.Microsecond
	return &cadence{shortest: max(shortest, perNode*time.Duration(size))}
}

// interval keeps frames to a small share of a run at full speed, unless it would then look stuck. A paced run has time to spare.
func (c *cadence) interval(fullSpeed bool) time.Duration {
	const timesCost, mostStretch = 80, 5
	if !fullSpeed {
		return c.shortest
	}
	return min(max(c.shortest, timesCost*time.Duration(c.cost.Load())), mostStretch*c.shortest)
}

func (c *cadence) due(fullSpeed bool) bool {
	if time.Since(c.framed) < c.interval(fullSpeed) {
		return false
	}
	c.framed = time.Now()
	return true
}

func (c *cadence) drawnSince(began time.Time) { c.cost.Store(int64(time.Since(began))) }

package cluster

import (
	"sync"

	"github.com/coopsearch/coopsearch/solver/coop"
)

// copies holds the threads that a worker hosts for a lockstep run.
type copies struct {
	*engagement
	plan *coop.Plan
	// guard is for byID, which is nil once the engagement is over.
	guard sync.Mutex
	byID  map[int]*hostedCopy
}

type hostedCopy struct {
	host *coop.LocalHost
	onlyOnce[*coop.Report]
}

// obey returns nil for a batch that it has not finished.
func (c *copies) obey(b batch) *coop.Report {
	for _, order := range b.Orders {
		if order.Thread < 0 || order.Thread >= len(c.plan.Team.Members) {
			return nil
		}
	}
	c.guard.Lock()
	hosted := c.byID[b.Copy]
	if hosted == nil && c.byID != nil {
		hosted = &hostedCopy{host: coop.NewLocalHost(c.plan, c.host)}
		c.byID[b.Copy] = hosted
	}
	if c.guard.Unlock(); hosted == nil {
		return nil
	}
	return hosted.answer(b.Seq, func() *coop.Report {
		if hosted.host == nil || len(b.Orders) == 0 {
			hosted.close()
			return nil
		}
		report, err := replay(c.life, hosted.host, c.cores, b.Orders)
		if err != nil {
			return nil
		}
		return &report
	})
}

func (h *hostedCopy) close() {
	if h.host != nil {
		h.host.Close()
		h.host = nil
	}
}

func (c *copies) close() {
	c.guard.Lock()
	all := c.byID
	c.byID = nil
	c.guard.Unlock()
	for _, hosted := range all {
		hosted.mutex.Lock()
		hosted.close()
		hosted.mutex.Unlock()
	}
}

package cluster

import (
	"errors"
	"fmt"

	"github.com/coopsearch/coopsearch/solver/coop"
)

// vet refuses a worker's report that no lockstep thread would make. The thread is then replayed at home, so nothing is lost,
// and a fault that is the thread's own comes again there. Costs need no check: the memory scores each solution.
func (t *strand) vet(problem coop.Problem, order coop.Order, report coop.Report) error {
	switch {
	case report.Fault != "":
		return fmt.Errorf("its thread failed: %.200s", report.Fault)
	case report.Ticks < t.log.ticks || report.Ticks < order.Until && !report.Done && !report.Halted && report.Question == nil:
		return errors.New("its thread did not do its work")
	}
	parcels := []*coop.Parcel{report.Best, report.Current}
	for _, m := range report.Mail {
		parcels = append(parcels, m.Offer)
	}
	for _, p := range parcels {
		if p == nil {
			continue
		}
		if _, err := problem.Decode(p.Data); err != nil {
			t.dropped.Wrong++
			return fmt.Errorf("it sent a solution that does not decode: %w", err)
		}
	}
	return nil
}

func (s *spread) countDrops(results []coop.ThreadResult) {
	for i, t := range s.threads {
		if t.dropped.Total() > 0 {
			results[i].Dropped = &t.dropped
		}
	}
}

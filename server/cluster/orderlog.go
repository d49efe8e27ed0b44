package cluster

import (
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
)

// orderLog holds what a lockstep thread has been told, without the pauses that it cannot tell from running on.
type orderLog struct {
	orders []coop.Order
	// sealed counts the orders that a copy may have been sent, which must stay as they are.
	sealed int
	ticks  int64
}

func (l *orderLog) add(order coop.Order, report coop.Report) {
	if l.ticks = report.Ticks; report.Halted {
		order.Until = min(order.Until, report.Ticks)
	}
	order.Look, order.Trace, order.Watch, order.Halt = false, false, false, false
	// A long order could not be interrupted, and would keep a core from the run's other threads.
	const longestMerged = 200_000_000
	n := len(l.orders)
	if plain := order.Answer == nil && order.Inbox == nil && order.Legacy == nil; plain && n > max(1, l.sealed) {
		// A thread hands each best solution over once, so a copy must have done so at the same point.
		if last := &l.orders[n-1]; (order.Collect || !last.Collect) && order.Until-l.orders[n-2].Until < longestMerged {
			last.Until, last.Collect = max(last.Until, order.Until), order.Collect
			return
		}
	}
	l.orders = append(l.orders, order)
}

func (l *orderLog) after(count int) []coop.Order { return slices.Clone(l.orders[count:]) }

func (l *orderLog) seal() int {
	l.sealed = len(l.orders)
	return l.sealed
}

package coop

import (
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"golang.org/x/time/rate"
)

// Turn is an order for a visiting thread. It is far away, so it runs on for a while by itself.
type Turn struct {
	Order Order `json:"order"`
	// Member comes with the first turn, and says which method to run.
	Member *Member `json:"member,omitempty"`
	// Length is the time after which it reports, if it has neither reached the order's limit nor asked a question.
	Length time.Duration `json:"length"`
	// Rate is how many solutions it may send in a second.
	Rate int `json:"rate"`
	// Feasible means that only feasible ones are wanted.
	Feasible bool `json:"feasible,omitempty"`
}

// Visit runs a thread for a run elsewhere, which has the same plan. Exchange carries a report to [Visitor.HandIn].
// It returns when that fails, ctx ends or the method does.
func Visit(ctx context.Context, plan *Plan, exchange func(Report) (Turn, error)) error {
	turn, err := exchange(Report{})
	if err != nil {
		return err
	}
	if turn.Member == nil {
		return errors.New("the run named no method for this thread")
	}
	// Params note what is read, so threads that start together need one each.
	method, err := plan.Problem.Method(turn.Member.Method, NewParams(plan.Setup.Settings.settings.values).over(turn.Member.Params))
	if err != nil {
		return err
	}
	// With no budget of its own, the thread goes by the run's progress.
	c := newCoroutine(plan, method, turn.Order.Thread, Budget{})
	defer c.stop()
	// It keeps well within the rate, as a network can bunch messages up.
	burst := max(2, turn.Rate/2)
	limiter := rate.NewLimiter(rate.Limit(turn.Rate)*0.8, burst)
	for {
		judge := newJudge(plan.Problem, turn.Order.Progress)
		judge.order(&turn.Order)
		report, solutions := c.takeTurn(ctx, turn, burst)
		if judge.report(&report, turn.Feasible); ctx.Err() == nil {
			_ = limiter.WaitN(ctx, max(1, solutions)) // if ctx ends meanwhile, the report still goes out
		}
		report.Done = report.Done || ctx.Err() != nil
		if turn, err = exchange(report); err != nil || report.Done {
			return err
		}
	}
}

// takeTurn returns one report for a whole turn, with at most so many solutions.
func (c *coroutine) takeTurn(ctx context.Context, turn Turn, most int) (report Report, solutions int) {
	order, end, offers := turn.Order, time.Now().Add(turn.Length), 0
	var mail []Message
	measures := map[string]float64{}
	for last := false; ; order = (Order{Progress: order.Progress}) {
		if order.Until, order.Collect = min(turn.Order.Until, c.ticks+turnTicks), last; last {
			order.Until = 0
		}
		began, before := time.Now(), c.ticks
		report = c.advance(order)
		mail, offers = append(mail, report.Mail...), offers+countOffers(report.Mail)
		if maps.Copy(measures, report.Measures); last || report.Done {
			break
		}
		// Ticks that took no time were spent resting, so the thread does rest.
		if spent := time.Duration(c.ticks - before); time.Since(began) < spent/20 && report.Question == nil {
			time.Sleep(min(spent, time.Until(end)))
		}
		last = report.Question != nil || c.ticks >= turn.Order.Until || offers >= most-1 || !time.Now().Before(end) || ctx.Err() != nil
	}
	// Of too many offers, the latest say most.
	report.Mail, report.Measures = slices.DeleteFunc(mail, func(m Message) bool {
		surplus := m.Offer != nil && offers >= most
		if surplus {
			offers--
		}
		return surplus
	}), measures
	if report.Ticks = max(1, report.Ticks); report.Best != nil {
		offers++
	}
	return report, offers
}

func countOffers(mail []Message) (count int) {
	for _, m := range mail {
		if m.Offer != nil {
			count++
		}
	}
	return count
}

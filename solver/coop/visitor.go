package coop

import (
	"context"
	"errors"
	"slices"
	"time"

	"golang.org/x/time/rate"
)

// Visitor is one who has come through a [Door]: a thread that runs elsewhere, a person, or both. All that it brings is
// screened here for size and rate, and then scored by the hub.
type Visitor struct {
	door *Door
	pass Pass
	// thread counts from 0. The number after the team's last is the hand of whoever owns the run.
	thread int
	member Member
	// role is the team member whose place it shares among neighbours.
	role  int
	terms terms

	// The door's mutex guards the rest.
	limiter  *rate.Limiter
	standing Standing
	call     call
}

// call is what a visitor has for the hub. It is empty unless the visitor is in the door's queue.
type call struct {
	*Visitor
	report *Report
	reply  chan Turn
	gifts  [][]byte
	leaves bool
	reason string
}

// Standing is a visitor's part in a run so far.
type Standing struct {
	// Thread is its number in events.
	Thread int    `json:"thread"`
	Name   string `json:"name"`
	// Present holds until it leaves, and Searching while it has a thread at work.
	Present   bool   `json:"present"`
	Searching bool   `json:"searching"`
	Method    string `json:"method,omitempty"`
	Status    string `json:"status,omitempty"`
	Work      int64  `json:"work"`
	// Cost is that of its best solution, if it has had one.
	Cost *float64 `json:"cost,omitempty"`
	// Offered counts the solutions that were let in, and Improved the times that it beat the run's best.
	Offered  int     `json:"offered"`
	Improved int     `json:"improved"`
	Dropped  Dropped `json:"dropped"`
}

// Dropped counts the solutions that were turned away, by reason.
type Dropped struct {
	// Wrong ones do not decode, or do not have the cost that was claimed.
	Wrong      int `json:"wrong"`
	Oversized  int `json:"oversized"`
	Frequent   int `json:"frequent"`
	Infeasible int `json:"infeasible"`
}

// Total adds the reasons up.
func (d Dropped) Total() int { return d.Wrong + d.Oversized + d.Frequent + d.Infeasible }

// terms limit a visitor: solutions in a second, solutions handed out at once, and parents named in a report.
type terms struct{ rate, handOut, parents int }

var (
	trustedTerms  = terms{rate: 1000, handOut: maxMemorySize, parents: maxGiven}
	strangerTerms = terms{rate: 20, handOut: 8, parents: 16}

	errOversized = errors.New("the solution is far larger than any of this instance")
	errFrequent  = errors.New("solutions come too fast; this one was dropped")
)

func newVisitor(d *Door, pass Pass, arrival int) *Visitor {
	size := len(d.plan.methods)
	v := &Visitor{door: d, pass: pass, thread: size + 1 + arrival, role: arrival % size, terms: strangerTerms}
	if v.member = d.plan.Roster.Members[v.role]; d.plan.Roster.Elastic {
		v.member = d.plan.listed[(size+arrival)%len(d.plan.listed)]
	}
	if pass.Trusted {
		v.terms = trustedTerms
	}
	v.limiter = rate.NewLimiter(rate.Limit(v.terms.rate), 2*v.terms.rate)
	v.standing = Standing{Thread: v.thread + 1, Name: pass.Name, Present: true}
	return v
}

func (v *Visitor) queue() {
	if v.call.Visitor == nil {
		v.call.Visitor, v.door.waiting = v, append(v.door.waiting, v)
	}
	v.door.ring()
}

// update changes the visitor under the door's mutex.
func (v *Visitor) update(change func(*Standing)) {
	v.door.mutex.Lock()
	defer v.door.mutex.Unlock()
	change(&v.standing)
}

// Standing describes the visitor as it is now.
func (v *Visitor) Standing() (now Standing) {
	v.update(func(s *Standing) { now = *s })
	now.Searching = now.Searching && !v.door.over()
	return now
}

// Rename changes the name that viewers see.
func (v *Visitor) Rename(name string) { v.update(func(s *Standing) { s.Name = name }) }

// HandIn takes a report of the visitor's thread, and returns the wait for its next turn. An empty report begins a thread.
// [Visit] is the other end. A report takes the place of one that still waits.
func (v *Visitor) HandIn(report Report) (wait func(context.Context) (Turn, error)) {
	reply := make(chan Turn, 1)
	if !v.pass.Trusted { // its words would be shown to everyone
		if report.Status = ""; report.Fault != "" {
			report.Fault = "its thread failed"
		}
	}
	v.update(func(s *Standing) {
		s.Present, s.Searching, s.Method = true, !report.Done, v.member.Method
		s.Status, s.Work = clip(report.Status), max(0, report.Ticks/ticksPerWork)
		v.call.report, v.call.reply, v.call.leaves = v.screen(report), reply, false
		v.queue()
	})
	return func(ctx context.Context) (Turn, error) { return await(ctx, v.door, reply) }
}

// Give offers a solution that was made by hand. An error says why it was dropped.
func (v *Visitor) Give(data []byte) (err error) {
	if v.door.over() {
		return ErrOver
	}
	const mostWaiting = 5
	v.update(func(s *Standing) {
		if err = v.admit(data); err == nil && len(v.call.gifts) == mostWaiting {
			s.Dropped.Frequent++
			err = errors.New("your earlier solutions are still waiting for the run to go on")
		}
	})
	if err != nil {
		return err
	}
	err = CheckGift(v.door.plan.Problem, data)
	v.update(func(s *Standing) {
		switch {
		case errors.Is(err, errInfeasible):
			s.Dropped.Infeasible++
		case err != nil:
			s.Dropped.Wrong++
		default:
			s.Present, v.call.gifts = true, append(v.call.gifts, data)
			v.queue()
		}
	})
	return err
}

// Leave ends the visitor's thread, with a reason if it was lost. Its solutions stay, and it may come back.
func (v *Visitor) Leave(reason string) {
	v.update(func(s *Standing) {
		s.Present, s.Searching = false, false
		v.call.leaves, v.call.reason = true, reason
		v.queue()
	})
}

// admit counts a solution that is too large or too soon.
func (v *Visitor) admit(data []byte) error {
	const least, perNode, timesBest = 64 << 10, 256, 16
	if len(data) > least+perNode*v.door.size+timesBest*v.door.bestBytes {
		v.standing.Dropped.Oversized++
		return errOversized
	}
	if !v.limiter.AllowN(time.Now(), 1) {
		v.standing.Dropped.Frequent++
		return errFrequent
	}
	return nil
}

// screen keeps only what the visitor may say.
func (v *Visitor) screen(report Report) *Report {
	kept := &Report{Ticks: max(0, report.Ticks), Done: report.Done, Fault: clip(report.Fault)}
	parents := v.terms.parents
	for _, m := range report.Mail {
		named := len(m.Restart) + len(m.Borrow)
		switch {
		case m.Offer != nil:
			if v.admit(m.Offer.Data) == nil {
				kept.Mail = append(kept.Mail, Message{Offer: m.Offer})
			}
		case named > 0:
			if parents -= named; parents >= 0 {
				kept.Mail = append(kept.Mail, Message{Restart: m.Restart, Borrow: m.Borrow})
			}
		case v.pass.Trusted:
			kept.Mail = append(kept.Mail, Message{Phase: clip(m.Phase), Bound: m.Bound, End: m.End})
		}
	}
	if report.Best != nil && v.admit(report.Best.Data) == nil {
		kept.Best = report.Best
	}
	if v.pass.Trusted {
		kept.Question, kept.Measures = report.Question, report.Measures
		return kept
	}
	// A method that exchanges only through a guide must still give and take.
	if kept.Best != nil && countOffers(kept.Mail) == 0 {
		kept.Mail, kept.Best = append(kept.Mail, Message{Offer: kept.Best}), nil
	}
	if q := report.Question; q != nil {
		kept.Question = &Question{Solutions: min(max(1, q.Solutions), v.terms.handOut), Source: q.Source}
	}
	return kept
}

// clip keeps a visitor's words to a line.
func clip(words string) string {
	const most = 120
	if len(words) <= most {
		return words
	}
	letters := []rune(words[:most])
	return string(slices.Concat(letters[:len(letters)-1], []rune("…")))
}

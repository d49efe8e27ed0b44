package ruin

import (
	"fmt"
	"strconv"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

const script = `
start    | build routes by savings, or by cheapest insertion
shrink   | empty the lightest route into the others, while that works
         | repeat, as the temperature falls
exchange |   now and then, trade routes through the memory
squeeze  |   while stops are left out, make room for them
         |   draw a threshold from the temperature
ruin     |   take out some stops that lie close together
recreate |   put each back where it costs least
keep     |   if the cost rose by no more than the threshold, keep it
undo     |   otherwise undo the step`

// step holds what viewers are told of the last one.
type step struct {
	seed        int32
	temperature float64
	threshold   int64
}

// conclude tells viewers how an annealing step has ended.
func (s *search) conclude(removed int, delta int64, kept bool) {
	if kept {
		if s.thread.At("keep"); s.thread.Tracing() {
			s.traceStep(removed, "and put them back", delta, true)
		}
	} else if s.thread.At("undo"); s.thread.Tracing() {
		s.traceStep(removed, "but find no way back within the threshold", max(s.last.threshold, delta), false)
	}
}

func (s *search) traceStep(removed int, outcome string, delta int64, accepted bool) {
	name := fmt.Sprintf("take out %s near stop %s, %s", text.Plural(removed, "stop"), s.ID(s.last.seed), outcome)
	s.thread.Trace(coop.Move{Name: name, Delta: s.Cost(delta), Accepted: accepted})
}

func (s *search) tables() []coop.Table {
	return []coop.Table{{Title: "Annealing", Rows: [][]string{
		{"temperature", text.Number(s.last.temperature / s.Scale)},
		{"threshold", s.LengthText(s.last.threshold)},
		{"routes", strconv.Itoa(s.used)},
		{"solutions taking turns", strconv.Itoa(1 + len(s.resting))},
		{"stops left out", strconv.Itoa(len(s.absent))},
	}}}
}

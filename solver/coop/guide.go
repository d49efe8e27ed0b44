package coop

import "slices"

// Guide is the mind of a memory. It answers the questions that ask for guidance, and may keep state between them.
type Guide interface {
	Advise(m *Memory, thread int, q Question) Advice
}

// Advice is a guide's answer to a question.
type Advice struct {
	Guidance
	// Entries, unless it is nil, is sent in place of what the memory's policy would pick.
	Entries []*Entry
	// Note describes the guidance to viewers, as in "fix 12 arcs".
	Note string
}

func (a Advice) empty() bool {
	return len(a.Frequencies)+len(a.Fixed)+len(a.Prohibited)+len(a.Values)+len(a.Instruction)+len(a.Note) == 0
}

// Observer is a guide that learns from each offer to its memory. For a duplicate, e is the older twin.
type Observer interface {
	Notice(m *Memory, e *Entry, outcome Outcome)
}

// Exhibitor is a guide that has something to show. Exhibit is called only when someone watches, so it must change
// nothing and draw no random number. The guide must not change what it has returned.
type Exhibitor interface {
	Exhibit(m *Memory) Exhibit
}

// Exhibit is the state of a guide, for viewers.
type Exhibit struct {
	// Status is a few words, such as the name of a phase.
	Status string
	Gauges []Gauge
	// Fixed and Prohibited are the attributes that the guide has last asked threads to keep and to avoid.
	Fixed, Prohibited []Attribute
	// Weights says how much the guide favours attributes.
	Weights []Weight
}

// Weight is an attribute's desirability, from 0 to 1.
type Weight struct {
	Attribute Attribute
	Value     float64
}

// Gauge is a small bar chart.
type Gauge struct {
	Name string `json:"name"`
	Bars []Bar  `json:"bars"`
}

// Bar is one bar of a gauge. Its value is from 0 to 1.
type Bar struct {
	Label string  `json:"label"`
	Value float64 `json:"value"`
}

func (m *Memory) exhibit() Exhibit {
	if exhibitor, ok := m.guide.(Exhibitor); ok {
		return exhibitor.Exhibit(m)
	}
	return Exhibit{}
}

// Announce tells viewers that the memory's guide enters a new phase.
func (m *Memory) Announce(phase string) {
	m.hub.emit(Event{Kind: EventPhase, Memory: m.index + 1, Text: phase})
}

// Instruct tells viewers that the memory's guide gives an instruction to another memory.
func (m *Memory) Instruct(to *Memory, instruction string) {
	m.hub.emit(Event{Kind: EventInstruct, Memory: m.index + 1, To: to.index + 1, Text: instruction})
}

// Seed offers an entry to another memory.
func (m *Memory) Seed(to *Memory, e *Entry) {
	m.hub.store(to.index, e, Event{Kind: EventFeed, Memory: m.index + 1, To: to.index + 1})
}

// Forget removes the entries for which unwanted is true.
func (m *Memory) Forget(unwanted func(*Entry) bool) {
	m.Entries = slices.DeleteFunc(m.Entries, unwanted)
}

// Offered returns the solution that a thread has last offered, or nil.
func (m *Memory) Offered(thread int) *Entry { return m.hub.seats[thread].latest }

// Compose scores and numbers a solution that the guide has put together, to hand out. It may be the run's best, and is then
// credited to the maker. It is not stored.
func (m *Memory) Compose(maker int, solution Solution, parents ...*Entry) *Entry {
	e := m.hub.score(maker, solution)
	for _, parent := range parents {
		e.Parents = append(e.Parents, parent.ID)
	}
	m.hub.number(e)
	return e
}

package coop

import "github.com/coopsearch/coopsearch/solver/scene"

// The types here are all that passes between a scheduler and a thread. They survive JSON unchanged, so a thread can
// live in another process or a Web Worker.

// Order tells a thread to run on.
type Order struct {
	// Thread counts from 0.
	Thread int `json:"thread"`
	// Until is the tick count at which the thread suspends itself.
	Until int64 `json:"until"`
	// Progress is the spent fraction of a time budget.
	Progress float64 `json:"progress,omitempty"`
	// Answer replies to the question that the thread waits on.
	Answer *Answer `json:"answer,omitempty"`
	// Inbox holds what neighbours have offered.
	Inbox []Parcel `json:"inbox,omitempty"`
	// Collect asks for the thread's best solution, if it has improved.
	Collect bool `json:"collect,omitempty"`
	// Look asks for its current solution.
	Look  bool `json:"look,omitempty"`
	Trace bool `json:"trace,omitempty"`
	// Watch asks for its insight with each look, and Halt has it suspend itself early, after its next move.
	Watch bool `json:"watch,omitempty"`
	Halt  bool `json:"halt,omitempty"`
	// Legacy comes with the first order, if the thread is to carry on from it.
	Legacy *Parcel `json:"legacy,omitempty"`
	// From comes with it too in a resumed run, and is the tick count at which the thread begins.
	From int64 `json:"from,omitempty"`
}

// Report is a thread's reply to an order.
type Report struct {
	Ticks   int64     `json:"ticks"`
	Mail    []Message `json:"mail,omitempty"`
	Best    *Parcel   `json:"best,omitempty"`
	Current *Parcel   `json:"current,omitempty"`
	Status  string    `json:"status,omitempty"`
	// Sketch comes with Current, from a method that draws itself.
	Sketch  *scene.Scene `json:"sketch,omitempty"`
	Insight *Insight     `json:"insight,omitempty"`
	// Halted means that it has made the move that Halt waits for.
	Halted bool `json:"halted,omitempty"`
	// Measures holds those that have been set since the last report.
	Measures map[string]float64 `json:"measures,omitempty"`
	// Question is set while the thread waits for an answer.
	Question *Question `json:"question,omitempty"`
	// Done means that the method has returned, or failed with Fault.
	Done  bool   `json:"done,omitempty"`
	Fault string `json:"fault,omitempty"`
}

// Message is one thing that a thread tells the others. One field is set.
type Message struct {
	Offer   *Parcel  `json:"offer,omitempty"`
	Restart []int    `json:"restart,omitempty"`
	Borrow  []int    `json:"borrow,omitempty"`
	Phase   string   `json:"phase,omitempty"`
	Move    *Move    `json:"move,omitempty"`
	Bound   *float64 `json:"bound,omitempty"`
	End     bool     `json:"end,omitempty"`
}

// Parcel is an encoded solution on its way, with the cost that its sender gives it.
type Parcel struct {
	Data []byte  `json:"data"`
	Cost float64 `json:"cost"`
	// ID and Maker, a thread from 0, are set once a memory or a neighbour has had the solution.
	ID    int `json:"id,omitempty"`
	Maker int `json:"maker,omitempty"`
}

// Question is what a thread asks of a memory.
type Question struct {
	// Solutions is how many different ones it wants. It may get fewer.
	Solutions int `json:"solutions,omitempty"`
	// Guidance asks for the advice of the memory's guide.
	Guidance bool `json:"guidance,omitempty"`
	// Source picks one of the member's sources, counted from 1. Zero, or one that it lacks, means its own memory.
	Source int `json:"source,omitempty"`
	// Figures tell the guide how the thread has fared. They must be finite.
	Figures map[string]float64 `json:"figures,omitempty"`
}

// Answer is a memory's reply.
type Answer struct {
	Parcels  []Parcel `json:"parcels,omitempty"`
	Guidance Guidance `json:"guidance,omitzero"`
}

// Move is one traced step of a search.
type Move struct {
	Name string `json:"name"`
	// Delta is the change in cost that the move makes, or would have made.
	Delta    float64 `json:"delta"`
	Accepted bool    `json:"accepted"`
}

package coop

import "github.com/coopsearch/coopsearch/solver/scene"

// Event is one thing that happened in a run. Events are numbered without gaps. Threads and memories count from 1
// here, as they do on screen, and zero means none.
type Event struct {
	Seq  int       `json:"seq"`
	Kind EventKind `json:"kind"`
	// Elapsed is the run's age in budgets: from 0 to 1, and beyond in an open-ended run.
	Elapsed float64 `json:"elapsed"`
	Thread  int     `json:"thread,omitempty"`
	Memory  int     `json:"memory,omitempty"`
	// To is the receiving thread of a pass, or the receiving memory of a feed or an instruction.
	To       int      `json:"to,omitempty"`
	Solution *Summary `json:"solution,omitempty"`
	Outcome  Outcome  `json:"outcome,omitempty"`
	Text     string   `json:"text,omitempty"`
	Bound    *float64 `json:"bound,omitempty"`
	Move     *Move    `json:"move,omitempty"`
}

// EventKind says what an event is about.
type EventKind string

// The kinds of event.
const (
	EventBest     EventKind = "best"     // Thread found the best Solution so far
	EventOffer    EventKind = "offer"    // Thread offered Solution to Memory, with Outcome
	EventSend     EventKind = "send"     // Memory sent Solution to Thread
	EventGuide    EventKind = "guide"    // Memory sent guidance to Thread, which Text may describe
	EventPass     EventKind = "pass"     // Thread passed Solution to its neighbour To
	EventFeed     EventKind = "feed"     // Memory offered Solution to the memory To, with Outcome
	EventRestart  EventKind = "restart"  // Thread went on from Solution
	EventBorrow   EventKind = "borrow"   // Thread worked parts of Solution into its own
	EventPhase    EventKind = "phase"    // Thread, or else Memory, entered the phase named in Text
	EventInstruct EventKind = "instruct" // Memory gave the memory To the instruction in Text
	EventMove     EventKind = "move"     // Thread tried Move; only when tracing
	EventBound    EventKind = "bound"    // Thread proved that no cost is better than Bound
	EventChange   EventKind = "change"   // the problem changed; Solution is the best one under the new terms
	EventGift     EventKind = "gift"     // a person, numbered Thread, gave Solution to the run; offers or passes follow
	EventFault    EventKind = "fault"    // Thread was lost, for the reason in Text
	EventJoin     EventKind = "join"     // a visitor, numbered Thread and named in Text, began to take part
	EventLeave    EventKind = "leave"    // the visitor Thread left; Text says why, if it was lost
)

// Summary describes a solution without holding it.
type Summary struct {
	ID int `json:"id"`
	// Maker is a thread, from 1.
	Maker    int     `json:"maker"`
	Parents  []int   `json:"parents,omitempty"`
	Cost     float64 `json:"cost"`
	Feasible bool    `json:"feasible"`
	Note     string  `json:"note,omitempty"`
}

// Summary describes the entry.
func (e *Entry) Summary() *Summary {
	return &Summary{
		ID: e.ID, Maker: e.Maker + 1, Parents: e.Parents,
		Cost: e.Score.Cost(), Feasible: e.Score.Feasible(), Note: e.Score.Summary,
	}
}

// Frame is the whole state of a run at one moment. It is a copy, so it can be drawn while the search goes on.
type Frame struct {
	// Seq is the last event before the frame.
	Seq     int
	Elapsed float64
	// Problem is the problem as it stands in this Epoch.
	Problem  Problem
	Epoch    int
	Best     *Entry   // nil until there is one
	Bound    *float64 // nil unless a thread has proved one
	Threads  []Glimpse
	Visitors []Standing
	Memories [][]Entry
	// Exhibits has one for each memory.
	Exhibits []Exhibit
}

// Glimpse is what a thread is doing.
type Glimpse struct {
	Work     int64
	Status   string
	Measures map[string]float64
	Current  *Parcel      // nil until there is one
	Sketch   *scene.Scene // nil unless the method draws itself
	Insight  *Insight     // nil unless the thread is watched
}

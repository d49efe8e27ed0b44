// Package protocol defines the messages between a page and whatever runs its search: a Web Worker or a backend. Each
// is one JSON object. docs/protocol.md describes them, and web/protocol.ts mirrors them.
package protocol

import (
	"encoding/json"

	"github.com/coopsearch/coopsearch/internal/lab/landscape/survey"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// Version changes only if a message changes its meaning. New fields and kinds keep it: readers skip what they do not know.
const Version = 1

// Command is a message from the page.
type Command struct {
	Version int    `json:"v"`
	Type    string `json:"type"`
	// Ref comes back in the replies, so that the page can tell them from those to an earlier command.
	Ref int `json:"ref,omitempty"`

	Input   solver.Input   `json:"input,omitzero"`   // inspect, survey, handle, edit, start
	Options solver.Options `json:"options,omitzero"` // start
	Trace   bool           `json:"trace,omitempty"`  // start
	// Quiet runs at full speed, and streams nothing between the snapshot and the finish.
	Quiet  bool `json:"quiet,omitempty"`  // start
	Paused bool `json:"paused,omitempty"` // start, pace
	// Pace is the work that each thread may do in a second, or zero for full speed.
	Pace float64 `json:"pace,omitempty"` // start, pace
	// Watch is the thread, from 1, whose insight frames are to have.
	Watch int      `json:"watch,omitempty"` // start, pace
	Step  StepKind `json:"step,omitempty"`  // pace
	// Until is the work for each thread up to which the run hurries, before it pauses or keeps its pace.
	Until int64 `json:"until,omitempty"` // start, pace
	// Run is a run's id. A command that controls another than the current one is ignored.
	Run string `json:"run,omitempty"` // join, resume, pace, give, stop, offer, report
	// Key proves that the run is the sender's. Seq is the last event that the sender has had, if it remembers any.
	Key string `json:"key,omitempty"` // resume, attend
	Seq *int   `json:"seq,omitempty"` // join, resume
	// Token admits the connection to the commands that read an input. Once is enough, on any command.
	Token string `json:"token,omitempty"`

	View int `json:"view,omitempty"` // survey
	// Solutions are encoded, as in frames. To handle, give one, or a File, or neither for a blank.
	Solutions [][]byte      `json:"solutions,omitempty"` // handle, edit, give, offer
	File      *solver.Input `json:"file,omitempty"`      // handle
	// Format is one of the instance's Formats, for the handled solution's file. Empty is the one that is usual in its field.
	Format string      `json:"format,omitempty"` // handle
	Touch  *coop.Touch `json:"touch,omitempty"`  // handle
	Edit   coop.Edit   `json:"edit,omitzero"`    // edit

	// Samples is how many solutions of each kind to draw, with the seed in Options.
	Samples int `json:"samples,omitempty"` // analyze

	// Address is that of the teacher's page. Student is one to remove, or zero to end the class.
	Address  string       `json:"address,omitempty"`  // teach
	Student  int          `json:"student,omitempty"`  // dismiss
	Class    string       `json:"class,omitempty"`    // attend
	Nickname string       `json:"nickname,omitempty"` // enrol
	Report   *coop.Report `json:"report,omitempty"`   // report
}

// The types of command.
const (
	Inspect = "inspect"
	Survey  = "survey"
	Handle  = "handle"
	Edit    = "edit"
	Analyze = "analyze"
	Start   = "start"
	Pace    = "pace"
	Give    = "give"
	Stop    = "stop"
	Join    = "join"
	Ping    = "ping"
	Resume  = "resume"
)

// StepKind says how far a run goes on before it pauses again.
type StepKind string

// The steps: to the watched thread's next move, or through the next barrier at which something is exchanged.
const (
	ByMove     StepKind = "move"
	ByExchange StepKind = "exchange"
)

// Message is a message to the page. One of the fields after Ref is set, and Type is its name.
type Message struct {
	Version int    `json:"v"`
	Type    string `json:"type"`
	Ref     int    `json:"ref,omitempty"`

	Hello    *Hello          `json:"hello,omitempty"`
	Instance *Instance       `json:"instance,omitempty"`
	Board    *coop.Board     `json:"board,omitempty"`
	Handled  *Handled        `json:"handled,omitempty"`
	Edited   *Edited         `json:"edited,omitempty"`
	Survey   *survey.Survey  `json:"survey,omitempty"`
	Queued   *Queued         `json:"queued,omitempty"`
	Snapshot *Snapshot       `json:"snapshot,omitempty"`
	Events   []coop.Event    `json:"events,omitempty"`
	Frame    json.RawMessage `json:"frame,omitempty"`
	Finish   *Finish         `json:"finish,omitempty"`
	Class    *Class          `json:"class,omitempty"`
	Turn     *coop.Turn      `json:"turn,omitempty"`
	Error    string          `json:"error,omitempty"`
	// Code goes with an Error that a page can act on.
	Code  Code        `json:"code,omitempty"`
	Needs *coop.Needs `json:"needs,omitempty"`
}

// Hello opens a connection with what the other end can do.
type Hello struct {
	Problems []Problem `json:"problems"`
	// A Web Worker has no limits, and needs no token.
	Limits      *Limits `json:"limits,omitempty"`
	TokenNeeded bool    `json:"tokenNeeded"`
}

// Problem lists a kind of problem's teams and examples.
type Problem struct {
	Name     string   `json:"name"`
	About    string   `json:"about"`
	Teams    []Team   `json:"teams"`
	Examples []Titled `json:"examples"`
}

// Titled is a name for programs with a title for people.
type Titled struct {
	Name  string `json:"name"`
	Title string `json:"title"`
}

// Team is a team's names and size.
type Team struct {
	Titled
	Members int `json:"members"`
	// Effort multiplies an instance's suggested work.
	Effort int `json:"effort"`
}

// Instance describes an input that could be read.
type Instance struct {
	Problem string `json:"problem"`
	coop.Info
	// Work is a budget that is long enough to give a good solution, and short enough to be improving for most of it.
	Work int64 `json:"work"`
	// Teams names the teams that can run on it.
	Teams []string `json:"teams"`
	// Recruits are the members that can be added to a team.
	Recruits []coop.Member `json:"recruits"`
	Tangible bool          `json:"tangible,omitempty"`
	Editable bool          `json:"editable,omitempty"`
	Changing bool          `json:"changing,omitempty"`
	// These are the solver's.
	Alternatives []string    `json:"alternatives"`
	Settings     []coop.Knob `json:"settings"`
	Formats      []string    `json:"formats"`
}

// Handled is a solution in a person's hands: scored, drawn in each view, and written out.
type Handled struct {
	Data      []byte         `json:"data"`
	Held      string         `json:"held,omitempty"`
	Verdict   solver.Verdict `json:"verdict"`
	Backdrops []scene.Scene  `json:"backdrops"`
	Scenes    []scene.Scene  `json:"scenes"`
	File      string         `json:"file"`
	Extension string         `json:"extension"`
}

// Edited is an instance after an edit, with the solutions that were carried over to it.
type Edited struct {
	Instance  *Instance `json:"instance"`
	Solutions [][]byte  `json:"solutions"`
}

// Snapshot opens the stream of a run, however late one joins it. Events go on from Seq+1.
type Snapshot struct {
	Run      string    `json:"run"`
	Instance Instance  `json:"instance"`
	Team     coop.Team `json:"team"`
	// Roster is the team before it was made independent, and Knobs lists each member's parameters.
	Roster coop.Team     `json:"roster"`
	Knobs  [][]coop.Knob `json:"knobs"`
	// MemoryKnobs lists those of each of the roster's memories, with its size first.
	MemoryKnobs [][]coop.Knob `json:"memoryKnobs"`
	Parts       Parts         `json:"parts"`
	Independent bool          `json:"independent"`
	Backdrops   []scene.Scene `json:"backdrops"`
	Seq         int           `json:"seq"`
	// Bests holds the best solutions so far, thinned out if they are many.
	Bests []coop.Event `json:"bests"`
	// Key is for the run's owner alone. Setup and Pacing are for an owner that resumes with no Seq. Students get Setup too.
	Key    string  `json:"key,omitempty"`
	Setup  *Setup  `json:"setup,omitempty"`
	Pacing *Pacing `json:"pacing,omitempty"`
}

// Parts names what a memory can be made of.
type Parts struct {
	Rankings []string `json:"rankings"`
	Policies []string `json:"policies"`
	Guides   []string `json:"guides"`
}

// Frame is the state of a run at one moment. It needs nothing but the snapshot, so any frame may be missed.
type Frame struct {
	Seq      int             `json:"seq"`
	Elapsed  float64         `json:"elapsed"`
	Best     *Best           `json:"best,omitempty"`
	Bound    *float64        `json:"bound,omitempty"`
	Threads  []Thread        `json:"threads"`
	Visitors []coop.Standing `json:"visitors,omitempty"`
	Memories []Memory        `json:"memories"`
	// Backdrops replaces the snapshot's once a problem has changed, and Epoch says which change it has reached.
	Backdrops []scene.Scene `json:"backdrops,omitempty"`
	Epoch     int           `json:"epoch"`
}

// Best is the best solution, drawn in each view.
type Best struct {
	coop.Summary
	Data   []byte            `json:"data"`
	Scenes []json.RawMessage `json:"scenes"`
}

// Thread is what a thread is doing. It has no scene until it has a solution.
type Thread struct {
	Work     int64              `json:"work"`
	Status   string             `json:"status"`
	Cost     float64            `json:"cost"`
	Feasible bool               `json:"feasible"`
	Data     []byte             `json:"data,omitempty"`
	Measures map[string]float64 `json:"measures,omitempty"`
	Insight  *coop.Insight      `json:"insight,omitempty"`
	Scene    *scene.Scene       `json:"scene,omitempty"`
	// Sketch is the method's picture of its own workings, if it has one. It needs no backdrop.
	Sketch *scene.Scene `json:"sketch,omitempty"`
}

// Memory shows the first entries of a memory that holds Count.
type Memory struct {
	Count   int     `json:"count"`
	Entries []Entry `json:"entries"`
	// The rest is what the memory's guide has to show.
	Status string       `json:"status,omitempty"`
	Gauges []coop.Gauge `json:"gauges,omitempty"`
	Marked *Marked      `json:"marked,omitempty"`
}

// Marked counts the attributes that a guide has fixed, prohibited and weighed, and draws them over the first view's backdrop.
type Marked struct {
	Fixed      int         `json:"fixed"`
	Prohibited int         `json:"prohibited"`
	Weighed    int         `json:"weighed"`
	Scene      scene.Scene `json:"scene"`
}

// Entry is a stored solution. On large instances it has no scene.
type Entry struct {
	coop.Summary
	Scene json.RawMessage `json:"scene,omitempty"`
}

// Finish is a run's last event.
type Finish struct {
	Seq    int            `json:"seq"`
	Result *solver.Result `json:"result"`
	// Bests is set for a quiet run, which has streamed none. It is thinned out as a snapshot's is.
	Bests []coop.Event `json:"bests,omitempty"`
	// File is the solution in the format that is usual in its field.
	File string `json:"file"`
	// Extension ends the name of such a file, as in ".sol".
	Extension string `json:"extension"`
	// Reason says why, if it was the backend that stopped the run.
	Reason string `json:"reason,omitempty"`
}

// Link carries whole messages both ways, in order. Send may be called while Receive waits.
type Link interface {
	Send([]byte) error
	Receive() ([]byte, error)
}

// Send writes a value to a link as JSON.
func Send(link Link, value any) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return link.Send(data)
}

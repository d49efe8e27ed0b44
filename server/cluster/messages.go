package cluster

import "github.com/coopsearch/coopsearch/solver/coop"

// The subjects, and a call, an application and its refusal, must read the same in every version: that is how a worker
// of another one learns why it is turned away.
const (
	callsSubject    = "coopsearch.calls"    // runs call for help
	arrivalsSubject = "coopsearch.arrivals" // a worker asks them to call at once
)

// A run's subjects end in one of these.
const (
	applyTopic    = "apply"
	presenceTopic = "presence"
	reportTopic   = "report"
)

func runSubject(run, topic string) string { return "coopsearch.run." + run + "." + topic }

// ordersSubject is a worker's, for one engagement.
func ordersSubject(engagement string) string { return "coopsearch.orders." + engagement }

// nameSubject is answered by the run that is keeping checkpoints under a name.
func nameSubject(name string) string { return "coopsearch.name." + name }

// call is a run's heartbeat.
type call struct {
	Run string `json:"run"`
	// Resting means that it is paused. It then gains no worker, and may lose one that another run needs.
	Resting bool `json:"resting,omitempty"`
	Over    bool `json:"over,omitempty"`
}

// application offers a worker's cores to a run. The reply is an admission.
type application struct {
	version
	// Engagement names this worker's work for this run. One that is given up and comes back has a new one.
	Engagement string `json:"engagement"`
	Host       string `json:"host"`
	Cores      int    `json:"cores"`
}

type admission struct {
	Refusal string `json:"refusal,omitempty"`
	Job     *Job   `json:"job,omitempty"`
}

// presence is a worker's heartbeat. The reply is a receipt.
type presence struct {
	Engagement string `json:"engagement"`
	// Ready means that it has read the instance. Leaving ends the engagement, for a Reason if the worker has failed.
	Ready   bool   `json:"ready,omitempty"`
	Leaving bool   `json:"leaving,omitempty"`
	Reason  string `json:"reason,omitempty"`
}

// threadReport comes from one of a worker's threads in a timed run. The reply is a receipt with its next turn.
type threadReport struct {
	Engagement string `json:"engagement"`
	Thread     int    `json:"thread"`
	// Seq counts from 1. NATS may lose a request or its reply, so a request is repeated, and must count only once.
	Seq    int         `json:"seq"`
	Report coop.Report `json:"report"`
}

type receipt struct {
	// Gone means that the engagement is over.
	Gone bool       `json:"gone,omitempty"`
	Turn *coop.Turn `json:"turn,omitempty"`
}

// batch holds orders for a copy of a lockstep thread. The reply is the last one's report. With none, the copy is dropped.
type batch struct {
	Copy   int          `json:"copy"`
	Seq    int          `json:"seq"`
	Orders []coop.Order `json:"orders,omitempty"`
}

package protocol

import "github.com/coopsearch/coopsearch/solver/coop"

// The commands of a classroom. The first two are the teacher's.
const (
	Teach   = "teach"
	Dismiss = "dismiss"
	Attend  = "attend"
	Enrol   = "enrol"
	Offer   = "offer"
	Report  = "report"
	Leave   = "leave"
)

// Class is the state of a classroom, as one of its connections may see it.
type Class struct {
	ID string `json:"id"`
	// Invitation is for the teacher.
	Invitation
	// Watching counts the connections that attend, enrolled or not.
	Watching int       `json:"watching"`
	Students []Student `json:"students"`
	You      *You      `json:"you,omitempty"`
	// Closed says why this is the last such message.
	Closed string `json:"closed,omitempty"`
}

// Invitation is how students find a class.
type Invitation struct {
	Link string `json:"link,omitempty"`
	// QR holds the link's code as rows of 0 and 1, with no quiet zone. Why stands in for it if other devices cannot use the link.
	QR  []string `json:"qr,omitempty"`
	Why string   `json:"why,omitempty"`
}

// Student has a student's counts in the current run. Thread is zero until they take part in it.
type Student struct {
	ID       int          `json:"id"`
	Nickname string       `json:"nickname"`
	Thread   int          `json:"thread"`
	Present  bool         `json:"present"`
	Lending  bool         `json:"lending"`
	Offered  int          `json:"offered"`
	Improved int          `json:"improved"`
	Dropped  coop.Dropped `json:"dropped"`
}

// You tells a student who they are. The key makes another connection the same student.
type You struct {
	ID  int    `json:"id"`
	Key string `json:"key"`
}

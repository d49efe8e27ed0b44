//go:build !js

package session

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"golang.org/x/time/rate"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// class is a teacher's series of runs, and the students who take part in them. It belongs to whoever owns its current run.
type class struct {
	id string
	// last is closed at shutdown, so that streams end with the current run's finish.
	last       chan struct{}
	recessOnce sync.Once

	mutex      sync.Mutex
	invitation protocol.Invitation
	run        *run
	// lesson ends when the run is replaced, or the class is closed.
	lesson    context.Context
	endLesson context.CancelFunc
	closed    string
	watching  int
	students  []*student
	enrolled  int
	// newcomers keeps anyone from using up the runs' places by enrolling again and again.
	newcomers *rate.Limiter
}

type student struct {
	id            int
	key, nickname string
	connections   int
	removed       bool
	// visitor is nil until the student takes part in the current run.
	visitor *coop.Visitor
}

const (
	maxStudents  = 100
	maxNickname  = 24
	removedWords = "The teacher has removed you from the class."
)

var (
	errNoClass = &Refusal{Code: protocol.CodeGone, Text: "no such class is open; ask for a new link"}
	errRemoved = &Refusal{Code: protocol.CodeGone, Text: "the teacher has removed you from the class"}
	errRunOver = &Refusal{Code: protocol.CodeGone, Text: "that run is over"}
)

func newClass(id string) *class {
	const refill = 10 * time.Second
	return &class{id: id, last: make(chan struct{}), newcomers: rate.NewLimiter(rate.Every(refill), 2*maxStudents)}
}

// moveTo makes a run the class's own, or with none closes the class for a reason.
func (c *class) moveTo(r *run, reason string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.endLesson != nil {
		c.endLesson()
	}
	for _, s := range c.students {
		s.leave()
		s.visitor = nil
	}
	if c.run, c.closed = r, reason; r != nil {
		c.lesson, c.endLesson = context.WithCancel(context.Background())
	}
}

func (c *class) recess() { c.recessOnce.Do(func() { close(c.last) }) }

// current returns no run once the class is closed.
func (c *class) current() (*run, context.Context) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.run, c.lesson
}

func (s *student) leave() {
	if s.visitor != nil {
		s.visitor.Leave("")
	}
}

// arrive counts a connection in, and returns the student whose key it has, if any.
func (c *class) arrive(key string) (*student, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	var known *student
	if at := slices.IndexFunc(c.students, func(s *student) bool { return sameSecret(key, s.key) }); at >= 0 {
		if known = c.students[at]; known.removed {
			return nil, errRemoved
		}
		known.connections++
	}
	c.watching++
	return known, nil
}

func (c *class) depart(s *student) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.watching--; s != nil {
		if s.connections--; s.connections == 0 {
			s.leave()
		}
	}
}

// enrol names a student, who is new if s is nil.
func (c *class) enrol(s *student, nickname, key string) (*student, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	switch {
	case c.run == nil:
		return s, errNoClass
	case s == nil && !c.newcomers.Allow():
		return nil, Refuse(protocol.CodeLimit, "too many have enrolled just now; try again in a minute")
	case s == nil:
		if len(c.students) == maxStudents {
			at := slices.IndexFunc(c.students, func(s *student) bool { return s.connections == 0 || s.removed })
			if at < 0 {
				return nil, Refuse(protocol.CodeLimit, "the class is full, with %d students; you can still watch", maxStudents)
			}
			c.students = slices.Delete(c.students, at, at+1)
		}
		c.enrolled++
		s = &student{id: c.enrolled, key: key, connections: 1}
		c.students = append(c.students, s)
	case s.removed:
		return s, errRemoved
	}
	wish := tidyNickname(nickname)
	taken := func(other *student) bool {
		return other != s && !other.removed && strings.EqualFold(other.nickname, s.nickname)
	}
	s.nickname = wish
	for n := 2; slices.ContainsFunc(c.students, taken); n++ {
		s.nickname = fmt.Sprintf("%s %d", wish, n)
	}
	if s.visitor != nil {
		s.visitor.Rename(s.nickname)
	}
	return s, nil
}

// tidyNickname keeps a short line of what can be seen. Markup stays, as text.
func tidyNickname(nickname string) string {
	var letters []rune
	for _, letter := range nickname {
		switch blank := len(letters) == 0 || letters[len(letters)-1] == ' '; {
		case len(letters) == maxNickname:
		case unicode.IsSpace(letter) && !blank:
			letters = append(letters, ' ')
		case unicode.IsPrint(letter) && letter != ' ':
			letters = append(letters, letter)
		}
	}
	if len(letters) == 0 {
		return "Student"
	}
	return strings.TrimSpace(string(letters))
}

func (c *class) remove(id int) error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	at := slices.IndexFunc(c.students, func(s *student) bool { return s.id == id })
	if at < 0 {
		return fmt.Errorf("the class has no student %d", id)
	}
	s := c.students[at]
	if s.removed = true; s.visitor != nil {
		s.visitor.Rename("Former student") // the name may be why
		s.leave()
	}
	return nil
}

// visitor returns a student's place in a run, which must be the current one if it is named.
func (c *class) visitor(s *student, run string) (*coop.Visitor, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	switch {
	case c.run == nil:
		return nil, errNoClass
	case s.removed:
		return nil, errRemoved
	case run != "" && run != c.run.id:
		return nil, errRunOver
	case s.visitor != nil:
		return s.visitor, nil
	}
	var err error
	s.visitor, err = c.run.enter(coop.Pass{Name: s.nickname, Host: fmt.Sprint("student ", s.id)})
	return s.visitor, err
}

func (c *class) stopLending(s *student) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	s.leave()
}

// describe shows the class to its teacher, to a student, or with neither to someone who only watches.
func (c *class) describe(teacher bool, you *student) *protocol.Class {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	described := &protocol.Class{ID: c.id, Watching: c.watching, Students: []protocol.Student{}, Closed: c.closed}
	for _, s := range c.students {
		var standing coop.Standing
		if s.visitor != nil {
			standing = s.visitor.Standing()
		}
		if !s.removed {
			described.Students = append(described.Students, protocol.Student{
				ID: s.id, Nickname: s.nickname, Present: s.connections > 0, Thread: standing.Thread, Lending: standing.Searching,
				Offered: standing.Offered, Improved: standing.Improved, Dropped: standing.Dropped,
			})
		}
	}
	if teacher {
		described.Invitation = c.invitation
	}
	if you != nil {
		if described.You = (&protocol.You{ID: you.id, Key: you.key}); you.removed {
			described.Closed = removedWords
		}
	}
	return described
}

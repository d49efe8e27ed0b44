//go:build !js

package session

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// attendance is a guest's place in a class.
type attendance struct {
	class *class
	// student is nil until the guest enrols.
	student *student
	// endStream ends the stream of the class's runs, and withdraw the wait for a turn.
	endStream context.CancelCauseFunc
	withdraw  context.CancelFunc
}

// studentPause thins the frames, since a whole class shares one wireless network.
const studentPause = time.Second / 3

// maxLentBytes bounds the file that each student is sent. A larger instance is too much for a phone anyway.
const maxLentBytes = 4 << 20

func (h *Hall) findClass(id string) (*class, error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if t := h.classes[strings.ToLower(id)]; t != nil {
		return t.class, nil
	}
	return nil, errNoClass
}

func (g *guest) attend(ctx context.Context, command protocol.Command) error {
	c, err := g.hall.findClass(command.Class)
	if err != nil {
		return err
	}
	if g.hall.teaches(g, c) {
		return errors.New("a teacher cannot attend their own class on the same connection")
	}
	if key, known := g.enrolments[c.id]; known {
		command.Key = key // or attending again would wipe the slate clean
	}
	s, err := c.arrive(command.Key)
	if err != nil {
		return err
	}
	g.detach()
	g.follow(g.untilLeft(ctx), command.Ref, c.stream)
	g.attending = &attendance{class: c, student: s, endStream: g.leave, withdraw: func() {}}
	if s != nil {
		g.enrolments[c.id] = s.key
	}
	g.inform(ctx, 0)
	return nil
}

// stream sends one run of the class after another.
func (c *class) stream(ctx context.Context, to replier) error {
	for r, lesson := c.current(); r != nil && ctx.Err() == nil; r, lesson = c.current() {
		v := r.feed.subscribe(nil)
		if v.pause = studentPause; len(r.command.Input.Data) <= maxLentBytes {
			v.opening.Setup = r.setup()
		}
		watching, cancel := context.WithCancel(ctx)
		release := context.AfterFunc(lesson, cancel)
		err := v.stream(watching, to)
		over := err != nil && !errors.Is(err, errBehind)
		if err == nil {
			select {
			case <-watching.Done():
			case <-c.last:
				over = true
			}
		}
		release()
		if cancel(); over {
			return err
		}
	}
	return nil
}

// inform keeps a student up to date, and ends the stream of one who has been removed.
func (g *guest) inform(ctx context.Context, ref int) {
	a := *g.attending
	g.post(ctx, ref, func() *protocol.Class {
		described := a.class.describe(false, a.student)
		if described.Closed != "" {
			a.endStream(nil)
		}
		return described
	})
}

func (g *guest) stopAttending() {
	if a := g.attending; a != nil {
		a.withdraw()
		g.stopPost()
		a.class.depart(a.student)
		g.attending = nil
	}
}

// study obeys a student's command.
func (g *guest) study(ctx context.Context, command protocol.Command) (err error) {
	a := g.attending
	switch {
	case a == nil:
		return errors.New("this connection attends no class")
	case command.Type == protocol.Enrol:
		if a.student, err = a.class.enrol(a.student, command.Nickname, g.NewID()); err == nil {
			g.enrolments[a.class.id] = a.student.key
			g.inform(ctx, command.Ref)
		}
		return err
	case a.student == nil:
		return errors.New("enrol with a nickname first")
	case command.Type == protocol.Leave:
		a.withdraw()
		a.class.stopLending(a.student)
		return nil
	}
	visitor, err := a.class.visitor(a.student, command.Run)
	switch to := (replier{g.session, command.Ref}); {
	case err != nil:
	case command.Type == protocol.Offer:
		err = offer(visitor, command.Solutions, to)
	case command.Report == nil:
		err = errors.New("the command has no report")
	default:
		g.handIn(ctx, visitor, *command.Report, to)
	}
	return asRefusal(err)
}

func offer(visitor *coop.Visitor, solutions [][]byte, to replier) error {
	if len(solutions) != 1 {
		return errors.New("offer one solution at a time")
	}
	if err := visitor.Give(solutions[0]); err != nil {
		return err
	}
	return to.send(protocol.Message{Type: "offered"})
}

// handIn does not wait for the turn, which a paused run may never give.
func (g *guest) handIn(ctx context.Context, visitor *coop.Visitor, report coop.Report, to replier) {
	g.attending.withdraw()
	ctx, g.attending.withdraw = context.WithCancel(ctx)
	wait := visitor.HandIn(report)
	go func() {
		// If the link has failed, serve finds out.
		if turn, err := wait(ctx); err == nil {
			_ = to.send(protocol.Message{Type: "turn", Turn: &turn})
		} else if ctx.Err() == nil {
			_ = to.send(errorMessage(asRefusal(err)))
		}
	}()
}

func asRefusal(err error) error {
	if errors.Is(err, coop.ErrOver) {
		return errRunOver
	}
	return err
}

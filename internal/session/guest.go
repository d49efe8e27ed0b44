//go:build !js

package session

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver"
)

// Line is a link that this end can close. HangUp and Close may be called at any time, and make Receive fail.
type Line interface {
	protocol.Link
	// SendParts sends one message without copying it, so that viewers who stall on a frame share its memory.
	SendParts(...[]byte) error
	// HangUp lets the page read what it has been sent.
	HangUp()
	Close() error
}

// guest is a session in a hall.
type guest struct {
	*session
	hall *Hall
	line Line
	log  *slog.Logger

	// obeying is held through each command.
	obeying  sync.Mutex
	admitted bool
	// tenant is the session's run. It is still set if another guest has taken that over.
	tenant *tenant
	// attending is nil unless it is in a class as a student. stopPost ends the news of a class, for a teacher too.
	attending *attendance
	stopPost  func()
	// enrolments holds its key in each class that it has enrolled in.
	enrolments map[string]string
}

// Serve answers a page's commands until the line fails. Peer names the page in the log.
func (h *Hall) Serve(ctx context.Context, line Line, peer string) {
	g := &guest{session: newSession(h.runner, line), hall: h, line: line, log: h.log.With("peer", peer), admitted: h.token == ""}
	g.stopPost, g.enrolments = func() {}, map[string]string{}
	g.sendParts = line.SendParts
	sometimes := &rate.Sometimes{First: 5, Interval: time.Second} // so that no page can flood the log
	g.onError = func(err error) {
		logCrash(g.log, err)
		if refusal, ok := errors.AsType[*Refusal](err); ok {
			sometimes.Do(func() { g.log.Warn("refused", "code", refusal.Code, "reason", refusal.Text) })
		}
	}
	if err := h.enter(g); err != nil {
		sometimes = &h.turnedAway
		_ = replier{g.session, 0}.refuse(err) // a page cannot read an HTTP status
		line.HangUp()
		return
	}
	defer g.exit()
	hello := protocol.Catalogue(solver.Kinds())
	hello.Limits, hello.TokenNeeded = &h.limits, !g.admitted
	g.log.Debug("connected")
	g.log.Debug("disconnected", "cause", g.serve(ctx, hello, g.obey))
}

func (h *Hall) enter(g *guest) error {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.closing {
		return errShutdown
	}
	if len(h.guests) >= h.limits.Connections {
		return Refuse(protocol.CodeLimit, "the backend has reached its limit of %d connections; try again later", h.limits.Connections)
	}
	h.guests[g] = true
	h.tasks.Add(1)
	return nil
}

func (g *guest) exit() {
	defer g.hall.tasks.Done()
	_ = g.line.Close() // which frees a stream that is stuck in sending
	g.leave(nil)
	g.stopAttending()
	if g.stopPost(); g.tenant != nil {
		g.hall.abandon(g, g.tenant)
	}
	g.streaming.Wait()
	g.hall.mutex.Lock()
	defer g.hall.mutex.Unlock()
	delete(g.hall.guests, g)
}

// dismiss hangs up once the stream has ended. The hall is closing, so no other begins.
func (g *guest) dismiss() {
	g.obeying.Lock()
	g.streaming.Wait()
	g.obeying.Unlock()
	g.line.HangUp()
}

func (g *guest) obey(ctx context.Context, command protocol.Command) error {
	g.obeying.Lock()
	defer g.obeying.Unlock()
	if g.hall.Census().Closing {
		return errShutdown
	}
	g.admitted = g.admitted || sameSecret(command.Token, g.hall.token)
	switch command.Type {
	case protocol.Join:
		return g.join(ctx, command)
	case protocol.Resume:
		return g.resume(ctx, command)
	case protocol.Pace, protocol.Give, protocol.Stop:
		return g.control(command)
	case protocol.Teach:
		return g.teach(ctx, command)
	case protocol.Dismiss:
		return g.endClass(command)
	case protocol.Attend:
		return g.attend(ctx, command)
	case protocol.Enrol, protocol.Offer, protocol.Report, protocol.Leave:
		return g.study(ctx, command)
	}
	// All else reads an input, which can cost as much as a run.
	switch {
	case !g.admitted && command.Token == "":
		return Refuse(protocol.CodeToken, "this backend needs a token; it is in the address that the backend printed")
	case !g.admitted:
		return Refuse(protocol.CodeToken, "the token is not this backend's")
	case command.Type == protocol.Start:
		return g.start(ctx, command)
	}
	return g.answer(command)
}

func (g *guest) answer(command protocol.Command) error {
	if err := checkQuestion(command); err != nil {
		return err
	}
	var reply protocol.Message
	respond := func() (err error) {
		reply, err = g.desk.answer(command)
		return err
	}
	err := g.hall.read(command.Input, func() error {
		instance, err := g.desk.read(command.Input)
		if err == nil {
			err = g.hall.checkSize(instance)
		}
		if err != nil {
			g.desk = desk{}
			return err
		}
		if command.Type == protocol.Analyze {
			return nil
		}
		return respond()
	})
	if err == nil && command.Type == protocol.Analyze {
		err = g.hall.analyse(respond)
	}
	if err != nil {
		return err
	}
	return replier{g.session, command.Ref}.send(reply)
}

func (g *guest) control(command protocol.Command) error {
	if t := g.tenant; t != nil && (command.Run == "" || command.Run == t.id) {
		if !g.hall.owns(g, t) {
			return errTaken
		}
		if command.Type == protocol.Stop {
			g.hall.stop(t)
		}
	}
	return g.session.control(command)
}

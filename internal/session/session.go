// Package session runs searches for a page, at its commands. A Web Worker and the backend both use it, which is why
// the page cannot tell them apart. What only a backend needs is in [Hall], which is not compiled for the browser.
package session

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// Runner says how runs are carried out.
type Runner struct {
	// Cores is how many of a run's threads run at once.
	Cores int
	// Host says where a run's threads live. It is also given the command that the plan was made from.
	Host func(protocol.Command, *coop.Plan) (Host, error)
	// NewID names a run, and in a Hall also makes its key. Whoever can guess the name can watch the run.
	NewID func() string
}

// Host is a coop.Host that has to be released.
type Host interface {
	coop.Host
	Close()
}

// session is one page's connection. It follows one run at a time.
type session struct {
	*Runner
	link      protocol.Link
	sendParts func(...[]byte) error
	sending   sync.Mutex
	// onError hears of each error that the page is sent.
	onError func(error)

	desk desk
	// run is nil unless the session controls one.
	run *run
	// leave ends the stream, which streaming counts.
	leave     context.CancelCauseFunc
	streaming sync.WaitGroup
}

func newSession(runner *Runner, link protocol.Link) *session {
	joined := func(parts ...[]byte) error { return link.Send(bytes.Join(parts, nil)) }
	return &session{Runner: runner, link: link, sendParts: joined, onError: func(error) {}, leave: func(error) {}}
}

// Serve answers a page's commands until the link fails. There are no limits, and its run ends with it.
func (r *Runner) Serve(ctx context.Context, link protocol.Link) error {
	s := newSession(r, link)
	defer s.detach()
	return s.serve(ctx, protocol.Catalogue(solver.Kinds()), s.obey)
}

func (s *session) serve(ctx context.Context, hello *protocol.Hello, obey func(context.Context, protocol.Command) error) error {
	err := replier{s, 0}.send(protocol.Message{Type: "hello", Hello: hello})
	for err == nil {
		var data []byte
		if data, err = s.link.Receive(); err != nil {
			if refusal, ok := errors.AsType[*Refusal](err); ok {
				err = replier{s, refusal.Ref}.refuse(refusal)
			}
			continue
		}
		command, refusal := parse(data)
		if refusal == nil && command.Type == protocol.Ping {
			err = replier{s, command.Ref}.send(protocol.Message{Type: "pong"})
		} else if refusal == nil {
			refusal = guarded(func() error { return obey(ctx, command) })
		}
		if refusal != nil {
			err = replier{s, command.Ref}.refuse(refusal)
		}
	}
	return err
}

func parse(data []byte) (command protocol.Command, err error) {
	if err := json.Unmarshal(data, &command); err != nil {
		return command, fmt.Errorf("the command is not valid: %w", err)
	}
	if command.Version != protocol.Version {
		err = fmt.Errorf("the command is in protocol version %d, but this end speaks %d", command.Version, protocol.Version)
	}
	return command, err
}

// write sends parts as one message.
func (s *session) write(parts ...[]byte) error {
	s.sending.Lock()
	defer s.sending.Unlock()
	return s.sendParts(parts...)
}

func (s *session) obey(ctx context.Context, command protocol.Command) error {
	switch command.Type {
	case protocol.Start:
		return s.start(ctx, command)
	case protocol.Join, protocol.Resume:
		return errGone
	case protocol.Teach, protocol.Attend:
		return errors.New("a class needs a backend")
	case protocol.Pace, protocol.Give, protocol.Stop:
		return s.control(command)
	}
	if err := checkQuestion(command); err != nil {
		return err
	}
	reply, err := s.desk.answer(command)
	if err != nil {
		return err
	}
	return replier{s, command.Ref}.send(reply)
}

var errGone = &Refusal{Code: protocol.CodeGone, Text: "no such run is under way"}

// checkQuestion fails unless a command is one of those that need no run, which the desk answers.
func checkQuestion(command protocol.Command) error {
	switch command.Type {
	case protocol.Inspect, protocol.Survey, protocol.Handle, protocol.Edit, protocol.Analyze:
		return nil
	}
	return fmt.Errorf("unknown command %q", command.Type)
}

func (s *session) control(command protocol.Command) error {
	switch {
	case s.run == nil:
		return errors.New("this connection has started no run")
	case command.Run != "" && command.Run != s.run.id:
	case command.Type == protocol.Give:
		return s.run.give(command.Solutions)
	case command.Type == protocol.Stop:
		s.run.stop(nil)
	case command.Step != "" && command.Step != protocol.ByMove && command.Step != protocol.ByExchange:
		return fmt.Errorf("unknown step %q", command.Step)
	default:
		s.run.pacer.set(command)
	}
	return nil
}

// detach ends the stream, and the run if it is the session's own.
func (s *session) detach() {
	s.leave(nil)
	if s.run != nil {
		s.run.stop(nil)
		<-s.run.done
	}
	s.streaming.Wait()
	s.run = nil
}

// start leaves the current run alone if the new one cannot be planned.
func (s *session) start(ctx context.Context, command protocol.Command) error {
	r, err := s.newRun(command, s.NewID())
	if err != nil {
		return err
	}
	s.detach()
	host, err := s.Host(r.command, r.plan)
	if err != nil {
		return err
	}
	s.run = r
	s.follow(s.untilLeft(ctx), command.Ref, r.feed.subscribe(nil).stream)
	go func() { r.end(r.searchOn(host)) }()
	return nil
}

// untilLeft returns the context of the next stream.
func (s *session) untilLeft(ctx context.Context) context.Context {
	ctx, s.leave = context.WithCancelCause(ctx)
	return ctx
}

// follow streams to the page until ctx ends. If that has a refusal for its cause, the page is told.
func (s *session) follow(ctx context.Context, ref int, stream func(context.Context, replier) error) {
	to := replier{s, ref}
	s.streaming.Go(func() {
		err := guarded(func() error { return stream(ctx, to) })
		if refusal, ok := errors.AsType[*Refusal](context.Cause(ctx)); ok {
			err = refusal
		}
		if err != nil {
			_ = to.refuse(err) // if the link itself has failed, serve finds out
		}
	})
}

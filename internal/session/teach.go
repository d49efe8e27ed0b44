//go:build !js

package session

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"time"

	"github.com/coopsearch/coopsearch/internal/protocol"
)

var errNotTeacher = errors.New("only the connection that has started the run can do that")

// teach opens a class for the guest's run, or repeats the one that it has.
func (g *guest) teach(ctx context.Context, command protocol.Command) error {
	// An id is typed from a projector, so it is short. Its 50 bits outlast any class at the rate that guesses are let in.
	const letters = 10
	id := strings.ToLower(g.NewID())
	c, err := g.hall.classOf(g, id[:min(letters, len(id))])
	if err != nil {
		return err
	}
	invitation := g.hall.Invite(command.Address, c.id)
	c.mutex.Lock()
	c.invitation = invitation
	c.mutex.Unlock()
	g.lead(ctx, c, command.Ref)
	return nil
}

// lead keeps a teacher informed for as long as the class is theirs.
func (g *guest) lead(ctx context.Context, c *class, ref int) {
	g.post(ctx, ref, func() *protocol.Class {
		described := c.describe(true, nil)
		if described.Closed == "" && !g.hall.teaches(g, c) {
			described.Closed = "Another connection has taken the class over."
		}
		return described
	})
}

func (g *guest) endClass(command protocol.Command) error {
	c, err := g.hall.classOf(g, "")
	if err != nil {
		return err
	}
	if command.Student != 0 {
		return c.remove(command.Student)
	}
	g.hall.mutex.Lock()
	defer g.hall.mutex.Unlock()
	g.hall.closeClass(g.tenant, "The teacher has ended the class.")
	return nil
}

// classOf returns the class of the run that a guest owns. If there is none and an id is given, it opens one.
func (h *Hall) classOf(g *guest, id string) (*class, error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	t := g.tenant
	switch {
	case t == nil || t.owner != g:
		return nil, errNotTeacher
	case t.class == nil && id == "":
		return nil, errNoClass
	case t.class == nil:
		t.log.Info("class opened")
		h.seatClass(newClass(id), t)
	}
	return t.class, nil
}

func (h *Hall) seatClass(c *class, t *tenant) {
	t.class, h.classes[c.id] = c, t
	c.moveTo(t.run, "")
}

// handOver moves a guest's class on to its next run.
func (h *Hall) handOver(g *guest, next *tenant) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if last := g.tenant; last != nil && last.owner == g && last.class != nil {
		h.seatClass(last.class, next)
		last.class = nil
	}
}

// closeClass is for a caller that holds the mutex.
func (h *Hall) closeClass(t *tenant, reason string) {
	if t.class != nil {
		t.log.Info("class closed")
		delete(h.classes, t.class.id)
		t.class.moveTo(nil, reason)
		t.class = nil
	}
}

func (h *Hall) teaches(g *guest, c *class) bool {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	t := h.classes[c.id]
	return t == nil || t.owner == g
}

// post sends the class now, and again whenever it has changed, until it is closed. It replaces the guest's last post.
func (g *guest) post(ctx context.Context, ref int, describe func() *protocol.Class) {
	g.stopPost()
	ctx, cancel := context.WithCancel(ctx)
	stopped := make(chan struct{})
	g.stopPost = func() {
		cancel()
		<-stopped
	}
	go func() {
		defer close(stopped)
		const every = 500 * time.Millisecond
		var last *protocol.Class
		for ticks := time.Tick(every); ; ref = 0 {
			if now := describe(); !reflect.DeepEqual(now, last) {
				if last = now; (replier{g.session, ref}).send(protocol.Message{Type: "class", Class: now}) != nil || now.Closed != "" {
					return
				}
			}
			select {
			case <-ticks:
			case <-ctx.Done():
				return
			}
		}
	}()
}

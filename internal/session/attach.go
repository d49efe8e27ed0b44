//go:build !js

package session

import (
	"context"

	"github.com/coopsearch/coopsearch/internal/protocol"
)

func (g *guest) newTenant(command protocol.Command, id, key string) (*tenant, error) {
	var r *run
	err := g.hall.read(command.Input, func() (err error) {
		if r, err = g.newRun(command, id); err != nil {
			return err
		}
		return g.hall.checkRun(r)
	})
	if err != nil {
		return nil, err
	}
	r.feed.spare = spareEvents
	return &tenant{run: r, key: key, weight: r.instance.Info().Size * len(r.plan.Team.Members), moved: make(chan struct{}, 1)}, nil
}

// start leaves the current run alone if the new one is refused.
func (g *guest) start(ctx context.Context, command protocol.Command) error {
	t, err := g.newTenant(command, g.NewID(), g.NewID())
	if err != nil {
		return err
	}
	v := t.feed.subscribe(nil)
	v.opening.Key = t.key
	if err := g.hall.enqueue(g, t); err != nil {
		return err
	}
	g.hall.handOver(g, t)
	g.detach()
	g.tenant, g.run, ctx = t, t.run, g.untilLeft(ctx)
	_ = g.hall.claim(g, t) // if the run is gone already, the stream says why
	g.follow(ctx, command.Ref, func(ctx context.Context, to replier) error {
		defer v.unsubscribe()
		if begun, err := g.hall.wait(ctx, t, to); !begun {
			return err
		}
		return v.stream(ctx, to)
	})
	return nil
}

func (g *guest) join(ctx context.Context, command protocol.Command) error {
	t, err := g.hall.find(command.Run)
	if err != nil {
		return err
	}
	if t == g.tenant && g.hall.owns(g, t) {
		command.Key = t.key
		return g.resume(ctx, command)
	}
	g.detach()
	g.follow(g.untilLeft(ctx), command.Ref, t.feed.subscribe(command.Seq).stream)
	return nil
}

func (g *guest) resume(ctx context.Context, command protocol.Command) error {
	t, err := g.hall.find(command.Run)
	if err != nil {
		t, err = g.revive(ctx, command)
	}
	if err != nil || !sameSecret(command.Key, t.key) {
		return errGone
	}
	if t == g.tenant {
		g.tenant = nil // so that only the stream ends
	}
	g.detach()
	streaming := g.untilLeft(ctx)
	if err := g.hall.claim(g, t); err != nil {
		return err
	}
	t.log.Info("run resumed")
	v := t.feed.subscribe(command.Seq)
	if v.opening.Key = t.key; command.Seq == nil {
		v.opening.Setup, v.opening.Pacing = t.setup(), t.pacer.pacing()
	}
	g.tenant, g.run = t, t.run
	g.follow(streaming, command.Ref, v.stream)
	if c, err := g.hall.classOf(g, ""); err == nil {
		g.lead(ctx, c, 0)
	}
	return nil
}

// detach ends the stream, and the run if it is still the guest's own.
func (g *guest) detach() {
	g.leave(nil)
	if g.stopAttending(); g.tenant == nil || !g.hall.release(g, g.tenant) {
		g.run = nil
	}
	g.tenant = nil
	g.session.detach()
}

func (r *run) setup() *protocol.Setup {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	options := r.command.Options
	options.Cores, options.Gifts = 0, r.given
	return &protocol.Setup{Input: r.command.Input, Options: options}
}

func (p *pacer) pacing() *protocol.Pacing {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return &protocol.Pacing{Paused: p.paused, Pace: p.pace, Watch: p.watched, Until: p.until}
}

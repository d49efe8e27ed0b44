package session

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// viewer is one page's place in a feed.
type viewer struct {
	feed *feed
	// opening is the snapshot that its stream begins with.
	opening protocol.Snapshot
	// seq is the last event that it has had, and shown the number of the last frame.
	seq, shown int
	wake       chan struct{}
	// pause is the least time between two frames.
	pause time.Duration
}

var errBehind = errors.New("this viewer fell too far behind the run; join it again for a new snapshot")

// subscribe adds a viewer that goes on after the event seq, if there is one and the log allows, or else from now.
func (f *feed) subscribe(seq *int) *viewer {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	v := &viewer{feed: f, opening: f.snapshot, seq: f.snapshot.Seq, shown: max(0, f.frames-1), wake: make(chan struct{}, 1)}
	if seq != nil && f.holds(*seq) {
		v.seq = *seq
	}
	v.opening.Seq, v.opening.Bests = v.seq, []coop.Event{}
	for _, best := range f.snapshot.Bests {
		if best.Seq <= v.seq {
			v.opening.Bests = append(v.opening.Bests, best)
		}
	}
	f.viewers[v] = true
	return v
}

func (v *viewer) unsubscribe() {
	v.feed.mutex.Lock()
	defer v.feed.mutex.Unlock()
	delete(v.feed.viewers, v)
}

// stream sends the run until it or ctx ends.
func (v *viewer) stream(ctx context.Context, to replier) error {
	defer v.unsubscribe()
	if err := to.send(protocol.Message{Type: "snapshot", Snapshot: &v.opening}); err != nil {
		return err
	}
	for {
		if ended, err := v.flush(to); ended || err != nil {
			return err
		}
		if v.pause > 0 {
			select {
			case <-time.After(v.pause):
			case <-ctx.Done():
			}
		}
		select {
		case <-v.wake:
		case <-ctx.Done():
			return nil
		}
	}
}

// flush sends what the viewer has not had, up to the next frame, and wakes it again if there are more.
func (v *viewer) flush(to replier) (ended bool, err error) {
	events, frame, ending, err := v.take()
	if err == nil && events != nil {
		err = to.forward("events", events)
	}
	if err == nil && frame != nil {
		err = to.forward("frame", frame)
	}
	if err == nil && ending != nil {
		err = to.send(*ending)
	}
	return ending != nil, err
}

func (v *viewer) take() (events, frame payload, ending *protocol.Message, err error) {
	f := v.feed
	f.mutex.Lock()
	defer f.mutex.Unlock()
	last, ending := f.published, f.ending
	next := slices.IndexFunc(f.stills, func(s still) bool { return s.number > v.shown })
	if next >= 0 {
		frame, v.shown = f.stills[next].frame, f.stills[next].number
	}
	if v.shown < f.frames {
		last, ending = f.stills[next].seq, nil
		nudge(v.wake)
	}
	switch {
	case !f.holds(v.seq):
		return nil, nil, nil, errBehind
	case v.seq >= last:
	case v.seq == f.batchFrom && last == f.published:
		events = f.batch
	default:
		events = f.events(v.seq, last)
	}
	v.seq = max(v.seq, last)
	return events, frame, ending, nil
}

// replier sends the replies to one command.
type replier struct {
	*session
	ref int
}

func (r replier) send(message protocol.Message) error {
	message.Version, message.Ref = protocol.Version, r.ref
	data, err := json.Marshal(message)
	if err != nil {
		return err
	}
	return r.write(data)
}

// forward wraps a payload by hand, as the encoder would check all of it again for each viewer.
func (r replier) forward(kind string, encode payload) error {
	data, err := encode()
	if err != nil {
		return err
	}
	head := fmt.Sprintf(`{"v":%d,"type":"%s","ref":%d,"%[2]s":`, protocol.Version, kind, r.ref)
	return r.write([]byte(head), data, []byte("}"))
}

func (r replier) refuse(reason error) error {
	r.onError(reason)
	return r.send(errorMessage(reason))
}

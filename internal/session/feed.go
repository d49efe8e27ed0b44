package session

import (
	"encoding/json"
	"slices"
	"sync"
	"time"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// feed holds a run's events and frames for its viewers. The search only ever appends here, so no viewer can slow it:
// drawing, encoding and sending happen on the viewers' goroutines.
type feed struct {
	mutex    sync.Mutex
	snapshot protocol.Snapshot
	viewers  map[*viewer]bool
	// log holds the latest events: those that a viewer has yet to get, and at least the last spare ones.
	log   []coop.Event
	spare int
	// published is the last event that viewers may have. Events travel in batches, ahead of each frame.
	published int
	// batch holds the events that the last frame published, after the event batchFrom.
	batch     payload
	batchFrom int
	// stills ends with the latest frame. Before it come those of a person's steps that a viewer has yet to get.
	stills []still
	frames int
	ending *protocol.Message
	quiet  bool

	artist  protocol.Artist
	cadence *cadence
}

// still is a frame, numbered from 1, with the last event before it.
type still struct {
	frame       payload
	number, seq int
	stepped     bool
}

// payload makes its JSON once, however many viewers ask.
type payload func() (json.RawMessage, error)

func once(encode payload) payload {
	return sync.OnceValues(func() (data json.RawMessage, err error) {
		err = guarded(func() (err error) {
			data, err = encode()
			return err
		})
		return data, err
	})
}

const (
	maxBacklog = 200_000
	maxBests   = 1000
	maxStills  = 8
	trimEvery  = 1000
)

func newFeed(snapshot protocol.Snapshot) *feed {
	return &feed{snapshot: snapshot, viewers: map[*viewer]bool{}, cadence: newCadence(snapshot.Instance.Size)}
}

func (f *feed) addEvent(e coop.Event) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.snapshot.Seq = e.Seq
	f.keepBest(e)
	if f.log = append(f.log, e); e.Seq%trimEvery == 0 {
		f.trim()
	}
}

// addQuietly keeps a new best for the finish, and streams nothing.
func (f *feed) addQuietly(e coop.Event) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.quiet = true
	f.keepBest(e)
}

func (f *feed) keepBest(e coop.Event) {
	if e.Kind != coop.EventBest && e.Kind != coop.EventChange {
		return
	}
	if len(f.snapshot.Bests) == maxBests {
		f.snapshot.Bests = slices.DeleteFunc(f.snapshot.Bests, everyOther())
	}
	f.snapshot.Bests = append(f.snapshot.Bests, e)
}

func everyOther() func(coop.Event) bool {
	drop := true
	return func(coop.Event) bool {
		drop = !drop
		return drop
	}
}

// trim only moves the log's start, as viewers may still be reading the events before it.
func (f *feed) trim() {
	keep := f.spare
	for v := range f.viewers {
		if behind := f.snapshot.Seq - v.seq; behind <= maxBacklog {
			keep = max(keep, behind)
		}
	}
	f.log = f.log[max(0, len(f.log)-keep):]
}

// holds reports whether the log has every event after seq.
func (f *feed) holds(seq int) bool { return seq >= f.snapshot.Seq-len(f.log) && seq <= f.snapshot.Seq }

// events returns the events after one that the log holds, up to a published one.
func (f *feed) events(after, last int) payload {
	start := f.snapshot.Seq - len(f.log)
	events := f.log[after-start : last-start]
	return once(func() (json.RawMessage, error) { return json.Marshal(events) })
}

// addFrame replaces the latest frame, unless that was a step's: Back retraces those, however quickly they were taken.
func (f *feed) addFrame(frame coop.Frame, stepped bool) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	hadByAll := f.frames
	for v := range f.viewers {
		hadByAll = min(hadByAll, v.shown)
	}
	f.stills = slices.DeleteFunc(f.stills, func(s still) bool { return !s.stepped || s.number <= hadByAll })
	if len(f.stills) == maxStills {
		f.stills = slices.Delete(f.stills, 0, 1)
	}
	f.frames++
	drawn := once(func() (json.RawMessage, error) {
		defer f.cadence.drawnSince(time.Now())
		return f.artist.Draw(frame)
	})
	f.stills = append(f.stills, still{drawn, f.frames, f.snapshot.Seq, stepped})
	f.publish()
}

// end closes the feed with a finish or an error.
func (f *feed) end(message protocol.Message) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if message.Finish != nil {
		if message.Finish.Seq = f.snapshot.Seq + 1; f.quiet {
			message.Finish.Bests = f.snapshot.Bests
		}
	}
	f.ending = &message
	f.publish()
}

func (f *feed) publish() {
	f.batchFrom, f.published, f.batch = f.published, f.snapshot.Seq, nil
	if f.holds(f.batchFrom) {
		f.batch = f.events(f.batchFrom, f.published)
	}
	for v := range f.viewers {
		nudge(v.wake)
	}
}

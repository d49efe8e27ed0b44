package session

import (
	"encoding/json"
	"errors"
	"slices"
	"testing"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// transcript is a link that keeps what it is sent.
type transcript struct {
	protocol.Link
	messages []protocol.Message
}

func (l *transcript) Send(data []byte) error {
	l.messages = append(l.messages, protocol.Message{})
	return json.Unmarshal(data, &l.messages[len(l.messages)-1])
}

func streamed(t *testing.T, v *viewer) ([]protocol.Message, error) {
	link := &transcript{}
	err := v.stream(t.Context(), replier{newSession(nil, link), 0})
	return link.messages, err
}

func feedBests(f *feed, count int) {
	for seq := 1; seq <= count; seq++ {
		f.addEvent(coop.Event{Seq: seq, Kind: coop.EventBest})
	}
	f.end(protocol.Message{Type: "finish", Finish: &protocol.Finish{}})
}

func TestAViewerThatNeverReadsIsDroppedAndTheSnapshotStaysSmall(t *testing.T) {
	const count = maxBacklog + trimEvery
	f := newFeed(protocol.Snapshot{})
	stalled := f.subscribe(nil)
	feedBests(f, count)
	if _, err := streamed(t, stalled); !errors.Is(err, errBehind) || len(f.log) > trimEvery {
		t.Errorf("the stalled viewer ends with %v, and the log holds %d events", err, len(f.log))
	}

	late, err := streamed(t, f.subscribe(nil))
	if err != nil || len(late) != 2 || late[1].Finish.Seq != count+1 {
		t.Fatalf("a late viewer gets %d messages, and %v", len(late), err)
	}
	if bests := late[0].Snapshot.Bests; len(bests) > maxBests || bests[0].Seq != 1 || bests[len(bests)-1].Seq != count {
		t.Errorf("the snapshot has %d bests, from %d to %d", len(bests), bests[0].Seq, bests[len(bests)-1].Seq)
	}
}

func TestAViewerGoesOnFromAnyEventThatTheLogHolds(t *testing.T) {
	f := newFeed(protocol.Snapshot{})
	f.spare = 500
	feedBests(f, 2100)
	for asked, want := range map[int]int{-1: 2100, 0: 2100, 1499: 2100, 1500: 1500, 2099: 2099, 2100: 2100, 2101: 2100} {
		messages, err := streamed(t, f.subscribe(&asked))
		snapshot, events := messages[0].Snapshot, messages[1].Events
		if err != nil || snapshot.Seq != want || len(events) != 2100-want || len(events) > 0 && events[0].Seq != want+1 {
			t.Errorf("after %d: a snapshot at %d, %d events, and %v", asked, snapshot.Seq, len(events), err)
		}
		if last := snapshot.Bests[len(snapshot.Bests)-1]; last.Seq > want {
			t.Errorf("after %d: the snapshot holds event %d, which is yet to come", asked, last.Seq)
		}
	}
}

func TestASlowViewerGetsTheFramesOfStepsAndOnlyTheLatestOfTheRest(t *testing.T) {
	for _, c := range []struct {
		stepped []bool
		want    []int
	}{
		{[]bool{false, false, false}, []int{3}},
		{[]bool{false, true, false, true, true, false}, []int{2, 4, 5, 6}},
		{slices.Repeat([]bool{true}, 11), []int{4, 5, 6, 7, 8, 9, 10, 11}},
	} {
		f := newFeed(protocol.Snapshot{})
		slow := f.subscribe(nil)
		for i, stepped := range c.stepped {
			f.addEvent(coop.Event{Seq: i + 1, Kind: coop.EventOffer})
			f.addFrame(coop.Frame{Problem: blank{}}, stepped)
		}
		late := f.subscribe(nil)
		f.end(protocol.Message{Type: "finish", Finish: &protocol.Finish{}})
		if got := framedEvents(t, slow); !slices.Equal(got, c.want) {
			t.Errorf("with steps %v, frames come after the events %v, and not %v", c.stepped, got, c.want)
		}
		if got := framedEvents(t, late); len(got) != 1 {
			t.Errorf("with steps %v, a late viewer gets %d frames", c.stepped, len(got))
		}
	}
}

// framedEvents returns, for each frame that a viewer gets, how many events it has had by then.
func framedEvents(t *testing.T, v *viewer) (counts []int) {
	messages, err := streamed(t, v)
	if err != nil || messages[len(messages)-1].Finish == nil {
		t.Fatalf("the stream has no finish, and ends with %v", err)
	}
	had := 0
	for _, message := range messages {
		if had += len(message.Events); message.Type == "frame" {
			counts = append(counts, had)
		}
	}
	return counts
}

// blank is problem enough for a frame without solutions.
type blank struct{ coop.Problem }

func (blank) Info() coop.Info { return coop.Info{} }

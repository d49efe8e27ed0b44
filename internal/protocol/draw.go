package protocol

import (
	"encoding/json"
	"sync"

	"github.com/coopsearch/coopsearch/solver/coop"
)

const (
	// shownEntries is how many of a memory's entries a frame has.
	shownEntries = 8
	// Beyond thumbnailSize, a thumbnail of a stored solution is a blur, and not worth its bytes.
	thumbnailSize = 2000
)

// Artist turns a run's frames into messages. It keeps the scenes of the last frame, as most are still wanted in the next.
type Artist struct {
	mutex  sync.Mutex
	scenes map[sceneKey]json.RawMessage
}

type sceneKey struct{ entry, view, epoch int }

// Draw returns the JSON of a Frame.
func (a *Artist) Draw(f coop.Frame) (json.RawMessage, error) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	var failure error
	previous := a.scenes
	a.scenes = map[sceneKey]json.RawMessage{}
	draw := func(e *coop.Entry, view int) json.RawMessage {
		key := sceneKey{e.ID, view, f.Epoch}
		if a.scenes[key] = previous[key]; a.scenes[key] == nil && failure == nil {
			a.scenes[key], failure = json.Marshal(f.Problem.Draw(e.Solution, view))
		}
		return a.scenes[key]
	}

	info := f.Problem.Info()
	frame := Frame{Seq: f.Seq, Elapsed: f.Elapsed, Epoch: f.Epoch, Bound: f.Bound, Visitors: f.Visitors, Memories: []Memory{}}
	if f.Epoch != 0 {
		frame.Backdrops = Backdrops(f.Problem)
	}
	if f.Best != nil {
		frame.Best = &Best{Summary: *f.Best.Summary(), Data: f.Best.Data}
		for view := range info.Views {
			frame.Best.Scenes = append(frame.Best.Scenes, draw(f.Best, view))
		}
	}
	for _, glimpse := range f.Threads {
		frame.Threads = append(frame.Threads, drawThread(f.Problem, glimpse))
	}
	for m, entries := range f.Memories {
		memory := drawExhibit(f.Problem, f.Exhibits[m])
		memory.Count, memory.Entries = len(entries), make([]Entry, min(shownEntries, len(entries)))
		for i := range memory.Entries {
			if memory.Entries[i].Summary = *entries[i].Summary(); info.Size <= thumbnailSize {
				memory.Entries[i].Scene = draw(&entries[i], 0)
			}
		}
		frame.Memories = append(frame.Memories, memory)
	}
	if failure != nil {
		return nil, failure
	}
	return json.Marshal(frame)
}

func drawExhibit(problem coop.Problem, exhibit coop.Exhibit) Memory {
	memory := Memory{Status: exhibit.Status, Gauges: exhibit.Gauges}
	if len(exhibit.Fixed)+len(exhibit.Prohibited)+len(exhibit.Weights) > 0 {
		memory.Marked = &Marked{Fixed: len(exhibit.Fixed), Prohibited: len(exhibit.Prohibited), Weighed: len(exhibit.Weights)}
		if illustrated, ok := problem.(coop.Illustrated); ok {
			memory.Marked.Scene = illustrated.DrawExhibit(exhibit)
		}
	}
	return memory
}

func drawThread(problem coop.Problem, glimpse coop.Glimpse) Thread {
	thread := Thread{Work: glimpse.Work, Status: glimpse.Status, Measures: glimpse.Measures, Sketch: glimpse.Sketch, Insight: glimpse.Insight}
	if glimpse.Current == nil {
		return thread
	}
	if solution, err := problem.Decode(glimpse.Current.Data); err == nil {
		score := problem.Score(solution)
		thread.Cost, thread.Feasible, thread.Scene = score.Cost(), score.Feasible(), new(problem.Draw(solution, 0))
		if thread.Data = glimpse.Current.Data; glimpse.Insight == nil {
			thread.Scene.Tips = nil // a thumbnail shows none
		}
	}
	return thread
}

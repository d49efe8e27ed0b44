package ruin

import (
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
)

const method = "ruin-recreate"

// Family is the team "best", which handles every variant.
var Family = vrp.Family{
	Methods: map[string]vrp.Builder{method: newMethod},
	Parts: func(_ *vrp.Instance, model func() *vrp.Model) coop.Parts {
		return coop.Parts{Guides: map[string]func(*coop.Params) func() coop.Guide{"territories": surveyorGuide(model)}}
	},
	Teams: []coop.Team{{
		Name: "best", Title: "Ruin and recreate", Elastic: true,
		// Packing harms some instances that it is meant for, so only every other thread does it.
		Members: []coop.Member{
			{Method: method, Label: "Cut short strings"},
			{Method: method, Label: "Cut long strings", Params: map[string]any{"removed": 15, "longest-string": 30, "packing": 1}},
			{Method: method, Label: "Clear a patch", Params: map[string]any{"ruin": "cluster"}},
			{Method: method, Label: "Nibble many routes", Params: map[string]any{"longest-string": 4, "packing": 1}},
		},
		Memories: []coop.MemorySpec{{Name: "Shared memory", Size: 8, Ranking: "recent", Policy: "best-fresh", Guide: "territories"}},
	}},
}

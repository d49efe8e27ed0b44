package protocol

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// Catalogue returns the greeting for some kinds of problem.
func Catalogue(kinds []coop.Kind) *Hello {
	hello := &Hello{}
	for _, kind := range kinds {
		problem := Problem{Name: kind.Name, About: kind.About}
		for _, team := range kind.Teams {
			problem.Teams = append(problem.Teams, Team{Titled{team.Name, team.Title}, len(team.Members), max(1, team.Effort)})
		}
		for _, example := range kind.Examples {
			problem.Examples = append(problem.Examples, Titled{example.Name, example.Title})
		}
		hello.Problems = append(hello.Problems, problem)
	}
	return hello
}

// Describe sums an instance up for the page.
func Describe(instance *solver.Instance) *Instance {
	info := instance.Info()
	size := int64(info.Size)
	_, tangible := instance.Instance.(coop.Tangible)
	_, editable := instance.Instance.(coop.Editable)
	_, changing := instance.Instance.(coop.Changing)
	teams := instance.Teams()
	return &Instance{
		Recruits: recruits(instance.Kind, teams), Tangible: tangible, Editable: editable, Changing: changing,
		Alternatives: instance.Alternatives, Settings: append([]coop.Knob{}, instance.Settings...), Formats: instance.Formats(),
		Problem: instance.Kind.Name, Info: info, Teams: teams,
		Work: cmp.Or(info.UsualWork, max(10_000, min(8*size*size, 2000*size, 20_000_000))),
	}
}

// recruits lists those members of the teams that are able to run which can join any other team.
func recruits(kind coop.Kind, able []string) (members []coop.Member) {
	seen := map[string]bool{}
	for _, team := range kind.Teams {
		if !slices.Contains(able, team.Name) || len(team.Memories) > 1 {
			continue
		}
		for _, member := range team.Members {
			if likeness := fmt.Sprint(member.Method, member.Params); !seen[likeness] {
				seen[likeness] = true
				members = append(members, coop.Member{Method: member.Method, Label: member.Label, Params: member.Params})
			}
		}
	}
	return members
}

// Introduce returns the snapshot of a run that is about to begin.
func Introduce(id string, instance *solver.Instance, plan *coop.Plan) Snapshot {
	first := plan.Problem
	if changing, ok := first.(coop.Changing); ok {
		_, first = changing.At(0)
	}
	parts := coop.PartsFor(plan.Problem)
	return Snapshot{
		MemoryKnobs: plan.MemoryKnobs,
		Parts:       Parts{slices.Sorted(maps.Keys(parts.Rankings)), slices.Sorted(maps.Keys(parts.Policies)), slices.Sorted(maps.Keys(parts.Guides))},
		Run:         id, Instance: *Describe(instance), Team: plan.Team, Roster: plan.Roster, Knobs: plan.Knobs,
		Independent: plan.Setup.Independent, Backdrops: Backdrops(first), Bests: []coop.Event{},
	}
}

// Conclude returns the end of a run, but for its number.
func Conclude(instance *solver.Instance, result *solver.Result) *Finish {
	return &Finish{Result: result, File: instance.WriteSolution(result.Solution), Extension: instance.SolutionExtension()}
}

// Backdrops returns the backdrop of each view.
func Backdrops(problem coop.Problem) (backdrops []scene.Scene) {
	for view := range problem.Info().Views {
		backdrops = append(backdrops, problem.Backdrop(view))
	}
	return backdrops
}

package promise

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

func read(t *testing.T, input solver.Input) *solver.Instance {
	t.Helper()
	instance, err := solver.Read(input)
	if err != nil {
		t.Fatalf("%.300s: %v", marshal(t, input), err)
	}
	return instance
}

// Links and recordings name an example or a generator in place of a file.
func TestPromisedExamplesAndGenerators(t *testing.T) {
	t.Parallel()
	var lines []string
	add := func(name, file string) {
		lines = append(lines, fmt.Sprintf("%s %.8x", name, sha256.Sum256([]byte(file))))
	}
	for _, kind := range solver.Kinds() {
		for _, example := range kind.Examples {
			add(kind.Name+" example:"+example.Name, example.Generate())
		}
		for seed, size := range []int{4, 0, 60, 500} {
			file, err := solver.Generate(kind.Name, solver.Generated{Seed: uint64(seed), Size: size})
			if err != nil {
				t.Fatal(err)
			}
			add(fmt.Sprintf("%s generated with seed %d and size %d", kind.Name, seed, size), file)
		}
	}
	Check(t, "checksums.txt", lines)
}

// smallInputs returns a generated instance, and then the small examples.
func smallInputs(t *testing.T, kind coop.Kind) (inputs []solver.Input, instances []*solver.Instance) {
	const mostBytes = 12_000
	inputs = []solver.Input{{Problem: kind.Name, Generate: &solver.Generated{Seed: 1, Size: 6}}}
	for _, example := range kind.Examples {
		if len(example.Generate()) <= mostBytes {
			inputs = append(inputs, solver.Input{Problem: kind.Name, Example: example.Name})
		}
	}
	for _, input := range inputs {
		instances = append(instances, read(t, input))
	}
	return inputs, instances
}

// Commands, team files and links hold these names.
func TestPromisedNames(t *testing.T) {
	t.Parallel()
	var lines []string
	add := func(owner string, knobs []coop.Knob) {
		for _, knob := range knobs {
			lines = append(lines, owner+" "+knob.Name)
			for _, option := range missing(knob.Options, []string{""}) {
				lines = append(lines, owner+" "+knob.Name+"="+option)
			}
		}
	}
	usual := partNames(nil)
	for _, part := range usual {
		lines = append(lines, "every problem: "+part)
	}
	for _, kind := range solver.Kinds() {
		_, instances := smallInputs(t, kind)
		for _, instance := range instances {
			add(kind.Name+": setting", instance.Settings)
			for _, part := range missing(partNames(instance.Instance), usual) {
				lines = append(lines, kind.Name+": "+part)
			}
		}
		for _, team := range kind.Teams {
			lines = append(lines, kind.Name+": team "+team.Name)
			plan := firstPlan(t, instances, team)
			for i, member := range plan.Team.Members {
				lines = append(lines, kind.Name+": method "+member.Method)
				add(kind.Name+": method "+member.Method+" takes", plan.Knobs[i])
			}
			for _, knobs := range plan.MemoryKnobs {
				add(kind.Name+": a memory takes", knobs)
			}
		}
	}
	Check(t, "names.txt", lines)
}

func firstPlan(t *testing.T, instances []*solver.Instance, team coop.Team) (plan *coop.Plan) {
	var err error
	for _, instance := range instances {
		if plan, err = instance.Plan(solver.Options{Team: team.Name, Budget: coop.Budget{Work: 1}}); err == nil {
			return plan
		}
	}
	t.Fatalf("no small instance suits the team %s: %v", team.Name, err)
	return nil
}

func partNames(problem coop.Problem) (names []string) {
	parts := coop.PartsFor(problem)
	for noun, list := range map[string][]string{
		"ranking": slices.Collect(maps.Keys(parts.Rankings)),
		"policy":  slices.Collect(maps.Keys(parts.Policies)),
		"guide":   slices.Collect(maps.Keys(parts.Guides)),
	} {
		for _, name := range list {
			names = append(names, noun+" "+name)
		}
	}
	return names
}

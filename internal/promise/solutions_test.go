package promise

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// storedSolution is a line of solutions.jsonl. Links, recordings and checkpoints hold solutions encoded as Data.
type storedSolution struct {
	Name     string       `json:"name"`
	Input    solver.Input `json:"input"`
	Cost     float64      `json:"cost"`
	Feasible bool         `json:"feasible"`
	Data     []byte       `json:"data"`
	// Files holds the same solution as "--out" writes it, in the field's format and in JSON.
	Files []string `json:"files,omitempty"`
}

func (s storedSolution) check(t *testing.T) (*solver.Instance, coop.Solution) {
	t.Helper()
	instance := read(t, s.Input)
	solution, err := instance.Decode(s.Data)
	if err != nil {
		t.Fatalf("this breaks a promise: the stored solution of %s does not decode: %v", s.Name, err)
	}
	compare := func(form string, got solver.Verdict, err error) {
		if err != nil || !sameCost(got.Cost, s.Cost) || got.Feasible != s.Feasible {
			t.Errorf("this breaks a promise: the stored solution of %s had the cost %v, and %s has %v, with %v (error: %v)", s.Name, s.Cost, form, got.Cost, got.Violations, err)
		}
	}
	compare("its encoding", instance.Judge(solution), nil)
	for _, file := range s.Files {
		verdict, err := instance.Check(solver.Input{Data: []byte(file)})
		compare("its file", verdict, err)
	}
	return instance, solution
}

func sameCost(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(a)) }

func TestPromisedSolutions(t *testing.T) {
	t.Parallel()
	path := StoredPath("solutions.jsonl")
	stored := readLines(t, path)
	var names, fields []string
	check := func(line string) {
		var s storedSolution
		decodeWhole(t, []byte(line), &s)
		instance, solution := s.check(t)
		names, fields = append(names, s.Name), append(fields, s.exportedFields(instance, solution)...)
	}
	for _, line := range stored {
		check(line)
	}
	for _, kind := range solver.Kinds() {
		for _, s := range wantedSolutions(t, kind) {
			if slices.Contains(names, s.Name) {
				continue
			}
			if !adding() {
				t.Fatalf("%s has no stored solution yet; add one:\n%s", s.Name, howToAdd)
			}
			line := s.solve(t)
			check(line)
			stored = append(stored, line)
			writeLines(t, path, stored)
		}
	}
	Check(t, "solutions.txt", fields)
}

// exportedFields lists what users get of a solution: its JSON, its objectives, its CSV and its GeoJSON.
func (s storedSolution) exportedFields(instance *solver.Instance, solution coop.Solution) []string {
	name := instance.Kind.Name
	lines := Fields(map[string]any{name + ": solution": instance.Export(solution)})
	for _, objective := range instance.Info().Objectives {
		lines = append(lines, fmt.Sprintf("%s: objective %q", name, objective.Name))
	}
	// Some columns are named after an instance's own things, so one instance stands for all.
	if tabular, ok := instance.Instance.(coop.Tabular); ok && s.Files != nil {
		for i, column := range tabular.Table(solution).Columns {
			lines = append(lines, fmt.Sprintf("%s: CSV column %d is %q", name, i+1, column))
		}
	}
	if places, ok := instance.Instance.(coop.Geographic); ok && places.OnGlobe() {
		for _, feature := range places.Features(solution) {
			for property := range feature.Properties {
				lines = append(lines, fmt.Sprintf("%s: GeoJSON property %q", name, property))
			}
		}
	}
	return lines
}

// wantedSolutions names the small inputs, a sheet, and the generated instance after some edits, since links hold those too.
func wantedSolutions(t *testing.T, kind coop.Kind) (wanted []storedSolution) {
	inputs, instances := smallInputs(t, kind)
	for _, input := range inputs {
		wanted = append(wanted, storedSolution{Name: kind.Name + " " + cmp.Or(input.Example, "generated"), Input: input})
	}
	if inputs[0].Edits = someEdits(instances[0]); inputs[0].Edits != nil {
		wanted = append(wanted, storedSolution{Name: kind.Name + " edited", Input: inputs[0]})
	}
	if sheet, ok := onTheGlobe(kind); ok {
		wanted = append(wanted, storedSolution{Name: kind.Name + " on the globe", Input: sheet})
	}
	return wanted
}

// onTheGlobe returns a sheet of places, with the settings that the reader needs, if the problem takes one.
func onTheGlobe(kind coop.Kind) (solver.Input, bool) {
	const sheet = "name,lat,lon,demand\nYard,51.5,-0.1,0\nMill,51.8,0.3,4\nQuay,51.2,0.6,5\nFarm,51.4,-0.9,7\n"
	input := solver.Input{Problem: kind.Name, Data: []byte(sheet), Settings: map[string]string{}}
	_, err := solver.Read(input)
	if needs, ok := errors.AsType[*coop.Needs](err); ok {
		for _, need := range needs.Settings {
			input.Settings[need.Name] = cmp.Or(need.Suggestion, "2")
		}
	}
	_, err = solver.Read(input)
	return input, kind.Places && err == nil
}

// someEdits returns an edit of each sort that an instance accepts, one after the other.
func someEdits(instance *solver.Instance) (edits []coop.Edit) {
	for _, op := range []coop.EditOp{coop.EditAdd, coop.EditMove, coop.EditSet, coop.EditDelete, coop.EditPin} {
		board, _ := instance.Board(0) // without one, there is nothing to edit
		for i, thing := range slices.Backward(board.Things) {
			edit, other := coop.Edit{Op: op, Key: thing.Key}, board.Things[i/2]
			switch {
			case op == coop.EditAdd && len(board.Adds) > 0:
				edit = coop.Edit{Op: op, Name: board.Adds[0], X: (thing.X + other.X) / 2, Y: (thing.Y + other.Y) / 2}
			case op == coop.EditMove:
				edit.X, edit.Y = (thing.X+other.X)/2, thing.Y
			case op == coop.EditSet && len(thing.Fields) > 0:
				edit.Name, edit.Value = thing.Fields[0].Name, math.Ceil(thing.Fields[0].Value/2)
			case op == coop.EditDelete && i > len(board.Things)-3:
				continue // it would undo the edits so far
			case op == coop.EditPin && board.PinsArcs:
				edit.To = other.Key
			}
			if edited, _, err := instance.Edit(edit); err == nil {
				instance, edits = edited, append(edits, edit)
				break
			}
		}
	}
	return edits
}

// solve returns the line to store.
func (s storedSolution) solve(t *testing.T) string {
	instance := read(t, s.Input)
	result, err := instance.Solve(t.Context(), solver.Options{Seed: 1, Budget: coop.Budget{Work: 2000}})
	if err != nil {
		t.Fatalf("%s: %v", s.Name, err)
	}
	s.Cost, s.Feasible, s.Data = result.Cost, result.Feasible, instance.Encode(result.Solution)
	if s.Input.Generate != nil && s.Input.Edits == nil {
		s.Files = []string{instance.WriteSolution(result.Solution), marshal(t, result.Verdict)}
	}
	return marshal(t, s)
}

func marshal(t *testing.T, value any) string {
	data, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

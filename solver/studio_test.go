package solver_test

import (
	"bytes"
	"encoding/json"
	"reflect"
	"testing"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/coop/cooptest"
	"github.com/coopsearch/coopsearch/solver/internal/boards"
)

func solveBriefly(t *testing.T, instance *solver.Instance, options solver.Options) *solver.Result {
	t.Helper()
	if options.Cores = 1; options.Budget.Work == 0 {
		options.Budget.Work = 2000
	}
	result, err := instance.Solve(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	for _, thread := range result.Threads {
		if thread.Fault != "" {
			t.Fatalf("%s fails: %s", thread.Method, thread.Fault)
		}
	}
	return result
}

func TestTeamsServeTheStudio(t *testing.T) {
	eachPairing(t, func(t *testing.T, p pairing) {
		instance, good := p.instance, p.goodSolution(t)
		for _, team := range p.teams {
			t.Run(team.Name, func(t *testing.T) { cooptest.CheckStudio(t, instance.Instance, team, 4000, good) })
		}
		mixed := instance.Kind.Teams[0]
		mixed.Members = protocol.Describe(instance).Recruits
		solveBriefly(t, instance, solver.Options{Custom: &mixed})
	})
}

// checkShowable checks that a solution draws, and survives its encoding and its file.
func checkShowable(t *testing.T, instance *solver.Instance, s coop.Solution) {
	t.Helper()
	for view := range instance.Info().Views {
		backdrop, drawn := instance.Backdrop(view), instance.Draw(s, view)
		if err := drawn.Validate(backdrop.Len()); err != nil || backdrop.Validate(0) != nil {
			t.Fatalf("view %d does not draw: %v", view, err)
		}
	}
	verdict := instance.Judge(s)
	if _, err := json.Marshal(verdict); err != nil {
		t.Fatal(err)
	}
	decoded, err := instance.Decode(instance.Encode(s))
	if err != nil || !bytes.Equal(instance.Encode(decoded), instance.Encode(s)) {
		t.Fatalf("the solution does not survive its encoding: %v", err)
	}
	read, err := instance.ReadSolution(instance.WriteSolution(s))
	if err != nil || !bytes.Equal(instance.Encode(read), instance.Encode(s)) {
		t.Fatalf("the solution does not survive its file (error: %v):\n%s", err, instance.WriteSolution(s))
	}
}

// anyBoard returns the board of a view that has things.
func anyBoard(t *testing.T, instance *solver.Instance, rand *coop.Rand) (coop.Board, int) {
	t.Helper()
	views := len(instance.Info().Views)
	for first, i := rand.IntN(views), 0; i < views; i++ {
		board, err := instance.Board((first + i) % views)
		if err != nil {
			t.Fatal(err)
		}
		keys := map[string]bool{"": true}
		for _, thing := range board.Things {
			keys[thing.Key] = true
		}
		if len(keys) != len(board.Things)+1 {
			t.Fatal("keys are empty or repeated")
		}
		if len(board.Things) > 0 && board.Hint != "" {
			return board, (first + i) % views
		}
	}
	t.Fatal("no view has things and a hint")
	return coop.Board{}, 0
}

func TestSolutionsCanBeChangedByHand(t *testing.T) {
	smallExamples(t, func(t *testing.T, instance *solver.Instance, good coop.Solution) {
		rand := coop.NewRand(1, 0)
		anyBoard(t, instance, rand)
		for _, s := range []coop.Solution{instance.Instance.(coop.Tangible).Blank(), good} {
			held, changes := "", 0
			board, view := anyBoard(t, instance, rand)
			for range 60 {
				checkShowable(t, instance, s)
				thing, before := board.Things[rand.IntN(len(board.Things))], instance.Encode(s)
				changed, nowHeld, err := instance.Touch(s, coop.Touch{View: view, Held: held, Key: thing.Key, X: thing.X, Y: thing.Y})
				if !bytes.Equal(before, instance.Encode(s)) {
					t.Fatal("a touch changes the solution that it was given")
				}
				if held = nowHeld; err == nil && !bytes.Equal(before, instance.Encode(changed)) {
					s, _ = instance.Decode(instance.Encode(changed))
					changes++
				}
			}
			if changes == 0 {
				t.Error("no touch changes anything")
			}
			_, _, _ = instance.Touch(s, coop.Touch{View: view, Held: "no such key", Key: board.Things[0].Key})
		}
	})
}

// anyEdit returns one of a kind that the board offers, if it finds one.
func anyEdit(board coop.Board, view int, op coop.EditOp, rand *coop.Rand) (coop.Edit, bool) {
	for range 200 {
		a, b := board.Things[rand.IntN(len(board.Things))], board.Things[rand.IntN(len(board.Things))]
		e := coop.Edit{Op: op, View: view, Key: a.Key, X: 0.6*a.X + 0.4*b.X, Y: 0.6*a.Y + 0.4*b.Y}
		switch {
		case op == coop.EditAdd && len(board.Adds) > 0:
			e.Key, e.Name = "", board.Adds[rand.IntN(len(board.Adds))]
		case op == coop.EditSet:
			if len(board.Fields) > 0 && rand.IntN(3) == 0 {
				e.Key, a.Fields = "", board.Fields
			}
			if len(a.Fields) > 0 {
				field := a.Fields[rand.IntN(len(a.Fields))]
				e.Name, e.Value = field.Name, field.Value+float64(rand.IntN(3)-1)
			}
		case op == coop.EditFree && len(board.Rules) > 0:
			e.Key, e.To = board.Rules[0].Key, board.Rules[0].To
		case (op == coop.EditPin || op == coop.EditForbid) && board.PinsArcs:
			e.To = b.Key
		}
		if boards.CheckEdit(board, e) == nil {
			return e, true
		}
	}
	return coop.Edit{}, false
}

func TestSearchesCarryOnAfterEdits(t *testing.T) {
	ops := []coop.EditOp{coop.EditAdd, coop.EditMove, coop.EditDelete, coop.EditSet, coop.EditPin, coop.EditForbid, coop.EditAdd, coop.EditDelete, coop.EditFree}
	smallExamples(t, func(t *testing.T, instance *solver.Instance, s coop.Solution) {
		rand, edits := coop.NewRand(2, 0), 0
		for _, op := range ops {
			board, view := anyBoard(t, instance, rand)
			edit, ok := anyEdit(board, view, op, rand)
			if !ok {
				continue
			}
			before := instance.Judge(s)
			edited, carry, err := instance.Edit(edit)
			if err != nil {
				t.Logf("%+v: %v", edit, err)
				continue
			}
			carried := carry(s)
			if after, _ := instance.Board(view); !reflect.DeepEqual(before, instance.Judge(s)) || !reflect.DeepEqual(after, board) {
				t.Fatalf("%+v changes the old instance", edit)
			}
			if tangible, ok := instance.Instance.(coop.Tangible); ok {
				checkShowable(t, edited, carry(tangible.Blank()))
			}
			instance, edits = edited, edits+1
			checkShowable(t, instance, carried)
			start := [][]byte{instance.Encode(carried)}
			for _, team := range instance.Teams()[1:] {
				solveBriefly(t, instance, solver.Options{Team: team, Start: start, Budget: coop.Budget{Work: 500}})
			}
			s = solveBriefly(t, instance, solver.Options{Start: start}).Solution
		}
		if edits < 2 {
			t.Errorf("only %d edits are possible", edits)
		}
	})
}

func TestGeneratedExercises(t *testing.T) {
	for _, kind := range solver.Kinds() {
		t.Run(kind.Name, func(t *testing.T) {
			seen := map[string]bool{}
			for seed, size := range []int{coop.LeastGenerated, 0, 0, 0, 40, coop.MostGenerated} {
				file, err := solver.Generate(kind.Name, solver.Generated{Seed: uint64(seed), Size: size})
				if err != nil || seen[file] {
					t.Fatalf("seed %d repeats an instance, or fails: %v", seed, err)
				}
				seen[file] = true
				instance, err := solver.Read(solver.Input{Data: []byte(file)})
				if err != nil || instance.Kind.Name != kind.Name || len(instance.Info().Warnings)+len(instance.Info().Impossible) > 0 {
					t.Fatalf("seed %d is not a sound %s instance (error: %v):\n%.500s", seed, kind.Name, err, file)
				}
				if size < coop.MostGenerated && !solveBriefly(t, instance, solver.Options{Budget: coop.Budget{Work: 10_000}}).Feasible {
					t.Errorf("seed %d is not solved", seed)
				}
			}
		})
	}
}

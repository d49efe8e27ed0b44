package solver

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/boards"
)

// Generated names an instance for an exercise.
type Generated struct {
	Seed uint64 `json:"seed"`
	// Size is about the number of customers, cities or nodes. Zero is DefaultSize.
	Size int `json:"size,omitempty"`
}

// DefaultSize is small enough to solve by hand.
const DefaultSize = 12

// Generate returns the text of an instance's file.
func Generate(problem string, g Generated) (string, error) {
	kind, err := kindNamed(problem)
	size := cmp.Or(g.Size, DefaultSize)
	switch {
	case err != nil:
		return "", err
	case kind.Generate == nil:
		return "", fmt.Errorf("%s has no generator", problem)
	case size < coop.LeastGenerated || size > coop.MostGenerated:
		return "", fmt.Errorf("the size is %d, but must be %d to %d", size, coop.LeastGenerated, coop.MostGenerated)
	}
	return kind.Generate(g.Seed, size), nil
}

// Board lists what a person can take hold of in a view.
func (in *Instance) Board(view int) (coop.Board, error) {
	tangible, ok := in.Instance.(coop.Tangible)
	if !ok {
		return coop.Board{}, errors.New("this problem cannot be changed by hand")
	}
	if view < 0 || view >= len(in.Info().Views) {
		return coop.Board{}, fmt.Errorf("there is no view %d", view)
	}
	return tangible.Board(view), nil
}

// Touch is [coop.Tangible]'s, for any touch.
func (in *Instance) Touch(s coop.Solution, touch coop.Touch) (changed coop.Solution, held string, err error) {
	board, err := in.Board(touch.View)
	if err = cmp.Or(err, boards.CheckTouch(board, touch)); err != nil {
		return nil, "", err
	}
	return in.Instance.(coop.Tangible).Touch(s, touch)
}

// Edit is [coop.Editable]'s, for any edit.
func (in *Instance) Edit(edit coop.Edit) (edited *Instance, carry func(coop.Solution) coop.Solution, err error) {
	editable, ok := in.Instance.(coop.Editable)
	if !ok {
		return nil, nil, errors.New("this problem cannot be edited")
	}
	board, err := in.Board(edit.View)
	if err = cmp.Or(err, boards.CheckEdit(board, edit)); err != nil {
		return nil, nil, err
	}
	edited = new(*in)
	if edited.Instance, carry, err = editable.Edit(edit); err != nil {
		return nil, nil, err
	}
	return edited, carry, nil
}

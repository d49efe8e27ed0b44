// Package boards refuses the touches and edits that a board does not offer.
package boards

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

func checkNumbers(values ...float64) error {
	for _, v := range values {
		if !(math.Abs(v) <= text.MaxNumber) {
			return fmt.Errorf("%v is beyond the limit of %g", v, text.MaxNumber)
		}
	}
	return nil
}

func find(b coop.Board, key string) (coop.Thing, error) {
	if at := slices.IndexFunc(b.Things, func(t coop.Thing) bool { return t.Key == key }); at >= 0 {
		return b.Things[at], nil
	}
	return coop.Thing{}, fmt.Errorf("there is no %q in this view", key)
}

// CheckTouch refuses a touch that the board does not offer, so that a [coop.Tangible] need not. What is held is its own affair.
func CheckTouch(b coop.Board, touch coop.Touch) error {
	if touch.Key != "" || !b.Anywhere {
		if _, err := find(b, touch.Key); err != nil {
			return err
		}
	}
	return checkNumbers(touch.X, touch.Y)
}

// CheckEdit refuses an edit that the board does not offer, so that an [coop.Editable] need only judge its values.
func CheckEdit(b coop.Board, e coop.Edit) (err error) {
	thing := coop.Thing{Name: "the instance", Fields: b.Fields}
	if e.Op != coop.EditAdd && (e.Op != coop.EditSet || e.Key != "") {
		if thing, err = find(b, e.Key); err != nil {
			return err
		}
	}
	offered := false
	switch e.Op {
	case coop.EditAdd:
		offered = slices.Contains(b.Adds, e.Name)
	case coop.EditMove:
		offered = thing.Movable
	case coop.EditDelete:
		offered = thing.Deletable
	case coop.EditSet:
		offered = slices.ContainsFunc(thing.Fields, func(f coop.Field) bool { return f.Name == e.Name })
	case coop.EditPin, coop.EditForbid, coop.EditFree:
		if offered = thing.Pinnable; e.To != "" {
			if _, err := find(b, e.To); err != nil {
				return err
			}
			if offered = b.PinsArcs; e.To == e.Key {
				return errors.New("an arc needs two different ends")
			}
		}
	}
	if !offered {
		return fmt.Errorf("%s does not take the edit %q", thing.Name, e.Op)
	}
	return checkNumbers(e.X, e.Y, e.Value)
}

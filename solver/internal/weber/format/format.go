// Package format reads Weber instances, and reads and writes their solutions.
package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/sheet"
	"github.com/coopsearch/coopsearch/solver/internal/text"
	"github.com/coopsearch/coopsearch/solver/internal/tsplib"
	"github.com/coopsearch/coopsearch/solver/internal/weber/model"
)

var (
	weberSign   = text.NewSign(`TYPE[:=\s"]+WEBER\b`, "TYPE")
	sectionSign = tsplib.NodesSign
)

// Recognise reports whether content calls itself a Weber instance. Plain points could be meant for other problems.
func Recognise(content string) bool {
	return weberSign.MatchString(content) || sheet.Declared(content) == "weber"
}

// Read parses an instance, and applies the settings that complete or overrule it.
func Read(content string, settings *coop.Params) (*model.Instance, error) {
	in := &model.Instance{Distance: model.Euclidean}
	if err := parse(content, in); err != nil {
		return nil, err
	}
	if err := settleDistance(in, settings); err != nil {
		return nil, err
	}
	return in, settleFacilities(in, settings)
}

func parse(content string, in *model.Instance) error {
	// Looking for keywords and headers would take most of the time for a long list of numbers.
	if !strings.ContainsFunc(content, func(r rune) bool { return r != 'e' && r != 'E' && unicode.IsLetter(r) }) {
		return readPoints(content, in)
	}
	if weberSign.MatchString(content) || sectionSign.MatchString(content) {
		return readTSPLIB(content, in)
	}
	if found, err := readSheet(content, in); found || err != nil {
		return err
	}
	return readPoints(content, in)
}

func settleDistance(in *model.Instance, settings *coop.Params) error {
	settings.Choice("rounding", "exact", "exact")
	power := settings.Float("power", 0, 1, 2)
	if power != 0 {
		in.Distance, in.Power = model.Lp, power
	}
	in.Distance = model.Distance(settings.Choice("distance", string(in.Distance),
		string(model.Euclidean), string(model.Rectilinear), string(model.Squared), string(model.Lp)))
	switch {
	case in.Distance != model.Lp && power != 0:
		return fmt.Errorf("the setting power belongs to the distance lp, not to %s", in.Distance)
	case in.Distance != model.Lp:
	case in.Power == 0:
		return errors.New("an lp distance needs its p; pass --set power=P, from 1 to 2")
	case in.Power == 1:
		in.Distance = model.Rectilinear
	case in.Power == 2:
		in.Distance = model.Euclidean
	}
	return nil
}

// settleFacilities fixes their number and capacities. So far, a single capacity stands for all facilities.
func settleFacilities(in *model.Instance, settings *coop.Params) error {
	const unset, most = -1, text.MaxNumber
	rates := len(in.Customers[0].Rates)
	if in.Facilities == 0 {
		in.Facilities = rates
	}
	in.Facilities = settings.Int("facilities", in.Facilities, 1, model.MaxFacilities)
	if capacity := settings.Float("capacity", unset, 0, most); capacity != unset {
		in.Capacities = []float64{capacity}
	}
	if settings.Choice("capacities", "keep", "keep", "ignore") == "ignore" {
		in.Capacities = nil
	}
	switch {
	case in.Facilities == 0:
		return &coop.Needs{
			Reason:   "the file does not say how many facilities to place; pass --set facilities=N",
			Settings: []coop.Need{{Name: "facilities", Question: "How many facilities are to be placed?", Suggestion: "3"}},
		}
	case rates > 0 && rates != in.Facilities:
		return fmt.Errorf("the file has rates for %s, not for %d", model.CountFacilities(rates), in.Facilities)
	case len(in.Capacities) == 1:
		in.Capacities = slices.Repeat(in.Capacities, in.Facilities)
	case in.Capacities != nil && len(in.Capacities) != in.Facilities:
		return fmt.Errorf("the file has capacities for %d facilities, not for %d; pass --set capacity=N to give all the same",
			len(in.Capacities), in.Facilities)
	}
	return nil
}

// roster adds customers to an instance, and finds them by id.
type roster struct {
	in    *model.Instance
	index map[string]int
	lines []int
}

func newRoster(in *model.Instance) *roster { return &roster{in: in, index: map[string]int{}} }

func (r *roster) add(line text.Line, c model.Customer) error {
	if i, taken := r.index[c.ID]; taken {
		return line.Errorf("customer %s is already on line %d", text.Quote(c.ID), r.lines[i])
	}
	if len(r.lines) == model.MaxCustomers {
		return line.Errorf("there are more customers than the limit of %d", model.MaxCustomers)
	}
	r.index[c.ID] = len(r.lines)
	r.lines, r.in.Customers = append(r.lines, line.Number), append(r.in.Customers, c)
	return nil
}

// addFacility adds one with a capacity of its own.
func addFacility(in *model.Instance, line text.Line, capacity float64) error {
	if len(in.Capacities) == model.MaxFacilities {
		return line.Errorf("there are more facilities than the limit of %d", model.MaxFacilities)
	}
	in.Capacities = append(in.Capacities, capacity)
	in.Facilities = len(in.Capacities)
	return nil
}

// Package format reads and writes the files of discrete location.
package format

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/facility/location"
	"github.com/coopsearch/coopsearch/solver/internal/text"
	"github.com/coopsearch/coopsearch/solver/internal/tsplib"
)

// Goal says which of the two problems a file is read as. Each can be read from any format.
type Goal int

// The goals.
const (
	// Facility counts fixed costs, which decide how many sites open unless their number is given.
	Facility Goal = iota
	// Median opens a given number of sites, which cost nothing.
	Median
)

// file is an instance as its file has it, before the settings apply. A capacity that it leaves to them is NaN.
type file struct {
	location.Instance
	hasFixed bool
	// convention describes a matrix's costs where the field has a name for them.
	convention string
}

func (f *file) warn(format string, args ...any) {
	f.Warnings = append(f.Warnings, fmt.Sprintf(format, args...))
}

var unlimited = math.Inf(1)

func parse(content string) (*file, error) {
	switch shape := shapeOf(content); {
	case isCapacitatedMedian(shape):
		return nil, errors.New("line 1: this is a pmedcap file, in which each customer must be served from a single site; " +
			"that is not supported, and splitting the demand would change the problem")
	case shape[0] == 3:
		return readGraph(content)
	case shape[0] > 0:
		return readWarehouses(content)
	case tsplib.NodesSign.MatchString(content):
		return readTSPLIB(content)
	default:
		return readSheet(content)
	}
}

// Read parses an instance, and applies the settings that complete or overrule it.
func Read(content string, goal Goal, settings *coop.Params) (*location.Instance, error) {
	f, err := parse(content)
	if err != nil {
		return nil, err
	}
	var changes []string
	for _, apply := range []func(Goal, *coop.Params) (change string, err error){f.setCapacity, f.setFixed, f.setCount, f.setDistances} {
		change, failure := apply(goal, settings)
		err = cmp.Or(err, failure)
		if change != "" {
			changes = append(changes, change)
		}
	}
	f.Convention = strings.Join(append([]string{f.describe()}, changes...), "; ")
	return &f.Instance, err
}

// describe returns the heart of the convention, in the words that tables of OR-Library's optima use.
func (f *file) describe() string {
	var parts []string
	if f.Capacitated() {
		parts = append(parts, "capacitated, demand may be split")
	} else if f.hasFixed {
		parts = append(parts, "uncapacitated")
	}
	switch {
	case f.Matrix == nil:
		parts = append(parts, string(f.Metric)+" distance")
	case f.convention != "":
		parts = append(parts, f.convention)
	case !f.hasFixed:
		parts = append(parts, "no fixed costs")
	}
	return strings.Join(parts, ", ")
}

func (f *file) setCapacity(_ Goal, settings *coop.Params) (string, error) {
	capacity := settings.Float("capacity", math.NaN(), 0, unlimited)
	if math.IsNaN(capacity) {
		if slices.ContainsFunc(f.Sites, func(s location.Site) bool { return math.IsNaN(s.Capacity) }) {
			return "", &coop.Needs{
				Reason:   `the file has the word "capacity" in place of a number; pass --set capacity=N, or capacity=inf for no limit`,
				Settings: []coop.Need{{Name: "capacity", Question: "How much can a site supply?"}},
			}
		}
		return "", nil
	}
	for i := range f.Sites {
		f.Sites[i].Capacity = capacity
	}
	if capacity == unlimited {
		return "", nil
	}
	return "capacity " + text.Number(capacity), nil
}

func (f *file) setFixed(goal Goal, settings *coop.Params) (change string, err error) {
	fixed := 0.0
	if goal == Facility {
		if fixed = settings.Float("fixed-cost", -1, 0, text.MaxNumber); fixed < 0 {
			return "", nil
		}
		change = "fixed cost " + text.Number(fixed)
	} else if f.hasFixed {
		f.warn("p-median has no fixed costs, so those of the file were ignored; pass --problem facility to count them")
	}
	f.hasFixed = goal == Facility
	for i := range f.Sites {
		f.Sites[i].Fixed = fixed
	}
	return change, nil
}

func (f *file) setCount(goal Goal, settings *coop.Params) (string, error) {
	stated := f.Count
	switch f.Count = settings.Int("facilities", stated, 0, location.MaxSites); {
	case f.Count > len(f.Sites):
		return "", fmt.Errorf("%d facilities cannot open at %s", f.Count, text.Plural(len(f.Sites), "site"))
	case f.Count == 0 && goal == Median:
		return "", &coop.Needs{
			Reason:   "the number of facilities is not given; pass --set facilities=N",
			Settings: []coop.Need{{Name: "facilities", Question: "How many facilities are to open?", Suggestion: strconv.Itoa(min(3, len(f.Sites)))}},
		}
	case f.Count == 0 && !f.hasFixed:
		return "", &coop.Needs{
			Reason:   "the sites have no fixed costs, so all would open; pass --set fixed-cost=F or --set facilities=N",
			Settings: []coop.Need{{Name: "fixed-cost", Question: "What does it cost to open a site? Serving a unit of demand over a unit of distance costs 1."}},
		}
	case f.Count != stated && f.Count > 0:
		return text.Plural(f.Count, "open site"), nil
	}
	return "", nil
}

func (f *file) setDistances(_ Goal, settings *coop.Params) (string, error) {
	if f.Matrix != nil {
		return "", nil
	}
	if f.Metric != location.GreatCircle {
		if rounding := settings.Choice("rounding", "", "round", "exact", "trunc1"); rounding != "" {
			f.Metric = location.Metric(rounding)
		} else if f.Metric == location.Round {
			f.warn("EUC_2D rounds distances, but published location results mostly do not; pass --rounding exact or round to choose")
		}
	}
	if f.UnitCost = settings.Float("unit-cost", 1, 0, text.MaxNumber); f.UnitCost != 1 {
		return fmt.Sprintf("unit cost %g", f.UnitCost), nil
	}
	return "", nil
}

// checkSize refuses an instance beyond the limits.
func checkSize(line text.Line, sites, customers int) error {
	if sites == 0 || customers == 0 {
		return line.Errorf("there must be a site and a customer, but the file has %s and %s", text.Plural(sites, "site"), text.Plural(customers, "customer"))
	}
	if err := location.CheckSize(sites, customers); err != nil {
		return line.Errorf("%w", err)
	}
	return nil
}

// addPlace adds a customer where a site may open too.
func (f *file) addPlace(place location.Place, demand float64) {
	f.Sites = append(f.Sites, location.Site{Place: place, Capacity: unlimited})
	f.Customers = append(f.Customers, location.Customer{Place: place, Demand: demand})
	f.Colocated = true
}

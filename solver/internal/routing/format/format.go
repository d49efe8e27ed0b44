package format

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/routing/vrp"
	"github.com/coopsearch/coopsearch/solver/internal/sheet"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

// Recognise reports whether content looks like a routing instance.
func Recognise(content string) bool {
	return isVRPLIB(content) || solomonSign.MatchString(content) || isCordeau(content) || isSheet(content)
}

func parse(content string) (*vrp.Instance, error) {
	switch start := strings.TrimSpace(content); {
	case start != "" && start[0] >= '0' && start[0] <= '9' && !solomonSign.MatchString(content) && !isVRPLIB(content):
		return readCordeau(content)
	case solomonSign.MatchString(content):
		return readSolomon(content)
	default:
		return readVRPLIB(content)
	}
}

// Read parses an instance, and applies the settings that overrule it.
func Read(content string, settings *coop.Params) (*vrp.Instance, error) {
	places, err := sheet.FindPlaces(content)
	if (places != nil || err != nil) && fleetSign.MatchString(content) { // with tabs, Solomon's layout looks like a sheet
		places, err = nil, nil
	}
	var in *vrp.Instance
	if places != nil {
		in, err = readSheet(places)
	} else if err == nil {
		in, err = parse(content)
	}
	if err != nil {
		return nil, err
	}
	const most = text.MaxNumber
	in.Capacity = settings.Float("capacity", in.Capacity, 0, most)
	in.MaxDuration = zeroIsUnlimited(settings.Float("max-duration", in.MaxDuration, 0, most))
	// The setting counts vehicles as the file does.
	fleet := &in.Fleet
	if in.PerDepot > 0 {
		fleet = &in.PerDepot
	}
	*fleet = settings.Int("vehicles", *fleet, 0, math.MaxInt32)
	if objective := settings.Choice("objective", "", "distance", "vehicles"); objective != "" {
		in.VehiclesFirst = objective == "vehicles"
	}
	if rounding := settings.Choice("rounding", "", "round", "exact", "trunc1"); rounding != "" {
		in.Rounding = vrp.Rounding(rounding)
	} else {
		doubtRounding(in)
	}
	if in.Times == nil {
		in.Speed = settings.Float("speed", in.Speed, leastSpeed, mostSpeed)
	}
	if err := settings.Err(); err != nil {
		return nil, err
	}
	if places != nil {
		return in, completeSheet(in, places)
	}
	if math.IsNaN(in.Capacity) {
		return nil, &coop.Needs{Reason: "the file gives no CAPACITY; add that line, or pass --set capacity=N", Settings: []coop.Need{askCapacity(in)}}
	}
	return in, nil
}

// doubtRounding warns where a header's EUC_2D was probably not meant: the sets that use exact distances say so nowhere.
func doubtRounding(in *vrp.Instance) {
	if in.Rounding != vrp.Round || in.Matrix != nil {
		return
	}
	// Nodes follow a space-filling curve, so consecutive ones stand in for the legs of a good solution.
	var length, change float64
	for c := in.Depots + 1; c < len(in.Nodes); c++ {
		exact := math.Sqrt(in.Nodes[c-1].Squared(in.Nodes[c].Point))
		length, change = length+exact, change+math.Abs(exact-in.Distance(c-1, c))
	}
	const advice = "pass --rounding exact if they are meant to be unrounded"
	fractional := func(n vrp.Node) bool { return n.X != math.Trunc(n.X) || n.Y != math.Trunc(n.Y) }
	switch {
	case in.Timed:
		in.Warnings = append(in.Warnings, "EUC_2D rounds distances, and so travel times; the time window benchmarks use --rounding trunc1 or exact")
	case change > 0.04*length:
		in.Warnings = append(in.Warnings, fmt.Sprintf("EUC_2D rounds distances, which changes short ones here by about %.0f%%; %s",
			100*change/length, advice))
	case slices.ContainsFunc(in.Nodes, fractional):
		in.Warnings = append(in.Warnings, "EUC_2D rounds distances, though the coordinates have decimals; "+advice)
	}
}

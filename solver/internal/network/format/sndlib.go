package format

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/globe"
	"github.com/coopsearch/coopsearch/solver/internal/network/cmnd"
	"github.com/coopsearch/coopsearch/solver/internal/plane"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

var sndlibSign = regexp.MustCompile(`(?i)^\?SNDlib\s+native\s+format;\s*type:\s*network`)

func isSNDlib(content string) bool {
	return sndlibSign.MatchString(text.Head(content))
}

// sndlibReader derives a fixed-charge instance from a network of SNDlib, whose own model buys capacity in modules.
type sndlibReader struct {
	*builder
	// capacity is what every arc has. If it is infinite, an arc costs as much as its cheapest module.
	capacity float64
	section  string
}

func readSNDlib(content string, settings *coop.Params) (*cmnd.Instance, error) {
	r := sndlibReader{builder: newBuilder(), capacity: settings.Float("capacity", math.Inf(1), 0, text.MaxNumber)}
	var last text.Line
	depth := 0
	for last = range text.Lines(content) {
		line, _, _ := strings.Cut(last.Text, "#")
		if len(line) > text.MaxFields {
			return nil, last.Errorf("the line is longer than the limit of %d characters", text.MaxFields)
		}
		fields := strings.FieldsFunc(line, func(c rune) bool { return c == '(' || c == ')' || unicode.IsSpace(c) })
		var err error
		switch {
		case len(fields) == 0 || line[0] == '?':
		case depth == 0:
			err = r.begin(last, fields[0])
		case depth == 1:
			err = r.read(last, fields)
		}
		if err != nil {
			return nil, err
		}
		depth += strings.Count(line, "(") - strings.Count(line, ")")
	}
	if depth != 0 || len(r.Arcs) == 0 || len(r.Commodities) == 0 {
		return nil, last.Errorf("the file ends before its NODES, LINKS and DEMANDS are complete")
	}
	r.finish()
	return &r.Instance, nil
}

func (r *sndlibReader) begin(line text.Line, section string) error {
	if r.section = strings.ToUpper(section); !slices.Contains([]string{"META", "NODES", "LINKS", "DEMANDS", "ADMISSIBLE_PATHS"}, r.section) {
		return line.Errorf("the section %s is unknown", text.Quote(section))
	}
	return nil
}

func (r *sndlibReader) read(line text.Line, fields []string) error {
	switch r.section {
	case "NODES":
		return r.readNode(line, fields)
	case "LINKS":
		return r.readLink(line, fields)
	case "DEMANDS":
		return r.readDemand(line, fields)
	case "ADMISSIBLE_PATHS":
		r.warn("line %d: the admissible paths were ignored; a commodity may take any path", line.Number)
		r.section = "META"
	}
	return nil
}

func (r *sndlibReader) readNode(line text.Line, fields []string) error {
	switch len(fields) {
	case 1:
		return r.addNode(line, fields[0])
	case 3:
		x, badX := line.Float(fields[1], "the first coordinate")
		y, badY := line.Float(fields[2], "the second coordinate")
		r.Places = append(r.Places, plane.Point{X: x, Y: y})
		return cmp.Or(badX, badY, r.addNode(line, fields[0]))
	default:
		return line.Errorf("a node needs a name and two coordinates")
	}
}

func (r *sndlibReader) readLink(line text.Line, fields []string) error {
	if len(fields) < 7 || len(fields)%2 == 0 {
		return line.Errorf("a link needs a name, two nodes, four numbers, and a capacity and a cost for each module")
	}
	from, to, err := r.ends(line, fields[1], fields[2])
	var numbers []float64
	for _, field := range fields[3:] {
		number, bad := line.Amount(field, "a link's capacity or cost")
		numbers, err = append(numbers, number), cmp.Or(err, bad)
	}
	if err != nil {
		return err
	}
	installed, unit, setup, modules := numbers[0], numbers[2], numbers[3], numbers[4:]
	arc := cmnd.Arc{From: from, To: to, Unit: unit, Fixed: setup + numbers[1], Capacity: installed}
	if price := r.modulePrice(installed, modules); !math.IsInf(price, 1) {
		arc.Fixed, arc.Capacity = arc.Fixed+price, r.capacity
	}
	return r.addArc(line, arc, true)
}

// modulePrice is the least for which modules of one size make up the capacity, or infinity if there are none.
func (r *sndlibReader) modulePrice(installed float64, modules []float64) float64 {
	least := math.Inf(1)
	for module := range slices.Chunk(modules, 2) {
		if size, price := module[0], module[1]; size > 0 {
			if !math.IsInf(r.capacity, 1) {
				price *= math.Ceil(max(0, r.capacity-installed) / size)
			}
			least = min(least, price)
		}
	}
	return least
}

func (r *sndlibReader) readDemand(line text.Line, fields []string) error {
	if len(fields) != 6 {
		return line.Errorf("a demand needs a name, two nodes, a routing unit, a value and a longest path")
	}
	if !strings.EqualFold(fields[5], "UNLIMITED") {
		return line.Errorf("the demand limits its paths to %s links, which is not supported", text.Quote(fields[5]))
	}
	from, to, badEnds := r.ends(line, fields[1], fields[2])
	demand, badDemand := line.Amount(fields[4], "the demand")
	return cmp.Or(badEnds, badDemand, r.addCommodity(line, cmnd.Commodity{From: from, To: to, Demand: demand}))
}

func (r *sndlibReader) finish() {
	if len(r.Places) < len(r.Nodes) {
		r.Places = nil
	} else if !slices.ContainsFunc(r.Places, func(p plane.Point) bool { return math.Abs(p.X) > 180 || math.Abs(p.Y) > 90 }) {
		_, r.Directions = globe.Project(r.Places)
	}
	arcs := "unlimited, at the price of its cheapest module (--set capacity=N limits it)"
	if !math.IsInf(r.capacity, 1) {
		arcs = "of capacity " + text.Number(r.capacity) + ", at the price of enough modules"
	}
	r.warn("SNDlib buys capacity in modules, so its published costs do not apply; here each link is an arc each way, %s", arcs)
}

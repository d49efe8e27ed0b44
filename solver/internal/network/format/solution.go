package format

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/coopsearch/coopsearch/solver/internal/network/cmnd"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

// Exported is a solution in the user's terms: arcs and commodities count from 1, in the order of the file.
type Exported struct {
	Open  []int          `json:"open"`
	Flows []exportedFlow `json:"flows"`
}

type exportedFlow struct {
	Commodity int     `json:"commodity"`
	Arc       int     `json:"arc"`
	Amount    float64 `json:"amount"`
}

// Export numbers a solution's arcs and commodities as the file does.
func Export(s cmnd.Solution) Exported {
	e := Exported{Open: make([]int, len(s.Open)), Flows: make([]exportedFlow, len(s.Flows))}
	for i, arc := range s.Open {
		e.Open[i] = int(arc) + 1
	}
	for i, f := range s.Flows {
		e.Flows[i] = exportedFlow{int(f.Commodity) + 1, int(f.Arc) + 1, f.Amount}
	}
	return e
}

// WriteSolution returns a line with the cost, one with the open arcs, and one for each flow.
func WriteSolution(in *cmnd.Instance, s cmnd.Solution) string {
	e := Export(s)
	file := fmt.Appendf(nil, "Cost %s\nOpen", text.Number(in.Score(s).Cost()))
	for _, arc := range e.Open {
		file = fmt.Appendf(file, " %d", arc)
	}
	file = append(file, "\n# commodity, arc, amount\n"...)
	for _, f := range e.Flows {
		file = fmt.Appendf(file, "Flow %d %d %s\n", f.Commodity, f.Arc, strconv.FormatFloat(f.Amount, 'f', -1, 64))
	}
	return string(file)
}

// StatedCost returns the cost as a solution file writes it, or "".
func StatedCost(content string) string {
	for line := range text.Lines(content) {
		if keyword, fields := splitKeyword(line); keyword == "cost" && len(fields) > 0 {
			return fields[0]
		}
	}
	return ""
}

func splitKeyword(line text.Line) (keyword string, rest []string) {
	fields := line.Fields()
	return strings.ToLower(strings.TrimSuffix(text.Head(fields[0]), ":")), fields[1:]
}

// ReadSolution parses what WriteSolution writes, or the JSON of Export, alone or as the "solution" of a result.
func ReadSolution(in *cmnd.Instance, content string) (cmnd.Solution, error) {
	r := &solutionReader{in: in}
	read := r.readLines
	if strings.HasPrefix(strings.TrimSpace(content), "{") {
		read = r.readJSON
	}
	if err := read(content); err != nil {
		return cmnd.Solution{}, err
	}
	return cmnd.NewSolution(r.open, r.flows), nil
}

type solutionReader struct {
	in    *cmnd.Instance
	open  []int32
	flows []cmnd.Flow
}

func (r *solutionReader) readJSON(content string) error {
	e, err := text.JSONSolution[Exported](content)
	if err != nil {
		return err
	}
	if e.Open == nil || e.Flows == nil {
		return errors.New(`the JSON needs "open" and "flows"`)
	}
	for _, arc := range e.Open {
		if err := r.addOpen(arc); err != nil {
			return err
		}
	}
	for i, f := range e.Flows {
		if err := r.addFlow(f); err != nil {
			return fmt.Errorf("flow %d: %w", i+1, err)
		}
	}
	return nil
}

func (r *solutionReader) readLines(content string) error {
	for line := range text.Lines(content) {
		var err error
		switch keyword, fields := splitKeyword(line); {
		case keyword == "cost" || strings.HasPrefix(keyword, "#"):
		case keyword == "open":
			err = r.readOpen(fields)
		case keyword == "flow":
			err = r.readFlow(fields)
		default:
			err = fmt.Errorf("expected Cost, Open or Flow, but found %s", text.Quote(line.Text))
		}
		if err != nil {
			return line.Errorf("%w", err)
		}
	}
	return nil
}

func (r *solutionReader) readOpen(fields []string) error {
	if len(fields) > cmnd.MaxArcs {
		return fmt.Errorf("there are more arcs than the limit of %d", cmnd.MaxArcs)
	}
	for _, field := range fields {
		arc, err := strconv.Atoi(field)
		if err != nil {
			return fmt.Errorf("%s is not the number of an arc", text.Quote(field))
		}
		if err := r.addOpen(arc); err != nil {
			return err
		}
	}
	return nil
}

func (r *solutionReader) readFlow(fields []string) error {
	if len(fields) == 3 {
		commodity, badCommodity := strconv.Atoi(fields[0])
		arc, badArc := strconv.Atoi(fields[1])
		amount, badAmount := strconv.ParseFloat(fields[2], 64)
		if cmp.Or(badCommodity, badArc, badAmount) == nil {
			return r.addFlow(exportedFlow{commodity, arc, amount})
		}
	}
	return errors.New("a flow needs the numbers of a commodity and an arc, and an amount")
}

func (r *solutionReader) addOpen(arc int) error {
	r.open = append(r.open, int32(arc-1))
	return checkNumber("arc", arc, len(r.in.Arcs))
}

func (r *solutionReader) addFlow(f exportedFlow) error {
	// Other solvers write zero as a tiny number of either sign.
	const roundingError, largest = 1e-9, text.MaxNumber
	if inRange := f.Amount >= -roundingError && f.Amount <= largest; !inRange {
		return fmt.Errorf("the amount is %g, but must be from 0 to %g", f.Amount, largest)
	}
	r.flows = append(r.flows, cmnd.Flow{Commodity: int32(f.Commodity - 1), Arc: int32(f.Arc - 1), Amount: max(0, f.Amount)})
	return cmp.Or(checkNumber("commodity", f.Commodity, len(r.in.Commodities)), checkNumber("arc", f.Arc, len(r.in.Arcs)))
}

func checkNumber(noun string, number, count int) error {
	if number < 1 || number > count {
		return fmt.Errorf("there is no %s %d; they count from 1 to %d", noun, number, count)
	}
	return nil
}

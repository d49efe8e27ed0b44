package lab

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"

	"github.com/coopsearch/coopsearch/internal/lab/compare"
	"github.com/coopsearch/coopsearch/internal/output"
	"github.com/coopsearch/coopsearch/internal/spreadsheet"
)

// Name says which run it is.
func Name(r compare.Run) string { return fmt.Sprintf("%s, %s, seed %d", r.Instance, r.Label(), r.Seed) }

// Outcome says in a few words how it ended.
func Outcome(r compare.Run) string {
	switch cost := output.Cost(r.Cost); {
	case r.Failure != "":
		return "FAILED: " + r.Failure
	case !r.Feasible:
		return cost + ", NOT feasible"
	case len(r.Front) > 0:
		return fmt.Sprintf("a front of %d", len(r.Front))
	case r.Gap != nil:
		return cost + ", gap " + compare.GapText(*r.Gap, 2) + "%"
	default:
		return cost
	}
}

var columns = []string{"instance", "team", "seed", "cost", "feasible", "gap"}

func cells(r compare.Run) []string {
	cost := numberCell(r.Cost)
	if r.Failure != "" {
		cost = ""
	}
	return []string{r.Instance, r.Label(), strconv.FormatUint(r.Seed, 10), cost, strconv.FormatBool(r.Feasible), gapCell(r.Gap)}
}

func numberCell(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

func gapCell(gap *float64) string {
	if gap == nil {
		return ""
	}
	return compare.GapText(*gap, 4)
}

// CSV returns the runs under a header, in six columns.
func CSV(runs []compare.Run) ([]byte, error) {
	records := [][]string{columns}
	for _, r := range runs {
		records = append(records, cells(r))
	}
	return encode(records)
}

// DetailCSV goes on with each run's time, size and failure, and a column for each factor, objective and measure.
func DetailCSV(runs []compare.Run) ([]byte, error) {
	records := [][]string{slices.Concat(columns, []string{"seconds", "threads", "cores", "work", "failure"})}
	for _, r := range runs {
		size := []string{strconv.Itoa(r.Threads), strconv.Itoa(r.Cores), strconv.FormatInt(r.Work, 10)}
		if r.Threads == 0 {
			size = make([]string, len(size))
		}
		records = append(records, slices.Concat(cells(r), []string{strconv.FormatFloat(r.Seconds, 'f', 4, 64)}, size, []string{spreadsheet.Inert(r.Failure)}))
	}
	addColumns(records, runs, "factor_", func(r compare.Run) map[string]string { return r.Factors }, func(level string) string { return level })
	addColumns(records, runs, "objective_", func(r compare.Run) map[string]float64 { return r.Objectives }, numberCell)
	addColumns(records, runs, "measure_", func(r compare.Run) map[string]float64 { return r.Measures }, numberCell)
	return encode(records)
}

func addColumns[V any](records [][]string, runs []compare.Run, prefix string, of func(compare.Run) map[string]V, write func(V) string) {
	for _, name := range compare.Names(runs, of) {
		records[0] = append(records[0], prefix+name)
		for i, r := range runs {
			cell := ""
			if value, known := of(r)[name]; known {
				cell = write(value)
			}
			records[i+1] = append(records[i+1], cell)
		}
	}
}

func encode(records [][]string) ([]byte, error) {
	var file bytes.Buffer
	err := csv.NewWriter(&file).WriteAll(records)
	return file.Bytes(), err
}

// Package sheet reads tables as spreadsheets save them: separated by commas, semicolons or tabs, under a row of headers.
// It reads the JSON form of a table of places too, so that a problem needs one reader for all of them.
package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/coopsearch/coopsearch/internal/spreadsheet"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

// Table is the rows under a row of headers. They end with the file, or at the headers of the next table.
type Table struct {
	Header text.Line
	Rows   []Row

	headers, units []string
	separator      rune
	// titles are the lines above the headers, and totals the rows that only add the others up.
	titles, totals []text.Line
	notation       notation
}

// Row is a line of a table that is not empty.
type Row struct {
	text.Line
	table *Table
	cells []string
}

// mostTitles is how far down a table of places may begin, and mostRows the length of Excel's sheets.
const mostTitles, mostRows = 100, 1 << 20

const longestHeaders = 64 * mostCells

// Find returns the first table that has all the required columns, or nil. Title rows above it are skipped. A file may
// hold several tables, one below the other: each ends where a row has the required columns of one of the others.
func Find(content string, required []Column, others ...[]Column) (*Table, error) {
	lines := &scanner{rest: content}
	table := findHeaders(lines, mostRows, required)
	if table == nil {
		return nil, nil
	}
	more, err := table.fill(lines, mostRows, others)
	if more != nil {
		return nil, more.Errorf("there are more rows than the limit of %d", mostRows)
	}
	if err != nil {
		return nil, err
	}
	return table, nil
}

// findHeaders returns an empty table for the first of so many lines that has one of the sets of columns.
func findHeaders(lines *scanner, within int, sets ...[]Column) *Table {
	var titles []text.Line
	for range within {
		line, ok := lines.next()
		if !ok {
			break
		}
		ahead := *lines
		if table := headed(ahead.closeQuote(line), sets); table != nil {
			table.titles, *lines = titles, ahead
			return table
		}
		if len(titles) < mostTitles {
			titles = append(titles, line)
		}
	}
	return nil
}

// headed returns an empty table if the line has all the columns of one of the sets.
func headed(line text.Line, sets [][]Column) *Table {
	for _, separator := range "\t;," {
		if len(sets) == 0 || len(line.Text) > longestHeaders || !strings.ContainsRune(line.Text, separator) || !mentions(line.Text, sets) {
			continue
		}
		cells, _ := split(line.Text, separator)
		table := &Table{Header: line, separator: separator}
		for _, cell := range cells {
			name, unit := splitHeader(cell)
			table.headers, table.units = append(table.headers, name), append(table.units, unit)
		}
		if slices.ContainsFunc(sets, table.hasAll) {
			return table
		}
	}
	return nil
}

// mentions spares most rows of figures the cost of being tried as headers.
func mentions(line string, sets [][]Column) bool {
	line = strings.ToLower(line)
	return slices.ContainsFunc(sets, func(set []Column) bool {
		return slices.ContainsFunc(set[0], func(name string) bool { return strings.IndexByte(line, name[0]) >= 0 })
	})
}

var totalWords = []string{"total", "totals", "sum", "grandtotal"}

// fill reads the table's rows. If there are more than most, it returns the first line that it has left.
func (t *Table) fill(lines *scanner, most int, others [][]Column) (more *text.Line, err error) {
	t.notation.separator = t.separator
	latitude, longitude := t.index(Latitude), t.index(Longitude)
	for line, ok := lines.next(); ok && headed(line, others) == nil; line, ok = lines.next() {
		switch cells, err := lines.cells(line, t.separator); {
		case err != nil:
			return nil, line.Errorf("%w", err)
		case line.Number-t.Header.Number > mostRows:
			return nil, line.Errorf("there are more rows than the limit of %d, counting empty ones", mostRows)
		case len(cells) == 0:
		case len(cells) > len(t.headers):
			return nil, line.Errorf("the row has %d cells, but line %d has %d headers", len(cells), t.Header.Number, len(t.headers))
		case len(t.Rows)+len(t.totals) == most:
			return &line, nil
		case len(cells[0]) < 16 && slices.Contains(totalWords, normalise(cells[0])):
			t.totals = append(t.totals, line)
		default:
			t.Rows = append(t.Rows, Row{line, t, cells})
			for i, cell := range cells {
				t.notation.learn(line, cell, i == latitude || i == longitude)
			}
		}
	}
	return nil, nil
}

// Stated returns the number that follows a word on a title row, as in "Number of facilities: 12", or "".
func (t *Table) Stated(word string) (text.Line, string) {
	statement := regexp.MustCompile(`(?i)\b` + word + `\s*(?:\([^)]*\))?[\s,:="]+(\d(?:[\d.,]*\d)?)`)
	for _, line := range t.titles {
		if cells, err := split(line.Text, t.separator); err == nil {
			line.Text = strings.Join(cells, " ")
		}
		if match := statement.FindStringSubmatch(line.Text); match != nil {
			return line, t.notation.plain(match[1])
		}
	}
	return text.Line{}, ""
}

func (t *Table) index(column Column) int {
	for _, name := range column {
		if i := slices.Index(t.headers, name); i >= 0 {
			return i
		}
	}
	return -1
}

// Has reports whether the table has a column.
func (t *Table) Has(column Column) bool { return t.index(column) >= 0 }

// HasAny reports whether it has one of several.
func (t *Table) HasAny(columns ...Column) bool { return slices.ContainsFunc(columns, t.Has) }

func (t *Table) hasAll(columns []Column) bool {
	return !slices.ContainsFunc(columns, func(c Column) bool { return !t.Has(c) })
}

// Ignored returns a warning for each header that is none of the columns, and each row of totals, since they may have been
// meant to count. It also says if the numbers could be meant otherwise.
func (t *Table) Ignored(used ...Column) (warnings []string) {
	for i, header := range t.headers {
		if header != "" && !slices.ContainsFunc(used, func(c Column) bool { return t.index(c) == i }) {
			warnings = append(warnings, fmt.Sprintf("line %d: the column %s was ignored", t.Header.Number, text.Quote(header)))
		}
	}
	if doubt := t.notation.doubt(); doubt != "" {
		warnings = append(warnings, doubt)
	}
	for _, line := range t.totals {
		warnings = append(warnings, fmt.Sprintf("line %d: the row was taken for totals, and ignored", line.Number))
	}
	return warnings
}

// Cell returns a cell's text. It is empty if the table lacks the column.
func (r Row) Cell(column Column) string {
	if i := r.table.index(column); i >= 0 && i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// ID returns a name from a table that we wrote, without the apostrophe that keeps a spreadsheet from running it.
func (r Row) ID(column Column) text.ID {
	cell := r.Cell(column)
	if name, guarded := strings.CutPrefix(cell, "'"); guarded && spreadsheet.Inert(name) == cell {
		return text.ID(name)
	}
	return text.ID(cell)
}

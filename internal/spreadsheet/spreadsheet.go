// Package spreadsheet makes cells safe for the programs that open our CSV files.
package spreadsheet

import (
	"math"
	"strconv"
	"strings"
)

// Inert keeps a spreadsheet from taking a cell for a formula, by the apostrophe that marks text there.
func Inert(cell string) string {
	if cell == "" || !strings.ContainsRune("=+-@\t\r", rune(cell[0])) {
		return cell
	}
	if v, err := strconv.ParseFloat(cell, 64); err == nil && !math.IsInf(v, 0) {
		return cell
	}
	return "'" + cell
}

package picture

import (
	"fmt"
	"hash/crc32"
	"math"
	"slices"

	"github.com/coopsearch/coopsearch/solver/internal/dynamicknapsack/model"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// The edges of a sketch's grid, and the heights of the chart under it.
const (
	gridLeft, gridTop, gridSize = 22.0, 94.0, 60.0
	chartLow, chartHigh         = 3.0, 24.0
)

// Workings is a square grid of cells, row by row.
type Workings struct {
	Caption string
	Cells   []Cell
}

// Cell is an individual of a population, or an item.
type Cell struct {
	Ink   scene.Ink
	Faint bool
	Tip   string
}

// Individual colours a cell by its genes, so that copies look alike. The fittest are solid, and the overweight are grey.
func Individual(genes model.Solution, fittest, overweight bool, tip string) Cell {
	if overweight {
		return Cell{scene.Quiet, !fittest, tip}
	}
	return Cell{scene.Ink(crc32.ChecksumIEEE(genes) % (scene.SeriesInks - 1)), !fittest, tip} // the last series is grey
}

// Trace holds the accuracies of the latest generations, up to number Last.
type Trace struct {
	Accuracies   []float64
	Last, Period int
	Mean         float64
}

// Sketch draws a grid over a chart of accuracy.
func Sketch(w Workings, trace Trace) scene.Scene {
	p, side := blankPage(), int(math.Ceil(math.Sqrt(float64(len(w.Cells)))))
	size := gridSize / float64(side)
	for i, cell := range w.Cells {
		x, y := gridLeft+size*float64(i%side), gridTop-size*float64(i/side)
		r := rect{x + 0.05*size, y - 0.95*size, x + 0.95*size, y - 0.05*size}
		p.fill(r, cell.Ink, cell.Faint)
		p.explain(r, cell.Tip)
	}
	p.Label(gridLeft+gridSize/2, gridTop+3.5, w.Caption, scene.Middle)
	p.chart(trace)
	return p.Scene
}

// chart has a rule at each change. Its floor is the tenth below the worst accuracy in view.
func (p *page) chart(t Trace) {
	const shownPeriods, mostShown = 6, 600
	span := min(shownPeriods*t.Period, mostShown)
	shown := t.Accuracies[max(0, len(t.Accuracies)-span-1):]
	first, floor := t.Last+1-len(shown), min(0.9, math.Floor(10*slices.Min(shown))/10)
	var curve []float64
	for i, accuracy := range shown {
		x := across(float64(i) / float64(span))
		if (first+i)%t.Period == 0 {
			p.Line(scene.Line{Ink: scene.Quiet, Faint: true}, x, chartLow, x, chartHigh)
		}
		curve = append(curve, x, chartLow+(chartHigh-chartLow)*(accuracy-floor)/(1-floor))
	}
	p.Line(scene.Line{Ink: scene.Quiet}, left, chartLow, right, chartLow)
	p.Line(scene.Line{Ink: scene.Quiet, Dashed: true}, left, chartHigh, right, chartHigh)
	p.Line(scene.Line{Width: 2}, curve...)
	p.Label(left-1.5, chartHigh, "1", scene.End)
	p.Label(left-1.5, chartLow, fmt.Sprintf("%.1f", floor), scene.End)
	p.Label(left, chartHigh+4, "Accuracy", scene.Start)
	p.Label(right, chartHigh+4, fmt.Sprintf("now %.3f, mean %.3f", shown[len(shown)-1], t.Mean), scene.End)
}

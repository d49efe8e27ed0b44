package picture

import (
	"fmt"
	"slices"

	"github.com/coopsearch/coopsearch/solver/internal/dynamicknapsack/model"
	"github.com/coopsearch/coopsearch/solver/internal/easel"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// The heights of the picture's three parts.
const (
	shelfLow, shelfHigh = 60.0, 92.0
	sackLow, sackHigh   = 39.0, 47.0
	cycleLow, cycleHigh = 4.0, 24.0
)

// Artist draws the items on a shelf, the load against the capacity, and the capacity through the run.
type Artist struct {
	scenario *model.Scenario
	order    []int
	// shelf has a bar for each item. Span is the weight that fills the page's width.
	shelf []rect
	span  float64
}

// New prepares the pictures.
func New(s *model.Scenario) *Artist {
	a := &Artist{scenario: s, order: s.Items.Ranked(), shelf: make([]rect, len(s.Items))}
	_, total := s.Items.Totals(slices.Repeat(model.Solution{1}, len(s.Items)))
	a.span = float64(max(total, slices.Max(s.Capacities)))
	before, dearest := int64(0), float64(s.Items.Dearest())
	for _, i := range a.order {
		item := s.Items[i]
		a.shelf[i] = a.bar(before, item.Weight, shelfLow, shelfLow+(shelfHigh-shelfLow)*max(0.02, float64(item.Value)/dearest))
		before += item.Weight
	}
	return a
}

func (a *Artist) at(weight int64) float64 { return across(float64(weight) / a.span) }

// bar is as wide as a weight, less a gap that tells it from its neighbours.
func (a *Artist) bar(before, weight int64, low, high float64) rect {
	from, to := a.at(before), a.at(before+weight)
	gap := min(0.12, (to-from)/8)
	return rect{from + gap, low, to - gap, high}
}

// Place returns where an item can be pointed at.
func (a *Artist) Place(item int) (x, y float64) {
	r := a.shelf[item]
	return (r.x0 + r.x1) / 2, (r.y0 + r.y1) / 2
}

func (a *Artist) column(period int) rect {
	s := a.scenario
	periods, height := float64(s.Periods()), float64(s.Capacity(period))/float64(max(1, slices.Max(s.Capacities)))
	return rect{across((float64(period) + 0.05) / periods), cycleLow, across((float64(period) + 0.95) / periods), cycleLow + (cycleHigh-cycleLow)*height}
}

// Backdrop draws what no solution and no period changes.
func (a *Artist) Backdrop() scene.Scene {
	p := blankPage()
	p.Stretch = true
	for _, r := range a.shelf {
		p.fill(r, scene.Quiet, true)
	}
	for period := range a.scenario.Periods() {
		p.fill(a.column(period), scene.Quiet, true)
	}
	p.Label(left, shelfHigh+4, "The items: as wide as their weight, as tall as their value", scene.Start)
	p.Label(left, cycleHigh+4, "The capacity, period by period", scene.Start)
	p.Label(left-1, shelfHigh, fmt.Sprint(a.scenario.Items.Dearest()), scene.End)
	p.Label(left-1, cycleHigh, fmt.Sprint(slices.Max(a.scenario.Capacities)), scene.End)
	return p.Scene
}

// Draw shows a solution in a period.
func (a *Artist) Draw(s model.Solution, period int) scene.Scene {
	backdrop, capacity := a.Backdrop(), a.scenario.Capacity(period)
	p := &page{easel.Canvas{Base: backdrop.Len()}}
	p.fill(rect{left, sackLow, a.at(capacity), sackHigh}, scene.Quiet, true)
	load := int64(0)
	for _, i := range a.order {
		item := a.scenario.Items[i]
		p.explain(a.shelf[i], fmt.Sprintf("item %s, %s: value %d, weight %d", item.ID, [2]string{"left out", "packed"}[s[i]], item.Value, item.Weight))
		if s[i] == 0 {
			continue
		}
		ink := scene.Ink(0)
		if load+item.Weight > capacity {
			ink = scene.Warning
		}
		p.fill(a.shelf[i], 0, false)
		p.fill(a.bar(load, item.Weight, sackLow, sackHigh), ink, false)
		load += item.Weight
	}
	p.Line(scene.Line{Ink: scene.Strong}, left, sackHigh+1.5, left, sackLow-1, a.at(capacity), sackLow-1, a.at(capacity), sackHigh+1.5)
	p.Label(left, sackHigh+5, fmt.Sprintf("The knapsack: weight %d of %d", load, capacity), scene.Start)
	p.fill(a.column(period), scene.Strong, false)
	p.explain(a.column(period), fmt.Sprintf("period %d of %d: capacity %d", period+1, a.scenario.Periods(), capacity))
	return p.Scene
}

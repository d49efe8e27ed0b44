// Package picture draws knapsacks: the items as a strip of bits under their profits, and a gauge for each constraint.
package picture

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/coopsearch/coopsearch/solver/internal/easel"
	"github.com/coopsearch/coopsearch/solver/internal/knapsack/model"
	"github.com/coopsearch/coopsearch/solver/internal/text"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// Views names the pictures of a solution.
var Views = []string{"Items and limits", "Profit against weight"}

// All pictures are drawn on a page of 100 by 100, which is stretched. Strips and gauges lie between two margins for words.
const left, right = 17.0, 83.0

// Artist draws one instance.
type Artist struct {
	in *model.Instance
	// bulk is each item's mean share of the capacities, and order has the most profit for its bulk first.
	bulk         []float64
	order, place []int
	// lowest and highest span the profits, and zero.
	lowest, highest, bulkiest float64
}

// New prepares the pictures.
func New(in *model.Instance) *Artist {
	n := len(in.IDs)
	a := &Artist{in: in, bulk: make([]float64, n), order: make([]int, n), place: make([]int, n)}
	capacities := slices.DeleteFunc(slices.Clone(in.Constraints), func(c model.Constraint) bool { return c.Demand })
	for item := range n {
		for _, c := range capacities {
			a.bulk[item] += c.Weights[item] / max(c.Limit, tiny) / float64(len(capacities))
		}
		a.order[item] = item
	}
	yield := func(item int) float64 { return in.Profits[item] / max(a.bulk[item], tiny) }
	slices.SortStableFunc(a.order, func(i, j int) int { return cmp.Compare(yield(j), yield(i)) })
	for place, item := range a.order {
		a.place[item] = place
	}
	a.lowest, a.highest, a.bulkiest = min(0, slices.Min(in.Profits)), max(tiny, slices.Max(in.Profits)), max(tiny, slices.Max(a.bulk))
	return a
}

// tiny stands in for a zero that would be divided by.
const tiny = 1e-9

// Backdrop draws what all solutions share in a view.
func (a *Artist) Backdrop(view int) scene.Scene {
	c := newPage(0)
	if view == 0 {
		c = newPage(a.gauges(gaugesHigh).bottom())
		a.itemsBackdrop(c)
	} else {
		a.plotBackdrop(c)
	}
	return c.Scene
}

// Draw adds a solution to a view's backdrop.
func (a *Artist) Draw(s model.Solution, view int) scene.Scene {
	backdrop := a.Backdrop(view)
	c := &canvas{easel.Canvas{Base: backdrop.Len()}}
	if view == 0 {
		a.drawItems(c, s)
	} else {
		a.drawPlot(c, s)
	}
	const mostTips = 500
	for _, item := range a.order[:min(len(s), mostTips)] {
		x, y := a.Place(item, view)
		c.Tip(x, y, a.describe(item, s))
	}
	return c.Scene
}

// Place returns where an item can be pointed at in a view.
func (a *Artist) Place(item, view int) (x, y float64) {
	if view == 0 {
		from, to := a.span(a.place[item], a.place[item])
		return (from + to) / 2, (stripLow + stripHigh) / 2
	}
	return plotLow + (plotHigh-plotLow)*a.bulk[item]/a.bulkiest, a.height(a.in.Profits[item], plotLow, plotHigh)
}

// span returns the edges of a run of places in a strip.
func (a *Artist) span(first, last int) (from, to float64) {
	width := (right - left) / float64(len(a.order))
	return left + width*float64(first), left + width*float64(last+1)
}

func (a *Artist) height(profit, low, high float64) float64 {
	return low + (high-low)*(profit-a.lowest)/(a.highest-a.lowest)
}

// Name is what people call an item.
func Name(id string) string {
	if strings.Trim(id, "0123456789") == "" {
		return "item " + id
	}
	return id
}

func (a *Artist) describe(item int, s model.Solution) string {
	const mostWeights = 4
	words := fmt.Sprintf("%s, %s: profit %s", Name(a.in.IDs[item]), [2]string{"left out", "chosen"}[s[item]], text.Number(a.in.Profits[item]))
	for _, c := range a.in.Constraints[:min(len(a.in.Constraints), mostWeights)] {
		words += fmt.Sprintf(", %s: %s", c.Name, text.Number(c.Weights[item]))
	}
	if len(a.in.Constraints) > mostWeights {
		words += ", …"
	}
	return words
}

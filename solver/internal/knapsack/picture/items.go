package picture

import (
	"github.com/coopsearch/coopsearch/solver/internal/knapsack/model"
	"github.com/coopsearch/coopsearch/solver/internal/text"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// The heights of the first view's parts.
const (
	barsHigh, barsLow   = 94.0, 60.0
	stripHigh, stripLow = 57.5, 53.5
	gaugesHigh          = 40.0
)

// mostNamed is the number of items whose names fit into a picture.
const mostNamed = 30

func (a *Artist) itemsBackdrop(c *canvas) {
	for item := range a.order {
		a.drawItem(c, item, ground)
	}
	c.caption((barsHigh+barsLow)/2, "profit")
	c.caption((stripHigh+stripLow)/2, "chosen")
	c.Label(right+1.5, barsHigh, text.Number(a.highest), scene.Start)
	c.Label(right+1.5, a.height(0, barsLow, barsHigh), "0", scene.Start)
	c.Label(left, 98, "The items, from the most profit for their weight to the least", scene.Start)
	if len(a.order) <= mostNamed {
		lines, pitch, letters := 2, 3.5, 10
		if len(a.order) > 12 {
			lines, pitch, letters = 3, 2.7, 6
		}
		for place, item := range a.order {
			x, _ := a.Place(item, 0)
			c.Label(x, stripLow-2.5-pitch*float64(place%lines), short(a.in.IDs[item], letters), scene.Middle)
		}
	}
	a.gauges(gaugesHigh).backdrop(c)
}

func (a *Artist) drawItems(c *canvas, s model.Solution) {
	for _, item := range s.Items() {
		a.drawItem(c, item, chosen)
	}
	a.gauges(gaugesHigh).draw(c, s)
}

func (a *Artist) drawItem(c *canvas, item int, f fill) {
	from, to := a.span(a.place[item], a.place[item])
	if gap := (to - from) / 10; len(a.order) <= 150 {
		from, to = from+gap, to-gap
	}
	c.box(f, from, a.height(0, barsLow, barsHigh), to, a.height(a.in.Profits[item], barsLow, barsHigh))
	c.box(f, from, stripLow, to, stripHigh)
}

// The edges of the second view's plot, in both directions.
const plotLow, plotHigh = 12.0, 92.0

func (a *Artist) plotBackdrop(c *canvas) {
	zero := a.height(0, plotLow, plotHigh)
	c.line(scene.Quiet, plotLow, plotLow, plotLow, plotHigh)
	c.line(scene.Quiet, plotLow, zero, plotHigh, zero)
	c.Label(plotLow, 98, "profit", scene.Middle)
	c.Label(plotLow-1.5, plotHigh, text.Number(a.highest), scene.End)
	c.Label(plotLow-1.5, zero, "0", scene.End)
	c.Label(50, 3, "weight, as a mean share of the capacities", scene.Middle)
	c.Label(plotHigh, plotLow-4, text.Number(float64(int64(1000*min(a.bulkiest, 1e9)))/10)+"%", scene.Middle)
	if len(a.order) <= mostNamed {
		for item, id := range a.in.IDs {
			x, y := a.Place(item, 1)
			c.Label(x, y+3, short(id, 14), scene.Middle)
		}
	}
}

func (a *Artist) drawPlot(c *canvas, s model.Solution) {
	c.Marks = []scene.Marks{{At: []int32{}, Ink: scene.Quiet, Shape: scene.Ring}, {At: []int32{}}}
	for item, bit := range s {
		marks := &c.Marks[bit]
		marks.At, marks.Sizes = append(marks.At, c.At(a.Place(item, 1))), append(marks.Sizes, 1+0.5*float32(bit))
	}
}

package picture

import (
	"slices"

	"github.com/coopsearch/coopsearch/solver/internal/knapsack/model"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// UsualStrips is the number of strips that a sketch has room for before they get thinner.
const UsualStrips = 30

// Strip is one solution of a reference set.
type Strip struct {
	X model.Solution
	// Group names its tier, and Note gives its profit.
	Group, Note string
	// Marked strips are being combined.
	Marked bool
}

// The heights of a sketch's parts.
const setHigh, setLow, pathHigh, pathLow, trialHigh, trialLow, sketchGauges = 99.0, 41.0, 39.0, 31.0, 29.0, 26.0, 20.0

// Sketch draws a reference set as strips of bits. Below it are the path that some flips make from an origin, if there is one,
// and the trial solution with its gauges.
func (a *Artist) Sketch(strips []Strip, origin model.Solution, flips []int, trial model.Solution) scene.Scene {
	const betweenGroups = 1.5
	c := newPage(a.gauges(sketchGauges).bottom())
	y, pitch := setHigh+betweenGroups, (setHigh-setLow-2*betweenGroups)/float64(max(len(strips), UsualStrips/2))
	for i, strip := range strips {
		if i == 0 || strip.Group != strips[i-1].Group {
			y -= betweenGroups
			c.caption(y-pitch/2, strip.Group)
			c.Label(right+1.5, y-pitch/2, short(strip.Note, 16), scene.Start)
		}
		f := chosen
		if strip.Marked {
			f = strong
		}
		a.drawStrip(c, strip.X, f, y-0.85*pitch, y)
		c.Tip(right, y-pitch/2, strip.Group+": "+strip.Note)
		y -= pitch
	}
	if len(flips) > 0 {
		a.drawPath(c, origin, flips)
	}
	c.caption((trialHigh+trialLow)/2, "trial")
	a.drawStrip(c, trial, chosen, trialLow, trialHigh)
	g := a.gauges(sketchGauges)
	g.backdrop(c)
	g.draw(c, trial)
	return c.Scene
}

// drawPath has a row for each step, and stresses the bit that it flips. A long path shows only its last steps.
func (a *Artist) drawPath(c *canvas, origin model.Solution, flips []int) {
	const rows = 8
	const pitch = (pathHigh - pathLow) / rows
	c.caption((pathHigh+pathLow)/2, "path")
	x, y := slices.Clone(origin), pathHigh
	for step, item := range flips {
		if x[item] ^= 1; step >= len(flips)-rows {
			a.drawStrip(c, x, pale, y-pitch, y)
			from, to := a.span(a.place[item], a.place[item])
			c.box(strong, from, y-pitch, to, y)
			y -= pitch
		}
	}
}

// drawStrip joins neighbouring items into one box. Of very many items it shows an even sample.
func (a *Artist) drawStrip(c *canvas, x model.Solution, f fill, low, high float64) {
	c.box(ground, left, low, right, high)
	n, stride := len(x), 1+(len(x)-1)/500
	for place := 0; place < n; place += stride {
		first := place
		for place < n && x[a.order[place]] == 1 {
			place += stride
		}
		if place > first {
			from, to := a.span(first, min(place, n)-1)
			c.box(f, from, low, to, high)
		}
	}
}

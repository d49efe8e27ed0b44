package picture

import (
	"fmt"

	"github.com/coopsearch/coopsearch/solver/internal/knapsack/model"
	"github.com/coopsearch/coopsearch/solver/internal/text"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// gauges has a bar for each constraint, scaled so that all limits lie on one line.
type gauges struct {
	*Artist
	top, pitch float64
}

const limitAt = left + 0.8*(right-left)

func (a *Artist) gauges(top float64) gauges {
	return gauges{a, top, min(8, top/float64(len(a.in.Constraints)))}
}

func (g gauges) bottom() float64 { return g.top - g.pitch*float64(len(g.in.Constraints)) }

// worded reports whether each gauge has room for its name and figures.
func (g gauges) worded() bool { return g.pitch >= 3.2 }

func (g gauges) edges(i int) (low, middle, high float64) {
	middle = g.top - g.pitch*(float64(i)+0.5)
	return middle - 0.35*g.pitch, middle, middle + 0.35*g.pitch
}

func (g gauges) backdrop(c *canvas) {
	for i, constraint := range g.in.Constraints {
		low, middle, high := g.edges(i)
		c.box(ground, left, low, right, high)
		switch {
		case g.worded():
			c.caption(middle, constraint.Name)
		case i > 0 && constraint.Demand == g.in.Constraints[i-1].Demand:
		case constraint.Demand:
			c.caption(middle-1, "demands")
		default:
			c.caption(middle-1, "capacities")
		}
	}
	c.Label(limitAt, g.top+2.5, "limit", scene.Middle)
}

func (g gauges) draw(c *canvas, s model.Solution) {
	for i, constraint := range g.in.Constraints {
		low, middle, high := g.edges(i)
		total := s.Total(constraint.Weights)
		end := min(right, left+(limitAt-left)*total/max(constraint.Limit, tiny))
		f, sign := chosen, "≤"
		if constraint.Demand {
			f, sign = needed, "≥"
		}
		if constraint.Miss(total) == 0 {
			c.box(f, left, low, end, high)
		} else {
			// The smallest miss must still be seen.
			const least = 0.5
			from, to := limitAt, max(end, limitAt+least)
			if sign = ">"; constraint.Demand {
				from, to, sign = min(end, limitAt-least), limitAt, "<"
			}
			c.box(f, left, low, from, high)
			c.box(broken, from, low, to, high)
		}
		if g.worded() {
			c.Label(right+1.5, middle, fmt.Sprintf("%s %s %s", text.Number(total), sign, text.Number(constraint.Limit)), scene.Start)
		}
		c.Tip(end, middle, fmt.Sprintf("%s comes to %s, and must be %s", constraint.Name, text.Number(total), constraint.Rule()))
	}
	c.line(scene.Strong, limitAt, g.top, limitAt, g.bottom())
}

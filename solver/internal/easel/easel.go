// Package easel adds shapes to a scene by their coordinates.
package easel

import (
	"slices"

	"github.com/coopsearch/coopsearch/solver/scene"
)

// Canvas is a scene that lies over a backdrop of Base points.
type Canvas struct {
	scene.Scene
	Base int
}

// At adds a point, and returns its index.
func (c *Canvas) At(x, y float64) int32 { return c.Add(c.Base, x, y) }

// Label writes at a point.
func (c *Canvas) Label(x, y float64, words string, align scene.Align) {
	c.Labels = append(c.Labels, scene.Label{At: c.At(x, y), Text: words, Align: align})
}

// Tip explains a point.
func (c *Canvas) Tip(x, y float64, words string) {
	c.Tips = append(c.Tips, scene.Tip{At: c.At(x, y), Text: words})
}

// Line draws through pairs of coordinates in the style of a line.
func (c *Canvas) Line(style scene.Line, xy ...float64) {
	for k := 0; k < len(xy); k += 2 {
		style.Through = append(style.Through, c.At(xy[k], xy[k+1]))
	}
	c.Lines = append(c.Lines, style)
}

// Paint puts a box with the others of its colour, so colours lie in the order of their first use.
func (c *Canvas) Paint(x0, y0, x1, y1 float64, ink scene.Ink, faint bool) {
	i := slices.IndexFunc(c.Boxes, func(b scene.Boxes) bool { return b.Ink == ink && b.Faint == faint })
	if i < 0 {
		i, c.Boxes = len(c.Boxes), append(c.Boxes, scene.Boxes{Ink: ink, Faint: faint})
	}
	c.Box(&c.Boxes[i], x0, y0, x1, y1)
}

// Box adds one to a group, which Fill then paints.
func (c *Canvas) Box(into *scene.Boxes, x0, y0, x1, y1 float64) {
	into.Corners = append(into.Corners, c.At(x0, y0), c.At(x1, y1))
}

// Fill paints the groups that are not empty.
func (c *Canvas) Fill(groups ...scene.Boxes) {
	for _, group := range groups {
		if len(group.Corners) > 0 {
			c.Boxes = append(c.Boxes, group)
		}
	}
}

// Mark does the same for marks.
func (c *Canvas) Mark(groups ...scene.Marks) {
	for _, group := range groups {
		if len(group.At) > 0 {
			c.Marks = append(c.Marks, group)
		}
	}
}

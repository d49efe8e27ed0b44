// Package picture draws a knapsack under a changing capacity, and a search's workings over its accuracy.
package picture

import (
	"github.com/coopsearch/coopsearch/solver/internal/easel"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// Pictures are drawn on a page of 100 by 100, between two margins.
const left, right = 8.0, 96.0

type page struct{ easel.Canvas }

func blankPage() *page {
	return &page{easel.Canvas{Scene: scene.Scene{Points: []float32{0, 0, 100, 100}}}}
}

// rect is an upright rectangle.
type rect struct{ x0, y0, x1, y1 float64 }

func (p *page) fill(r rect, ink scene.Ink, faint bool) { p.Paint(r.x0, r.y0, r.x1, r.y1, ink, faint) }

// explain puts a tip in the middle of a rectangle.
func (p *page) explain(r rect, words string) {
	p.Tip((r.x0+r.x1)/2, (r.y0+r.y1)/2, words)
}

// across returns the place that is a share of the way between the margins.
func across(share float64) float64 { return left + (right-left)*share }

package picture

import (
	"github.com/coopsearch/coopsearch/solver/internal/easel"
	"github.com/coopsearch/coopsearch/solver/scene"
)

type canvas struct{ easel.Canvas }

// newPage returns a canvas that needs no backdrop, and ends at a height.
func newPage(bottom float64) *canvas {
	return &canvas{easel.Canvas{Scene: scene.Scene{Stretch: true, Points: []float32{0, float32(bottom), 100, 100}}}}
}

// fill is a way to paint boxes. Those that are first used first lie lowest.
type fill struct {
	ink   scene.Ink
	faint bool
}

var (
	ground = fill{scene.Quiet, true}
	chosen = fill{0, false}
	pale   = fill{0, true}
	needed = fill{2, false}
	strong = fill{scene.Strong, false}
	broken = fill{scene.Warning, false}
)

func (c *canvas) box(f fill, x0, y0, x1, y1 float64) { c.Paint(x0, y0, x1, y1, f.ink, f.faint) }

func (c *canvas) line(ink scene.Ink, x0, y0, x1, y1 float64) {
	c.Line(scene.Line{Ink: ink, Width: 0.7}, x0, y0, x1, y1)
}

// caption writes in the left margin, and cuts short what would not fit there.
func (c *canvas) caption(y float64, words string) { c.Label(left-1.5, y, short(words, 14), scene.End) }

func short(words string, most int) string {
	if letters := []rune(words); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return words
}

package picture

import (
	"fmt"
	"math"
	"strings"

	"github.com/coopsearch/coopsearch/solver/internal/easel"
	"github.com/coopsearch/coopsearch/solver/internal/psat/format"
	"github.com/coopsearch/coopsearch/solver/internal/psat/model"
	"github.com/coopsearch/coopsearch/solver/internal/text"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// View is the name of the picture.
const View = "Atoms"

const (
	atomInk      scene.Ink = 0
	satisfiedInk scene.Ink = 2
	// mostLabel and mostTip are how many characters of a formula are shown.
	mostLabel, mostTip = 60, 200
)

type canvas struct{ easel.Canvas }

func (c *canvas) boxes(ink scene.Ink, faint bool, areas []Area) {
	boxes := scene.Boxes{Ink: ink, Faint: faint}
	for _, a := range areas {
		c.Box(&boxes, a.Left, a.Bottom, a.Right, a.Top)
	}
	c.Fill(boxes)
}

func (c *canvas) tip(a Area, words string) {
	x, y := a.Centre()
	c.Tip(x, y, words)
}

func short(words string, most int) string {
	count := 0
	for at := range words {
		if count++; count > most {
			return words[:at] + "…"
		}
	}
	return words
}

// Backdrop draws the headings and the empty gauges.
func (l Layout) Backdrop() scene.Scene {
	c := canvas{easel.Canvas{Scene: scene.Scene{Stretch: true, Points: []float32{0, 0, 100, 100}}}}
	c.Label(barsStart, 97, "Probability", scene.Start)
	if letters := len(l.in.Letters); letters <= fewRows {
		for letter, name := range l.in.Letters {
			x, y := l.Heading(letter)
			c.Label(x, y, short(name, mostLabel/letters), scene.Middle)
		}
	} else {
		_, y := l.Heading(0)
		c.Label(left, y, short(l.in.Letters[0], 20), scene.Start)
		c.Label(cellsEnd, y, short(l.in.Letters[letters-1], 20), scene.End)
	}
	var tracks []Area
	for i, constraint := range l.in.Constraints {
		tracks = append(tracks, l.Gauge(i))
		if _, y := l.Gauge(i).Centre(); l.gaugeColumns == 1 {
			c.Label(cellsEnd, y, describe(constraint, mostLabel), scene.End)
		}
	}
	c.boxes(scene.Quiet, true, tracks)
	return c.Scene
}

func describe(c model.Constraint, most int) string {
	c.Left = short(c.Left, most)
	return c.String()
}

// Draw adds a solution to a backdrop of base points.
func (l Layout) Draw(s model.Solution, base int) scene.Scene {
	c := canvas{easel.Canvas{Base: base}}
	l.drawAtoms(&c, s)
	l.drawGauges(&c, s)
	return c.Scene
}

func (l Layout) drawAtoms(c *canvas, s model.Solution) {
	const mostCells = 60
	shown, heading := s[:min(len(s), l.Rows)], text.Plural(len(s), "atom")
	if len(shown) < len(s) {
		heading = fmt.Sprintf("The likeliest %d of %s", len(shown), heading)
	}
	c.Label(left, 97, heading+", with true letters filled", scene.Start)
	var rows, filled, bars []Area
	for row, a := range shown {
		for letter, truth := range a.Truth {
			switch cell := l.Cell(row, letter); {
			case truth == 0:
			case len(a.Truth) > mostCells && letter > 0 && a.Truth[letter-1] == 1:
				filled[len(filled)-1].Right = cell.Right
			default:
				filled = append(filled, cell)
			}
		}
		bar := l.Bar(row).across(0, a.Probability/s[0].Probability)
		rows, bars = append(rows, l.Cells(row)), append(bars, bar)
		if _, y := bar.Centre(); l.Rows <= fewRows+1 || row%4 == 0 {
			c.Label(bar.Right+1, y, fmt.Sprintf("%.3f", a.Probability), scene.Start)
		}
		names := strings.Join(format.TrueLetters(l.in, a), ", ")
		if names == "" {
			names = "none"
		}
		c.tip(bar, fmt.Sprintf("Atom %d has probability %.4g. True letters: %s", row+1, a.Probability, short(names, mostTip)))
	}
	for row := len(shown); row < l.Rows; row++ {
		rule := l.Cells(row)
		rule.Top = rule.Bottom + 0.2
		rows = append(rows, rule)
	}
	c.boxes(scene.Quiet, true, rows)
	c.boxes(atomInk, false, filled)
	c.boxes(scene.Strong, false, bars)
}

// drawGauges fills the gauge of a satisfied constraint. That of another falls short, by the root of its shortfall so that
// the last small gaps still show.
func (l Layout) drawGauges(c *canvas, s model.Solution) {
	var satisfied, reached, lacking []Area
	for i, value := range l.in.Values(s) {
		constraint, gauge, verdict := l.in.Constraints[i], l.Gauge(i), "holds"
		if shortfall := constraint.Shortfall(value); shortfall == 0 {
			satisfied = append(satisfied, gauge)
		} else {
			split := 1 - min(1, 0.04+math.Sqrt(shortfall))
			reached, lacking, verdict = append(reached, gauge.across(0, split)), append(lacking, gauge.across(split, 1)), "fails"
		}
		c.tip(gauge, fmt.Sprintf("Constraint %d %s, at %.6g: %s", constraint.Number, verdict, value, describe(constraint, mostTip)))
	}
	heading := fmt.Sprintf("%d of %s satisfied", len(satisfied), text.Plural(len(l.in.Constraints), "constraint"))
	if lacking != nil {
		heading += "; the dark end of a gauge is what it lacks"
	}
	c.Label(left, gaugesTop+4, heading, scene.Start)
	c.boxes(satisfiedInk, false, satisfied)
	c.boxes(scene.Warning, true, reached)
	c.boxes(scene.Warning, false, lacking)
}

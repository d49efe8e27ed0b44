// Package picture draws timetables.
package picture

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/coopsearch/coopsearch/solver/internal/easel"
	"github.com/coopsearch/coopsearch/solver/internal/text"
	"github.com/coopsearch/coopsearch/solver/internal/timetable/model"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// Views names the pictures.
var Views = []string{"Week", "Students"}

const (
	eventInk   scene.Ink = 0
	penaltyInk scene.Ink = 3 // far from the red of a violation
)

func outline(s *easel.Canvas, left, bottom, right, top float64) []int32 {
	first := s.At(left, bottom)
	return []int32{first, s.At(right, bottom), s.At(right, top), s.At(left, top), first}
}

// Grid is the week as on a wall. A day is one unit wide, with a column for each room, and a period is one unit high.
// Under it each event has a spot, where it waits until it is placed.
type Grid struct{ *model.Instance }

const (
	dayWidth, cellHeight = 0.92, 0.84
	weekWidth            = model.Days - 1 + dayWidth
	spotsPerRow          = 80
	spotHeight           = 0.2
	spotsTop             = -model.Periods - 0.15
)

// Cell returns the middle of a place.
func (g Grid) Cell(p model.Place) (x, y float64) {
	return float64(p.Slot/model.Periods) + (float64(p.Room)+0.5)*g.roomWidth(), -float64(p.Slot % model.Periods)
}

// Door returns the point that stands for a room, over its first column.
func (g Grid) Door(room int) (x, y float64) { return (float64(room) + 0.5) * g.roomWidth(), 0.62 }

// Spot returns the point where an event waits.
func (g Grid) Spot(e int) (x, y float64) {
	row := min(len(g.Events), spotsPerRow)
	return (float64(e%row) + 0.5) * weekWidth / float64(row), spotsTop - float64(e/row)*spotHeight
}

// RoomAt returns the room whose column, in any day, is at x.
func (g Grid) RoomAt(x float64) int { return min(int((x-math.Floor(x))/g.roomWidth()), len(g.Rooms)-1) }

func (g Grid) roomWidth() float64 { return dayWidth / float64(len(g.Rooms)) }

func (g Grid) bounds(p model.Place) (left, bottom, right, top float64) {
	x, y := g.Cell(p)
	half := g.roomWidth()/2 - min(0.01, g.roomWidth()/10)
	return x - half, y - cellHeight/2, x + half, y + cellHeight/2
}

func (g Grid) frame(s *easel.Canvas) {
	s.Stretch = true
	s.At(-0.2, 1.3)
	for day, name := range model.DayNames {
		x := float64(day)
		s.Label(x+dayWidth/2, 1, name, scene.Middle)
		s.Lines = append(s.Lines, scene.Line{Through: outline(s, x-0.01, 0.5-model.Periods, x+dayWidth+0.01, 0.5), Ink: scene.Quiet, Faint: true})
	}
	for period := range model.Periods {
		s.Label(-0.07, -float64(period), strconv.Itoa(period+1), scene.End)
	}
}

// Backdrop draws the days, and the points of rooms and events.
func (g Grid) Backdrop() scene.Scene {
	var s easel.Canvas
	g.frame(&s)
	points := scene.Marks{Ink: scene.Quiet, Detail: true}
	for r := range g.Rooms {
		points.At = append(points.At, s.At(g.Door(r)))
	}
	for e := range g.Events {
		points.At = append(points.At, s.At(g.Spot(e)))
	}
	points.Sizes = slices.Repeat([]float32{0.5}, len(points.At))
	s.Marks = append(s.Marks, points)
	_, bottom := g.Spot(len(g.Events) - 1)
	s.Label(0, bottom-0.45, "Pale: an event in its room. Solid: its penalty. Dots: rooms and events.", scene.Start)
	s.At(0, bottom-0.7)
	return s.Scene
}

// Draw lies over a backdrop of base points.
func (g Grid) Draw(solution model.Solution, base int) scene.Scene {
	s, review := easel.Canvas{Base: base}, g.Review(solution)
	g.fill(&s, solution, review)
	waiting := scene.Marks{Ink: scene.Warning, Shape: scene.Square}
	for e, place := range solution {
		about := fmt.Sprintf("Event %d, %s", g.Events[e].Number, text.Plural(len(g.Events[e].Students), "student"))
		if place == model.Nowhere {
			spot := s.At(g.Spot(e))
			waiting.At, s.Tips = append(waiting.At, spot), append(s.Tips, scene.Tip{At: spot, Text: about + ": not placed"})
			continue
		}
		about += ", in room " + strconv.Itoa(g.Rooms[place.Room].Number)
		if charge := review.Charges[e]; review.Broken[e] {
			about += ": it breaks a hard constraint"
		} else if charge.Total() > 0 {
			about += ": " + charge.String()
		}
		s.Tips = append(s.Tips, scene.Tip{At: s.At(g.Cell(place)), Text: about})
	}
	if len(waiting.At) > 0 {
		s.Marks = append(s.Marks, waiting)
	}
	return s.Scene
}

// fill draws each placed event as a box, which is filled as high as its penalty for each student.
func (g Grid) fill(s *easel.Canvas, solution model.Solution, review *model.Review) {
	const leastShare = 0.12
	s.Points = slices.Grow(s.Points, 10*len(solution))
	for e, place := range solution {
		if place == model.Nowhere {
			continue
		}
		left, bottom, right, top := g.bounds(place)
		s.Paint(left, bottom, right, top, eventInk, true)
		if penalty := review.Charges[e].Total(); review.Broken[e] {
			s.Paint(left, bottom, right, top, scene.Warning, false)
		} else if penalty > 0 {
			share := min(1, max(leastShare, float64(penalty)/float64(len(g.Events[e].Students))))
			s.Paint(left, bottom, right, bottom+share*cellHeight, penaltyInk, false)
		}
	}
}

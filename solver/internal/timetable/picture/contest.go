package picture

import (
	"fmt"

	"github.com/coopsearch/coopsearch/solver/internal/easel"
	"github.com/coopsearch/coopsearch/solver/internal/timetable/model"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// Entrant is a neighbourhood, with the number of its moves that were accepted, and of those that lowered the penalty.
type Entrant struct {
	Name, Words string
	Wins, Gains int
}

// Contest draws a complete timetable with the events of its last move outlined, over a bar for each neighbourhood's wins.
// It needs no backdrop.
func Contest(in *model.Instance, solution model.Solution, moved []int, entrants []Entrant) scene.Scene {
	const floor, tallest, mostBars = -13.2, 3.6, 11
	g, s := Grid{in}, &easel.Canvas{}
	g.frame(s)
	g.fill(s, solution, in.Review(solution))
	for _, e := range moved {
		x0, y0, x1, y1 := g.bounds(solution[e])
		s.Lines = append(s.Lines, scene.Line{Through: outline(s, x0, y0, x1, y1), Ink: scene.Strong})
	}
	most, pitch := 1, weekWidth/mostBars
	for _, entrant := range entrants {
		most = max(most, entrant.Wins)
	}
	for i, entrant := range entrants {
		x, scale := (float64(i)+0.5)*pitch, tallest/float64(most)
		top := floor + float64(entrant.Wins)*scale
		s.Paint(x-pitch/3, floor, x+pitch/3, top, eventInk, true)
		s.Paint(x-pitch/3, floor, x+pitch/3, floor+float64(entrant.Gains)*scale, eventInk, false)
		s.Label(x, floor-0.45, entrant.Name, scene.Middle)
		s.Label(x, top+0.35, fmt.Sprint(entrant.Wins), scene.Middle)
		s.Tips = append(s.Tips, scene.Tip{
			At: s.At(x, top), Text: fmt.Sprintf("%s (%s): won %d, and lowered the penalty in %d", entrant.Name, entrant.Words, entrant.Wins, entrant.Gains),
		})
	}
	s.Lines = append(s.Lines, scene.Line{Through: []int32{s.At(0, floor), s.At(weekWidth, floor)}, Ink: scene.Quiet})
	s.Label(0, floor-1.2, "Wins of each neighbourhood; solid if they lowered the penalty. Outlined: the last move.", scene.Start)
	s.At(0, floor-1.6)
	return s.Scene
}

package picture

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/coopsearch/coopsearch/solver/internal/easel"
	"github.com/coopsearch/coopsearch/solver/internal/timetable/model"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// Students has a row for each student's week, which shows where the penalty comes from. It has room for the worst off.
type Students struct{ *model.Instance }

const mostRows = 30

func (v Students) rows() int { return min(v.Students, mostRows) }

// Backdrop draws the days.
func (v Students) Backdrop() scene.Scene {
	s := easel.Canvas{Scene: scene.Scene{Stretch: true}}
	bottom := 0.5 - float64(max(1, v.rows()))
	for day, name := range model.DayNames {
		x := float64(day)
		s.Label(x+dayWidth/2, 1.3, name, scene.Middle)
		s.Lines = append(s.Lines, scene.Line{Through: outline(&s, x-0.01, bottom-0.1, x+dayWidth+0.01, 0.6), Ink: scene.Quiet, Faint: true})
	}
	legend := "A row is a student's week. Solid: late, third in a row, or alone in a day."
	if v.Students > mostRows {
		legend = fmt.Sprintf("The weeks of the %d worst off. Solid: late, third in a row, or alone in a day.", mostRows)
	}
	s.Label(0, bottom-1.2, legend, scene.Start)
	s.At(-0.3, 2)
	s.At(0, min(bottom-2, -mostRows/2))
	return s.Scene
}

// Draw lies over a backdrop of base points.
func (v Students) Draw(solution model.Solution, base int) scene.Scene {
	const width = dayWidth / model.Periods
	s, diaries := easel.Canvas{Base: base}, v.Review(solution).Diaries
	for row, student := range worstOff(diaries, v.rows()) {
		y := -float64(row)
		s.Label(-0.07, y, fmt.Sprint(student+1), scene.End)
		for slot := range model.Slots {
			if !diaries[student].Has(slot) {
				continue
			}
			left, charge := float64(slot/model.Periods)+float64(slot%model.Periods)*width, diaries[student].Charge(slot)
			if charge.Total() == 0 {
				s.Paint(left+0.005, y-0.4, left+width-0.005, y+0.4, eventInk, true)
				continue
			}
			s.Paint(left+0.005, y-0.4, left+width-0.005, y+0.4, penaltyInk, false)
			s.Tips = append(s.Tips, scene.Tip{
				At: s.At(left+width/2, y), Text: fmt.Sprintf("Student %d on %s: %s", student+1, model.SlotName(slot), charge),
			})
		}
	}
	return s.Scene
}

// worstOff returns the students with the highest penalties, in the order of the file.
func worstOff(diaries []model.Diary, count int) []int {
	students, penalties := make([]int, len(diaries)), make([]int, len(diaries))
	for student := range diaries {
		students[student] = student
		for slot := range model.Slots {
			penalties[student] += diaries[student].Charge(slot).Total()
		}
	}
	slices.SortStableFunc(students, func(a, b int) int { return cmp.Compare(penalties[b], penalties[a]) })
	slices.Sort(students[:count])
	return students[:count]
}

//go:build js && wasm

// Command files makes what the page saves or opens now and then: figures, animations, workbooks, the lab's reports
// and a teacher's own lessons. It is large, so it is a program of its own, loaded on first use. It does one job; web/share/press.ts mirrors the types.
package main

import (
	"encoding/json"
	"errors"
	"syscall/js"

	"github.com/coopsearch/coopsearch/internal/figure"
	"github.com/coopsearch/coopsearch/internal/lab/compare"
	"github.com/coopsearch/coopsearch/internal/lab/landscape"
	"github.com/coopsearch/coopsearch/internal/lab/report"
	"github.com/coopsearch/coopsearch/internal/lesson"
	"github.com/coopsearch/coopsearch/internal/workbook"
	"github.com/coopsearch/coopsearch/wasm/internal/port"
)

type job struct {
	Format   string            `json:"format"`
	Figures  []figure.Figure   `json:"figures"`
	Lesson   *string           `json:"lesson"`
	Workbook []byte            `json:"workbook"`
	Sheet    string            `json:"sheet"`
	Study    *compare.Study    `json:"study"`
	Survey   *landscape.Survey `json:"survey"`
	Report   *report.Report    `json:"report"`
	Plot     *report.Plot      `json:"plot"`
}

type reply struct {
	Data  []byte `json:"data,omitempty"`
	Error string `json:"error,omitempty"`
}

func main() {
	link := port.New(js.Global().Get("coopsearchPorts").Get("master"))
	request, _ := link.Receive() // a port cannot fail
	var r reply
	var err error
	if r.Data, err = do(request); err != nil {
		r.Error = err.Error()
	}
	message, _ := json.Marshal(r) // nor can these fields
	_ = link.Send(message)
	_, _ = link.Receive() // the page ends the worker
}

func do(request []byte) ([]byte, error) {
	var j job
	switch err := json.Unmarshal(request, &j); {
	case err != nil:
		return nil, err
	case j.Workbook != nil:
		text, err := workbook.Text(j.Workbook, j.Sheet)
		return []byte(text), err
	case j.Study != nil:
		return illustrate(compare.Report(*j.Study))
	case j.Survey != nil:
		return illustrate(landscape.Report(*j.Survey))
	case j.Report != nil:
		return archive(*j.Report, j.Format)
	case j.Plot != nil:
		return figure.RenderPlot(*j.Plot, j.Format)
	case j.Lesson != nil:
		rendered, err := lesson.Render(*j.Lesson)
		if err != nil {
			return nil, err
		}
		return json.Marshal(rendered)
	case len(j.Figures) == 0:
		return nil, errors.New("there is nothing to draw yet")
	case j.Format == ".gif":
		return figure.Animate(j.Figures)
	}
	return j.Figures[0].Render(j.Format)
}

package lab

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/coopsearch/coopsearch/internal/spreadsheet"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// Marking scores a folder of solutions, such as a class's.
type Marking struct {
	// Instances is one input, or a folder of them. There a solution belongs to the one whose name is in its own.
	Instances, Solutions string
	// Open turns a name into an input, with the user's settings.
	Open func(name string) (solver.Input, error)

	tasks map[string]*task
}

// task is an instance, with what its gaps are measured from.
type task struct {
	instance *solver.Instance
	record   *record
	source   string
	err      error
}

// Mark is the verdict on one file. Err is set if it could not be scored.
type Mark struct {
	File, Instance string
	solver.Verdict
	Gap *float64
	// Reference says what the gap is measured from.
	Reference string
	Err       error
}

// referenceWork is ample for an instance that a person can solve, and gives the same reference every time.
const referenceWork = 100_000

// Run marks every file, whatever is wrong with any one. It fails only if there is nothing to mark, or nothing to mark by.
func (m *Marking) Run(ctx context.Context) (marks []Mark, err error) {
	m.tasks = map[string]*task{}
	instances := []string{m.Instances}
	several := IsFolder(m.Instances)
	if several {
		instances, err = filesIn(m.Instances)
	} else {
		err = m.task(ctx, m.Instances).err
	}
	files, listing := filesIn(m.Solutions)
	if err = errors.Join(err, listing); err != nil {
		return nil, err
	}
	for _, path := range files {
		if !several && sameFile(path, m.Instances) {
			continue
		}
		mark := Mark{Instance: m.Instances}
		if mark.File, _ = filepath.Rel(m.Solutions, path); several {
			mark.Instance, mark.Err = m.owner(ctx, mark.File, instances)
		}
		if mark.Err == nil {
			mark.Err = m.score(ctx, &mark, path)
		}
		marks = append(marks, mark)
	}
	return marks, ctx.Err()
}

// IsFolder reports whether a path names one.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func sameFile(a, b string) bool {
	first, err1 := os.Stat(a)
	second, err2 := os.Stat(b)
	return err1 == nil && err2 == nil && os.SameFile(first, second)
}

// filesIn goes into subfolders too, as learning platforms make one for each student. It skips what archivers leave behind.
func filesIn(folder string) (paths []string, err error) {
	err = fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || path == ".":
			return err
		case strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__MACOSX" || entry.Name() == "best.csv":
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir():
			paths = append(paths, filepath.Join(folder, path))
		}
		return nil
	})
	if err == nil && len(paths) == 0 {
		err = errors.New("the folder has no files")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", folder, err)
	}
	return paths, nil
}

// owner returns the instance with the longest name that stands whole in a solution's path. A file of the same name
// that is no instance, such as a model answer, gives way.
func (m *Marking) owner(ctx context.Context, solution string, instances []string) (found string, err error) {
	for _, path := range instances {
		name := InstanceName(path)
		whole := regexp.MustCompile(`(?i)(^|[^\pL\pN])` + regexp.QuoteMeta(strings.ToValidUTF8(name, "?")) + `($|[^\pL\pN])`)
		longer := len(name) - len(InstanceName(found))
		if whole.MatchString(solution) && (found == "" || longer > 0 || longer == 0 && m.task(ctx, found).err != nil) {
			found = path
		}
	}
	if found == "" {
		return "", errors.New("its name holds no instance's name")
	}
	return found, nil
}

func (m *Marking) task(ctx context.Context, name string) *task {
	if m.tasks[name] == nil {
		t := &task{source: "best.csv"}
		m.tasks[name], t.err = t, t.prepare(ctx, m.Open, name)
	}
	return m.tasks[name]
}

func (t *task) prepare(ctx context.Context, open func(string) (solver.Input, error), name string) error {
	input, err := open(name)
	if err != nil {
		return err
	}
	if t.instance, err = solver.Read(input); err != nil {
		return err
	}
	if t.record, err = bestKnown(name, input.Settings["instance"], t.instance.Info().Convention); err != nil || t.record != nil {
		return err
	}
	result, err := t.instance.Solve(ctx, solver.Options{Seed: 1, Budget: coop.Budget{Work: referenceWork}})
	if err == nil && result.Feasible && result.Cost != 0 {
		t.record, t.source = &record{cost: result.Cost, columns: result.Objectives}, "search"
	}
	return err
}

func (m *Marking) score(ctx context.Context, mark *Mark, path string) error {
	t := m.task(ctx, mark.Instance)
	if t.err != nil {
		return t.err
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return errors.New("it is not a plain file") // a pipe would block for ever
	}
	file, err := solver.Open(path, nil)
	if err != nil {
		return err
	}
	file.Name = ""
	if mark.Verdict, err = t.instance.Check(file); err == nil && t.record != nil {
		mark.Gap, mark.Reference = t.record.gap(mark.Verdict, t.instance.Info().Objectives), t.source
	}
	return err
}

// MarksCSV returns the marks under a header.
func MarksCSV(marks []Mark) ([]byte, error) {
	records := [][]string{{"file", "instance", "cost", "feasible", "gap", "reference", "violations", "error"}}
	for _, m := range marks {
		cost, problem := strconv.FormatFloat(m.Cost, 'f', -1, 64), ""
		if m.Err != nil {
			cost, problem = "", m.Err.Error()
		}
		var violations []string
		for _, v := range m.Violations {
			violations = append(violations, v.Message)
		}
		records = append(records, []string{
			spreadsheet.Inert(m.File), spreadsheet.Inert(m.Instance), cost, strconv.FormatBool(m.Feasible), gapCell(m.Gap), m.Reference,
			spreadsheet.Inert(strings.Join(violations, "; ")), spreadsheet.Inert(problem),
		})
	}
	return encode(records)
}

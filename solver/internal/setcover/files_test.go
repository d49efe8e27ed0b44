package setcover

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/setcover/model"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

const (
	byRows    = "3 4\n5 2 4.5 1\n2 1 2\n2 2 3\n3 4 3 3\n"
	byColumns = "3 4\n5 1 1\n2 2 2 1\n4.5 2 2 3\n1 1 3\n"
	smallMap  = "set-cover 1\nsite 0 0 5 3 # a comment\nsite 10 0 6 4\nplace 3 4\nplace 4 0\nplace 12 0\n"
)

func TestLayoutsGiveTheSameMatrix(t *testing.T) {
	if a, b := mustRead(t, byRows), mustRead(t, byColumns); !reflect.DeepEqual(a.in, b.in) || !Kind.Recognise(byRows) || !Kind.Recognise(byColumns) {
		t.Errorf("%+v is not %+v", a.in, b.in)
	}
}

func TestAFileThatFitsBothLayoutsNeedsASetting(t *testing.T) {
	const both = "2 2\n3 1 1 2 1 2\n"
	_, err := Kind.Read(both, testkit.Params(""))
	if _, needs := errors.AsType[*coop.Needs](err); !needs {
		t.Errorf("it says: %v", err)
	}
	for layout, want := range map[string][]float64{"rows": {3, 1}, "columns": {3, 2}} {
		if p, err := Kind.Read(both, testkit.Params("layout="+layout)); err != nil || !slices.Equal(p.(*problem).in.Cost, want) {
			t.Errorf("%s: %v", layout, err)
		}
	}
}

func TestBadInstancesAreNamed(t *testing.T) {
	for content, want := range map[string]string{
		"1000000000 1\n":       "line 1: the number of rows is 1000000000, beyond the limit of 200000",
		"3 0\n":                "line 1: the number of columns is 0, but must be at least 1",
		"3 4\n5 -2":            "line 2: the cost of column 2 is -2, but cannot be negative",
		byRows[:len(byRows)-3]: "line 5: the file ends before a column of row 3",
		byRows + "9\n":         "line 6: the file goes on after its 3 rows",
		strings.Replace(byColumns, "1 1 3", "1 1 4", 1): "line 5: a row of column 4 is 4, beyond the limit of 3",
		"set-cover 2\n":                                `line 1: expected "set-cover 1"`,
		"set-cover 1\nplace 1 1\n":                     "line 2: the file ends with 1 place and 0 sites",
		smallMap + "site 1 1 -1 1\n":                   "line 7: the reach is -1",
		smallMap + "town 1 1\n":                        `line 7: expected "place x y"`,
		smallMap + strings.Repeat("place 1 1\n", 5000): "more places than the limit of 5000",
	} {
		if _, err := Kind.Read(content, testkit.Params("")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: %v", content, err)
		}
	}
}

func TestSolutionFiles(t *testing.T) {
	p := mustRead(t, byRows)
	for _, file := range []string{"4 2", "2,4\n", "Cost: 3\n2\n4\n", "site,covered\n4,1\n2,2\n", `{"columns":[4,2]}`, `{"cost":3,"solution":{"columns":[2,4]}}`} {
		s, err := p.ReadSolution(file)
		if err != nil || !slices.Equal(s.(model.Cover), model.Cover{1, 3}) || (p.StatedCost(file) == "3") != strings.Contains(file, "ost") {
			t.Errorf("%q gives %v, %v", file, s, err)
		}
	}
	for file, want := range map[string]string{
		"1\n0": "line 2: there is no column 0", "2 2": "listed twice", "2.5": "not the number of a column", "cost x": "not a number",
		`{"columns":[5]}`: "no column 5", `{"tour":[1]}`: `no "columns"`, "column,cost,covered\n5,1,1": "line 2: there is no column 5",
	} {
		if _, err := p.ReadSolution(file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", file, err)
		}
	}
	if got := p.Table(model.Cover{1, 2}).Rows[1]; !slices.Equal(got, []string{"3", "4.5", "2", "1", "2 3"}) {
		t.Errorf("the table has %q", got)
	}
}

func TestTheScorerNamesViolations(t *testing.T) {
	in := *mustRead(t, byRows).in
	in.Pinned, in.Forbidden = []int32{3}, []int32{0, 1}
	var got []string
	score := in.Score(model.Cover{1})
	for _, v := range slices.Concat(score.Violations, in.Impossible()) {
		got = append(got, v.Kind+": "+v.Message)
	}
	want := []string{
		"forbidden: column 2 is forbidden, but chosen", "pinned: column 4 is pinned, but not chosen", "uncovered: row 3 is not covered",
		"uncoverable: row 1 is covered by no column that may be chosen",
	}
	if !slices.Equal(got, want) || score.Cost() != 2 {
		t.Errorf("cost %v, and %q", score.Cost(), got)
	}
}

package facility

import (
	"cmp"
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/testkit"
)

const (
	// warehouses has two sites, and three customers whose costs wrap.
	warehouses = "2 3\n 10 100.\n 8 50.\n 6\n 12. 60.\n 6\n 30\n 6\n 4 40 8\n"
	// triangle repeats an edge, the other way round and longer.
	triangle = "3 4 1\n1 2 1\n2 3 4\n1 3 20\n2 1 3\n"
	nodes    = "TYPE : TSP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n7 3 1\nEOF\n"
	pmedcap  = "1 713\n2 1 120\n1 2 62 3\n2 80 25 14\n"
)

func TestFormatsAndSettings(t *testing.T) {
	for name, c := range map[string]struct {
		kind                          coop.Kind
		content, settings, convention string
		optimum                       float64
	}{
		"split demand":  {Kind, warehouses, "", "capacitated, demand may be split", 150 + 12 + 2*5 + 4 + 8},
		"no capacities": {Kind, warehouses, "capacity=inf", "uncapacitated", 50 + 60 + 6 + 8},
		"the word capacity": {
			Kind, "2 1\ncapacity 5\ncapacity 7\n4 8 16\n", "capacity=3", "capacitated, demand may be split; capacity 3", 12 + 6 + 4,
		},
		"the last edge wins": {MedianKind, triangle, "", "shortest-path distances", 3 + 4},
		"another count":      {MedianKind, triangle, "facilities=2", "shortest-path distances; 2 open sites", 3},
		"a graph with fixed costs": {
			Kind, triangle, "facilities=0 fixed-cost=3.5", "uncapacitated, shortest-path distances; fixed cost 3.5", 7 + 3,
		},
		"rounded nodes": {MedianKind, nodes, "facilities=1", "round distance; 1 open site", 1 + 2},
		"exact nodes":   {MedianKind, nodes, "facilities=1 rounding=exact", "exact distance; 1 open site", math.Sqrt2 + 2},
		"a title row":   {MedianKind, "Facilities;1\nY;X;Population\n0;0;1\n0;2,5;3\n", "unit-cost=2", "exact distance; unit cost 2", 5},
		"roles by cell": {Kind, "x,y,demand,fixed cost\n0,0,2,\n3,4,,1\n0,1,,20\n", "", "uncapacitated, exact distance", 1 + 10},
		"roles by type": {Kind, "type,x,y\nCustomer,0,0\nsite,3,4\nboth,9,4\n", "fixed-cost=7", "uncapacitated, exact distance; fixed cost 7", 7 + math.Sqrt(97)},
		"the globe": {
			MedianKind, "lat,lon\n0,135\n0,-135\n", "facilities=1", "great-circle distance; 1 open site", 6371.0088 * math.Pi / 2,
		},
	} {
		p := mustRead(t, c.kind, c.content, testkit.Settings(c.settings))
		best := solve(t, p, 2000, nil, nil).Best
		if math.Abs(best.Score.Cost()-c.optimum) > 1e-6 || !best.Score.Feasible() || p.info.Convention != c.convention {
			t.Errorf("%s: %v under %q, want %v", name, best.Score, p.info.Convention, c.optimum)
		}
		for view := range p.views {
			backdrop, drawn := p.Backdrop(view), p.Draw(best.Solution, view)
			if err := cmp.Or(backdrop.Validate(0), drawn.Validate(backdrop.Len())); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

func TestBadInputIsNamed(t *testing.T) {
	for _, c := range []struct{ content, settings, want string }{
		{"2 1\ncapacity 5\ncapacity 7\n4 8 16\n", "", "pass --set capacity=N"},
		{"2 3\n10 100\n8 50\n6\n12\n\n", "", "line 5: the file ends before a cost of customer 1"},
		{warehouses + "9\n", "", `line 10: the file goes on after its 3 customers, with "9"`},
		{"1 1\n5 -2\n1 1\n", "", "line 2: the fixed cost of site 1 is -2"},
		{"20000 20000\n1 1\n", "", "line 1: 20000 sites and 20000 customers are beyond the limit"},
		{"3 1 1\n1 2 5\n", "", "line 1: no path leads from vertex 1 to vertex 3"},
		{"3 2 1\n1 2 5\n0 1 5\n", "", "line 3: there is no vertex 0"},
		{"3 1000000000 1\n1 2 5\n", "", "line 2: the file ends before a vertex"},
		{triangle, "facilities=4", "4 facilities cannot open at 3 sites"},
		{pmedcap, "", "served from a single site"},
		{nodes, "", "pass --set fixed-cost=F or --set facilities=N"},
		{strings.Replace(nodes, "EUC_2D", "GEO", 1), "", `line 3: EDGE_WEIGHT_TYPE "GEO" is not supported`},
		{strings.Replace(nodes, "EOF", "DEMAND_SECTION\n1 1", 1), "", "line 8: DEMAND_SECTION is not supported"},
		{"name,x,y\na,0,0\na,1,1\n", "", `line 3: the name "a" is already on line 2`},
		{"x,y,type\n0,0,shop\n", "", `line 2: the type is "shop"`},
		{"x,y,type,demand\n0,0,site,5\n", "", "line 2: a site has a demand"},
		{"x,y,demand\n0,0,\n1,1,\n", "", "line 1: there must be a site and a customer"},
		{"lat,lon\n91,0\n", "", "line 2: the latitude 91 is not on the globe"},
		{"hello\n", "", "line 1: expected an OR-Library file"},
	} {
		if _, err := Kind.Read(c.content, coop.NewParams(testkit.Settings(c.settings))); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.content, err, c.want)
		}
	}
}

func TestOnlyOwnFilesAreRecognised(t *testing.T) {
	for content, want := range map[string][2]bool{
		warehouses: {true, false}, warehouses + "1\n": {}, triangle: {false, true}, triangle + "1 2 3\n": {}, pmedcap: {false, true},
		"problem,facility\n" + street: {true, false}, "Problem;p-median;;\n" + hamlets: {false, true}, hamlets: {false, true},
		nodes: {}, "name,x,y\na,0,0\n": {}, "2 3\n1 1 1\n2\n1 2\n1\n3\n": {},
	} {
		if got := [2]bool{Kind.Recognise(content), MedianKind.Recognise(content)}; got != want {
			t.Errorf("%q: got %v, want %v", content, got, want)
		}
	}
}

func TestTooLittleCapacityIsProved(t *testing.T) {
	const want = "the total demand is 16, but 1 site can supply at most 10"
	if proofs := mustRead(t, Kind, warehouses, testkit.Settings("facilities=1")).info.Impossible; len(proofs) != 1 || proofs[0].Message != want {
		t.Errorf("got %v", proofs)
	}
}

func TestSolutionFilesAndTheirViolations(t *testing.T) {
	p := mustRead(t, Kind, warehouses, testkit.Settings("facilities=2"))
	for content, want := range map[string]string{
		"Site #1: 1 2*0.5\nSite #2: 2*0.5 3\nCost 188": "",
		"0 1 1 176.0":                   "site 2 supplies 10, over its capacity of 8",
		`{"open": [2,1]}`:               "site 2 supplies 10, over its capacity of 8",
		"Site 1: 1 3\nClosed site 2: 2": "the solution opens 1 site, but must open 2; site 2 serves 1 customer, but is not open",
		`{"solution": {"open": [1, 2], "assignments": [{"customer": 1, "site": 1, "share": 0.5}, {"customer": 2, "site": 2}]}}`: "" +
			"the shares of customer 1 add up to 0.5, not 1; customer 3 is not served",
		"Site 1: 4":               `line 1: there is no customer "4"; they count from 1 to 3`,
		"Site 1: 1\nSite 1: 2":    "line 2: site 1 is opened twice",
		"Site 1: 1*2":             "line 1: the share is 2, but must be from 0 to 1",
		"0 1 176":                 "line 1: the site of customer 3 is 176, beyond the limit of 1",
		`{"open": ["elsewhere"]}`: `open: "elsewhere" is not a site`,
	} {
		solution, err := p.ReadSolution(content)
		if err != nil {
			if err.Error() != want {
				t.Errorf("%q: got the error %q, want %q", content, err, want)
			}
			continue
		}
		var messages []string
		for _, v := range p.Score(solution).Violations {
			messages = append(messages, v.Message)
		}
		again, err := p.ReadSolution(p.WriteSolution(solution))
		if got := strings.Join(messages, "; "); got != want || err != nil || p.Distance(solution, again) != 0 {
			t.Errorf("%q: got %q, want %q; written and read again it is %v, %v", content, got, want, again, err)
		}
	}
}

func TestExportUsesTheFilesNames(t *testing.T) {
	p := mustRead(t, MedianKind, "facilities,1\nname,x,y,demand\nOld Mill,0,0,5\n12,1,1,1\n", nil)
	const want = `{"open":["Old Mill"],"assignments":[{"customer":"Old Mill","site":"Old Mill","share":1},{"customer":12,"site":"Old Mill","share":1}]}`
	if got, err := json.Marshal(p.Export(solve(t, p, 1000, nil, nil).Best.Solution)); err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

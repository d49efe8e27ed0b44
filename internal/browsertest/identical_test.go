package browsertest

import (
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"reflect"
	"testing"

	"github.com/coopsearch/coopsearch/internal/paint"
	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/internal/testenv"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// answer is the part of a result that must be the same wherever it was found.
type answer struct {
	Cost     float64
	Solution any
	Threads  []struct{ Offered, Work int }
}

func solveNatively(t testing.TB, input solver.Input, options solver.Options) (*solver.Instance, *solver.Result, answer) {
	t.Helper()
	instance, err := solver.Read(input)
	if err != nil {
		t.Fatal(err)
	}
	result, err := instance.Solve(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	var a answer
	data, _ := json.Marshal(result)
	if err := json.Unmarshal(data, &a); err != nil {
		t.Fatal(err)
	}
	return instance, result, a
}

// bareWorkers starts the solver as the page does, without the page, and defines solve(command, port).
const bareWorkers = `(async () => {
	const packed = (await fetch("built/worker.wasm.gz")).body.pipeThrough(new DecompressionStream("gzip"));
	const module = await WebAssembly.compile(await new Response(packed).arrayBuffer());
	const spawn = (hosts) => {
		const { port1, port2: master } = new MessageChannel();
		new Worker("built/worker.js").postMessage({ module, master, hosts }, [master, ...hosts]);
		return port1;
	};
	const workers = spawn([spawn([]), spawn([])]);
	window.solve = (command, port = workers) => new Promise((resolve, reject) => {
		port.onmessage = ({ data }) => {
			const { finish, error } = JSON.parse(data);
			if (finish || error) (finish ? resolve : reject)(finish?.result ?? error);
		};
		(port.postMessage ?? port.send).call(port, JSON.stringify(command));
	});
	return true;
})()`

// everyTeam returns a run of each team, or for speed of two for each problem, on the first example that it suits, and of some that take other paths.
func everyTeam(t *testing.T) (commands []protocol.Command) {
	add := func(input solver.Input, team string) {
		options := solver.Options{Team: team, Seed: 11, Budget: coop.Budget{Work: 4000}}
		commands = append(commands, protocol.Command{Version: protocol.Version, Type: protocol.Start, Quiet: true, Input: input, Options: options})
	}
	for _, kind := range solver.Kinds() {
		covered := map[string]bool{}
		for _, example := range kind.Examples {
			input := solver.Input{Example: example.Name}
			for _, team := range read(t, input).Teams() {
				if !covered[team] {
					// A problem's last paper team shares most of its code with the others.
					if covered[team] = true; testenv.Thorough() || team == "best" || team == kind.Teams[len(kind.Teams)-1].Name {
						add(input, team)
					}
				}
			}
			if len(covered) == len(kind.Teams) {
				break
			}
		}
	}
	for _, c := range [][3]string{
		{"towns", "best", "round"}, {"appointments", "best", "exact"}, {"appointments", "guided-patterns", "exact"}, {"appointments", "gls", "trunc1"},
		{"shifts", "guided-tabu", "exact"}, {"depots", "vns-coarse", "exact"}, {"week", "ics", "exact"}, {"island-tour", "best", "exact"},
	} {
		add(solver.Input{Example: c[0], Settings: map[string]string{"rounding": c[2]}}, c[1])
	}
	return commands
}

// The budget is far too short to converge, so any difference in any decision shows in the result.
func TestOneSeedGivesOneSolutionEverywhere(t *testing.T) {
	t.Parallel()
	url, p := withBackend(t), openBrowser(t, withoutCanvas)
	_, _, want := solveNatively(t, solver.Input{Example: "towns"}, solver.Options{Seed: 11, Budget: coop.Budget{Work: 15_000}, Cores: 1})
	for where, host := range map[string]string{"browser": "worker 1", "backend": "backend"} {
		p.visit(url + "?example=towns&seed=11&work=15000&speed=max&where=" + where)
		p.waitFor("window.result")
		if got := evaluate[answer](p, "result"); !reflect.DeepEqual(got, want) || evaluate[string](p, "result.threads[0].host") != host {
			t.Errorf("the %s gives %v %v, and the command %v %v", where, got.Cost, got.Threads, want.Cost, want.Threads)
		}
	}
	// The backend runs the command's own code. WebAssembly could differ in any method.
	p.visit(url + "lessons.html")
	evaluate[bool](p, bareWorkers)
	for _, command := range everyTeam(t) {
		text, _ := json.Marshal(command)
		_, _, want := solveNatively(t, command.Input, command.Options)
		if got := evaluate[answer](p, fmt.Sprintf("solve(%s)", text)); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: the browser gives %v %v, and the command %v %v", text, got.Cost, got.Threads, want.Cost, want.Threads)
		}
	}
}

func TestTheCanvasShowsTheCommandsRoutes(t *testing.T) {
	url, p := withBackend(t), openBrowser(t)
	instance, result, _ := solveNatively(t, solver.Input{Example: "towns"}, solver.Options{Seed: 11, Budget: coop.Budget{Work: 40_000}})
	for _, where := range []string{"browser", "backend"} {
		p.visit(url + "?example=towns&seed=11&work=40000&speed=max&where=" + where)
		p.waitFor("window.result")
		p.checkRoutesAreDrawn(instance, result)
	}
}

// probe is a surface that looks for each solid stroke in a screenshot.
type probe struct {
	picture        image.Image
	strokes, found int
}

func (p *probe) Box(paint.Rect, float64, color.NRGBA) {}

func (p *probe) Line(points []paint.Point, _ float64, c color.NRGBA, _ bool) {
	for i := 1; i < len(points) && c.A == 0xff; i++ {
		middle := paint.Rect{X: (points[i-1].X+points[i].X)/2 - 1, Y: (points[i-1].Y+points[i].Y)/2 - 1, Width: 3, Height: 3}
		p.strokes++
		p.found += min(1, count(p.picture, middle, c, 70))
	}
}

// checkRoutesAreDrawn checks that the legs of the native solution are on the canvas, each in its place and colour.
func (p page) checkRoutesAreDrawn(instance *solver.Instance, result *solver.Result) {
	p.Helper()
	backdrop, routes := instance.Backdrop(0), instance.Draw(result.Solution, 0)
	look := func() *probe {
		seen := &probe{picture: p.screenshot()}
		paint.Fit(&backdrop, p.area("#best-pane"), paint.Style{Theme: paint.Light}).Draw(seen, &routes)
		return seen
	}
	p.eventually("the routes on the canvas", func() bool {
		seen := look()
		return seen.strokes > 200 && seen.found >= seen.strokes*97/100
	})
	evaluate[bool](p, `document.querySelector("canvas").style.visibility = "hidden", true`)
	if seen := look(); seen.found > 0 {
		p.Errorf("%d legs are visible without the canvas", seen.found)
	}
}

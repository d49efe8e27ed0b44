package jumps

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/internal/testenv"
)

func output(t *testing.T, command *exec.Cmd) string {
	t.Helper()
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", command.Args, err, out)
	}
	return strings.TrimSpace(string(out))
}

func compileFlow(t *testing.T) (before, after []byte) {
	path := filepath.Join(t.TempDir(), "flow.wasm")
	build := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-w", "-o", path, "./testdata/flow")
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	output(t, build)
	before, err := os.ReadFile(path)
	if err == nil {
		after, err = Straighten(before)
	}
	if err != nil {
		t.Fatal(err)
	}
	return before, after
}

func TestAStraightenedProgramComputesTheSame(t *testing.T) {
	node := testenv.Node(t)
	glue := filepath.Join(output(t, exec.Command("go", "env", "GOROOT")), "lib", "wasm", "wasm_exec_node.js")
	run := func(module []byte) string {
		path := filepath.Join(t.TempDir(), "flow.wasm")
		if err := os.WriteFile(path, module, 0o600); err != nil {
			t.Fatal(err)
		}
		command := exec.Command(node, "--stack-size=8192", glue, path)
		command.Env = []string{} // a long one does not fit into the program's memory
		return output(t, command)
	}
	before, after := compileFlow(t)
	if want, got := run(before), run(after); got != want || !strings.Contains(want, "328350") {
		t.Errorf("it prints\n%s\ninstead of\n%s", got, want)
	}
}

// switching counts the functions that still send their jumps through the switch.
func switching(module []byte) (count int) {
	for r := (&reader{data: module[len(header):]}); r.more(); {
		id, bodies := r.byte(), &reader{data: r.sized()}
		for bodies.number(); id == codeSection && bodies.more(); {
			if _, ok := parse(bodies.sized(), nil); ok {
				count++
			}
		}
	}
	return count
}

// A compiler that changes the form would cost speed and nothing else, so only this test would tell.
func TestNearlyEveryFunctionIsStraightened(t *testing.T) {
	before, after := compileFlow(t)
	if all, left := switching(before), switching(after); all < 500 || left < 1 || left > all/100 {
		t.Errorf("of %d functions with jumps, %d are left, where only those with tangled loops should be", all, left)
	}
}

func TestABrokenModuleIsRefused(t *testing.T) {
	for _, module := range []string{"", "\x7fELF", header + "\x0a\x05\x01", header + "\x0a\x02\x01\x09"} {
		if _, err := Straighten([]byte(module)); err == nil {
			t.Errorf("%q is accepted", module)
		}
	}
}
